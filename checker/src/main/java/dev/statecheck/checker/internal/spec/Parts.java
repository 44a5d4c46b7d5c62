package dev.statecheck.checker.internal.spec;

import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.Parent;
import dev.statecheck.model.internal.Wiring;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a composition that are searched in its place. A part is a set of instances, as a bit
 * for each. In its configurations the others are left out: they have no state, as if they were
 * children that do not run.
 */
public final class Parts {
  /** An action for the instance numbered {@code to}. */
  public record Message(int to, Object action) {}

  /**
   * What the instances outside a part can send into it in one step.
   *
   * @param senders the instances whose inputs can begin such a step
   * @param unprompted whether it can still come when users and free events have stopped
   */
  public record FromOutside(List<Message> messages, long senders, boolean unprompted) {}

  private final Wiring wiring;
  private final List<Long> members;

  /** By part, by the instances that it shares with the senders' part, and by their states. */
  private final Map<Long, Map<Long, Map<List<Object>, Map<Object, FromOutside>>>> fromOutside =
      new HashMap<>();

  /** Parts that get nothing from outside, until that is {@linkplain #add added}. */
  public Parts(Wiring wiring, List<Long> members) {
    this.wiring = wiring;
    this.members = List.copyOf(members);
  }

  public List<Long> members() {
    return members;
  }

  public static IntStream instancesIn(long part) {
    return BitSet.valueOf(new long[] {part}).stream();
  }

  /** The instances that are not left out of these states. A child goes with its parent. */
  public static long of(Wiring wiring, @Nullable Object[] states) {
    long part = 0;
    for (Instance instance : wiring.instances()) {
      Instance root = instance;
      for (Parent parent; (parent = root.parent()) != null; ) {
        root = wiring.instances().get(parent.instance());
      }
      part |= states[root.index()] == null ? 0 : 1L << instance.index();
    }
    return part;
  }

  /** Each of these states of the whole, for each part. */
  public List<Object> startsFor(List<Object> wholes) {
    List<Object> starts = new ArrayList<>();
    for (Object whole : wholes) {
      for (long part : members) {
        @Nullable Object[] states = wiring.statesIn(whole);
        instancesIn(~part)
            .takeWhile(other -> other < states.length)
            .forEach(other -> states[other] = null);
        starts.add(wiring.stateFrom(states));
      }
    }
    return starts;
  }

  public boolean getsNothing() {
    return fromOutside.isEmpty();
  }

  /** What can come from outside the part of these states, always in the same order. */
  public List<FromOutside> fromOutside(@Nullable Object[] states) {
    List<FromOutside> all = new ArrayList<>();
    if (!fromOutside.isEmpty()) {
      fromOutside
          .getOrDefault(of(wiring, states), Map.of())
          .forEach(
              (shared, byStates) ->
                  all.addAll(byStates.getOrDefault(key(shared, states), Map.of()).values()));
    }
    return all;
  }

  /**
   * Lets {@code input} come to {@code part} wherever the instances that it shares with {@code
   * states} are as they are there. No search may be running. Returns whether that is new.
   */
  public boolean add(long part, @Nullable Object[] states, FromOutside input) {
    long shared = part & of(wiring, states);
    Map<Object, FromOutside> known =
        fromOutside
            .computeIfAbsent(part, unused -> new LinkedHashMap<>())
            .computeIfAbsent(shared, unused -> new HashMap<>())
            .computeIfAbsent(key(shared, states), unused -> new LinkedHashMap<>());
    Object messages = Identity.exactLoosely(input.messages);
    FromOutside old = known.get(messages);
    FromOutside both =
        old == null
            ? input
            : new FromOutside(
                old.messages, old.senders | input.senders, old.unprompted || input.unprompted);
    known.put(messages, both);
    return !both.equals(old);
  }

  private static List<Object> key(long instances, @Nullable Object[] states) {
    return instancesIn(instances).mapToObj(instance -> Identity.of(states[instance])).toList();
  }
}
