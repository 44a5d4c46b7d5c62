package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.environment.Choices;
import dev.statecheck.checker.internal.environment.Handles;
import dev.statecheck.checker.internal.environment.ObjectCode;
import dev.statecheck.checker.internal.environment.ObjectEnvironment;
import dev.statecheck.checker.internal.environment.PendingWork;
import dev.statecheck.checker.internal.environment.StandInClock;
import dev.statecheck.checker.internal.environment.StandInEnvironment;
import dev.statecheck.checker.internal.spec.Closes;
import dev.statecheck.checker.internal.spec.watch.CheckerThread;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Outcome;
import dev.statecheck.checker.internal.value.instrument.ProjectCode;
import dev.statecheck.checker.internal.value.instrument.hooks.OwnWork;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import dev.statecheck.checker.internal.value.proxy.MethodKey;
import dev.statecheck.model.internal.Location;
import dev.statecheck.model.internal.Site;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One live object in its environment, taken one move at a time. */
final class ObjectRun implements ObjectEnvironment.Runner, OwnWork.Listener, AutoCloseable {
  /** A call of the step that is being recorded; see {@link ObjectEnvironment.Runner#called}. */
  record MadeCall(
      EnvCall call, @Nullable Outcome outcome, @Nullable PendingWork begun, Site site) {}

  final @Nullable ObjectEnvironment environment;

  /** The calls of the last move, if it was recorded. */
  final List<MadeCall> calls;

  private final ObjectGraph graph;
  private final Set<String> newHandles;
  private @Nullable Object object;
  private @Nullable ReferenceObject reference;
  private Occurrence.@Nullable Unmodelled stopped;
  private boolean recording;
  private boolean closed;

  /** Whether a call of the spec, or the checker, has closed the object. */
  private boolean released;

  private int readings;
  private int callsMade;

  ObjectRun(ObjectGraph graph) {
    this.graph = graph;
    this.calls = graph.hasEnvironment() ? new ArrayList<>(0) : List.of();
    this.newHandles = graph.hasEnvironment() ? new HashSet<>(0) : Set.of();
    this.environment = graph.newEnvironment(this);
  }

  boolean hasObject() {
    return object != null;
  }

  Object object() {
    return Objects.requireNonNull(object);
  }

  @Nullable Object reference() {
    return reference == null ? null : reference.object;
  }

  Object state() {
    return graph.feature.reader.read(object(), reference(), graph.modelling);
  }

  /** For an object that has no environment. */
  ObjectView view() {
    return graph.feature.reader.view(object(), reference(), graph.modelling);
  }

  /** The reference's state, if there is one that {@link #state} does not hold. */
  @Nullable Object referenceState() {
    StateReader reader = graph.feature.reader;
    return reference == null || reader.includesReference()
        ? null
        : reader.read(reference.object, null, graph.modelling);
  }

  @Override
  public void close() {
    if (released || !(object instanceof AutoCloseable || reference() instanceof AutoCloseable)) {
      return;
    }
    released = true;
    if (environment != null) {
      environment.beginStep(new Choices(), false);
    }
    ObjectCloser.close(object);
    ObjectCloser.close(reference());
  }

  List<PendingWork> pending() {
    return environment == null ? List.of() : environment.pending();
  }

  long now() {
    return environment == null ? StandInClock.START : environment.clock.now();
  }

  void forgetClockReadings() {
    readings = environment == null ? 0 : environment.clock.readings();
  }

  /** Whether the object has read its clock since {@link #forgetClockReadings}. */
  boolean readClock() {
    return environment != null && environment.clock.readings() > readings;
  }

  /**
   * Whether the spec has called {@code close}, and no later call has used the environment again.
   */
  boolean isClosed() {
    return closed;
  }

  /** Why the run cannot be followed; null while it can. */
  Occurrence.@Nullable Unmodelled stopped() {
    return stopped;
  }

  /**
   * Takes the moves again. A move that throws where it once did not shows in the state, or was
   * harmless.
   */
  ObjectRun replay(@Nullable CallSequence sequence) {
    OwnWork.Listener outer = OwnWork.listen(this);
    try {
      for (Attempt attempt : sequence == null ? List.<Attempt>of() : sequence.attempts()) {
        take(attempt.move(), environment == null ? null : Choices.repeating(attempt.branch()));
      }
    } finally {
      OwnWork.listen(outer);
    }
    if (environment != null) {
      environment.takeUnseen();
    }
    return this;
  }

