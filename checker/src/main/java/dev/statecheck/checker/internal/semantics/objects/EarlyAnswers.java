package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.internal.environment.Choices;
import dev.statecheck.checker.internal.environment.ObjectEnvironment;
import dev.statecheck.checker.internal.step.ObjectEvent;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Outcome;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Picks, among the ways in which one move can go, those in which a stage is complete as its call
 * returns and yet nothing differs from its completing right afterwards. They would only add arrows.
 */
record EarlyAnswers(ObjectGraph graph, @Nullable CallSequence before) {
  List<Attempt> without(List<Attempt> attempts) {
    if (attempts.stream().noneMatch(EarlyAnswers::isEarly)) {
      return attempts;
    }
    Set<List<Object>> late = new HashSet<>();
    for (Attempt attempt : attempts) {
      if (!isEarly(attempt)) {
        answerNewStages(
            new CallSequence(before, attempt),
            List.of(),
            List.of(),
            ObjectEnvironment.MAX_COMPLETE_AT_ONCE,
            late);
      }
    }
    List<Attempt> kept =
        attempts.stream()
            .filter(
                one ->
                    !isEarly(one)
                        || one.result().status() != CallResult.CallStatus.ACCEPTED
                        || !late.contains(
                            List.of(Objects.requireNonNull(one.result().view()), signature(one))))
            .toList();
    if (!graph.spec().monitors.isEmpty() || !graph.spec().everyStep.isEmpty()) {
      graph.assume(
          "monitors and everyStep see the result of a stage in a step of its own, unless the object can tell");
    }
    if (attempts.stream()
        .anyMatch(
            one ->
                early(one) == ObjectEnvironment.MAX_COMPLETE_AT_ONCE
                    && called(one).stream()
                        .anyMatch(
                            call -> call.task() != null && call.call().key().returnsStage()))) {
      graph.assume(
          "at most "
              + ObjectEnvironment.MAX_COMPLETE_AT_ONCE
              + " stages of one step are complete when their calls return");
    }
    return kept;
  }

  /** A condition on a call may hold later, and not now. */
  private static List<Object> signature(Attempt attempt) {
    List<Object> all = new ArrayList<>(attempt.result().effects().signature());
    called(attempt).stream()
        .map(call -> call.site().cause())
        .filter(cause -> !cause.equals(ObjectWork.SITE.cause()))
        .forEach(all::add);
    return all;
  }

  private static List<Occurrence.Called> called(Attempt attempt) {
    return Occurrence.all(Occurrence.Called.class, attempt.result().effects().occurrences());
  }

  private static long early(Attempt attempt) {
    return called(attempt).stream()
        .filter(call -> call.outcome() instanceof Outcome.Completed)
        .count();
  }

  private static boolean isEarly(Attempt attempt) {
    return early(attempt) > 0;
  }

  /**
   * {@code wasNew} says of the work that was pending before the last move whether these moves began
   * it.
   */
  private void answerNewStages(
      CallSequence sequence,
      List<Object> earlier,
      List<Boolean> wasNew,
      int left,
      Set<List<Object>> found) {
    CallResult result = sequence.last.result();
    if (result.status() != CallResult.CallStatus.ACCEPTED) {
      return;
    }
    List<Object> calls = new ArrayList<>(earlier);
    calls.addAll(signature(sequence.last));
    found.add(List.of(sequence.view(), calls));
    List<Boolean> isNew =
        result.effects().origins().stream()
            .map(origin -> origin < 0 || (!wasNew.isEmpty() && wasNew.get(origin)))
            .toList();
    for (ObjectWork.Offer offer :
        left == 0 ? List.<ObjectWork.Offer>of() : sequence.view().work().offers) {
      if (offer.move() instanceof Move.Settle settle
          && isNew.get(settle.index())
          && !offer.variant()
          && offer.action() instanceof ObjectEvent.Answer) {
        Choices choices = new Choices();
        CallResult next = graph.results.attempt(sequence, settle, choices);
        answerNewStages(
            new CallSequence(sequence, new Attempt(settle, choices.branch(), offer.action(), next)),
            calls,
            isNew,
            left - 1,
            found);
      }
    }
  }
}
