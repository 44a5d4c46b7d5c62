package dev.statecheck.checker.internal.step;

import dev.statecheck.checker.internal.spec.CallRule;
import dev.statecheck.checker.internal.spec.MonitorModel;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the spec remembers of a run: which calls were made, and each monitor's value.
 *
 * <p>Keys and monitors are followed only in a memory that comes from {@link #atStart}. The graph
 * that tables, plans and diagrams are made from begins with {@link #NONE} instead, so they leave no
 * mark on it.
 *
 * @param called a bit for each call rule without a key whose remembered method has been called
 * @param keys those that each {@code atMostOnce} with a key has seen; null if they are not followed
 * @param monitors one for each monitor; empty if they are not followed
 * @param restarts how often the process has died
 */
public record Memory(
    long called,
    @Nullable Set<Key> keys,
    List<MonitorModel.Reading> monitors,
    OpenHandles handles,
    int restarts) {
  /**
   * What {@code closes} follows.
   *
   * @param open the names of the handles that are not closed
   * @param storeClosed whether the store has closed, so that its states hold them no longer
   */
  public record OpenHandles(Set<String> open, boolean storeClosed) {
    static final OpenHandles NONE = new OpenHandles(Set.of(), false);
  }

  public static final Memory NONE = new Memory(0, null, List.of(), OpenHandles.NONE, 0);

  /** A key that the call rule numbered {@code rule} has seen. */
  public record Key(int rule, Object identity) {}

  /** Before the first step of a run. */
  public static Memory atStart(SpecModel spec) {
    boolean keyed =
        spec.callRules.stream()
            .anyMatch(rule -> rule instanceof CallRule.AtMostOnce && rule.key() != null);
    return new Memory(
        0,
        keyed ? Set.of() : null,
        spec.monitors.stream().map(monitor -> monitor.initial).toList(),
        OpenHandles.NONE,
        0);
  }

  /** Whether some call rule must remember this. */
  public static boolean isRemembered(SpecModel spec, Occurrence occurrence) {
    return occurrence instanceof Occurrence.Called called
        && spec.callRules.stream().anyMatch(rule -> remembers(spec, rule, called.call()));
  }

  private static boolean remembers(SpecModel spec, CallRule rule, EnvCall call) {
    return rule instanceof CallRule.OnlyAfter order
        ? order.earlier().key().equals(call.key())
        : rule instanceof CallRule.AtMostOnce && spec.names(rule.method(), call.key());
  }

  public boolean followsKeysOrMonitors() {
    return keys != null || !monitors.isEmpty();
  }

  public Memory withoutKeysAndMonitors() {
    return new Memory(called, null, List.of(), handles, restarts);
  }

  public Memory with(OpenHandles other) {
    return new Memory(called, keys, monitors, other, restarts);
  }

  public Memory withRestarts(int count) {
    return new Memory(called, keys, monitors, handles, count);
  }

  public Memory withoutMonitors() {
    return new Memory(called, keys, List.of(), handles, restarts);
  }

  /** Whether the call rule numbered {@code number} remembers a call that counts for this one. */
  public boolean hasSeen(SpecModel spec, int number, EnvCall call) {
    CallRule rule = spec.callRules.get(number);
    return rule.key() == null
        ? (called >>> number & 1) == 1
        : keys != null && keys.contains(new Key(number, rule.groupOf(call)));
  }

  /** After a whole step, which ends in {@code state}. Monitors end as the store closes. */
  public Memory after(
      SpecModel spec, Input input, List<Occurrence> occurrences, Supplier<Object> state) {
    Memory next = afterCalls(spec, occurrences);
    if (monitors.isEmpty()) {
      return next;
    }
    return input instanceof Input.Close
        ? next.withoutMonitors()
        : new Memory(
            next.called,
            next.keys,
            MonitorStep.take(spec, monitors, input, occurrences, state.get()),
            handles,
            restarts);
  }

  /** As {@link #after(SpecModel, Input, List, Supplier)}, whatever the step itself remembers. */
  public Memory after(SpecModel spec, Step step) {
    return after(spec, step.input(), step.occurrences(), () -> step.lastState(spec.wiring));
  }

  /** With the calls among {@code occurrences} remembered, and the monitors as they are. */
  public Memory afterCalls(SpecModel spec, List<Occurrence> occurrences) {
    Memory now = this;
    for (int i = 0; i < spec.callRules.size(); i++) {
      for (Occurrence occurrence : occurrences) {
        if (occurrence instanceof Occurrence.Called made
            && remembers(spec, spec.callRules.get(i), made.call())) {
          now = now.adding(spec.callRules.get(i), i, made.call());
        }
      }
    }
    return now;
  }

  private Memory adding(CallRule rule, int number, EnvCall call) {
    if (rule.key() == null) {
      return new Memory(called | 1L << number, keys, monitors, handles, restarts);
    } else if (keys == null) {
      return this;
    }
    Set<Key> more = new HashSet<>(keys);
    more.add(new Key(number, rule.groupOf(call)));
    return new Memory(called, Set.copyOf(more), monitors, handles, restarts);
  }
}
