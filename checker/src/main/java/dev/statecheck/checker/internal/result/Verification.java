package dev.statecheck.checker.internal.result;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.rules.Findings;
import dev.statecheck.checker.internal.rules.Observations;
import dev.statecheck.checker.internal.search.Explorer;
import dev.statecheck.checker.internal.search.Review;
import dev.statecheck.checker.internal.search.codec.ShortcutUnsafe;
import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.semantics.Subscriptions;
import dev.statecheck.checker.internal.spec.Limits;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.spec.watch.Watchdog;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.step.finding.Gap;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.model.internal.Location;
import dev.statecheck.model.internal.Source;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Checks one spec. */
public final class Verification {
  /** Set aside during the search, so that a report can still be made when the heap is full. */
  private static final int RESERVE_BYTES = 2 << 20;

  private final SpecModel spec;
  private final Limits limits;
  private final boolean symmetric;
  private final Watchdog watchdog;
  private volatile @Nullable Explorer explorer;
  private volatile boolean tooLarge;

  @SuppressWarnings("UnusedVariable") // It only takes up room.
  private byte @Nullable [] reserve = new byte[RESERVE_BYTES];

  private Verification(SpecModel spec, Limits limits, boolean symmetric) {
    this.symmetric = symmetric;
    this.spec = spec;
    this.limits =
        spec.replaysObject
            ? new Limits(limits.maxStates(), limits.timeout(), 1, limits.fullSteps())
            : limits;
    this.watchdog = new Watchdog(limits.timeout());
  }

  /**
   * Explores the spec and applies every rule. It always returns, whatever user code does.
   *
   * @throws SpecException if the spec cannot be checked as written
   */
  public static Exploration run(SpecModel spec, Limits limits, Progress progress) {
    return run(spec, limits, progress, !spec.symmetric.isEmpty());
  }

  private static Exploration run(
      SpecModel spec, Limits limits, Progress progress, boolean symmetric) {
    try {
      return new Verification(spec, limits, symmetric).run(progress);
    } catch (ShortcutUnsafe e) {
      return run(spec, limits.withFullSteps(Long.MAX_VALUE), progress, symmetric);
    } catch (ExceptionInInitializerError e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      throw new SpecException(
          "'%s' uses a class whose static initialiser throws %s at %s. Move what it needs behind the environment."
              .formatted(
                  spec.name(),
                  Text.of(cause),
                  Location.firstIn(cause.getStackTrace()).orElse(spec.location)),
          e);
    } catch (NoClassDefFoundError e) {
      throw new SpecException(
          "'%s' needs a class that cannot be loaded: %s. Check the class path."
              .formatted(spec.name(), e.getMessage()),
          e);
    }
  }

  private Exploration run(Progress progress) {
    watchdog.run(
        this::search,
        () -> {
          Explorer running = explorer;
          progress.update(
              spec.name(), running == null ? 0 : running.search.found(), watchdog.elapsed());
        });
    reserve = null;
    Explorer finished = explorer;
    if (finished == null) {
      return bare(null, watchdog.halt());
    }
    Watchdog second = new Watchdog(limits.timeout());
    return second
        .run(() -> conclude(finished), () -> {})
        .orElseGet(() -> bare(finished, second.halt()));
  }

  private boolean search() {
    Set<Source> learnt = new HashSet<>();

    while (true) {
      try {
        Explorer attempt = new Explorer(new Semantics(spec, learnt), limits, watchdog, symmetric);
        explorer = attempt;
        attempt.explore();
        return true;
      } catch (Subscriptions.Relearn again) {
        learnt.add(again.source);

      } catch (Identity.TooLarge e) {
        tooLarge = true;
        return false;
      } catch (CancellationException halted) {
        return false;
      }
    }
  }

