package dev.statecheck.checker.internal.environment;

import dev.statecheck.checker.internal.step.Outcome;
import dev.statecheck.checker.internal.value.proxy.MethodKey;
import dev.statecheck.model.internal.Address;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** All that the environment says while one run is repeated with other values. Not thread-safe. */
public final class FixedAnswers {
  /** When the environment says something. */
  public enum Moment {
    CALL,
    COMPLETION,
    CALLBACK,
    READ
  }

  /** {@code asked} is a method, or the address of a peer. */
  public record Question(Moment moment, Object asked) {}

  private final Map<Question, List<Object>> answers = new HashMap<>();

  /**
   * {@code answer} is an outcome, or a peer's state. Returns its number among those to the
   * question.
   */
  public int add(Question question, Object answer) {
    List<Object> known = answers.computeIfAbsent(question, unused -> new ArrayList<>());
    known.add(answer);
    return known.size() - 1;
  }

  MethodBehaviour of(MethodKey method, MethodBehaviour usual) {
    return usual.followed()
        ? usual
        : new MethodBehaviour(
            to(new Question(Moment.CALL, method), Outcome.class, usual.outcomes()),
            to(new Question(Moment.COMPLETION, method), Outcome.class, usual.completions()),
            List.of(),
            usual.replies(),
            false,
            usual.named());
  }

  List<Outcome.CalledBack> ways(MethodKey method, List<Outcome.CalledBack> usual) {
    return to(new Question(Moment.CALLBACK, method), Outcome.CalledBack.class, usual);
  }

  List<Object> states(Address peer, List<Object> usual) {
    return to(new Question(Moment.READ, peer), Object.class, usual);
  }

  /**
   * Other values may lead to a question that the run did not ask. It gets the first usual answer.
   */
  private <T> List<T> to(Question question, Class<T> type, List<T> usual) {
    List<Object> known = answers.get(question);
    return known == null
        ? usual.stream().limit(1).toList()
        : known.stream().map(type::cast).toList();
  }
}
