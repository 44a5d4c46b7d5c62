package dev.statecheck.checker.internal.search.learning;

import dev.statecheck.checker.internal.environment.Assumptions;
import dev.statecheck.checker.internal.environment.FixedAnswers;
import dev.statecheck.checker.internal.spec.Replies;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Outcome;
import dev.statecheck.checker.internal.step.PendingTask;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.Place;
import dev.statecheck.checker.internal.value.proxy.MethodKey;
import dev.statecheck.checker.internal.value.solve.Trial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The values that come from outside on a path: in actions, events, answers and the states of peers.
 */
final class PathValues {
  /** An answer of the environment, whose values are the given ones from {@code first} on. */
  private record Answer(FixedAnswers.Question question, Object answer, int first) {}

  final List<Trial.Given> given = new ArrayList<>();

  private final Assumptions assumptions;
  private final Map<Object, Answer> answers = new LinkedHashMap<>();

  /** For each step, the index of its action or event among those given; or else -1. */
  private final List<Integer> delivered = new ArrayList<>();

  PathValues(Assumptions assumptions, List<Step> path) {
    this.assumptions = assumptions;
    path.forEach(this::add);
  }

  private void add(Step step) {
    Input input = step.input();
    Object value =
        input instanceof Input.Dispatch dispatch
            ? dispatch.action()
            : input instanceof Input.Event event
                ? event.event()
                : input instanceof Input.Reply reply ? reply.event() : null;
    int number = delivered.size();
    delivered.add(value == null ? -1 : given.size());
    if (value != null) {
      Replies replies =
          input instanceof Input.Reply reply ? assumptions.repliesTo(methodOf(reply)) : null;
      given.add(
          new Trial.Given(
              value.getClass().getSimpleName(),
              value,
              number,
              replies != null && replies.function() != null,
              replies == null));
    }
    forEachAnswer(
        step,
        (question, answer) ->
            answers.computeIfAbsent(
                keyOf(question, answer), unused -> add(question, answer, number)));
  }

  private static MethodKey methodOf(Input.Answer answer) {
    return ((Task.OfCall) answer.pending().task()).call().key();
  }

  private static void forEachAnswer(Step step, BiConsumer<FixedAnswers.Question, Object> each) {
    if (step.input() instanceof Input.Completion completion) {
      each.accept(questionOf(completion), completion.outcome());
    }
    for (Occurrence occurrence : step.occurrences()) {
      if (occurrence instanceof Occurrence.Called called) {
        each.accept(
            new FixedAnswers.Question(FixedAnswers.Moment.CALL, called.call().key()),
            called.outcome());
      } else if (occurrence instanceof Occurrence.CallbackTaken taken && taken.atOnce() != null) {
        each.accept(
            new FixedAnswers.Question(FixedAnswers.Moment.CALLBACK, taken.call().key()),
            taken.atOnce());
      } else if (occurrence instanceof Occurrence.Read read) {
        read.states()
            .forEach(
                state ->
                    each.accept(
                        new FixedAnswers.Question(FixedAnswers.Moment.READ, read.peer()), state));
      }
    }
  }

  private static FixedAnswers.Question questionOf(Input.Completion completion) {
    return new FixedAnswers.Question(
        completion.outcome() instanceof Outcome.CalledBack
            ? FixedAnswers.Moment.CALLBACK
            : FixedAnswers.Moment.COMPLETION,
        methodOf(completion));
  }

  private static Object keyOf(FixedAnswers.Question question, Object answer) {
    return List.of(
        question,
        answer.getClass(),
        answer instanceof Outcome.CalledBack back ? List.of(back.parameter(), back.method()) : "",
        Identity.exactLoosely(valuesIn(answer)));
  }

