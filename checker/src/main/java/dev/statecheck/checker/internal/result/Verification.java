package dev.statecheck.checker.internal.result;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.environment.Delays;
import dev.statecheck.checker.internal.rules.Observations;
import dev.statecheck.checker.internal.rules.Rule;
import dev.statecheck.checker.internal.rules.Rules;
import dev.statecheck.checker.internal.search.Explorer;
import dev.statecheck.checker.internal.search.codec.ShortcutUnsafe;
import dev.statecheck.checker.internal.search.learning.ValueLearner;
import dev.statecheck.checker.internal.semantics.ObjectSemantics;
import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.semantics.Subscriptions;
import dev.statecheck.checker.internal.semantics.objects.Timing;
import dev.statecheck.checker.internal.spec.Limits;
import dev.statecheck.checker.internal.spec.Modelling;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.spec.SpecKind;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.spec.watch.Deadline;
import dev.statecheck.checker.internal.spec.watch.Watchdog;
import dev.statecheck.checker.internal.step.Memory;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.step.finding.Gap;
import dev.statecheck.checker.internal.step.finding.Remarks;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.checker.internal.value.instrument.ProjectCode;
import dev.statecheck.model.internal.Location;
import dev.statecheck.model.internal.Source;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Checks one spec. */
public final class Verification {
  /** Set aside during the search, so that a report can still be made when the heap is full. */
  private static final int RESERVE_BYTES = 2 << 20;

  private final SpecModel spec;
  private final Limits limits;
  private final List<Rule> rules;
  private final Modelling modelling;

  /** Whether it is only for the graph that tools read, which has no symmetry, keys or monitors. */
  private final boolean forTools;

  private final Deadline deadline;
  private final Watchdog watchdog;
  private final Optional<String> notInstrumented;
  private volatile @Nullable Explorer explorer;
  private volatile boolean tooLarge;

  // What is kept if the rules after the search are given up.
  private volatile @Nullable Gap advice;
  private volatile @Nullable List<FindingData> traced;

  @SuppressWarnings("UnusedVariable") // It only takes up room.
  private byte @Nullable [] reserve;

  private Verification(
      SpecModel spec,
      Limits limits,
      List<Rule> rules,
      Modelling modelling,
      boolean forTools,
      Deadline deadline) {
    this.rules = rules;
    this.modelling = modelling;
    this.forTools = forTools;
    this.spec = spec;
    this.limits = limits;
    this.deadline = deadline;
    this.watchdog = new Watchdog(deadline);
    this.notInstrumented = ProjectCode.instrument();
  }

  /**
   * Explores the spec and applies every rule. It returns soon after the time-out, whatever user
   * code does.
   *
   * @throws SpecException if the spec cannot be checked as written
   */
  public static Exploration run(SpecModel spec, Limits limits, Progress progress) {
    return run(spec, limits, progress, Rules.ALL, Modelling.CURRENT);
  }

  /** As {@link #run(SpecModel, Limits, Progress)}, with these rules and this modelling. */
  public static Exploration run(
      SpecModel spec, Limits limits, Progress progress, List<Rule> rules, Modelling modelling) {
    Deadline deadline = Deadline.after(limits.timeout());
    // All the searches for one verdict, and those for its tools, share what they take from the
    // code.
    spec.given.forgetLearnt();
    BiFunction<SpecModel, Limits, Exploration> search =
        (searched, within) -> run(searched, within, progress, rules, modelling, false, deadline);
    return spec.wiring.composed()
            && limits.inParts() != Limits.InParts.NEVER
            && modelling == Modelling.CURRENT
        ? new Reduction(spec, limits, rules, deadline, search).run()
        : search.apply(spec, limits);
  }

  private static Exploration run(
      SpecModel spec,
      Limits limits,
      Progress progress,
      List<Rule> rules,
      Modelling modelling,
      boolean forTools,
      Deadline deadline) {
    try {
      return new Verification(spec, limits, rules, modelling, forTools, deadline).run(progress);
    } catch (Timing.Learnt e) {
      return run(spec, limits, progress, rules, modelling, forTools, deadline);
    } catch (ShortcutUnsafe e) {
      return run(
          spec,
          limits.withFullSteps(Long.MAX_VALUE),
          progress,
          rules,
          modelling,
          forTools,
          deadline);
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
    } finally {
      spec.options(ObjectSemantics.Subject.class).forEach(ObjectSemantics.Subject::closeLent);
    }
  }

  private Exploration run(Progress progress) {
    try {
      return searchAndConclude(progress);
    } catch (StackOverflowError overflow) {
      Location line = Location.firstIn(overflow.getStackTrace()).orElse(spec.location);
      return withoutGraph(
          new Gap("gave up when the stack overflowed", Watchdog.HELP_FOR_STACK, line));
    } catch (OutOfMemoryError full) {
      reserve = null;
      return withoutGraph(limitHit(new Watchdog.Halt.OutOfHeap(), null));
    } finally {
      explorer = null;
    }
  }

