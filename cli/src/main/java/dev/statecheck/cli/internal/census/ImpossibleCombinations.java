package dev.statecheck.cli.internal.census;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Says what never occurs, for single traits and for pairs, leaving out what plainly follows. */
final class ImpossibleCombinations {
  /** From this many flags that exclude each other, one sentence replaces those for each pair. */
  private static final int GROUP = 4;

  private final List<String> facts = new ArrayList<>();

  private ImpossibleCombinations() {}

  static List<String> of(List<Trait> traits) {
    ImpossibleCombinations found = new ImpossibleCombinations();
    traits.forEach(found::neverAnswers);
    Map<BitSet, List<Trait>> together = new LinkedHashMap<>();
    for (Trait trait : traits) {
      if (trait.answers.size() > 1) {
        together.computeIfAbsent(trait.scope, scope -> new ArrayList<>()).add(trait);
      }
    }
    together.values().forEach(found::relate);
    return found.facts;
  }

  private void neverAnswers(Trait trait) {
    List<String> missing = trait.missing();
    if (missing.equals(List.of(Trait.FILLED))) {
      facts.add(trait.subject() + " is always empty");
    } else if (!missing.isEmpty()) {
      facts.add(trait.subject() + " is never " + Words.list(missing, "or"));
    }
  }

  private void relate(List<Trait> traits) {
    List<Trait> choices = traits.stream().filter(trait -> !trait.isFlag()).toList();
    List<Trait> flags = new ArrayList<>();
    traits.stream()
        .filter(Trait::isFlag)
        .sorted(Comparator.comparing((Trait t) -> !t.isBoolean()).thenComparing(Trait::subject))
        .forEach(flag -> keepUnlessRedundant(flag, flags, choices));
    exclusions(flags);
    implications(flags);
    for (int i = 0; i < choices.size(); i++) {
      Trait choice = choices.get(i);
      flags.forEach(flag -> narrows(flag, choice));
      choices.subList(i + 1, choices.size()).forEach(other -> combinations(choice, other));
    }
  }

  private void keepUnlessRedundant(Trait flag, List<Trait> kept, List<Trait> choices) {
    for (Trait choice : choices) {
      List<String> with = choice.answersIn(flag.yes());
      if (Collections.disjoint(with, choice.answersIn(flag.no()))) {
        facts.add(flag.holds() + " exactly when " + choice.is(with));
        return;
      }
    }
    for (Trait other : kept) {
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

  private void exclusions(List<Trait> flags) {
    List<List<Trait>> groups = exclusiveGroups(flags);
    for (int i = 0; i < flags.size(); i++) {
      Trait one = flags.get(i);
      for (Trait other : flags.subList(i + 1, flags.size())) {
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
    for (List<Trait> group : groups) {
      int covered = group.stream().mapToInt(flag -> flag.yes().cardinality()).sum();
      boolean always = covered == group.get(0).scope.cardinality();
      String names = Words.list(group.stream().map(Trait::subject).toList(), "and");
      if (always || group.size() >= GROUP) {
        facts.add((always ? "exactly" : "at most") + " one of " + names + " is true");
      }
    }
  }

  /** The widest flags come first, so that a group is of modes and not of their details. */
  private static List<List<Trait>> exclusiveGroups(List<Trait> flags) {
    List<List<Trait>> groups = new ArrayList<>();
    flags.stream()
        .filter(Trait::isBoolean)
        .sorted(
            Comparator.comparing(flag -> flags.stream().anyMatch(wider -> implies(flag, wider))))
        .forEach(
            flag ->
                groups.stream()
                    .filter(group -> group.stream().allMatch(member -> excludes(member, flag)))
                    .findFirst()
                    .ifPresentOrElse(
                        group -> group.add(flag),
                        () -> groups.add(new ArrayList<>(List.of(flag)))));
    groups.forEach(group -> group.sort(Comparator.comparing(Trait::subject)));
    return groups;
  }

  private void implications(List<Trait> flags) {
    for (Trait narrow : flags) {
      List<Trait> wider = flags.stream().filter(wide -> implies(narrow, wide)).toList();
      for (Trait wide : wider) {
        if (wider.stream().noneMatch(between -> implies(between, wide))) {
          facts.add(narrow.holds() + " only when " + wide.holds());
        }
      }
    }
  }

  private void narrows(Trait flag, Trait choice) {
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

  private void combinations(Trait one, Trait other) {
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
                    .formatted(one.is(when), other.subject(), Words.list(missing, "or"))));
  }

  private static String pair(Trait one, Trait other, String what) {
    return one.subject() + " and " + other.subject() + " " + what;
  }

  private static boolean explains(Trait wider, Trait narrow, Trait other) {
    return implies(narrow, wider) && excludes(wider, other);
  }

  private static boolean excludes(Trait one, Trait other) {
    return !one.yes().intersects(other.yes());
  }

  /** Strictly: flags that are always equal have been merged. */
  private static boolean implies(Trait narrow, Trait wide) {
    return !narrow.yes().intersects(wide.no()) && wide.yes().intersects(narrow.no());
  }
}
