package dev.statecheck.checker.internal.environment;

import dev.statecheck.checker.internal.step.Outcome;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The stages of one run of an effect. It finds the exceptions that their callbacks throw and
 * nothing sees.
 */
public final class EffectStages {
  /**
   * An exception that nothing is known to have seen.
   *
   * @param certain false if a handler on a plain future may have
   * @param atEnd whether it is in a stage that nothing was chained on
   */
  public record Lost(Throwable error, boolean certain, boolean atEnd) {}

  private record Unseen(Throwable error, Throwable identity, boolean atEnd) {}

  /** Where compiled code often throws one of these, the JVM throws the same instance each time. */
  private static final Set<Class<?>> REUSED =
      Set.of(
          NullPointerException.class,
          ArithmeticException.class,
          ArrayIndexOutOfBoundsException.class,
          ArrayStoreException.class,
          ClassCastException.class);

  private final @Nullable EffectCode code;
  private final List<WatchedFuture<?>> calls = new ArrayList<>(0);
  private final List<WatchedFuture<?>> open = new ArrayList<>(0);
  private final Set<WatchedFuture<?>> ends = new HashSet<>(0);

  /** The failures that the environment gave, a handler was shown, or that have been reported. */
  private final Set<Throwable> accountedFor = Collections.newSetFromMap(new IdentityHashMap<>(0));

  private final List<Unseen> unseen = new ArrayList<>(0);
  private final List<Throwable> suppressed = new ArrayList<>(0);
  private boolean failureShown;

  /** {@code code} is null where calls are made by something that is no effect. */
  EffectStages(@Nullable EffectCode code) {
    this.code = code;
  }

  /** Notes the effect's methods that are running, as {@link EffectCode#noteStack} does. */
  public List<Object> noteStack() {
    return code == null ? List.of() : code.noteStack();
  }

  void called(WatchedFuture<?> stage) {
    calls.add(stage);
  }

  void chained(WatchedFuture<?> source, WatchedFuture<?> stage) {
    ends.remove(source);
    open.add(stage);
  }

  /** Someone fails a stage with {@code error} on purpose. */
  void given(Throwable error) {
    accountedFor.add(identity(error));
  }

  /** A handler, such as that of {@code scope.await}, has been shown {@code error}. */
  public void shown(Throwable error) {
    given(error);
    failureShown = true;
  }

  /** The JDK will only add {@code error} to an earlier failure. */
  void suppressed(Throwable error) {
    suppressed.add(error);
  }

  /** What tells one throw from another: the exception or, if the JVM reuses that, its wrapper. */
  private static Throwable identity(Throwable error) {
    Throwable cause = cause(error);
    return REUSED.contains(cause.getClass()) && cause.getStackTrace().length == 0 ? error : cause;
  }

  static Throwable cause(Throwable error) {
    return error instanceof CompletionException && error.getCause() != null
        ? error.getCause()
        : error;
  }

  /** Completes the stage of a call, and so runs its callbacks. */
  public void complete(CompletableFuture<@Nullable Object> stage, Outcome outcome) {
    ends.clear();
    open.stream()
        .filter(next -> next.isOpen() && next.getNumberOfDependents() == 0)
        .forEach(ends::add);
    WatchedFuture.settle(stage, outcome);
  }

  /** What has been lost since the last time. Ask whenever the effect's code has returned. */
  public List<Lost> takeLost() {
    for (WatchedFuture<?> stage : open) {
      stage
          .failure()
          .ifPresent(
              error -> unseen.add(new Unseen(cause(error), identity(error), ends.contains(stage))));
    }
    open.removeIf(stage -> !stage.isOpen());
    calls.removeIf(stage -> !stage.isOpen());
    unseen.removeIf(lost -> accountedFor.contains(lost.identity));
    List<Lost> lost = new ArrayList<>();
    suppressed.forEach(error -> lost.add(new Lost(error, true, false)));
    suppressed.clear();
    if (!unseen.isEmpty() && code != null) {
      judgeUnseen(code.plainFutures(), lost);
    }
    failureShown = false;
    return lost;
  }

  /**
   * For a mutable object, whose plain futures are read instead: what no watched handler has seen.
   */
  List<Throwable> takeUnseen() {
    List<Throwable> errors = new ArrayList<>(takeLost().stream().map(Lost::error).toList());
    unseen.forEach(one -> errors.add(one.error));
    unseen.clear();
    return errors;
  }

  /** Whether {@code error}, or what caused it, was given on purpose or shown to a handler. */
  boolean isAccountedFor(Throwable error) {
    return Stream.iterate(error, Objects::nonNull, Throwable::getCause)
        .limit(8)
        .anyMatch(accountedFor::contains);
  }

  private void judgeUnseen(PlainFutures plain, List<Lost> lost) {
    if (plain.handlesLater() && failureShown) {
      // Of two stages that fail, allOf and thenCombine pass on only one failure, which stands for
      // both.
      unseen.removeIf(one -> !one.atEnd);
    }
    if (plain.handlesLater() && !calls.isEmpty()) {
      return;
    }
    unseen.sort(Comparator.comparing(one -> !one.atEnd));
    for (Unseen one : unseen) {
      if (accountedFor.add(one.identity)) {
        lost.add(new Lost(one.error, one.atEnd || !plain.hasHandler(), one.atEnd));
      }
    }
    unseen.clear();
  }
}
