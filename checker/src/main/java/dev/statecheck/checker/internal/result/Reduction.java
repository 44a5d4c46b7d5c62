package dev.statecheck.checker.internal.result;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.rules.Rule;
import dev.statecheck.checker.internal.semantics.parts.ProductSize;
import dev.statecheck.checker.internal.semantics.parts.PropertyTies;
import dev.statecheck.checker.internal.semantics.parts.StepTies;
import dev.statecheck.checker.internal.semantics.parts.Ties;
import dev.statecheck.checker.internal.spec.Limits;
import dev.statecheck.checker.internal.spec.Parts;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.spec.watch.Deadline;
import dev.statecheck.checker.internal.spec.watch.Watchdog;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.value.Identity;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Checks a composition in parts, if it is too large to search whole.
 *
 * <p>The parts are searched twice. <i>Alone</i>, with nothing from outside, they have only runs
 * that the whole has too. <i>Open</i>, with all that other parts were seen to send them, they have
 * every run of the whole. If the two searches agree, so does the whole. Otherwise parts are joined.
 */
final class Reduction {
  /** A composition with no more configurations than this is searched whole without a thought. */
  private static final int SMALL = 2_000;

  /**
   * A search sees that it is full only between batches, and here one configuration has many steps.
   */
  private static final int SMALL_BATCH = 16;

  /** With higher limits, the parts together may have only a fifth of the configurations. */
  private static final int FULL_SHARE = 200_000;

  private static final int SAMPLES = 20;

  private final SpecModel spec;
  private final Limits limits;
  private final Deadline deadline;
  private final BiFunction<SpecModel, Limits, Exploration> search;
  private final List<Rule> rules;
  private final Ties ties;
  private final PropertyTies properties;

  /** When it gives up on the parts, so that a whole search has time left. */
  private Duration giveUpAt = Duration.ZERO;

  private final Set<List<String>> valuesSeen = new HashSet<>();
  private int allowed;

  Reduction(
      SpecModel spec,
      Limits limits,
      List<Rule> rules,
      Deadline deadline,
      BiFunction<SpecModel, Limits, Exploration> search) {
    this.spec = spec;
    this.limits = limits;
    this.rules = rules;
    this.deadline = deadline;
    this.search = search;
    this.ties = new Ties(spec);
    this.properties = new PropertyTies(spec, ties);
    this.allowed = Math.min(SMALL, limits.maxStates());
  }

  Exploration run() {
    if (spec.restarts() > 0 || ties.parts().size() == 1) {
      return explained(search.apply(spec, limits));
    } else if (limits.inParts() == Limits.InParts.ALWAYS) {
      return inParts().orElseGet(() -> search.apply(spec, limits));
    }
    Exploration whole =
        search.apply(spec, limits.withMaxStates(allowed).withBatchSize(SMALL_BATCH));
    if (!whole.isFull()) {
      return whole;
    }
    boolean isHuge = isHuge(whole, 0);
    Optional<Exploration> reduced = isHuge ? inParts() : Optional.empty();
    long bound = properties.boundTogether();
    if (reduced.isPresent() && (bound == 0 || isHuge(whole, bound))) {
      return reduced.get();
    }
    if (limits.maxStates() > SMALL) {
      whole = search.apply(spec, limits);
    }
    if (!whole.isFull()) {
      return explained(whole);
    }

    Exploration unfinished = whole;
    return (isHuge ? reduced : inParts()).orElseGet(() -> explained(unfinished));
  }

  private boolean isHuge(Exploration begun, long tied) {
    StateGraph graph = begun.searched().orElse(null);
    return graph != null
        && spec.symmetric.isEmpty()
        && guarded(
                () ->
                    ProductSize.exceeds(
                        graph.semantics(),
                        IntStream.range(0, Math.min(SAMPLES, graph.size()))
                            .mapToObj(graph::configuration)
                            .toList(),
                        tied,
                        limits.maxStates()))
            .orElse(false);
  }