  private Answer add(FixedAnswers.Question question, Object answer, int step) {
    Answer added = new Answer(question, answer, given.size());
    Object asked = question.asked();
    Object last = answer instanceof Outcome.Completed completed ? completed.result() : answer;
    boolean atCall =
        question.moment() == FixedAnswers.Moment.CALL && answer instanceof Outcome.Threw;
    String where =
        last instanceof Outcome.CalledBack back
            ? Place.argumentOf(back.method(), asked)
            : last instanceof Outcome.Threw
                ? (atCall ? Place.thrownBy(asked) : Place.failureOf(asked))
                : last instanceof Outcome
                    ? Place.resultOf(asked)
                    : answer.getClass().getSimpleName();
    boolean isComputed =
        last instanceof Outcome.Returned && assumptions.hasGivenResults((MethodKey) asked);
    valuesIn(answer)
        .forEach(value -> given.add(new Trial.Given(where, value, step, isComputed, false)));
    return added;
  }

  private static List<@Nullable Object> valuesIn(Object answer) {
    if (answer instanceof Outcome.Completed completed) {
      return valuesIn(completed.result());
    } else if (answer instanceof Outcome.CalledBack back) {
      return back.arguments();
    } else if (answer instanceof Outcome.Returned returned) {
      return Collections.singletonList(returned.value());
    }
    return answer instanceof Outcome.Threw threw
        ? List.of(threw.error())
        : answer instanceof Outcome ? List.of() : List.of(answer);
  }

  private static Object with(Object answer, List<@Nullable Object> values) {
    if (answer instanceof Outcome.Completed completed) {
      return new Outcome.Completed((Outcome) with(completed.result(), values));
    } else if (answer instanceof Outcome.CalledBack back) {
      return new Outcome.CalledBack(back.parameter(), back.method(), values);
    } else if (answer instanceof Outcome.Returned) {
      return new Outcome.Returned(values.get(0));
    }
    Object value = values.isEmpty() ? answer : Objects.requireNonNull(values.get(0));
    return answer instanceof Outcome.Threw ? new Outcome.Threw((Throwable) value) : value;
  }

  /** The same path with other values, one for each of those given. */
  final class Changed {
    final FixedAnswers fixed = new FixedAnswers();

    private final List<@Nullable Object> values;
    private final Map<Object, Object> changed = new HashMap<>();
    private final Map<Object, Integer> numbers = new HashMap<>();

    Changed(List<@Nullable Object> values) {
      this.values = values;
      answers.forEach(
          (key, old) -> {
            Object answer =
                with(
                    old.answer, values.subList(old.first, old.first + valuesIn(old.answer).size()));
            changed.put(key, answer);
            numbers.put(key, fixed.add(old.question, answer));
          });
    }

    /** The action or event of the step numbered {@code step}. */
    Object delivered(int step) {
      return Objects.requireNonNull(values.get(delivered.get(step)));
    }

    Input.Completion completion(Input.Completion old, PendingTask pending) {
      Object key = keyOf(questionOf(old), old.outcome());
      return new Input.Completion(
          pending,
          Objects.requireNonNull(numbers.get(key)),
          (Outcome) Objects.requireNonNull(changed.get(key)),
          old.variant(),
          old.behind());
    }

    /** The one of {@code ways} in which the environment answers most as it did in {@code old}. */
    Step closest(List<Step> ways, Step old) {
      if (ways.size() == 1) {
        return ways.get(0);
      }
      List<Object> wanted = new ArrayList<>();
      forEachAnswer(
          old,
          (question, answer) ->
              wanted.add(
                  keyOf(question, Objects.requireNonNull(changed.get(keyOf(question, answer))))));
      return Collections.max(
          ways,
          Comparator.comparingInt((Step way) -> agreement(wanted, answersIn(way)))
              .thenComparingInt(way -> agreement(kindsIn(old), kindsIn(way))));
    }
  }

  private static List<Object> answersIn(Step step) {
    List<Object> keys = new ArrayList<>();
    forEachAnswer(step, (question, answer) -> keys.add(keyOf(question, answer)));
    return keys;
  }

  /** They show where the process dies, if it does. */
  private static List<?> kindsIn(Step step) {
    return step.occurrences().stream().map(Object::getClass).toList();
  }

  private static int agreement(List<?> one, List<?> other) {
    int differsAt = Arrays.mismatch(one.toArray(), other.toArray());
    return differsAt < 0 ? Integer.MAX_VALUE : differsAt;
  }
}