  private Exploration searchAndConclude(Progress progress) {
    reserve = new byte[RESERVE_BYTES];
    boolean returned =
        watchdog
            .run(
                this::search,
                () -> {
                  Explorer running = explorer;
                  progress.update(
                      spec.name(),
                      running == null ? 0 : running.search.found(),
                      deadline.elapsed());
                })
            .isPresent();
    reserve = null;
    Explorer done = explorer;
    // A search that had to be stopped for time may have been in the middle of changing the graph.
    if (done == null || (!returned && watchdog.halt() instanceof Watchdog.Halt.OutOfTime)) {
      return withoutGraph(limitHit(watchdog.halt(), null));
    }
    Watchdog reporting = new Watchdog(deadline, Deadline.FOR_RULES);
    return reporting
        .run(() -> conclude(done), () -> {})
        .orElseGet(() -> withoutGraph(whyNotConcluded(reporting.halt())));
  }

  /** What halted the search comes before what halted the rules. */
  private Gap whyNotConcluded(Watchdog.@Nullable Halt ofRules) {
    Watchdog.Halt first = watchdog.halt() == null && !tooLarge ? ofRules : watchdog.halt();
    return advice == null || first instanceof Watchdog.Halt.Stuck ? limitHit(first, null) : advice;
  }

  private boolean search() {
    Set<Source> learnt = new HashSet<>();
    Set<Delays.Use> varying = new HashSet<>();
    Set<Field> shared = new HashSet<>();

    ValueLearner learner =
        new ValueLearner(
            spec.given.learnt(),
            () -> new Semantics(spec, learnt, modelling),
            watchdog,
            !forTools && modelling.takesValuesFromCode());

    while (watchdog.halt() == null) {
      try {
        Semantics semantics = learner.semantics();
        Explorer attempt =
            new Explorer(
                forTools ? semantics.beginningWith(Memory.NONE) : semantics,
                rules,
                limits,
                watchdog,
                !forTools && !spec.symmetric.isEmpty());
        explorer = attempt;
        Delays delays = attempt.semantics.effects().delays();
        delays.takeToVary(varying);
        if (spec.kind() != SpecKind.OBJECT) {
          semantics.watch().start(shared);
        }
        try {
          learner.listenTo(() -> attempt.explore(learner::isDue));
        } finally {
          semantics.watch().stop();
        }
        if (attempt.isFinished() && !learner.isDue()) {
          learner.studyRest(node -> new StateGraph(attempt).pathsThrough(node));
        }
        boolean learntMore = varying.addAll(delays.misjudged()) || learner.isDue();
        learntMore |= shared.addAll(semantics.watch().sharedFields());
        if (!learntMore || watchdog.halt() != null) {
          return true;
        }
      } catch (Subscriptions.Relearn again) {
        learnt.add(again.source);

      } catch (SpecException e) {
        if (!learner.isDue()) {
          throw e;
        }
      } catch (Identity.TooLarge e) {
        tooLarge = true;
        return false;
      } catch (CancellationException halted) {
        return false;
      }
    }
    return false;
  }

