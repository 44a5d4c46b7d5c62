package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.internal.environment.ObjectCode;
import dev.statecheck.checker.internal.environment.ObjectEnvironment;
import dev.statecheck.model.internal.Location;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds an exception that a callback throws in one move, and that only a future ever gets. */
final class LostExceptions {
  private final ObjectEnvironment environment;
  private final List<CompletableFuture<?>> ends = new ArrayList<>();

  /** The futures that have a handler for their failure, or that the object fails itself. */
  private final List<CompletableFuture<?>> handled = new ArrayList<>();

  /**
   * {@code before} has read the pending work as the move begins. A future forgets its callbacks as
   * it runs them.
   */
  LostExceptions(ObjectEnvironment environment, HeapReader before) {
    this.environment = environment;
    for (Object object : before.names.keySet()) {
      if (object instanceof CompletableFuture<?> future && !future.isDone()) {
        ends.add(future);
      } else if (object
          .getClass()
          .getName()
          .matches(".*CompletableFuture\\$Uni(WhenComplete|Handle|(Compose)?Exceptionally)")) {
        Objects.requireNonNullElse(ClosedFields.of(object), Map.<Field, Object>of())
            .forEach(
                (field, held) -> {
                  if (field.getName().equals("src")
                      && held instanceof CompletableFuture<?> source) {
                    handled.add(source);
                  }
                });
      }
    }
  }

  /** Null if there is none. */
  @Nullable Throwable find(ClassLoader loader) {
    Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    handled.forEach(future -> failureOf(future).map(LostExceptions::cause).ifPresent(seen::add));
    List<Throwable> thrown = new ArrayList<>(environment.takeUnseen());
    if (environment.hadCompleteStage()) {
      // A handler on a plain future leaves no trace if it runs at once. The late answer shows it.
      thrown.removeIf(
          error ->
              Location.firstIn(error.getStackTrace())
                  .filter(line -> ObjectCode.makesPlainFutures(line.className(), loader))
                  .isPresent());
    }
    for (CompletableFuture<?> future : ends) {
      // The JDK wraps what a callback throws, and leaves bare what code fails a future with.
      failureOf(future)
          .ifPresent(
              error -> (error instanceof CompletionException ? thrown : seen).add(cause(error)));
    }
    return thrown.stream()
        .filter(
            error ->
                !seen.contains(error)
                    && !(error instanceof CancellationException)
                    && !environment.isAccountedFor(error))
        .min(Comparator.comparing(error -> error.getClass().getName()))
        .orElse(null);
  }

  private static Optional<Throwable> failureOf(CompletableFuture<?> future) {
    Map<Field, @Nullable Object> fields =
        future.isCompletedExceptionally() ? ClosedFields.of(future) : null;
    return Stream.ofNullable(fields)
        .flatMap(all -> all.entrySet().stream())
        .filter(field -> field.getKey().getName().equals("result"))
        .flatMap(
            result -> Stream.ofNullable(ClosedFields.of(Objects.requireNonNull(result.getValue()))))
        .flatMap(failure -> failure.values().stream())
        .map(Throwable.class::cast)
        .findFirst();
  }

  private static Throwable cause(Throwable error) {
    return error instanceof CompletionException && error.getCause() != null
        ? error.getCause()
        : error;
  }
}
