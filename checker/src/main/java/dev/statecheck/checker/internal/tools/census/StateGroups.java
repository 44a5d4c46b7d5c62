package dev.statecheck.checker.internal.tools.census;

import dev.statecheck.model.Snapshot;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Divides the reachable states into groups. A question whose answer does not depend on the others
 * stays a field.
 */
final class StateGroups {
  /** With more groups than this, the innermost questions stay fields too. */
  private static final int MAX_GROUPS = 64;

  private static final int MAX_WORDS = 3;
  private static final char OUT_OF_SCOPE = 0;
  private static final List<String> NEGATIVE = List.of(Question.FALSE, Question.ABSENT);

  private record Answer(Question question, String text) {
    String meaning() {
      return question.is(List.of(text)).replace("`", "");
    }

    boolean followsFrom(Answer other) {
      return !equals(other)
          && other.question.rowsOf(other.text).stream().allMatch(question.rowsOf(text)::get);
    }
  }

  private final StatePart root;
  private final List<Object> states;
  private final List<Question> deciding = new ArrayList<>();

  /** For each state, a character for each deciding question's answer. */
  private List<String> keys = new ArrayList<>();

  private StateGroups(StatePart root, List<Question> questions, List<Object> states) {
    this.root = root;
    this.states = states;
    questions.stream()
        .filter(
            question -> question.answers.size() > 1 && !question.answers.contains(Question.EMPTY))
        .forEach(deciding::add);
    char[][] answers = new char[states.size()][deciding.size()];
    for (int t = 0; t < deciding.size(); t++) {
      Question question = deciding.get(t);
      for (int a = 0; a < question.answers.size(); a++) {
        for (int row : question.rowsOf(question.answers.get(a)).stream().toArray()) {
          answers[row][t] = (char) (a + 1);
        }
      }
    }
    Stream.of(answers).map(String::new).forEach(keys::add);
  }

  /** In the order in which they are first reached. */
  static List<StateGroup> of(StatePart root, List<Question> questions, List<Object> states) {
    return new StateGroups(root, questions, states).group();
  }

  private List<StateGroup> group() {
    boolean keepsLast =
        deciding.size() == 1 || (!deciding.isEmpty() && !deciding.get(0).isBoolean());
    for (int t = deciding.size() - 1; t >= 0; t--) {
      boolean needed = deciding.get(t).part.parent == null || (keepsLast && deciding.size() == 1);
      if (!needed && isIndependent(t)) {
        drop(t);
      }
    }
    while (deciding.size() > 1 && new HashSet<>(keys).size() > MAX_GROUPS) {
      dropInnermost();
    }
    Map<String, BitSet> groups = new LinkedHashMap<>();
    for (int row = 0; row < keys.size(); row++) {
      groups.computeIfAbsent(keys.get(row), key -> new BitSet()).set(row);
    }
    return groups.values().stream().map(this::describe).toList();
  }

  /** Whether every answer occurs, whatever the other questions say. */
  private boolean isIndependent(int question) {
    Map<String, Integer> answers = new HashMap<>();
    for (String key : new HashSet<>(keys)) {
      if (key.charAt(question) != OUT_OF_SCOPE) {
        answers.merge(without(key, question), 1, Integer::sum);
      }
    }
    return answers.values().stream()
        .allMatch(count -> count == deciding.get(question).answers.size());
  }

  /** Whole levels go at once, so that a list or a record stays in one piece. */
  private void dropInnermost() {
    var depths =
        deciding.stream().mapToInt(question -> question.part.words.size()).summaryStatistics();
    if (depths.getMin() == depths.getMax()) {
      drop(deciding.size() - 1);
      return;
    }
    for (int t = deciding.size() - 1; t >= 0; t--) {
      if (deciding.get(t).part.words.size() == depths.getMax()) {
        drop(t);
      }
    }
  }

  private void drop(int question) {
    deciding.remove(question);
    keys = keys.stream().map(key -> without(key, question)).toList();
  }

  private static String without(String key, int index) {
    return key.substring(0, index) + key.substring(index + 1);
  }

  private StateGroup describe(BitSet rows) {
    List<Answer> answered = new ArrayList<>();
    for (Question question : deciding) {
      question.answersIn(rows).stream()
          .filter(answer -> !NEGATIVE.contains(answer))
          .forEach(answer -> answered.add(new Answer(question, answer)));
    }
    List<StatePart> varying = new ArrayList<>();
    collectVarying(root, rows.stream().mapToObj(states::get).toList(), varying);
    boolean explicit = answered.size() == 1 && deciding.get(0).part.parent == null;
    String meaning = answered.stream().map(Answer::meaning).collect(Collectors.joining(", "));
    return new StateGroup(hint(answered), explicit ? "" : meaning, rows, varying);
  }

  /** Names it by what is true in it, leaving out what another of its answers implies. */
  private static String hint(List<Answer> answered) {
    List<Answer> naming = new ArrayList<>(answered);
    for (int i = naming.size() - 1; i >= 0; i--) {
      Answer own = naming.get(i);
      if (own.question.part.parent != null && naming.stream().anyMatch(own::followsFrom)) {
        naming.remove(i);
      }
    }
    return naming.stream()
        .limit(MAX_WORDS)
        .map(answer -> word(answer.question, answer.text))
        .collect(Collectors.joining(" "));
  }

  private static String word(Question question, String answer) {
    String field = String.join(" ", question.part.words).strip();
    if (!answer.equals(Question.TRUE) && !answer.equals(Question.PRESENT)) {
      StatePart parent = question.part.parent;
      return parent != null && parent.type.raw() == Snapshot.class ? field + " " + answer : answer;
    }
    List<String> words = Phrases.in(field);
    boolean prefixed = words.size() > 1 && List.of("is", "has", "m").contains(words.get(0));
    return String.join(" ", words.subList(prefixed ? 1 : 0, words.size()));
  }

  /** A part stays whole, unless the group already says something about its inside. */
  private void collectVarying(StatePart part, List<Object> members, List<StatePart> varying) {
    List<@Nullable Object> values = new ArrayList<>();
    members.forEach(state -> values.add(part.read(state)));
    if (!StatePart.exists(values.get(0)) || StatePart.distinct(values).size() == 1) {
      return;
    }
    boolean decided = part.all().anyMatch(c -> deciding.stream().anyMatch(t -> t.part.equals(c)));
    boolean splits =
        switch (part.structure) {
          case PLAIN, COLLECTION -> false;
          case PRODUCT, CHOICE, OPTIONAL ->
              (decided || part.parent == null || part.isCase()) && isOneCase(part, members);
        };
    if (splits) {
      part.children.forEach(child -> collectVarying(child, members, varying));
    } else {
      varying.add(part);
    }
  }

  private static boolean isOneCase(StatePart part, List<Object> members) {
    return part.children.stream()
        .allMatch(
            child ->
                members.stream().map(s -> StatePart.exists(child.read(s))).distinct().count() == 1);
  }
}
