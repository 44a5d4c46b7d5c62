package dev.statecheck.checker.internal.environment;

import dev.statecheck.checker.internal.spec.watch.CheckerThread;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Outcome;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.MutationGuard;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import dev.statecheck.checker.internal.value.proxy.StandIn;
import dev.statecheck.model.internal.EffectScope;
import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.Location;
import dev.statecheck.model.internal.Site;
import dev.statecheck.model.internal.Stepper;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run of an effect's real code, cue by cue, on the stand-in environment. */
final class EffectRun extends EffectScope {
  /** More choices than this on one cue are taken for a loop on the environment's answers. */
  private static final int MAX_CHOICES = 32;

  /** Unwinds user code that cannot go on. What happened has been recorded by then. */
  private static final class Abort extends Error {
    private static final long serialVersionUID = 1;

    Abort() {
      super("the checker stopped this effect", null, false, false);
    }
  }

  private record Stage(CompletableFuture<@Nullable Object> future, List<Outcome> completions) {}

  /** Inheritable only to hear, on the spot, of a thread that an effect creates. */
  private static final ThreadLocal<@Nullable EffectRun> CURRENT =
      new InheritableThreadLocal<>() {
        @Override
        protected @Nullable EffectRun childValue(@Nullable EffectRun parent) {
          // A library may start a thread as its class is initialised; that is not the effect's.
          if (parent != null
              && Stream.of(new Throwable().getStackTrace())
                  .noneMatch(f -> f.getMethodName().equals("<clinit>"))) {
            refuse("starts a thread of its own", EscapedScopes.HELP);
          }
          return null;
        }
      };

  private final Effects effects;
  private final Instance instance;
  private final Object trigger;
  private final Map<Integer, Stage> stages = new HashMap<>();
  private final List<Occurrence> occurrences = new ArrayList<>();
  private final List<Object> dispatched = new ArrayList<>();
  private final List<Task> tasks = new ArrayList<>();
  private final List<Object> signature = new ArrayList<>();
  private final List<WatchedFuture<?>> chained = new ArrayList<>();
  private final Set<Throwable> stageFailures = new HashSet<>();
  private Choices choices = new Choices();
  private int ordinal;
  private int calls;
  private int awaited;
  private boolean recording;
  private Occurrence.@Nullable Fatal fatal;
  private @Nullable Throwable checkersOwn;

  EffectRun(Effects effects, Instance instance, Site site, Object trigger) {
    super(instance.definition(), site);
    this.effects = effects;
    this.instance = instance;
    this.trigger = trigger;
    effects.escapes.watch(this, site);
  }

  static @Nullable EffectRun current() {
    return CURRENT.get();
  }

  /** Stops the running effect, which does something that the checker cannot follow. */
  static void refuse(String reason, String help) {
    EffectRun rehearsal = current();
    if (rehearsal != null) {
      rehearsal.unmodelled(
          reason,
          help,
          Location.firstIn(new Throwable().getStackTrace()).orElse(rehearsal.site().location()));
      throw new Abort();
    }
  }

  /** Hears of each stage that the running effect chains on to a call's. */
  static void chained(WatchedFuture<?> stage) {
    EffectRun rehearsal = current();
    if (rehearsal != null) {
      rehearsal.chained.add(stage);
    }
  }