  private Exploration conclude(Explorer done) {
    StateGraph graph = done.graph();
    Observations observations = done.observations();
    Findings findings = new Findings(graph, done.declaredItems, observations, done.symmetry);
    boolean finished =
        done.search.isFinished() && !tooLarge && !(watchdog.halt() instanceof Watchdog.Halt.Stuck);
    List<Gap> gaps = new ArrayList<>(findings.gaps(finished));
    if (!finished) {
      gaps.add(limitHit(watchdog.halt(), graph));
    }
    boolean walkable =
        !tooLarge
            && (watchdog.halt() == null || watchdog.halt() instanceof Watchdog.Halt.OutOfTime);
    List<Gap> escapes =
        new ArrayList<>(gaps.isEmpty() ? done.semantics.effects().escapes() : List.of());
    List<String> bounds = new ArrayList<>(findings.bounds());
    List<String> notes = new ArrayList<>(done.notes());
    for (Review review : walkable ? spec.options(Review.class) : List.<Review>of()) {
      Review.Remarks remarks = review.review(graph, gaps.isEmpty(), limits.timeout());
      findings.addAll(remarks.findings());
      escapes.addAll(remarks.gaps());
      bounds.addAll(remarks.bounds());
      notes.addAll(remarks.notes());
    }
    gaps.addAll(escapes);
    gaps.sort(Comparator.comparing(Gap::reason).thenComparing(gap -> gap.location().line()));
    findings.addSightings();
    // What an effect does behind the checker's back could be the very thing that moves a state on.
    if (escapes.isEmpty() && !(watchdog.halt() instanceof Watchdog.Halt.OutOfHeap)) {
      findings.addProgress(done.search.log(), done.fairness);
    }
    if (gaps.isEmpty()) {
      findings.addAbsences();
    }
    List<FindingData> found = findings.list();
    VerdictScope scope =
        new ScopeBuilder(done.semantics).describe(bounds, found, gaps.isEmpty(), notes);
    SpecReport report =
        new SpecReport(
            spec.name(),
            spec.location,
            done.states(),
            graph.size(),
            observations.transitions(),
            found,
            List.copyOf(gaps),
            scope);
    return new Exploration(
        spec,
        report,
        walkable ? graph : null,
        symmetric ? () -> run(spec, limits, Progress.NONE, false) : null);
  }

  /** The report when there is no graph, or no room or time left to study it. */
  private Exploration bare(@Nullable Explorer done, Watchdog.@Nullable Halt halt) {
    long states = done == null ? 0 : done.states();
    long nodes = done == null ? 0 : done.search.found();
    Observations observations = done == null ? new Observations() : done.observations();
    explorer = null;
    SpecReport report =
        new SpecReport(
            spec.name(),
            spec.location,
            states,
            nodes,
            observations.transitions(),
            observations.withoutTraces(),
            List.of(limitHit(halt, null)),
            VerdictScope.NONE);
    return new Exploration(spec, report, null, null);
  }

  private Gap limitHit(Watchdog.@Nullable Halt halt, @Nullable StateGraph graph) {
    if (halt instanceof Watchdog.Halt.Stuck stuck) {
      return stuck.blocked()
          ? new Gap(
              "this code blocks, and the checker cannot wait for it",
              spec.replaysObject
                  ? "give the object a fake that does not wait, or leave that call out"
                  : "never sleep, lock or join in a handler or effect; use scope.await(…) or .after(…)",
              stuck.location())
          : new Gap(
              "this code does not return",
              "look for an endless loop, and move slow work behind the environment",
              stuck.location());
    }
    String limit = "gave up at " + Text.count(limits.maxStates(), "configuration");
    String raise = "raise --max-states";
    if (tooLarge) {
      limit = "gave up at a state with over " + Text.number(Identity.MAX_ELEMENTS) + " elements";
      raise = "";
    } else if (halt instanceof Watchdog.Halt.OutOfHeap) {
      limit = "gave up when the heap was full";
      raise = "raise the heap, as with JAVA_OPTS=-Xmx8g";
    } else if (halt instanceof Watchdog.Halt.OutOfTime) {
      limit =
          "gave up after "
              + BigDecimal.valueOf(limits.timeout().toMillis(), 3)
                  .stripTrailingZeros()
                  .toPlainString()
              + " s";
      raise = "raise --timeout";
    }
    return graph == null
        ? new Gap(
            limit,
            raise.isEmpty() ? "keep less in one state" : "add a .bound(…) to the spec, or " + raise,
            spec.location)
        : new GrowthAdvice(graph).explain(limit, raise);
  }
}
