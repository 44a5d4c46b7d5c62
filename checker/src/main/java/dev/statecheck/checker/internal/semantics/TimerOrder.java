package dev.statecheck.checker.internal.semantics;

import dev.statecheck.checker.internal.environment.Delays;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.LocalConfiguration;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.RunningEffect;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.model.internal.Job;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A timer that started no later than another, and is shorter, fires first. Thread-safe.
 *
 * <p>Each running timer has a rank, and waits for the shorter ones whose rank is no higher. Ranks
 * are the lowest that say which timers wait for which, so they tell two configurations apart only
 * if that differs.
 */
public final class TimerOrder {
  /** The rank of the timers that a step starts, until it is lowered. */
  static final int NEWEST = Integer.MAX_VALUE;

  private record Running(RunningEffect run, Task.Timer timer, int rank) {
    boolean isShorterThan(Running other) {
      return timer.delay().compareTo(other.timer.delay()) < 0;
    }
  }

  private final Delays delays;
  private final boolean on;
  private volatile boolean heldBack;

  TimerOrder(Delays delays, boolean on) {
    this.delays = delays;
    this.on = on;
  }

  /** Whether the order has ruled out some step. */
  public boolean hasHeldBack() {
    return heldBack;
  }

  /** Whether {@code input} is a timer that must wait for a shorter one. */
  boolean holdsBack(Configuration at, Input input) {
    if (!(on
        && input instanceof Input.Due due
        && due.pending().task() instanceof Task.Timer timer)) {
      return false;
    }
    List<Running> all = timersOf(at.locals());
    // Of several copies of one timer, the oldest is taken to fire.
    Running own = all.stream().filter(one -> one.timer == timer).findFirst().orElseThrow();
    for (Running other : all) {
      if (other.isShorterThan(own)
          && other.rank <= own.rank
          && isOrdered(other)
          && isOrdered(own)) {
        heldBack = true;
        return true;
      }
    }
    return false;
  }

  /** {@code after}, in which a step from {@code from} ends, with the ranks of its timers. */
  List<LocalConfiguration> ranked(
      Configuration from, List<Occurrence> occurrences, List<LocalConfiguration> after) {
    return withRanks(after, timers -> carriedOver(from, occurrences, timers));
  }

  /**
   * As the other, after a restart. {@code rankOf} gives the rank of a run's timers, before it is
   * lowered.
   */
  List<LocalConfiguration> ranked(
      List<LocalConfiguration> after, ToIntFunction<RunningEffect> rankOf) {
    return withRanks(
        after,
        timers ->
            timers.stream()
                .map(one -> new Running(one.run, one.timer, rankOf.applyAsInt(one.run)))
                .toList());
  }

  /**
   * The rank of a saved timer. One that does not run, because its handler threw, is older than all.
   */
  static int rankOf(Configuration at, Job timer) {
    return timersOf(at.locals()).stream()
        .filter(
            one ->
                one.run.instance() == timer.instance().index()
                    && one.run.site().equals(timer.site()))
        .mapToInt(Running::rank)
        .findFirst()
        .orElse(-1);
  }

  private List<LocalConfiguration> withRanks(
      List<LocalConfiguration> after, UnaryOperator<List<Running>> carryOver) {
    List<Running> timers = on ? timersOf(after) : List.of();
    if (timers.isEmpty()) {
      return after;
    }
    int[] ranks =
        timers.stream().anyMatch(one -> !one.timer.delay().equals(timers.get(0).timer.delay()))
            ? lowest(carryOver.apply(timers))
            : new int[timers.size()];
    List<LocalConfiguration> ranked = new ArrayList<>(after.size());
    int next = 0;
    for (LocalConfiguration local : after) {
      List<Integer> own = new ArrayList<>(0);
      while (next < ranks.length && timers.get(next).run.instance() == ranked.size()) {
        own.add(ranks[next++]);
      }
      ranked.add(new LocalConfiguration(local.state(), local.work().withRanks(own)));
    }
    return ranked;
  }

  /**
   * One timer can run several times over, or end and start again. Its newest copies are those left.
   */
  private static List<Running> carriedOver(
      Configuration from, List<Occurrence> occurrences, List<Running> timers) {
    Map<Task, Deque<Integer>> copies = new HashMap<>();
    Function<Task, Deque<Integer>> ranksOf =
        timer -> copies.computeIfAbsent(timer, unused -> new ArrayDeque<>());
    timersOf(from.locals()).forEach(old -> ranksOf.apply(old.timer).add(old.rank));
    Occurrence.all(Occurrence.TimerStarted.class, occurrences)
        .forEach(started -> ranksOf.apply(started.task()).add(NEWEST));
    Running[] carried = new Running[timers.size()];
    for (int i = carried.length - 1; i >= 0; i--) {
      Running one = timers.get(i);
      carried[i] = new Running(one.run, one.timer, ranksOf.apply(one.timer).removeLast());
    }
    return List.of(carried);
  }

  /**
   * Oldest first, and in one step shortest first: each timer's rank depends only on those before
   * it.
   */
  private int[] lowest(List<Running> timers) {
    List<Integer> order =
        IntStream.range(0, timers.size())
            .boxed()
            .filter(i -> isOrdered(timers.get(i)))
            .sorted(
                Comparator.comparing((Integer i) -> timers.get(i).rank)
                    .thenComparing(i -> timers.get(i).timer.delay()))
            .toList();
    int[] ranks = new int[timers.size()];
    for (int place = 0; place < order.size(); place++) {
      int own = order.get(place);
      for (int earlier : order.subList(0, place)) {
        if (timers.get(earlier).isShorterThan(timers.get(own))) {
          ranks[own] = Math.max(ranks[own], ranks[earlier]);
        } else if (timers.get(own).isShorterThan(timers.get(earlier))) {
          ranks[own] = Math.max(ranks[own], ranks[earlier] + 1);
        }
      }
    }
    return ranks;
  }

  private boolean isOrdered(Running one) {
    return delays.isOrdered(one.run, one.timer);
  }

  private static List<Running> timersOf(List<LocalConfiguration> locals) {
    List<Running> timers = new ArrayList<>(0);
    for (LocalConfiguration local : locals) {
      List<Integer> ranks = local.work().ranks();
      int next = 0;
      for (RunningEffect run : local.work().all()) {
        for (Task task : run.tasks()) {
          if (task instanceof Task.Timer timer) {
            timers.add(new Running(run, timer, ranks.isEmpty() ? 0 : ranks.get(next++)));
          }
        }
      }
    }
    return timers;
  }
}
