package dev.statecheck.checker.internal.tools.census;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Says what never occurs, for single questions and for pairs, leaving out what plainly follows. */
final class ImpossibleCombinations {
  /** From this many flags that exclude each other, one sentence replaces those for each pair. */
  private static final int GROUP = 4;

  private final List<String> facts = new ArrayList<>();

  private ImpossibleCombinations() {}

  static List<String> of(List<Question> questions) {
    ImpossibleCombinations found = new ImpossibleCombinations();
    questions.forEach(found::missingAnswers);
    Map<BitSet, List<Question>> together = new LinkedHashMap<>();
    for (Question question : questions) {
      if (question.answers.size() > 1) {
        together.computeIfAbsent(question.scope, scope -> new ArrayList<>()).add(question);
      }
    }
    together.values().forEach(found::relate);
    return found.facts;
  }

  private void missingAnswers(Question question) {
    List<String> missing = question.missing();
    if (missing.equals(List.of(Question.FILLED))) {
      facts.add(question.subject() + " is always empty");
    } else if (!missing.isEmpty()) {
      facts.add(question.subject() + " is never " + Phrases.list(missing, "or"));
    }
  }

  private void relate(List<Question> questions) {
    List<Question> choices = questions.stream().filter(question -> !question.isFlag()).toList();
    List<Question> flags = new ArrayList<>();
    questions.stream()
        .filter(Question::isFlag)
        .sorted(
            Comparator.comparing((Question t) -> !t.isBoolean()).thenComparing(Question::subject))
        .forEach(flag -> keepUnlessRedundant(flag, flags, choices));
    exclusions(flags);
    implications(flags);
    for (int i = 0; i < choices.size(); i++) {
      Question choice = choices.get(i);
      flags.forEach(flag -> narrows(flag, choice));
      choices.subList(i + 1, choices.size()).forEach(other -> combinations(choice, other));
    }
  }

  private void keepUnlessRedundant(Question flag, List<Question> kept, List<Question> choices) {
    for (Question choice : choices) {
      List<String> with = choice.answersIn(flag.yes());
      if (Collections.disjoint(with, choice.answersIn(flag.no()))) {
        facts.add(flag.holds() + " exactly when " + choice.is(with));
        return;
      }
    }
    for (Question other : kept) {
      boolean same = other.yes().equals(flag.yes());
      if (same || other.yes().equals(flag.no())) {
        facts.add(
            same || !flag.isBoolean()
                ? other.holds() + " exactly when " + (same ? flag.holds() : flag.fails())
                : pair(other, flag, "are never both true, and never both false"));
        return;
      }
    }
    kept.add(flag);
  }

  private void exclusions(List<Question> flags) {
    List<List<Question>> groups = exclusiveGroups(flags);
    for (int i = 0; i < flags.size(); i++) {
      Question one = flags.get(i);
      for (Question other : flags.subList(i + 1, flags.size())) {
        boolean booleans = one.isBoolean() && other.isBoolean();
        if (!one.no().intersects(other.no())) {
          facts.add(
              booleans
                  ? pair(one, other, "are never both false")
                  : other.holds() + " whenever " + one.fails());
        }
        if (excludes(one, other)
            && groups.stream()
                .noneMatch(g -> g.size() >= GROUP && g.contains(one) && g.contains(other))
            && flags.stream()
                .noneMatch(wider -> explains(wider, one, other) || explains(wider, other, one))) {
          facts.add(
              booleans
                  ? pair(one, other, "are never both true")
                  : other.holds() + " only when " + one.fails());
        }
      }
    }
    for (List<Question> group : groups) {
      int covered = group.stream().mapToInt(flag -> flag.yes().cardinality()).sum();
      boolean always = covered == group.get(0).scope.cardinality();
      String names = Phrases.list(group.stream().map(Question::subject).toList(), "and");
      if (always || group.size() >= GROUP) {
        facts.add((always ? "exactly" : "at most") + " one of " + names + " is true");
      }
    }
  }

  /**
   * A flag that implies another comes last, so that {@code open} is grouped before {@code
   * openAndDirty}.
   */
  private static List<List<Question>> exclusiveGroups(List<Question> flags) {
    List<List<Question>> groups = new ArrayList<>();
    List<Question> booleans = new ArrayList<>(flags);
    booleans.removeIf(flag -> !flag.isBoolean());
    booleans.sort(
        Comparator.comparing(flag -> flags.stream().anyMatch(wide -> implies(flag, wide))));
    for (Question flag : booleans) {
      groups.stream()
          .filter(group -> group.stream().allMatch(member -> excludes(member, flag)))
          .findFirst()
          .ifPresentOrElse(
              group -> group.add(flag), () -> groups.add(new ArrayList<>(List.of(flag))));
    }
    groups.forEach(group -> group.sort(Comparator.comparing(Question::subject)));
    return groups;
  }

  private void implications(List<Question> flags) {
    for (Question narrow : flags) {
      List<Question> wider = flags.stream().filter(wide -> implies(narrow, wide)).toList();
      for (Question wide : wider) {
        if (wider.stream().noneMatch(between -> implies(between, wide))) {
          facts.add(narrow.holds() + " only when " + wide.holds());
        }
      }
    }
  }

  private void narrows(Question flag, Question choice) {
    List<String> with = choice.answersIn(flag.yes());
    if (with.size() < choice.answers.size()) {
      facts.add(flag.holds() + " only when " + choice.is(with));
    }
    List<String> forcing = new ArrayList<>(choice.answers);
    forcing.removeAll(choice.answersIn(flag.no()));
    if (!forcing.isEmpty()) {
      facts.add(flag.holds() + " whenever " + choice.is(forcing));
    }
  }

  private void combinations(Question one, Question other) {
    Map<List<String>, List<String>> alike = new LinkedHashMap<>();
    for (String answer : one.answers) {
      List<String> missing = new ArrayList<>(other.answers);
      missing.removeAll(other.answersIn(one.rowsOf(answer)));
      if (!missing.isEmpty()) {
        alike.computeIfAbsent(missing, first -> new ArrayList<>()).add(answer);
      }
    }
    alike.forEach(
        (missing, when) ->
            facts.add(
                "when %s, %s is never %s"
                    .formatted(one.is(when), other.subject(), Phrases.list(missing, "or"))));
  }

  private static String pair(Question one, Question other, String what) {
    return one.subject() + " and " + other.subject() + " " + what;
  }

  private static boolean explains(Question wider, Question narrow, Question other) {
    return implies(narrow, wider) && excludes(wider, other);
  }

  private static boolean excludes(Question one, Question other) {
    return !one.yes().intersects(other.yes());
  }

  /** Strictly: flags that are always equal have been merged. */
  private static boolean implies(Question narrow, Question wide) {
    return !narrow.yes().intersects(wide.no()) && wide.yes().intersects(narrow.no());
  }
}
