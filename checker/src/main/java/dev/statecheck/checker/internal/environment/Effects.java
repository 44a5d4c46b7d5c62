package dev.statecheck.checker.internal.environment;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.spec.watch.CheckerThread;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.RunningEffect;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.step.finding.Gap;
import dev.statecheck.checker.internal.value.Domains;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import dev.statecheck.checker.internal.value.proxy.StandIn;
import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.Site;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Everything that a spec's effects can do, worked out on demand and remembered. Thread-safe. */
public final class Effects {
  /** An effect that is still chaining calls after this many completions is taken never to stop. */
  private static final int MAX_CUES = 32;

  private static final int MAX_BRANCHES = Domains.MAX_COMBINATIONS;

  /** A coin toss agrees with itself half the time, so the first few takes are repeated often. */
  private static final int THOROUGH_TAKES = 64;

  private static final int THOROUGH_REPEATS = 20;

  private record Start(int instance, Site site, Object trigger) {}

  private record Ending(int instance, Site site, List<List<Object>> signatures) {}

  final Assumptions assumptions;
  final EscapedScopes escapes = new EscapedScopes();
  private final Class<?> environmentType;

  private final Map<Start, EffectHistory> roots = new ConcurrentHashMap<>();
  private final Map<Ending, RunningEffect> finished = new ConcurrentHashMap<>();
  private final AtomicInteger takes = new AtomicInteger();

  private volatile boolean chainsCalls;

  public Effects(SpecModel spec, Domains domains) {
    this.environmentType = spec.wiring.environmentType();
    this.assumptions = new Assumptions(spec, domains, interceptor(null));
  }

  public Assumptions assumptions() {
    return assumptions;
  }

  /** The empty history of an effect, to {@link #advance} with {@link EffectInput#START}. */
  public EffectHistory root(Instance instance, Site site, Object trigger) {
    return roots.computeIfAbsent(
        new Start(instance.index(), site, Identity.of(trigger)),
        unused -> new EffectHistory(instance, site, trigger));
  }

  /**
   * Each way in which the effect can go on.
   *
   * @param again whether to run it once more even if the answer is known, to see that it still
   *     holds
   */
  public List<EffectHistory> advance(EffectHistory script, EffectInput cue, boolean again) {
    List<EffectHistory> known = script.continuations.get(cue);
    if (known == null) {
      script.continuations.putIfAbsent(cue, explore(script, cue));
      return Objects.requireNonNull(script.continuations.get(cue));
    }
    if (again && !known.get(0).take().isFatal() && !repeats(known.get(0))) {
      return List.of(unrepeatable(script, cue));
    }
    return known;
  }

  /** The run for {@code script} with these tasks left; null if nothing more can come of it. */
  public @Nullable RunningEffect run(EffectHistory script, List<Task> tasks) {
    if (!tasks.isEmpty()) {
      return script.run(tasks);
    }
    if (!script.take().hasCleanUps()) {
      return null;
    }
    // Only its clean-up is left, so runs that clean up alike are one, whatever triggered them.
    List<List<Object>> signatures = new ArrayList<>();
    for (EffectHistory ending : advance(script, EffectInput.END, false)) {
      if (!ending.take().tasks().isEmpty() || ending.take().isFatal()) {
        return script.run(tasks);
      }
      signatures.add(ending.take().signature());
    }
    return finished.computeIfAbsent(
        new Ending(script.instance.index(), script.site, signatures), unused -> script.run(tasks));
  }

  /** The run that another instance of the same feature has after the same history. */
  public RunningEffect twinOf(RunningEffect run, Instance instance) {
    EffectHistory original = EffectHistory.of(run);
    EffectHistory twin = root(instance, original.site, original.trigger);
    Set<Integer> waiting = run.tasks().stream().map(Task::ordinal).collect(Collectors.toSet());
    List<Task> tasks = new ArrayList<>();
    Supplier<SpecException> unlike =
        () ->
            new SpecException(
                "The spec calls the instances of '%s' symmetric, but %s acts differently in them. Remove .symmetric(…)."
                    .formatted(instance.name(), original.site));
    for (EffectHistory past : original.history()) {
      twin =
          advance(twin, past.cue, false).stream()
              .filter(next -> Arrays.equals(next.branch, past.branch) && !next.take().isFatal())
              .findFirst()
              .orElseThrow(unlike);
      twin.take().tasks().stream()
          .filter(task -> waiting.contains(task.ordinal()))
          .forEach(tasks::add);
    }
    List<Integer> order = run.tasks().stream().map(Task::ordinal).toList();
    tasks.sort(Comparator.comparing(task -> order.indexOf(task.ordinal())));
    return Optional.ofNullable(run(twin, tasks))
        .filter(found -> tasks.size() == waiting.size())
        .orElseThrow(unlike);
  }

  /** What effects did behind the checker's back. Call this after the search. */
  public List<Gap> escapes() {
    return escapes.find();
  }

