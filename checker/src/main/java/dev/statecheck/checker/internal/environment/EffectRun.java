package dev.statecheck.checker.internal.environment;

import dev.statecheck.checker.internal.environment.StandInEnvironment.Abort;
import dev.statecheck.checker.internal.spec.watch.CheckerThread;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Outcome;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.JavaType;
import dev.statecheck.checker.internal.value.MutationGuard;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import dev.statecheck.model.internal.EffectScope;
import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.Location;
import dev.statecheck.model.internal.Site;
import dev.statecheck.model.internal.Stepper;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run of an effect's real code, one input at a time, on the stand-in environment. */
final class EffectRun extends EffectScope {
  /** More choices than this on one input are taken for a loop on the environment's answers. */
  private static final int MAX_CHOICES = 32;

  private record OpenStage(CompletableFuture<@Nullable Object> future, List<Outcome> completions) {}

  /** Inheritable only to hear, on the spot, of a thread that an effect creates. */
  private static final ThreadLocal<@Nullable EffectRun> CURRENT =
      new InheritableThreadLocal<>() {
        @Override
        protected @Nullable EffectRun childValue(@Nullable EffectRun parent) {
          // A library may start a thread as its class is initialised; that is not the effect's.
          if (parent != null
              && Stream.of(new Throwable().getStackTrace())
                  .noneMatch(f -> f.getMethodName().equals("<clinit>"))) {
            parent.stop("starts a thread of its own", EscapedScopes.HELP);
          }
          return null;
        }
      };

  private final Effects effects;
  private final Instance instance;
  private final Object trigger;
  private final Map<Integer, OpenStage> stages = new HashMap<>();
  private final IdentityHashMap<CompletionStage<?>, Integer> awaits = new IdentityHashMap<>(2);
  private final List<Occurrence> occurrences = new ArrayList<>();
  private final List<Object> dispatched = new ArrayList<>();
  private final List<Task> tasks = new ArrayList<>();
  private final List<Object> signature = new ArrayList<>();
  private final SearchEnvironment environment;
  private Choices choices = new Choices();
  private int ordinal;

  private int awaited;
  private boolean bodyStarted;
  private Occurrence.@Nullable Fatal fatal;

  EffectRun(Effects effects, Instance instance, Site site, Object trigger) {
    super(instance.definition(), site);
    this.effects = effects;
    this.instance = instance;
    this.trigger = trigger;
    this.environment = new SearchEnvironment(effects.assumptions);
    effects.escapes.watch(this, site);
  }

  /** Stops this effect, which does something that the checker cannot follow. */
  private void stop(String reason, String help) {
    unmodelled(
        reason, help, Location.firstIn(new Throwable().getStackTrace()).orElse(site().location()));
    throw new Abort();
  }

  static @Nullable StandInEnvironment currentEnvironment() {
    EffectRun effectRun = CURRENT.get();
    return effectRun == null ? null : effectRun.environment;
  }

  EffectOutcome runOn(EffectInput input, Choices branch) {
    choices = branch;
    occurrences.clear();
    dispatched.clear();
    tasks.clear();
    signature.clear();
    MutationGuard guard = new MutationGuard(trigger);
    CURRENT.set(this);
    try {
      perform(input);
    } catch (Abort recorded) {
      // Only from working out the instance's environment: user code is run under a guard.
    } finally {
      CURRENT.remove();
      CheckerThread.tick();
    }
    String mutated = guard.restore();
    String impurity = CheckerThread.takeNote();
    environment.throwKeptError();
    if (mutated != null || impurity != null) {
      return EffectOutcome.of(
          Effects.impure(
              instance,
              site(),
              impurity != null ? impurity : "changes '" + mutated + "' in place"));
    }
    if (awaited > 0 && stages.isEmpty() && !hasEnded()) {
      unmodelled(
          "awaits a stage that no call on the environment completes",
          EscapedScopes.HELP,
          site().location());
    }
    if (fatal != null) {
      return EffectOutcome.of(fatal);
    }
    signature.add(hasCleanUps());
    return new EffectOutcome(
        List.copyOf(occurrences),
        List.copyOf(dispatched),
        List.copyOf(tasks),
        hasCleanUps(),
        hasCallbacks(),
        List.copyOf(signature));
  }

  private boolean hasCallbacks() {
    return stages.values().stream()
        .anyMatch(
            open -> open.future.getNumberOfDependents() > awaits.getOrDefault(open.future, 0));
  }

  private void perform(EffectInput input) {
    if (input instanceof EffectInput.Complete complete) {
      OpenStage stage = Objects.requireNonNull(stages.remove(complete.task()));
      environment
          .complete(stage.future, copyOf(stage.completions.get(complete.choice())))
          .forEach(this::failed);
      if (occurrences.stream().anyMatch(Occurrence.Called.class::isInstance)) {
        effects.noteChainedCall();
      }
    } else if (input instanceof EffectInput.End) {
      end();
    } else {
      Object own = Effects.environmentOf(instance, effects.newEnvironment(site()));
      bodyStarted = true;
      runBody(trigger, own);
    }
  }