  private Exploration conclude(Explorer done) {
    StateGraph graph = new StateGraph(done);
    Observations observations = done.observations();
    boolean finished = done.isFinished() && !tooLarge && watchdog.halt() == null;
    List<Gap> gaps = new ArrayList<>(observations.gaps());
    if (finished) {
      gaps.addAll(gapsFromBounds(done, observations));
    } else {
      Gap limit = limitHit(watchdog.halt(), graph);
      advice = limit;
      gaps.add(limit);
    }
    boolean canReadGraph =
        !tooLarge
            && (watchdog.halt() == null || watchdog.halt() instanceof Watchdog.Halt.OutOfTime);
    if (canReadGraph) {
      done.recountStates();
    }
    // Each of these says that the code can do more than the graph shows.
    List<Gap> doubts =
        new ArrayList<>(
            gaps.isEmpty() && limits.seeksEscapes()
                ? done.semantics.effects().escapes()
                : List.of());
    if (canReadGraph) {
      doubts.addAll(done.semantics.codeNotFollowed(limits.seeksEscapes()));
    }
    List<String> bounds = new ArrayList<>(observations.cuts());
    List<String> unchecked = done.checks.declaredItems().onlyPastBounds(observations);
    if (!unchecked.isEmpty()) {
      bounds.add("seen only past a bound, and not checked: " + String.join(", ", unchecked));
    }
    List<String> notes = new ArrayList<>(done.notes());
    Findings findings = new Findings(graph, done);
    for (Remarks remarks :
        canReadGraph
            ? done.checks.checkValidity(done.explored(gaps.isEmpty()))
            : List.<Remarks>of()) {
      remarks.findings().forEach(findings::withoutTrace);
      doubts.addAll(remarks.gaps());
      bounds.addAll(remarks.bounds());
      notes.addAll(remarks.notes());
    }
    gaps.addAll(doubts);
    notInstrumented
        .flatMap(why -> ValueLearner.gapWithout(done.semantics, why))
        .ifPresent(gaps::add);
    gaps.addAll(done.semantics.effects().unwatchedCallbacks());

    observations.findings().values().forEach(findings::add);
    traced = findings.list(observations);
    // What the graph does not show could be the very thing that moves a state on.
    if (doubts.isEmpty() && !(watchdog.halt() instanceof Watchdog.Halt.OutOfHeap)) {
      done.checks.checkGraph(done.explored(gaps.isEmpty()), findings);
    }

    gaps.addAll(findings.gaps());

    gaps.sort(Comparator.comparing(Gap::reason).thenComparing(gap -> gap.location().line()));
    List<FindingData> found = findings.list(observations);
    VerdictScope scope =
        new ScopeBuilder(done.semantics)
            .describe(
                bounds,
                found,
                gaps.isEmpty(),
                notes,
                new UnreachedCodeFinder(done.semantics)
                    .find(
                        notInstrumented,
                        gaps.isEmpty() && !observations.lostSteps(),
                        !observations.cuts().isEmpty()));
    SpecReport report =
        new SpecReport(
            spec.name(),
            spec.location,
            done.states(),
            done.configurations(),
            observations.transitions(),
            found,
            List.copyOf(gaps),
            scope);
    return new Exploration(
        spec,
        report,
        deadline,
        canReadGraph ? graph : null,
        done.symmetry != null || done.semantics.firstMemory().followsKeysOrMonitors()
            ? this::runForTools
            : null,
        finished ? this::runForGraph : null,
        done.search.isFull() && watchdog.halt() == null);
  }

  /** Without the rules that would call a whole graph incomplete for what lies past a bound. */
  private Exploration runForGraph(Modelling other) {
    List<Rule> onSteps =
        rules.stream()
            .filter(rule -> rule.id() != RuleId.DEAD_END && rule.id() != RuleId.LEADS_TO)
            .toList();
    return run(spec, limits, Progress.NONE, onSteps, other, true, deadline);
  }

  private Exploration runForTools() {
    return run(spec, limits, Progress.NONE, rules, modelling, true, deadline);
  }

  private List<Gap> gapsFromBounds(Explorer done, Observations observations) {
    List<Gap> gaps = done.checks.declaredItems().hiddenByDefaultBound(spec, observations);
    boolean nothingChecked =
        done.search.found() == 0 && observations.gaps().isEmpty() && !observations.lostSteps();
    return gaps.isEmpty() && nothingChecked
        ? List.of(
            new Gap(
                "the very first step crosses a bound, so nothing was checked",
                "widen the bound",
                spec.location))
        : gaps;
  }

  /** The report when there is no graph, or no room or time left to study it. */
  private Exploration withoutGraph(Gap gap) {
    Explorer done = explorer;
    explorer = null;
    long states = done == null ? 0 : done.states();
    long nodes = done == null ? 0 : done.search.found();
    Observations observations = done == null ? new Observations() : done.observations();
    List<FindingData> findings = traced;
    if (findings == null) {
      findings =
          observations.withoutTraces().stream().map(one -> Findings.allowedIn(spec, one)).toList();
    }
    SpecReport report =
        new SpecReport(
            spec.name(),
            spec.location,
            states,
            nodes,
            observations.transitions(),
            findings,
            List.of(gap),
            VerdictScope.NONE);
    return new Exploration(spec, report, deadline, null, null, null, false);
  }

  private Gap limitHit(Watchdog.@Nullable Halt halt, @Nullable StateGraph graph) {
    if (halt instanceof Watchdog.Halt.Stuck stuck) {
      return stuck.blocked()
          ? new Gap(
              "this code blocks, and the checker cannot wait for it",
              spec.kind().helpForBlocking(),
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
      raise = Watchdog.HELP_FOR_HEAP;
    } else if (halt instanceof Watchdog.Halt.OutOfTime) {
      limit = deadline.gaveUp();

      raise = "raise --timeout";
    }
    return graph == null
        ? new Gap(
            limit,
            raise.isEmpty() ? "keep less in one state" : "add a .bound(…) to the spec, or " + raise,
            spec.location)
        : new GrowthAdvice(graph, deadline, !(halt instanceof Watchdog.Halt.OutOfHeap))
            .explain(limit, raise);
  }
}