  EffectOutcome play(EffectInput cue, Choices branch) {
    choices = branch;
    occurrences.clear();
    dispatched.clear();
    tasks.clear();
    signature.clear();
    MutationGuard guard = new MutationGuard(trigger);
    CURRENT.set(this);
    try {
      perform(cue);
    } catch (Abort recorded) {
      // Only from working out the part's environment: user code is run under a guard.
    } finally {
      CURRENT.remove();
      CheckerThread.tick();
    }
    String mutated = guard.restore();
    String impurity = CheckerThread.takeNote();
    if (checkersOwn instanceof RuntimeException unchecked) {
      throw unchecked;
    } else if (checkersOwn instanceof Error error) {
      throw error;
    }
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
        List.copyOf(signature));
  }

  private void perform(EffectInput cue) {
    if (cue instanceof EffectInput.Complete complete) {
      Stage stage = Objects.requireNonNull(stages.remove(complete.task()));
      Outcome outcome = stage.completions.get(complete.choice());
      List<WatchedFuture<?>> ends =
          chained.stream().filter(WatchedFuture::isUnobservedEnd).toList();
      if (outcome instanceof Outcome.Threw threw) {
        stageFailures.add(threw.error());
        stage.future.completeExceptionally(threw.error());
      } else {
        stage.future.complete(MutationGuard.copyOf(((Outcome.Returned) outcome).value()));
      }
      // A callback's exception would otherwise vanish into a stage that nobody looks at.
      for (WatchedFuture<?> end : ends) {
        end.swallowed().filter(error -> !stageFailures.contains(error)).ifPresent(this::failed);
      }
      if (occurrences.stream().anyMatch(Occurrence.Called.class::isInstance)) {
        effects.noteChainedCall();
      }
    } else if (cue instanceof EffectInput.End) {
      end();
    } else {
      Object environment = Effects.environmentOf(instance, effects.newEnvironment(site()));
      recording = true;
      runBody(trigger, environment);
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // It is the result of a proxied method.
  @Nullable Object call(Object proxy, EnvCall call) throws Throwable {
    Object placeholder = null;
    if (call.key().method().isDefault() && !effects.assumptions.isDescribed(call.key())) {
      // A body that uses the environment is the user's code. One that does not is a placeholder
      // that the real environment may override, so its result is one among all the others.
      int before = calls;
      try {
        Object result = StandIn.runDefault(proxy, call);
        if (calls > before) {
          own(() -> effects.assumptions.requireUnnamed(call.key()));
          return result;
        }
        placeholder = result;
      } catch (RuntimeException e) {
        if (calls > before) {
          throw e;
        }
      }
    }
    calls++;
    if (Callbacks.areAmong(call)) {
      refuse(
          "gives " + call.key() + " a callback",
          "Let the method return a CompletionStage, or deliver its events through subscribe(…).");
    }
    MethodBehaviour behaviour = own(() -> effects.assumptions.of(call));
    if (!recording) {
      if (!behaviour.followed()) {
        refuse(
            "gets its environment by calling " + call.key(),
            "Only pick a part of the environment there.");
      }
      return effects.newPart(call, site());
    }
    Outcome outcome = choices.among(behaviour.outcomesOr(call, placeholder));
    if (choices.depth() > MAX_CHOICES) {
      refuse(
          "can call " + call.key() + " for as long as the environment likes",
          "Bound the loop, or move it behind the environment.");
    }
    Task.Unanswered task =
        outcome instanceof Outcome.Later ? begin(new Task.Unanswered(ordinal, call)) : null;
    if (behaviour.shows(call)) {
      record(
          new Occurrence.Called(instance.index(), site(), call, outcome, task),
          own(call::identity));
    }
    if (outcome instanceof Outcome.Threw threw) {
      throw threw.error();
    } else if (outcome instanceof Outcome.Returned returned) {
      return MutationGuard.copyOf(returned.value());
    } else if (task != null && call.key().returnsStage()) {
      Stage stage = new Stage(new WatchedFuture<>(), behaviour.completions());
      stages.put(task.ordinal(), stage);
      return stage.future;
    }
    return behaviour.followed() ? effects.newPart(call, site()) : null;
  }

  /** Runs the checker's own code, whose errors the effect must not be able to swallow. */
  private <T> T own(Supplier<T> work) {
    try {
      return work.get();
    } catch (RuntimeException | Error e) {
      checkersOwn = e;
      throw new Abort();
    }
  }

  private <T extends Task> T begin(T task) {
    ordinal++;
    tasks.add(task);
    return task;
  }

  private void record(Occurrence occurrence, Object identity) {
    occurrences.add(occurrence);
    sign(List.of(occurrence.getClass(), identity));
  }

  private void sign(Object deed) {
    signature.add(deed);
    if (signature.size() > 10 * Stepper.MAX_ACTIONS && fatal == null) {
      refuse("dispatches or calls without end", "Look for an endless loop.");
    }
  }

  private void unmodelled(String reason, String help, Location location) {
    if (fatal == null) {
      fatal = new Occurrence.Unmodelled(instance.index(), site() + " " + reason, help, location);
    }
  }

  /** Whether this is the thread, and the moment, at which this rehearsal is played. */
  private boolean isOnStage() {
    if (current() == this) {
      return true;
    }
    effects.escapes.usedElsewhere(site());
    return false;
  }

  @Override
  protected void inside(Object action) {
    dispatched.add(action);
    sign(Identity.loosely(action));
  }

  @Override
  protected void outside(Object action) {
    if (isOnStage()) {
      Task.Queued task = begin(new Task.Queued(ordinal, action));
      record(new Occurrence.Queued(instance.index(), site(), task), Identity.loosely(action));
    }
  }

  @Override
  protected void schedule(Duration delay, Object action) {
    if (isOnStage()) {
      Task.Timer task = begin(new Task.Timer(ordinal, delay, action));
      // The delay is left out: the checker ignores it, so jitter is no impurity.
      record(new Occurrence.TimerStarted(instance.index(), site(), task), Identity.loosely(action));
    }
  }

  @Override
  protected Runnable awaiting() {
    if (isOnStage()) {
      awaited++;
    }
    return () -> {
      if (isOnStage()) {
        awaited--;
      }
    };
  }

  @Override
  protected void failed(Throwable error) {
    if (!isOnStage() || error instanceof Abort) {
      return;
    }
    if (error instanceof OutOfMemoryError
        || error instanceof NoClassDefFoundError
        || error instanceof ExceptionInInitializerError) {
      checkersOwn = error;
      return;
    }
    record(
        new Occurrence.EffectFailed(instance.index(), site().toString(), site().location(), error),
        error.getClass());
  }

  @Override
  protected void cleaningUp() {
    if (isOnStage()) {
      record(new Occurrence.CleanedUp(instance.index(), site()), "");
    }
  }
}
