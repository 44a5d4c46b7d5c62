package dev.statecheck.checker.internal.environment;

import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.NamedProxy;
import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.model.internal.EffectScope;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where an effect that listens has got to. Two histories of a run that agree on it go on alike, so
 * the later gives way to the earlier, and a callback that is called for ever leaves a finite graph.
 *
 * @param listening the numbers of its {@link Task.Listening} tasks
 * @param starved those of them whose subscriber has no demand
 * @param stateless those of them whose callback reaches nothing that can change
 * @param key all that its callbacks can reach, and what else it waits for
 */
public record CallbackState(
    Set<Integer> listening,
    Set<Integer> starved,
    Set<Integer> stateless,
    int cleanUps,
    Object key) {
  static final CallbackState NONE = new CallbackState(Set.of(), Set.of(), Set.of(), 0, "");

  private static final int MAX_OBJECTS = 2_000;

  /** {@code rest} is compared by {@code equals}. */
  static CallbackState of(SortedMap<Integer, HeldCallback> listeners, int cleanUps, Object rest) {
    Reader reader = new Reader();
    Set<Integer> starved = new HashSet<>();
    Set<Integer> stateless = new HashSet<>();
    listeners.forEach(
        (task, held) -> {
          Reader alone = new Reader();
          held.state().forEach(alone::read);
          held.state().forEach(reader::read);
          if (!alone.mutable && !held.countsDemand()) {
            stateless.add(task);
          }
          if (held.isStarved()) {
            starved.add(task);
          }
        });
    return new CallbackState(
        Set.copyOf(listeners.keySet()), starved, stateless, cleanUps, List.of(rest, reader.parts));
  }

  /** Lists what objects hold, without keeping any of the effect's own. */
  private static final class Reader {
    final List<@Nullable Object> parts = new ArrayList<>();
    boolean mutable;
    private final IdentityHashMap<Object, Integer> seen = new IdentityHashMap<>();

    void read(@Nullable Object value) {
      if (value == null) {
        parts.add(null);
        return;
      }
      Class<?> type = value.getClass();
      if (value instanceof Enum
          || value instanceof Throwable
          || Shape.of(type).form() == Shape.Form.LEAF) {
        parts.add(Identity.loosely(value));
      } else if (NamedProxy.of(value) != null) {
        parts.add(value.toString());
      } else if (value instanceof EffectScope || value instanceof HeldCallback.Demand) {
        mutable |= value instanceof HeldCallback.Demand;
        parts.add(type);
      } else if (seen.containsKey(value)) {
        parts.add(List.of(seen.get(value)));
      } else {
        seen.put(value, seen.size());
        mutable |= canChange(type) || seen.size() > MAX_OBJECTS;
        @Nullable Object[] inner = seen.size() > MAX_OBJECTS ? null : contents(value);
        // What cannot be read may have changed, so it equals nothing.
        parts.add(inner == null ? new Object() : List.of(type, inner.length));
        for (int i = 0; inner != null && i < inner.length; i++) {
          read(inner[i]);
        }
      }
    }

    private static boolean canChange(Class<?> type) {
      if (type.isArray() || Shape.isJdks(type)) {
        return type != Object.class
            && type != Optional.class
            && !type.getName().startsWith("java.util.ImmutableCollections");
      }
      return Stream.of(type.getDeclaredFields())
              .anyMatch(field -> (field.getModifiers() & (Modifier.STATIC | Modifier.FINAL)) == 0)
          || (type.getSuperclass() != Record.class && canChange(type.getSuperclass()));
    }

    private static @Nullable Object @Nullable [] contents(Object value) {
      Class<?> type = value.getClass();
      if (value instanceof WatchedFuture<?> stage) {
        return new Object[] {stage.isOpen(), stage.getNumberOfDependents()};
      } else if (value instanceof CompletableFuture<?> stage) {
        return new Object[] {stage.isDone(), stage.getNumberOfDependents()};
      } else if (value instanceof AtomicReference<?> reference) {
        return new Object[] {reference.get()};
      } else if (Shape.isJdks(type)
          && (value instanceof Number
              || value instanceof AtomicBoolean
              || value instanceof CharSequence)) {
        return new Object[] {value.toString()};
      } else if (type == Object.class) {
        return new Object[0];
      } else if (type.isArray()
          || (Shape.isJdks(type) && Shape.of(type).form() != Shape.Form.OPAQUE)) {
        return Shape.of(type).parts(value);
      }
      List<@Nullable Object> fields = new ArrayList<>();
      for (Class<?> level = type; level != Object.class; level = level.getSuperclass()) {
        for (Field field : level.getDeclaredFields()) {
          if (!Modifier.isStatic(field.getModifiers())) {
            if (!field.trySetAccessible()) {
              return null;
            }
            fields.add(Shape.read(field, value));
          }
        }
      }
      return fields.toArray();
    }
  }
}
