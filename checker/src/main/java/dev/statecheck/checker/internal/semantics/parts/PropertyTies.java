package dev.statecheck.checker.internal.semantics.parts;

import dev.statecheck.checker.internal.spec.CallRule;
import dev.statecheck.checker.internal.spec.Condition;
import dev.statecheck.checker.internal.spec.Liveness;
import dev.statecheck.checker.internal.spec.MonitorModel;
import dev.statecheck.checker.internal.spec.Parts;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.spec.Terminals;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Checks each property only in the parts that have what it looks at, and ties those instances. */
public final class PropertyTies {
  /** A copy of the spec whose properties behave so. */
  private final SpecModel spec;

  private final Ties ties;
  private final Map<PropertyReads, Consumer<PropertyReads>> tying = new LinkedHashMap<>();
  private final Map<String, Long> ofBounds = new HashMap<>();
  private final List<PropertyReads> ofMonitors = new ArrayList<>();
  private final Map<CallRule, PropertyReads> ofCallRules = new HashMap<>();

  /**
   * The rules for which two callers together did not show a finding, so that all pairs must meet.
   */
  private final Set<CallRule> triedOnePair = new HashSet<>();

  public PropertyTies(SpecModel whole, Ties ties) {
    this.spec = whole.copy();
    this.ties = ties;
    spec.invariants.replaceAll(one -> reads(one.name(), this::meet).within(one, true));
    spec.reachable.replaceAll(one -> reads(one.name(), this::meet).within(one, false));
    spec.everyStep.replaceAll(one -> reads(one.name(), this::meetEachInstance).within(one, true));
    spec.bounds.replaceAll(
        one -> reads(one.name(), reads -> joinBound(one, reads)).within(one, true));
    spec.terminal.replaceAll(one -> reads("terminal(…)", this::needEverywhere).within(one, false));
    spec.monitors.replaceAll(this::within);
    spec.liveness.replaceAll(this::within);
    spec.callRules.replaceAll(this::within);
  }

  /** The spec, to be searched in these parts. */
  public SpecModel specIn(Parts parts) {
    SpecModel copy = spec.copy();
    copy.parts = parts;
    return copy;
  }

  private PropertyReads reads(String name, Consumer<PropertyReads> tie) {
    PropertyReads reads = new PropertyReads(spec.wiring, name);
    tying.put(reads, tie);
    return reads;
  }

  private void meet(PropertyReads reads) {
    ties.meet(reads.instances(), reads.reason);
  }

  /** Any instance's step can break it, since it sees the action. */
  private void meetEachInstance(PropertyReads reads) {
    Parts.instancesIn(Terminals.all(spec))
        .forEach(instance -> ties.meet(reads.instances() | 1L << instance, reads.reason));
  }

  /** A part with only some of them could go on past the bound without end. */
  private void joinBound(Condition bound, PropertyReads reads) {
    ofBounds.merge(bound.name(), reads.instances(), (a, b) -> a | b);
    ties.join(reads.instances(), reads.reason);
  }

  private void needEverywhere(PropertyReads reads) {
    ties.need(Terminals.all(spec), reads.instances(), reads.reason);
  }

  private MonitorModel within(MonitorModel monitor) {
    PropertyReads reads = reads(monitor.name, own -> ties.join(own.instances(), own.reason));
    ofMonitors.add(reads);
    spec.wiring.instances().stream()
        .filter(instance -> monitor.watchesActionsOf(instance.definition()))
        .forEach(instance -> reads.add(1L << instance.index()));
    return monitor.copy(reads::appliesTo, condition -> within(condition, reads));
  }

  private static MonitorModel.ValueCondition within(
      MonitorModel.ValueCondition condition, PropertyReads reads) {
    return new MonitorModel.ValueCondition(
        (value, state) -> reads.test(state, seen -> condition.predicate().test(value, seen), true),
        condition.location());
  }

  private Liveness within(Liveness property) {
    if (property instanceof Liveness.MonitorSettles settles) {
      int number = settles.monitor().number;
      return new Liveness.MonitorSettles(
          spec.monitors.get(number), within(settles.goal(), ofMonitors.get(number)));
    }
    PropertyReads reads = reads(property.name(), this::meet);
    return property instanceof Liveness.LeadsTo leadsTo
        ? new Liveness.LeadsTo(reads.within(leadsTo.p(), false), reads.within(leadsTo.q(), true))
        : new Liveness.Settles(reads.within(((Liveness.Settles) property).goal(), true));
  }

