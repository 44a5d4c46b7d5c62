package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.internal.environment.ObjectEnvironment;
import dev.statecheck.checker.internal.environment.PendingWork;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.ObjectEvent;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Outcome;
import dev.statecheck.checker.internal.step.PendingTask;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads what a live object has under way, and what the code that waits there has captured. */
final class WorkReader {
  private final ObjectGraph graph;
  private final ObjectRun run;
  private final ObjectEnvironment environment;
  private final Timing timing;

  /** The object's fields, without its lambdas and futures. */
  final HeapReader fields;

  /** Those, and the pending work. */
  final HeapReader code;

  WorkReader(ObjectGraph graph, ObjectRun run) {
    this(graph, run, graph.feature.timing.clockMoves());
  }

  WorkReader(ObjectGraph graph, ObjectRun run, boolean hidesTimes) {
    this.graph = graph;
    this.run = run;
    this.environment = Objects.requireNonNull(run.environment);
    this.timing = graph.feature.timing;
    this.fields =
        new HeapReader(hidesTimes)
            .settingCodeAside()
            .ignoring(graph.feature.reader::ignores)
            .read(run.object(), "the object");
    this.code = new HeapReader(hidesTimes).ignoring(graph.feature.reader::ignores);
    code.readCodeOf(fields);
    run.pending().forEach(work -> read(work, code));
    environment.executorsShutDown().forEach(route -> code.add(route, ""));
  }

  private void read(PendingWork work, HeapReader reader) {
    reader.add(work.call.key(), work.method);
    reader.add(work.call.receiver(), work.method);
    reader.read(environment.heldAs(work), work.method);
    ObjectEnvironment.codeOf(work).forEach(part -> reader.read(part, work.method));
    argumentsOf(work.call, work).forEach(argument -> reader.read(argument, work.method));
  }

  /** A timer's delay may have jitter. */
  private static List<@Nullable Object> argumentsOf(EnvCall call, @Nullable PendingWork work) {
    return work != null && work.isTask() ? List.of() : call.arguments();
  }

  List<HeapReader.HeldTime> times() {
    return Stream.concat(fields.times.stream(), code.times.stream()).toList();
  }

  /** Once the object is closed, only code that still gets an answer can close a handle. */
  Set<String> heldHandles(boolean closed) {
    Set<String> held = new HashSet<>(code.handles);
    if (!closed || run.pending().stream().anyMatch(work -> !work.listens())) {
      held.addAll(fields.handles);
    }
    return held;
  }

  ObjectWork work() {
    List<@Nullable Object> tokens = new ArrayList<>(code.tokens);
    for (PendingWork work : run.pending()) {
      if (work.delay() != null) {
        tokens.add(timing.fixedDelay(work));
        run.pending().forEach(other -> tokens.add(timing.waitsFor(work, other)));
      }
    }
    tokens.addAll(timing.key(times(), run));
    Optional.ofNullable(run.referenceState()).map(Identity::of).ifPresent(tokens::add);
    if (!graph.spec().closes.isEmpty()) {
      tokens.add(List.of(Set.copyOf(environment.openHandles().keySet()), run.isClosed()));
    }
    return tokens.isEmpty() ? ObjectWork.NONE : graph.works.computeIfAbsent(tokens, this::describe);
  }

  private ObjectWork describe(List<@Nullable Object> tokens) {
    List<ObjectWork.Waiting> waiting = new ArrayList<>();
    List<ObjectWork.Offer> offers = new ArrayList<>();
    for (PendingWork work : run.pending()) {
      int rank = (int) waiting.stream().filter(older -> older.method().equals(work.method)).count();
      ObjectWork.Waiting own = new ObjectWork.Waiting(taskOf(work), work.method, rank);
      offer(work, waiting.size(), new PendingTask(own, own.task()), offers);
      waiting.add(own);
    }
    if (timing.next(times(), run.now()) != Timing.NEVER) {
      ObjectWork.Waiting clock = new ObjectWork.Waiting(Timing.CLOCK, "", 0);
      waiting.add(clock);
      timing
          .waits(times(), run)
          .forEach(
              (move, action) ->
                  offers.add(
                      new ObjectWork.Offer(
                          move,
                          new Input.Due(new PendingTask(clock, clock.task()), action),
                          action,
                          false)));
    }
    return new ObjectWork(
        List.copyOf(waiting), List.copyOf(offers), tokens, List.copyOf(code.places));
  }

