package dev.statecheck.checker.internal.value.solve;

import dev.statecheck.checker.internal.value.InnerValue;
import dev.statecheck.checker.internal.value.LearntValues;
import dev.statecheck.checker.internal.value.Place;
import dev.statecheck.checker.internal.value.instrument.hooks.Relation;
import dev.statecheck.checker.internal.value.instrument.hooks.ValueHooks;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The runs of one trial, each with one of its inputs changed. They show what flows into a
 * comparison.
 */
final class TrialRuns {
  /** Of a long run, only this many inputs at each end are changed. */
  private static final int AT_EACH_END = 24;

  /**
   * If a whole number's first probes all reach a test for equality as they are, no other will get
   * past it. They must include both neighbours and two far values: {@code n % 100} also leaves 1 as
   * it is.
   */
  private static final int PROBES_TO_PIN = 5;

  /** One value inside a given one. {@code place} is null if it is computed. */
  record Source(int index, Trial.Given given, InnerValue inner, @Nullable Place place) {}

  /**
   * A comparison depends on some sources, which have one value.
   *
   * @param probe another value, with which the comparison became {@code changed}
   */
  record Flow(List<Source> sources, boolean onLeft, Object probe, MadeComparison changed) {
    Source last() {
      return sources.get(sources.size() - 1);
    }
  }

  /** {@code agreed} comparisons at its start went as in the first run. */
  private record Run(List<MadeComparison> comparisons, int agreed) {}

  private record Change(List<Source> sources, Object value) {}

  final List<MadeComparison> made;

  private final Trial trial;
  private final LearntValues learnt;
  private final IntConsumer onSteps;
  private final List<Source> sources;
  private final Map<Change, Run> runs = new HashMap<>();
  private final IdentityHashMap<Source, List<Object>> probes = new IdentityHashMap<>();

  TrialRuns(Trial trial, LearntValues learnt, IntConsumer onSteps) {
    this.trial = trial;
    this.learnt = learnt;
    this.onSteps = onSteps;
    List<Source> all = sourcesOf(trial.given(), learnt);
    if (all.size() > 2 * AT_EACH_END) {
      int lastStep = all.get(all.size() - 1).given.step();
      all.subList(AT_EACH_END, all.size() - AT_EACH_END)
          .removeIf(source -> source.given.step() < lastStep);
    }
    this.sources = all;
    this.made = places().isEmpty() ? List.of() : run(values());
  }

  static List<Source> sourcesOf(List<Trial.Given> givens, LearntValues learnt) {
    List<Source> sources = new ArrayList<>();
    for (int index = 0; index < givens.size(); index++) {
      Trial.Given given = givens.get(index);
      for (InnerValue inner : InnerValue.allOf(given.where(), given.value())) {
        Place place = given.isComputed() ? null : learnt.placeOf(inner, given.value());
        if (place != null || (given.isComputed() && !inner.isWhole())) {
          sources.add(new Source(index, given, inner, place));
        }
      }
    }
    return sources;
  }

  Set<Place> places() {
    return sources.stream()
        .map(Source::place)
        .flatMap(Stream::ofNullable)
        .collect(Collectors.toSet());
  }

  private List<@Nullable Object> values() {
    List<@Nullable Object> values = new ArrayList<>();
    trial.given().forEach(given -> values.add(given.value()));
    return values;
  }

  private List<MadeComparison> run(List<@Nullable Object> values) {
    ComparisonLog log = new ComparisonLog(learnt.reads, true);
    try {
      log.during(() -> trial.run(values, log));
    } catch (CancellationException halted) {
      throw halted;
    } catch (RuntimeException
        | AssertionError
        | StackOverflowError
        | ComparisonLog.TooLong stopped) {
      // The search reports it, if these values come to be tried.
    }
    onSteps.accept(log.steps());
    return log.comparisons();
  }

  private Run runWith(List<Source> changed, Object value) {
    Run known = runs.get(new Change(changed, value));
    if (known == null) {
      List<@Nullable Object> values = values();
      changed.forEach(
          source ->
              values.set(
                  source.index,
                  ValueHooks.unheard(
                          () ->
                              Optional.ofNullable(
                                  source.inner.replacedIn(values.get(source.index), value)))
                      .orElse(null)));
      List<MadeComparison> comparisons =
          changed.stream().anyMatch(source -> values.get(source.index) == null)
              ? List.of()
              : run(values);
      int agreed = 0;
      while (agreed < Math.min(made.size(), comparisons.size())
          && isAt(comparisons.get(agreed), made.get(agreed))
          && comparisons.get(agreed).holds() == made.get(agreed).holds()) {
        agreed++;
      }
      known = new Run(comparisons, agreed);
      runs.put(new Change(changed, value), known);
    }
    return known;
  }

  private static boolean isAt(MadeComparison one, MadeComparison other) {
    return one.use().number == other.use().number
        && one.step() == other.step()
        && one.relation() == other.relation();
  }