  private CallRule within(CallRule rule) {
    if (!(rule instanceof CallRule.OnlyWhen when)) {
      return rule;
    }
    PropertyReads reads = reads(when.allowed().name(), this::meet);
    CallRule guarded = new CallRule.OnlyWhen(when.method(), reads.within(when.allowed(), true));
    ofCallRules.put(guarded, reads);
    return guarded;
  }

  /** Asks the conditions about the whole's first states, which shows much of what they look at. */
  public void tryOnStarts() {
    for (Object start : spec.starts()) {
      Stream.of(spec.invariants, spec.reachable, spec.bounds, spec.terminal)
          .flatMap(List::stream)
          .filter(Condition::isOnWhole)
          .forEach(condition -> condition.holds(start));
      spec.liveness.forEach(property -> property.isMet(start, List.of()));
    }
    tieWhatWasRead();
  }

  /**
   * Ties what a search has shown. Returns whether a property turned out to look at more, in which
   * case that search did not check it.
   *
   * @param found the subjects of the search's findings of {@code call-rule}
   */
  public boolean learn(List<Occurrence.Called> calls, Set<String> found) {
    for (MonitorModel monitor : spec.monitors) {
      ofMonitors.get(monitor.number).add(callers(calls, call -> monitor.watches(call.key())));
    }
    boolean readMore = tieWhatWasRead();
    for (CallRule rule : spec.callRules) {
      long callers = callers(calls, call -> spec.names(rule.method(), call.key()));
      String reason = "they call " + rule.method().key() + ", which has a rule";
      if (rule instanceof CallRule.OnlyAfter order) {
        ties.need(
            callers, callers(calls, call -> order.earlier().key().equals(call.key())), reason);
      } else if (rule instanceof CallRule.OnlyWhen) {
        PropertyReads reads = Objects.requireNonNull(ofCallRules.get(rule));
        Parts.instancesIn(callers)
            .forEach(caller -> ties.meet(reads.instances() | 1L << caller, reads.reason));
      } else if (!found.contains(rule.subjectAmong(spec.callRules))) {
        meetInPairs(rule, calls, reason);
      }
    }
    return readMore;
  }

  private boolean tieWhatWasRead() {
    boolean readMore = false;
    for (Map.Entry<PropertyReads, Consumer<PropertyReads>> property : tying.entrySet()) {
      if (property.getKey().update()) {
        property.getValue().accept(property.getKey());
        readMore = true;
      }
    }
    return readMore;
  }

  /**
   * Two calls break such a rule. It has one finding at most, so one pair is tried before them all.
   */
  private void meetInPairs(CallRule rule, List<Occurrence.Called> calls, String reason) {
    Map<Object, Long> byKey = new HashMap<>();
    calls.stream()
        .filter(called -> spec.names(rule.method(), called.call().key()))
        .forEach(
            called ->
                byKey.merge(rule.groupOf(called.call()), 1L << called.instance(), (a, b) -> a | b));
    int before = ties.version();
    for (long callers : new TreeSet<>(byKey.values())) {
      for (int second : Parts.instancesIn(callers).toArray()) {
        for (int first : Parts.instancesIn(callers).filter(one -> one < second).toArray()) {
          ties.meet(1L << first | 1L << second, reason);
          if (ties.version() != before && triedOnePair.add(rule)) {
            return;
          }
        }
      }
    }
  }

  private static long callers(List<Occurrence.Called> calls, Predicate<EnvCall> counts) {
    return Ties.setOf(
        calls.stream()
            .filter(called -> counts.test(called.call()))
            .mapToInt(Occurrence.Called::instance)
            .toArray());
  }

  /** The instances that the bound of this name looks at. */
  long ofBound(String name) {
    return ofBounds.getOrDefault(name, 0L);
  }

  /** The instances that share a bound with another. */
  public long boundTogether() {
    return ofBounds.values().stream()
        .filter(one -> Long.bitCount(one) > 1)
        .reduce(0L, (a, b) -> a | b);
  }
}
