package dev.statecheck.checker.internal.search.learning;

import dev.statecheck.checker.internal.semantics.ObjectSemantics;
import dev.statecheck.checker.internal.semantics.PurityCheck;
import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.Route;
import dev.statecheck.checker.internal.step.Arrival;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.PendingTask;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.value.instrument.hooks.ValueHooks;
import dev.statecheck.checker.internal.value.solve.ComparisonLog;
import dev.statecheck.checker.internal.value.solve.Trial;
import dev.statecheck.model.internal.Source;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A path from the start, to take again with other values. No bound cuts it, and so none gives
 * values.
 */
final class PathTrial implements Trial {
  private final Semantics semantics;
  private final StepConditions conditions;
  private final List<Step> path;
  private final PathValues values;

  /** {@code semantics} need not have made the path, and can do no search afterwards. */
  PathTrial(Semantics semantics, StepConditions conditions, List<Step> path) {
    this.semantics = semantics.withoutBounds();
    this.conditions = conditions;
    this.path = path;
    this.values = new PathValues(semantics.effects().assumptions(), path);
  }

  @Override
  public List<Given> given() {
    return values.given;
  }

  @Override
  public void run(List<@Nullable Object> others, ComparisonLog log) {
    PathValues.Changed changed = values.new Changed(others);
    semantics.effects().fix(changed.fixed);
    Optional.ofNullable(semantics.objects()).ifPresent(ObjectSemantics::forget);
    Map<Task, Task> tasks = new HashMap<>();
    Configuration at =
        semantics.atRest(((Input.Start) path.get(0).input()).state()).with(semantics.firstMemory());
    for (int number = 0; number < path.size() && at != null; number++) {
      Step old = path.get(number);
      Input input = inputLike(old.input(), at, changed, number, tasks);
      List<Step> ways = new ArrayList<>();
      if (input != null) {
        semantics.steps(at, input, PurityCheck.UNDO, ways::add);
      }
      if (ways.isEmpty()) {
        return;
      }
      Step step = changed.closest(ways, old);
      List<Task> before = tasksOf(old);
      List<Task> now = tasksOf(step);
      IntStream.range(0, Math.min(before.size(), now.size()))
          .forEach(i -> tasks.put(before.get(i), now.get(i)));
      if (number == path.size() - 1) {
        conditions.ask(step, true);
      }
      at = step.to();
      log.nextStep();
    }
  }

  private static List<Task> tasksOf(Step step) {
    return step.all(Occurrence.Begins.class).stream()
        .map(Occurrence.Begins::task)
        .flatMap(Stream::ofNullable)
        .toList();
  }

  /** Null if it cannot happen here. {@code tasks} has this run's task for each of the path's. */
  private @Nullable Input inputLike(
      Input old, Configuration at, PathValues.Changed changed, int step, Map<Task, Task> tasks) {
    if (old instanceof Input.Dispatch) {
      return new Input.Dispatch(old.instance(), changed.delivered(step));
    } else if (old instanceof Input.Event event) {
      Object value = changed.delivered(step);
      Arrival arrival = arrival(event.instance(), event.source(), value);
      return arrival.isDropped()
          ? null
          : new Input.Event(event.instance(), event.source(), value, arrival, event.isRepeat());
    } else if (old instanceof Input.Transit transit) {
      List<Object> messages = at.channels().get(transit.channel()).messages();
      return transit.position() >= messages.size()
          ? null
          : new Input.Transit(
              transit.instance(),
              transit.channel(),
              transit.position(),
              messages.get(transit.position()),
              transit.fate());
    }
    if (!(old instanceof Input.Answer answer)) {
      return old;
    }
    if (semantics.objects() != null) {
      return offerLike(answer, at, changed);
    }
    PendingTask pending = pendingLike(answer.pending(), at, tasks.get(answer.pending().task()));
    if (pending == null) {
      return null;
    } else if (old instanceof Input.Completion completion) {
      return changed.completion(completion, pending);
    } else if (old instanceof Input.Reply reply) {
      Object value = changed.delivered(step);
      return new Input.Reply(
          pending,
          reply.instance(),
          reply.source(),
          value,
          arrival(reply.instance(), reply.source(), value));
    }
    return new Input.Due(
        pending,
        pending.task() instanceof Task.Timer timer
            ? timer.action()
            : ((Task.Queued) pending.task()).action());
  }

  /** An object takes only the inputs that it offers. */
  private @Nullable Input offerLike(
      Input.Answer old, Configuration at, PathValues.Changed changed) {
    List<Input> offers = new ArrayList<>();
    Objects.requireNonNull(semantics.objects()).forEachAnswer(at.locals().get(0), offers::add);
    return offers.stream()
        .filter(
            offer ->
                ((Input.Answer) offer).pending().run().order().equals(old.pending().run().order()))
        .filter(
            offer ->
                old instanceof Input.Completion wanted
                    ? offer instanceof Input.Completion one
                        && one.choice() == changed.completion(wanted, one.pending()).choice()
                    : old instanceof Input.Due wanted
                        ? offer instanceof Input.Due one && one.action().equals(wanted.action())
                        : offer.arrival().equals(old.arrival()))
        .findFirst()
        .orElse(null);
  }

  /** A subscription remembers what it made of an event, so its code has trials of its own. */
  private Arrival arrival(int instance, @Nullable Source source, Object event) {
    return source == null
        ? Arrival.of(event)
        : ValueHooks.unheard(
            () -> semantics.sources().of(new Route(instance, source)).arrival(event));
  }

  private static @Nullable PendingTask pendingLike(
      PendingTask old, Configuration at, @Nullable Task counterpart) {
    return at.pending().stream()
        .filter(
            one ->
                one.run().instance() == old.run().instance()
                    && one.run().site().equals(old.run().site()))
        .filter(
            one ->
                one.task().getClass() == old.task().getClass()
                    && one.run().alive() == old.run().alive())
        .max(
            Comparator.comparing((PendingTask one) -> one.task().equals(counterpart))
                .thenComparing(one -> one.task().ordinal() == old.task().ordinal()))
        .orElse(null);
  }
}
