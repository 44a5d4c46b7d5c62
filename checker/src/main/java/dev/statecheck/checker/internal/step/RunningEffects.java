package dev.statecheck.checker.internal.step;

import dev.statecheck.checker.internal.value.proxy.MethodKey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/**
 * The running effects of one instance.
 *
 * @param running the state effects whose state has not been left, in the order in which they began
 * @param loose all the others: a multiset, kept sorted
 * @param repeats the replies to its calls that may come again
 * @param ranks for each timer of {@link #all}, its place in the order of all instances' timers;
 *     empty if each is 0
 * @param places those of their tasks that have a place in the {@link MailboxOrder}
 * @param unfinished oldest first; empty unless the process may still die
 */
public record RunningEffects(
    List<RunningEffect> running,
    List<RunningEffect> loose,
    List<Repeat> repeats,
    List<Integer> ranks,
    List<MailboxOrder.Place> places,
    List<UnfinishedJob> unfinished) {
  public static final RunningEffects NONE = new RunningEffects(List.of(), List.of());

  private static final Comparator<RunningEffect> ORDER =
      (one, other) -> one.order().compareTo(other.order());

  public RunningEffects(List<RunningEffect> running, List<RunningEffect> loose) {
    this(running, loose, List.of(), List.of(), List.of(), List.of());
  }

  public RunningEffects withPlaces(List<MailboxOrder.Place> others) {
    return others.equals(places)
        ? this
        : new RunningEffects(running, loose, repeats, ranks, others, unfinished);
  }

  public static RunningEffects of(List<RunningEffect> running, List<RunningEffect> loose) {
    if (running.isEmpty() && loose.isEmpty()) {
      return NONE;
    }
    RunningEffect[] sorted = loose.toArray(new RunningEffect[0]);
    Arrays.sort(sorted, ORDER);
    return new RunningEffects(List.copyOf(running), List.of(sorted));
  }

  public RunningEffects withRepeats(List<Repeat> others) {
    return others.equals(repeats)
        ? this
        : new RunningEffects(running, loose, others, ranks, places, unfinished);
  }

  public RunningEffects withRanks(List<Integer> others) {
    List<Integer> kept =
        others.stream().allMatch(rank -> rank == 0) ? List.of() : List.copyOf(others);
    return kept.equals(ranks)
        ? this
        : new RunningEffects(running, loose, repeats, kept, places, unfinished);
  }

  public RunningEffects withUnfinished(List<UnfinishedJob> others) {
    return others.equals(unfinished)
        ? this
        : new RunningEffects(running, loose, repeats, ranks, places, others);
  }

  public List<RunningEffect> all() {
    if (loose.isEmpty() || running.isEmpty()) {
      return loose.isEmpty() ? running : loose;
    }
    List<RunningEffect> all = new ArrayList<>(running);
    all.addAll(loose);
    return all;
  }

  /** How many calls of this process are unanswered, of the methods that {@code counts} accepts. */
  public int unanswered(Predicate<MethodKey> counts) {
    int count = 0;
    for (RunningEffect run : all()) {
      for (Task task : run.tasks()) {
        if (task instanceof Task.Unanswered waiting
            && !run.isOrphan()
            && counts.test(waiting.call().key())) {
          count++;
        }
      }
    }
    return count;
  }
}
