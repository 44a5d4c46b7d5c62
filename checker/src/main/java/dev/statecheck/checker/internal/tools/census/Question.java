package dev.statecheck.checker.internal.tools.census;

import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Kinds;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A question about a part that has few answers: a flag's value, a constant, a variant, or whether
 * something is there.
 */
final class Question {
  static final String TRUE = "true";
  static final String FALSE = "false";
  static final String PRESENT = "present";
  static final String ABSENT = "absent";
  static final String FILLED = "not empty";
  static final String EMPTY = "empty";

  final StatePart part;

  /** The states that have the part. */
  final BitSet scope = new BitSet();

  /** The answers that some state gives. */
  final List<String> answers;

  /** For each possible answer, the states that give it. */
  private final Map<String, BitSet> rows = new LinkedHashMap<>();

  private Question(
      StatePart part, List<String> possible, Function<Object, String> answer, List<Object> states) {
    this.part = part;
    possible.forEach(one -> rows.put(one, new BitSet()));
    for (int row = 0; row < states.size(); row++) {
      Object value = part.read(states.get(row));
      if (StatePart.exists(value)) {
        scope.set(row);
        rowsOf(value == null ? ABSENT : answer.apply(value)).set(row);
      }
    }
    this.answers = answersIn(scope);
  }

  /** The questions of a state type, in the order of its fields. */
  static List<Question> of(StatePart root, List<Object> states) {
    List<Question> questions = new ArrayList<>();
    root.all().filter(part -> !part.isCase()).forEach(part -> add(part, states, questions));
    questions.removeIf(question -> question.scope.isEmpty());
    return questions;
  }

  private static void add(StatePart part, List<Object> states, List<Question> questions) {
    Class<?> raw = part.type.raw();
    List<String> answers = new ArrayList<>();
    Function<Object, String> answer = value -> PRESENT;
    if (raw == Boolean.class) {
      answers.addAll(List.of(TRUE, FALSE));
      answer = Object::toString;
    } else if (raw.isEnum() || hasVariants(part)) {
      Stream<StatePart> members = raw.isEnum() ? Stream.of(part) : part.children.stream();
      Kinds kinds = new Kinds(members.map(member -> Kind.of(member.type.raw())).toList());
      IntStream.range(0, kinds.size()).mapToObj(kinds::name).forEach(answers::add);
      answer = kinds::nameOf;
    } else if (raw == Optional.class) {
      answers.addAll(List.of(PRESENT, ABSENT));
      answer = value -> ((Optional<?>) value).isPresent() ? PRESENT : ABSENT;
    } else if (part.nullable) {
      answers.add(PRESENT);
    } else if (part.structure == StatePart.Structure.COLLECTION) {
      answers.addAll(List.of(FILLED, EMPTY));
      answer = value -> StateParts.partsOf(value).length == 0 ? EMPTY : FILLED;
    } else {
      return;
    }
    if (part.nullable) {
      answers.add(ABSENT);
    }
    questions.add(new Question(part, answers, answer, states));
  }

  /** A field that holds now a string and now a number has data, not variants. */
  private static boolean hasVariants(StatePart part) {
    return part.structure == StatePart.Structure.CHOICE
        && part.children.stream().noneMatch(member -> Shape.isJdks(member.type.raw()));
  }

  BitSet rowsOf(String answer) {
    return Objects.requireNonNull(rows.get(answer));
  }

  /** The answers that the type allows, and no state gives. */
  List<String> missing() {
    return rows.keySet().stream().filter(answer -> !answers.contains(answer)).toList();
  }

  List<String> answersIn(BitSet states) {
    return rows.keySet().stream().filter(answer -> rowsOf(answer).intersects(states)).toList();
  }

  /** Whether it is a matter of yes or no, and both occur. */
  boolean isFlag() {
    return List.of(List.of(TRUE, FALSE), List.of(PRESENT, ABSENT), List.of(FILLED, EMPTY))
        .contains(answers);
  }

  boolean isBoolean() {
    return part.type.raw() == Boolean.class;
  }

  /** Of a flag, the states that say yes. */
  BitSet yes() {
    return rowsOf(answers.get(0));
  }

  BitSet no() {
    return rowsOf(answers.get(1));
  }

  /** Such as "`paused`", or "the state". */
  String subject() {
    return part.name.isEmpty() ? "the state" : "`" + part.name + "`";
  }

  /** Such as "`error` is present"; a boolean that is true is only named. */
  String is(List<String> any) {
    return any.equals(List.of(TRUE)) ? subject() : subject() + " is " + Phrases.list(any, "or");
  }

  String holds() {
    return is(answers.subList(0, 1));
  }

  String fails() {
    return is(answers.subList(1, 2));
  }
}