  /** Takes a move and records it. Returns what the object threw. */
  @Nullable Throwable record(Move move, Choices choices) {
    OwnWork.Listener outer = OwnWork.listen(this);
    if (environment != null) {
      calls.clear();
    }
    recording = true;
    try {
      return take(move, choices);
    } finally {
      recording = false;
      OwnWork.listen(outer);
    }
  }

  private @Nullable Throwable take(Move move, @Nullable Choices choices) {
    if (environment != null) {
      newHandles.clear();
      environment.beginStep(Objects.requireNonNull(choices), recording);
    }
    try {
      run(move);
      return null;
    } catch (OutOfMemoryError | NoClassDefFoundError e) {
      throw e;
    } catch (Throwable thrown) {
      // A factory may pass on what the environment throws at it. Then there is no object.
      if (move instanceof Move.Create
          && thrown instanceof SpecException mistake
          && stopped == null
          && (environment == null || !environment.isAccountedFor(mistake))) {
        throw mistake;
      }
      return thrown;
    } finally {
      CheckerThread.tick();
      if (environment != null) {
        environment.endStep();
      }
    }
  }

  private void run(Move move) throws Throwable {
    ObjectUnderTest subject = graph.feature.objectUnderTest;
    if (move instanceof Move.Perform perform) {
      perform(perform);
    } else if (move instanceof Move.Create) {
      object = subject.fresh(environment == null ? null : environment.world(subject.world()));
      Object second = subject.freshReference();
      reference = second == null ? null : new ReferenceObject(subject, second);
    } else if (move instanceof Move.Settle settle) {
      PendingWork work = pending().get(settle.index());
      ObjectEnvironment own = Objects.requireNonNull(environment);
      if (work.delay() != null && graph.feature.timing.clockMoves()) {
        own.clock.moveTo(work.due());
      }
      own.answer(work, Objects.requireNonNull(own.ways(work).get(settle.way())));
    } else {
      long deadline = graph.feature.timing.next(new WorkReader(graph, this).times(), now());
      Objects.requireNonNull(environment)
          .clock
          .moveTo(deadline - (((Move.Wait) move).justBefore() ? 1 : 0));
    }
  }

  private void perform(Move.Perform call) throws Exception {
    if (!call.bound.allows().test(object())) {
      throw new ObjectUnderTest.ConditionNotMet();
    }
    boolean closes = call.closes && (environment != null || object instanceof AutoCloseable);
    int before = callsMade;
    if (reference == null) {
      call.bound.make().apply(object());
    } else {
      reference.perform(object(), call.bound);
    }
    released |= closes;
    closed = environment != null && (closes || (closed && callsMade == before));
    // With an environment the object may get there later, so the configuration holds both.
    Object own = recording && environment == null ? referenceState() : null;
    if (own != null) {
      ReferenceObject.requireState(state(), own, call.bound.declared());
    }
  }

  @Override
  public void stop(String reason, String help) {
    if (stopped == null) {
      stopped = new Occurrence.Unmodelled(0, "the object " + reason, help, Location.ofCaller());
    }
    throw new StandInEnvironment.Abort();
  }

  @Override
  public boolean isInstrumented(Class<?> type) {
    return ProjectCode.isInstrumented(type);
  }

  @Override
  public void readsSystemClock(String className, int line) {
    graph.systemClockReadings.add(new ObjectCode.Line(className, line));
  }

  @Override
  public String freeHandle(Closes rule) {
    Set<String> taken = new HashSet<>(newHandles);
    taken.addAll(Objects.requireNonNull(environment).openHandles().keySet());
    if (object != null) {
      taken.addAll(new WorkReader(graph, this).heldHandles(false));
    }
    int number = 1;
    while (taken.contains(rule.nameOf(number))) {
      number++;
    }
    return rule.nameOf(number);
  }

  @Override
  public void called(EnvCall call, @Nullable Outcome outcome, @Nullable PendingWork begun) {
    callsMade++;
    Optional.ofNullable(outcome).map(Handles::handedOut).ifPresent(newHandles::add);
    if (begun != null && begun.delay() != null) {
      graph.feature.timing.see(begun);
    }
    if (recording) {
      Set<String> unmet =
          Objects.requireNonNull(environment)
              .uncatchable(() -> LiveConditions.unmet(graph.spec(), this, call));
      calls.add(new MadeCall(call, outcome, begun, Site.inObject(Location.ofCaller(), unmet)));
    }
  }

  @Override
  public void calledBack(EnvCall call, Outcome.CalledBack back) {
    if (recording) {
      calls.add(new MadeCall(call, back, null, ObjectWork.SITE));
    }
  }

  @Override
  public void codeNotRun(MethodKey method) {
    graph.assume("the code that is given to " + method + " was not run");
  }
}