  /**
   * The inputs that the comparison at {@code index} is computed from. One that only decides which
   * way the code goes, and so how far a counter has got, is not among them.
   */
  List<Flow> flowsInto(int index) {
    List<Flow> flows = new ArrayList<>();
    // A change of a collection's size changes its sum too, but its elements are the better way.
    for (boolean whole : List.of(false, true)) {
      Map<Object, List<Source>> pinned = new LinkedHashMap<>();
      for (Source source : flows.isEmpty() ? sources : List.<Source>of()) {
        if (source.inner.isWhole() == whole && !probe(List.of(source), index, flows)) {
          pinned.computeIfAbsent(source.inner.value(), unused -> new ArrayList<>()).add(source);
        }
      }
      // An earlier guard may want them equal.
      pinned.values().stream()
          .filter(group -> group.size() > 1)
          .forEach(group -> probe(group, index, flows));
    }
    return flows;
  }

  /** Adds a flow if there is one. Returns false if each probe sends the code another way before. */
  private boolean probe(List<Source> group, int index, List<Flow> flows) {
    Source source = group.get(0);
    MadeComparison before = made.get(index);
    int unchanged = 0;
    int tried = 0;
    int pinning = 0;
    for (Object probe :
        probes.computeIfAbsent(
            source,
            unused -> Guesses.near(source.inner.value(), scalesOf(source), valuesAt(source)))) {
      tried++;
      Run run = runWith(group, probe);
      MadeComparison after = counterpart(run, index);
      if (after != null) {
        if (!after.left().equals(before.left()) || !after.right().equals(before.right())) {
          return flows.add(new Flow(group, !after.left().equals(before.left()), probe, after));
        } else if (++unchanged == 2) {
          break;
        }
      } else if (failsEquality(source.inner.value(), probe, run, index)
          && ++pinning == tried
          && tried == PROBES_TO_PIN) {
        break;
      }
    }
    return unchanged > 0;
  }

  /**
   * Whether the run went another way, before the comparison at {@code index}, because {@code probe}
   * itself was no longer equal to what the whole number {@code value} had been.
   */
  private boolean failsEquality(Object value, Object probe, Run run, int index) {
    if (!(value instanceof Integer || value instanceof Long)
        || run.agreed >= Math.min(index, run.comparisons.size())) {
      return false;
    }
    MadeComparison before = made.get(run.agreed);
    MadeComparison after = run.comparisons.get(run.agreed);
    return isAt(before, after)
        && (before.relation() == Relation.EQUAL || before.relation() == Relation.LEVEL)
        && before.left().equals(value)
        && before.right().equals(value)
        && List.of(List.of(value, probe), List.of(probe, value))
            .contains(List.of(after.left(), after.right()));
  }

  /**
   * What the comparison at {@code index} becomes with {@code value}; empty if that does not reach
   * it.
   */
  List<MadeComparison> with(Flow flow, Object value, int index) {
    MadeComparison before = made.get(index);
    List<MadeComparison> there =
        runWith(flow.sources, value).comparisons.stream().filter(one -> isAt(one, before)).toList();
    if (before.relation().isOnCharacter()) {
      return there;
    }

    boolean otherIsFixed = flow.changed.operand(!flow.onLeft).equals(before.operand(!flow.onLeft));
    return there.stream()
        .skip(earlierAt(index))
        .limit(1)
        .filter(
            one -> !otherIsFixed || one.operand(!flow.onLeft).equals(before.operand(!flow.onLeft)))
        .toList();
  }

  /** The values that are already tried in place of {@code source}. */
  List<Object> valuesAt(Source source) {
    return source.place == null
        ? List.of()
        : learnt.valuesAt(source.place).stream()
            .map(source.inner::counterpartIn)
            .flatMap(Stream::ofNullable)
            .toList();
  }

  /**
   * The comparison at {@code index} in another run; null unless the code went the same ways up to
   * it.
   */
  private @Nullable MadeComparison counterpart(Run run, int index) {
    MadeComparison before = made.get(index);
    if (run.agreed >= index) {
      return index < run.comparisons.size() && isAt(run.comparisons.get(index), before)
          ? run.comparisons.get(index)
          : null;
    }
    // A longer text may only take a loop round once more.
    int other =
        IntStream.range(0, run.comparisons.size())
            .filter(i -> isAt(run.comparisons.get(i), before))
            .skip(earlierAt(index))
            .findFirst()
            .orElse(-1);
    return other >= 0
            && waysOf(run.comparisons.subList(0, other)).equals(waysOf(made.subList(0, index)))
        ? run.comparisons.get(other)
        : null;
  }

  private long earlierAt(int index) {
    return made.subList(0, index).stream().filter(one -> isAt(one, made.get(index))).count();
  }

  private static Set<List<Object>> waysOf(List<MadeComparison> comparisons) {
    return comparisons.stream()
        .map(
            one ->
                List.<Object>of(
                    one.step(),
                    one.use().number,
                    one.holds(),
                    one.holds() && !one.relation().isOrder() ? one.right() : ""))
        .collect(Collectors.toSet());
  }

  List<Scale> scalesOf(Source source) {
    Object value = source.inner.value();
    return InnerValue.isSized(value)
        ? List.of(new Sizes(source, valuesAt(source), learnt).scale())
        : Scale.through(value);
  }
}
