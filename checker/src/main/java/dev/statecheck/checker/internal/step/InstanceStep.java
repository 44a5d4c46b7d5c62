package dev.statecheck.checker.internal.step;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One instance's share of a step: its start, its stop, or one action that reaches it. A step has
 * several if effects dispatch or features send.
 *
 * @param before what leads up to it: a stop's clean-ups, or what an effect does when answered
 * @param main the start, stop or action; null if there is none, as after an answer that is too late
 * @param after what follows, until another action arrives or another instance acts
 */
public record InstanceStep(
    int instance, List<Occurrence> before, @Nullable Occurrence main, List<Occurrence> after) {
  /** Splits a step's occurrences, in order. Each is in exactly one share. */
  public static List<InstanceStep> split(List<Occurrence> all) {
    List<InstanceStep> shares = new ArrayList<>(2);
    for (int start = 0; start < all.size(); ) {
      int instance = all.get(start).instance();
      int at = skipEffects(all, start, instance);
      Occurrence main = at < all.size() && all.get(at).instance() == instance ? all.get(at) : null;
      int next = main == null ? at : at + 1;
      int end = skipEffects(all, next, instance);
      shares.add(new InstanceStep(instance, all.subList(start, at), main, all.subList(next, end)));
      start = end;
    }
    return shares;
  }

  private static int skipEffects(List<Occurrence> all, int from, int instance) {
    int at = from;
    while (at < all.size() && all.get(at).instance() == instance && !isMain(all.get(at))) {
      at++;
    }
    return at;
  }

  /** Whether it is a start, a stop, a death or the arrival of an action. */
  public static boolean isMain(Occurrence occurrence) {
    return occurrence instanceof Occurrence.Received
        || occurrence instanceof Occurrence.Started
        || occurrence instanceof Occurrence.Stopped
        || occurrence instanceof Occurrence.Died;
  }

  /** Visits each of its occurrences, in order. */
  public void forEach(Occurrence.Visitor<?> visitor) {
    before.forEach(occurrence -> occurrence.accept(visitor));
    if (main != null) {
      main.accept(visitor);
    }
    after.forEach(occurrence -> occurrence.accept(visitor));
  }
}