  /** Runs the user's code as a search would; empty if that hangs, or fills the heap. */
  private <T> Optional<T> guarded(Supplier<T> work) {
    try {
      return new Watchdog(deadline).run(work, () -> {});
    } catch (OutOfMemoryError
        | StackOverflowError
        | Identity.TooLarge
        | SpecException metAgainInTheWhole) {
      return Optional.empty();
    }
  }

  private Exploration explained(Exploration whole) {
    Optional<String> why =
        spec.restarts() > 0
            ? Optional.of("a restart stops all features at once, so they must be searched together")
            : ties.describeLargest();
    return whole.hitLimit() && why.isPresent()
        ? whole.with(whole.report().withNote(why.get()))
        : whole;
  }

  private Optional<Exploration> inParts() {
    giveUpAt = deadline.elapsed().plus(deadline.left().dividedBy(2));
    guarded(
        () -> {
          properties.tryOnStarts();
          return true;
        });
    try {
      Optional<Exploration> proof = Optional.empty();
      for (boolean goesOn = true;
          goesOn && proof.isEmpty() && ties.parts().size() > 1 && hasTime(); ) {
        Round round = new Round();
        proof = round.run();
        goesOn = round.hasLearnt;
      }
      return proof;
    } catch (SpecException perhapsOnlyInAPart) {
      return Optional.empty();
    }
  }

  private boolean hasTime() {
    return deadline.elapsed().compareTo(giveUpAt) < 0;
  }

  /** One try with the ties that are known. It ends as soon as it learns of another. */
  private final class Round {
    private final int version = ties.version();
    private final List<Long> members = ties.parts();
    private final Parts open = new Parts(spec.wiring, members);
    boolean hasLearnt;

    Optional<Exploration> run() {
      PartSearch alone = search(new Parts(spec.wiring, members));
      PartSearch opened = alone;
      while (opened != null && opened.sendsMore()) {
        opened = search(open);
      }
      if (alone == null || opened == null) {
        return Optional.empty();
      }
      if (!alone.report().scope().values().equals(opened.report().scope().values())
          && valuesSeen.add(opened.report().scope().values())) {
        // The second search has taken more values from the code.
        hasLearnt = true;
        return Optional.empty();
      }
      PartVerdict verdict = new PartVerdict(alone, opened, open, ties, rules);
      Optional<SpecReport> report = guarded(verdict::report).flatMap(found -> found);
      hasLearnt = ties.version() != version;
      return report.filter(unused -> !hasLearnt).map(alone.exploration()::with);
    }

    /** Null unless it was finished, and showed no new tie. */
    private @Nullable PartSearch search(Parts parts) {
      Exploration done = search.apply(properties.specIn(parts), limits.withMaxStates(allowed));
      StateGraph graph = done.searched().orElse(null);
      if (graph == null) {
        return null;
      }
      Set<String> brokenRules =
          done.report().findings().stream()
              .filter(finding -> finding.rule() == RuleId.CALL_RULE)
              .map(FindingData::subject)
              .collect(Collectors.toSet());
      Optional<Boolean> readMore =
          guarded(() -> properties.learn(graph.semantics().effects().callsSeen(), brokenRules));
      hasLearnt = readMore.orElse(false) || ties.version() != version;
      if (hasLearnt || readMore.isEmpty() || done.hitLimit()) {
        hasLearnt = hasLearnt || (done.isFull() && allowMore());
        return null;
      }
      StepTies steps = new StepTies(graph.semantics(), ties, properties, open);
      PartSearch studied =
          guarded(() -> PartSearch.study(done, graph, steps, Reduction.this::hasTime))
              .flatMap(found -> found)
              .orElse(null);
      hasLearnt = ties.version() != version;
      return hasLearnt ? null : studied;
    }
  }

  /** The first searches are short, because one that lacks a bound may have no end. */
  private boolean allowMore() {
    int most = Math.max(Math.min(limits.maxStates(), FULL_SHARE), limits.maxStates() / 5);
    int before = allowed;
    allowed = (int) Math.min(most, allowed * 40L);
    return allowed > before;
  }
}