  private List<EffectHistory> explore(EffectHistory script, EffectInput cue) {
    if (script.depth >= MAX_CUES && cue instanceof EffectInput.Complete) {
      return List.of(endless(script, cue, "chains one call after another without end"));
    }
    List<EffectHistory> found = new ArrayList<>();
    Choices choices = new Choices();
    do {
      if (found.size() == MAX_BRANCHES) {
        return List.of(
            endless(
                script, cue, "has over " + Text.number(MAX_BRANCHES) + " combinations of answers"));
      }
      EffectOutcome take = rehearse(script, cue, choices);
      if (take == null) {
        return List.of(unrepeatable(script, cue));
      }
      EffectHistory next = new EffectHistory(script, cue, choices.branch(), take);
      found.add(next);
      if (take.isFatal()) {
        break;
      }
      int repeats = takes.getAndIncrement() < THOROUGH_TAKES ? THOROUGH_REPEATS : 1;
      for (int i = 0; i < repeats && !(script.site.cause() instanceof Site.Cause.Timer); i++) {
        if (!repeats(next)) {
          return List.of(unrepeatable(script, cue));
        }
      }
    } while (choices.advance());
    return List.copyOf(found);
  }

  private boolean repeats(EffectHistory script) {
    EffectOutcome take =
        rehearse(
            Objects.requireNonNull(script.parent), script.cue, Choices.repeating(script.branch));
    return take != null && take.signature().equals(script.take().signature());
  }

  /** Null if the effect does not repeat its own history. */
  private @Nullable EffectOutcome rehearse(EffectHistory script, EffectInput cue, Choices choices) {
    EffectRun rehearsal = new EffectRun(this, script.instance, script.site, script.trigger);
    for (EffectHistory past : script.history()) {
      EffectOutcome take = rehearsal.play(past.cue, Choices.repeating(past.branch));
      if (!take.signature().equals(past.take().signature())) {
        return null;
      }
    }
    return rehearsal.play(cue, choices);
  }

  private static EffectHistory endless(EffectHistory script, EffectInput cue, String reason) {
    String help = "Bound the loop, or let the feature's states drive it.";
    return fatal(
        script,
        cue,
        new Occurrence.Unmodelled(
            script.instance.index(), script.site + " " + reason, help, script.site.location()));
  }

  private static EffectHistory unrepeatable(EffectHistory script, EffectInput cue) {
    return fatal(
        script, cue, impure(script.instance, script.site, "acts in two ways on the same input"));
  }

  private static EffectHistory fatal(
      EffectHistory script, EffectInput cue, Occurrence.Fatal fatal) {
    return new EffectHistory(script, cue, new int[0], EffectOutcome.of(fatal));
  }

  static Occurrence.Impure impure(Instance instance, Site site, String how) {
    return new Occurrence.Impure(instance.index(), null, site.toString(), how, site.location());
  }

  /** Picks a part's environment out of a stand-in for the whole. */
  public static @Nullable Object environmentOf(Instance instance, @Nullable Object whole) {
    try {
      return instance.environment().apply(whole);
    } catch (SpecException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new SpecException(
          "The function that gives '%s' its environment threw %s. It should only pick a part of the whole, as in Environment::cart."
              .formatted(instance.label(), Text.of(e)),
          e);
    }
  }

  void noteChainedCall() {
    chainsCalls = true;
  }

  /** Whether some effect makes a call when a stage completes. */
  public boolean chainsCalls() {
    return chainsCalls;
  }

  @Nullable Object newEnvironment(Site site) {
    return environmentType == Void.class
        ? null
        : watched(StandIn.root(environmentType, interceptor(site)), site);
  }

  Object newPart(EnvCall call, Site site) {
    return watched(StandIn.part(call, call.key().returnType(), interceptor(site)), site);
  }

  private Object watched(Object proxy, Site site) {
    escapes.watch(proxy, site);
    return proxy;
  }

  /**
   * {@code site} is the effect that the stand-in is made for; null if a stage completes with it.
   */
  private StandIn.Interceptor interceptor(@Nullable Site site) {
    return (proxy, call) -> intercept(site, proxy, call);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // It is the result of a proxied method.
  private @Nullable Object intercept(@Nullable Site site, Object proxy, EnvCall call)
      throws Throwable {
    EffectRun rehearsal = EffectRun.current();
    if (rehearsal != null) {
      return rehearsal.call(proxy, call);
    }
    if (!CheckerThread.note("calls " + call.key() + " on the environment")) {
      if (site == null) {
        escapes.calledFromAnotherThread();
      } else {
        escapes.usedElsewhere(site);
      }
    }
    if (call.key().returnsStage()) {
      return new CompletableFuture<>();
    }
    return assumptions.isFollowed(call.key())
        ? StandIn.part(call, call.key().returnType(), interceptor(site))
        : StandIn.zero(call.key().method().getReturnType());
  }
}