  private void offer(
      PendingWork work, int index, PendingTask pending, List<ObjectWork.Offer> offers) {
    if (pending.task() instanceof Task.Timer timer) {
      if (run.pending().stream().anyMatch(other -> timing.waitsFor(work, other))) {
        graph.assume(
            "of two timers whose delays were never seen to vary, a shorter one that started no later fires first");
      } else {
        offers.add(
            new ObjectWork.Offer(
                new Move.Settle(index, 0),
                new Input.Due(pending, timer.action()),
                (ObjectEvent) timer.action(),
                false));
      }
      return;
    }
    List<@Nullable Outcome> ways = environment.ways(work);
    for (int way = 0; way < ways.size(); way++) {
      Outcome outcome = ways.get(way);
      if (outcome != null) {
        boolean variant = way >= environment.plainWays(work);
        EnvCall call = ((Task.OfCall) pending.task()).call();
        offers.add(
            new ObjectWork.Offer(
                new Move.Settle(index, way),
                new Input.Completion(pending, way, outcome, variant, false),
                work.isTask() ? runs(work) : new ObjectEvent.Answer(call + ending(outcome)),
                variant));
      }
    }
  }

  private static ObjectEvent runs(PendingWork work) {
    return new ObjectEvent.TaskRuns(
        "a task of " + work.call.receiver().replaceFirst("\\.$", "") + " runs");
  }

  private static String ending(Outcome outcome) {
    if (outcome instanceof Outcome.Threw threw) {
      return " fails with " + Text.of(threw.error());
    } else if (outcome instanceof Outcome.Returned returned) {
      return returned.value() == null ? " completes" : " answers " + Text.of(returned.value());
    }
    return " calls back " + outcome;
  }

  /** The same task for all work that is alike, since tasks are compared by identity. */
  private Task taskOf(PendingWork work) {
    if (work.delay() != null) {
      Duration delay = Objects.requireNonNullElse(timing.fixedDelay(work), Duration.ZERO);
      return graph.tasks.computeIfAbsent(
          List.of(work.call.receiver(), delay), unused -> new Task.Timer(0, delay, runs(work)));
    }
    return graph.tasks.computeIfAbsent(
        List.of(work.listens(), callTokens(work.call, work, timing.clockMoves()).tokens),
        unused ->
            work.listens() ? new Task.Listening(0, work.call) : new Task.Unanswered(0, work.call));
  }

  HeapReader callTokens(EnvCall call, @Nullable PendingWork work, boolean hidesTimes) {
    HeapReader reader = new HeapReader(hidesTimes);
    reader.names.put(run.object(), "the object");
    reader.add(call.key(), "");
    reader.add(call.receiver(), "");
    argumentsOf(call, work).forEach(argument -> reader.read(argument, call.key()));
    return reader;
  }

  /** What the last move did; {@code before} was pending as it began. */
  StepRecord record(List<PendingWork> before) {
    List<Occurrence> occurrences = new ArrayList<>();
    List<@Nullable Object> signature = new ArrayList<>();
    for (ObjectRun.MadeCall made : run.calls) {
      Task task = made.begun() == null ? null : taskOf(made.begun());
      if (made.outcome() instanceof Outcome.CalledBack back) {
        occurrences.add(new Occurrence.CallbackTaken(0, made.call(), null, back));
      } else if (made.outcome() != null) {
        occurrences.add(
            new Occurrence.Called(
                0,
                made.site(),
                made.call(),
                made.outcome(),
                task instanceof Task.Unanswered unanswered ? unanswered : null));
      }
      if (task instanceof Task.Timer timer) {
        occurrences.add(new Occurrence.TimerStarted(0, made.site(), timer));
      } else if (task instanceof Task.Listening listening) {
        occurrences.add(new Occurrence.CallbackTaken(0, made.call(), listening, null));
      }
      signature.add(callTokens(made.call(), made.begun(), timing.clockMoves()).tokens);
    }
    Set<String> held = heldHandles(run.isClosed());
    environment.openHandles().keySet().stream()
        .filter(handle -> !held.contains(handle))
        .forEach(handle -> occurrences.add(new Occurrence.Leaked(0, handle, run.isClosed())));
    return new StepRecord(
        List.copyOf(occurrences), signature, run.pending().stream().map(before::indexOf).toList());
  }
}
