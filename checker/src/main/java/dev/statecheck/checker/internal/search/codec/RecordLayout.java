package dev.statecheck.checker.internal.search.codec;

import dev.statecheck.checker.internal.value.Shape;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A record of one class, field after field. */
final class RecordLayout extends VariantLayout {
  private static final MethodType GETTER = MethodType.methodType(Object.class, Object.class);

  private final Class<?> type;
  private final MethodHandle[] getters;
  private final MethodHandle constructor;
  private final SlotLayout[] fields;
  private final @Nullable Object[] arguments;

  static RecordLayout of(Class<?> type, List<SlotLayout> fields) {
    MethodHandle[] getters =
        Shape.of(type).fields().stream()
            .map(field -> getter(field).asType(GETTER))
            .toArray(MethodHandle[]::new);
    try {
      MethodHandle constructor =
          Shape.of(type)
              .constructorHandle()
              .asSpreader(Object[].class, getters.length)
              .asType(MethodType.methodType(Object.class, Object[].class));
      return new RecordLayout(
          Shape.of(type).implementation(), getters, constructor, fields.toArray(SlotLayout[]::new));
    } catch (IllegalAccessException e) {
      throw ShortcutUnsafe.unless(e);
    }
  }

  static MethodHandle getter(Field field) {
    try {
      return MethodHandles.lookup().unreflectGetter(field);
    } catch (IllegalAccessException e) {
      throw ShortcutUnsafe.unless(e);
    }
  }

  private RecordLayout(
      Class<?> type, MethodHandle[] getters, MethodHandle constructor, SlotLayout[] fields) {
    super(Stream.of(fields).mapToInt(field -> field.width).sum());
    this.type = type;
    this.getters = getters;
    this.constructor = constructor;
    this.fields = fields;
    this.arguments = new Object[fields.length];
  }

  @Override
  boolean suits(@Nullable Object value) {
    return value != null && value.getClass() == type;
  }

  @Override
  void encode(@Nullable Object value, int[] vector, int at) {
    for (int i = 0, slot = at; i < fields.length; slot += fields[i++].width) {
      fields[i].encode(get(i, value), vector, slot);
    }
  }

  @Override
  void change(@Nullable Object value, int[] vector, int at) {
    for (int i = 0, slot = at; i < fields.length; slot += fields[i++].width) {
      fields[i].encodeNear(get(i, value), vector, slot);
    }
  }

  @Override
  Object read(int[] vector, int at) {
    for (int i = 0, slot = at; i < fields.length; slot += fields[i++].width) {
      arguments[i] = fields[i].decode(vector, slot);
    }
    try {
      return (Object) constructor.invokeExact(arguments);
    } catch (Throwable e) {
      throw ShortcutUnsafe.unless(e);
    }
  }

  @Override
  void unify(int[] vector, int at) {
    for (int i = 0, slot = at; i < fields.length; slot += fields[i++].width) {
      fields[i].unify(vector, slot);
    }
  }

  @Override
  void markTwinSlots(int[] mask, int at) {
    for (int i = 0, slot = at; i < fields.length; slot += fields[i++].width) {
      fields[i].markTwinSlots(mask, slot);
    }
  }

  @Override
  boolean isDecodedIntact() {
    for (SlotLayout field : fields) {
      if (!field.isDecodedIntact()) {
        return false;
      }
    }
    return true;
  }

  private @Nullable Object get(int field, @Nullable Object record) {
    try {
      return (Object) getters[field].invokeExact(record);
    } catch (Throwable e) {
      throw ShortcutUnsafe.unless(e);
    }
  }

  @Override
  VariantLayout copy() {
    return new RecordLayout(
        type,
        getters,
        constructor,
        Stream.of(fields).map(SlotLayout::copy).toArray(SlotLayout[]::new));
  }
}
