package dev.statecheck.checker.internal.environment;

import dev.statecheck.checker.internal.value.NamedProxy;
import dev.statecheck.checker.internal.value.Shape;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads what can change in the user's objects and lambdas, and in all that they hold. */
final class MutableState {
  private static final int MAX_OBJECTS = 1_000;

  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private final List<Object> contents = new ArrayList<>();

  private MutableState() {}

  /** Empty if nothing in {@code root} can change, and equal for as long as nothing has. */
  static List<Object> of(@Nullable Object root) {
    MutableState state = new MutableState();
    state.visit(root);
    return state.contents;
  }

  private void visit(@Nullable Object value) {
    if (value == null
        || isCheckers(value)
        || value instanceof Enum
        || seen.size() > MAX_OBJECTS
        || !seen.add(value)) {
      return;
    }
    if (value.getClass().isArray()) {
      IntStream.range(0, Array.getLength(value)).forEach(i -> slot(Array.get(value, i)));
    } else if (!Shape.isJdks(value.getClass())) {
      visitFields(value);
    } else if (value instanceof Collection<?> items) {
      container(value, items.toArray());
    } else if (value instanceof Map<?, ?> map) {
      container(value, Stream.concat(map.keySet().stream(), map.values().stream()).toArray());
    } else if (value instanceof AtomicReference<?> reference) {
      slot(reference.get());
    } else if (value instanceof Appendable
        || value instanceof BitSet
        || value.getClass().getPackageName().equals("java.util.concurrent.atomic")) {
      contents.add(value.toString());
    }
  }

  private void container(Object container, Object[] items) {
    if (container.getClass().getName().matches(".*(Immutable|Unmodifiable|Empty|Singleton).*")) {
      Stream.of(items).forEach(this::visit);
    } else {
      contents.add(items.length);
      Stream.of(items).forEach(this::slot);
    }
  }

  private void visitFields(Object owner) {
    for (Class<?> type = owner.getClass(); !Shape.isJdks(type); type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers()) && field.trySetAccessible()) {
          Object value = Shape.read(field, owner);
          if (Modifier.isFinal(field.getModifiers())) {
            visit(value);
          } else if (value == null || !isCheckers(value)) {
            slot(value);
          }
        }
      }
    }
  }

  /** A place that can be given another value. */
  private void slot(@Nullable Object value) {
    boolean plain = value == null || Shape.of(value.getClass()).form() == Shape.Form.LEAF;
    contents.add(plain ? String.valueOf(value) : (Object) System.identityHashCode(value));
    visit(value);
  }

  private static boolean isCheckers(Object value) {
    return value instanceof OpenSubscription || NamedProxy.of(value) != null;
  }
}