  /** Outcomes are shared between runs, and the effect may change what it is given. */
  private static Outcome copyOf(Outcome outcome) {
    return outcome instanceof Outcome.Returned returned
        ? new Outcome.Returned(MutationGuard.copyOf(returned.value()))
        : outcome;
  }

  /**
   * Ends each call as {@link #choices} says. Its parts and stages can outlive the run, so they find
   * the current one through the thread.
   */
  private final class SearchEnvironment extends StandInEnvironment {
    SearchEnvironment(Assumptions assumptions) {
      super(assumptions);
    }

    @Override
    protected Outcome answer(
        EnvCall call,
        Supplier<List<Outcome>> possible,
        @Nullable CompletableFuture<@Nullable Object> stage) {
      MethodBehaviour behaviour = behaviourOf(call);
      if (!bodyStarted) {
        if (!behaviour.followed()) {
          refuse(
              "gets its environment by calling " + call.key(),
              "Only pick a part of the environment there.");
        }
        return Outcome.DONE;
      }
      Outcome outcome = choices.among(possible.get());
      if (choices.depth() > MAX_CHOICES) {
        refuse(
            "can call " + call.key() + " for as long as the environment likes",
            "Bound the loop, or move it behind the environment.");
      }
      Task.Unanswered task =
          outcome instanceof Outcome.Later ? begin(new Task.Unanswered(ordinal, call)) : null;
      record(
          new Occurrence.Called(instance.index(), site(), call, outcome, task),
          uncatchable(call::identity));
      if (task != null && stage != null) {
        stages.put(task.ordinal(), new OpenStage(stage, behaviour.completions()));
      }
      return copyOf(outcome);
    }

    @Override
    protected void refuse(String reason, String help) {
      stop(reason, help);
    }

    @Override
    void refuseInSearch(String reason, String help) {
      stop(reason, help);
    }

    /** It is no part of the signature: an effect may well keep what an accessor gives. */
    @Override
    void partTaken(EnvCall call) {
      if (bodyStarted && occurrences.size() < Stepper.MAX_ACTIONS) {
        occurrences.add(new Occurrence.PartTaken(instance.index(), call));
      }
    }

    @Override
    Object newPart(EnvCall call, JavaType type) {
      return effects.newPart(call, type, site());
    }

    @Override
    WatchedFuture<@Nullable Object> newStage() {
      return new WatchedFuture<>(EffectRun::currentEnvironment);
    }
  }

  private <T extends Task> T begin(T task) {
    ordinal++;
    tasks.add(task);
    return task;
  }

  private void record(Occurrence occurrence, Object identity) {
    occurrences.add(occurrence);
    addToSignature(List.of(occurrence.getClass(), identity));
  }

  private void addToSignature(Object entry) {
    signature.add(entry);
    if (signature.size() > 10 * Stepper.MAX_ACTIONS && fatal == null) {
      stop("dispatches or calls without end", "Look for an endless loop.");
    }
  }

  private void unmodelled(String reason, String help, Location location) {
    if (fatal == null) {
      fatal = new Occurrence.Unmodelled(instance.index(), site() + " " + reason, help, location);
    }
  }

  /** Whether this is the thread, and the moment, at which this effect runs. */
  private boolean isRunningHere() {
    if (CURRENT.get() == this) {
      return true;
    }
    effects.escapes.usedElsewhere(site());
    return false;
  }

  @Override
  protected void inside(Object action) {
    dispatched.add(action);
    addToSignature(Identity.loosely(action));
  }

  @Override
  protected void outside(Object action) {
    if (isRunningHere()) {
      Task.Queued task = begin(new Task.Queued(ordinal, action));
      record(new Occurrence.Queued(instance.index(), site(), task), Identity.loosely(action));
    }
  }

  @Override
  protected void schedule(Duration delay, Object action) {
    if (isRunningHere()) {
      Task.Timer task = begin(new Task.Timer(ordinal, delay, action));
      // The delay is left out, so that jitter is no impurity.
      record(new Occurrence.TimerStarted(instance.index(), site(), task), Identity.loosely(action));
    }
  }

  @Override
  protected Runnable awaiting(CompletionStage<?> stage) {
    if (isRunningHere()) {
      awaited++;
      awaits.merge(stage, 1, Integer::sum);
    }
    return () -> {
      if (isRunningHere()) {
        awaited--;
      }
    };
  }

  @Override
  protected void failed(Throwable error) {
    if (!isRunningHere() || error instanceof Abort) {
      return;
    }
    if (error instanceof OutOfMemoryError
        || error instanceof NoClassDefFoundError
        || error instanceof ExceptionInInitializerError) {
      environment.keepError(error);
      return;
    }
    record(
        new Occurrence.EffectFailed(instance.index(), site().toString(), site().location(), error),
        error.getClass());
  }

  @Override
  protected void cleaningUp() {
    if (isRunningHere()) {
      record(new Occurrence.CleanedUp(instance.index(), site()), "");
    }
  }
}
