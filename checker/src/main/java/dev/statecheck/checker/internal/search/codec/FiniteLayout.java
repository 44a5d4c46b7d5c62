package dev.statecheck.checker.internal.search.codec;

import dev.statecheck.checker.internal.value.JavaType;
import dev.statecheck.checker.internal.value.Shape;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One slot for an enum, a boolean, or a record of those. Its code is worked out from the fields, as
 * the digits of one number, so no table is searched.
 */
final class FiniteLayout extends SlotLayout {
  private static final int MAX_CODES = 1 << 12;
  private static final int MAX_DEPTH = 4;

  private final MethodHandle coder;

  /** The first value seen with each code. Workers that race write equal values. */
  private final @Nullable Object[] values;

  FiniteLayout(Class<?> type) {
    this(
        coder(type).asType(MethodType.methodType(int.class, Object.class)),
        new Object[codes(type, 0)]);
  }

  private FiniteLayout(MethodHandle coder, @Nullable Object[] values) {
    super(1);
    this.coder = coder;
    this.values = values;
  }

  static boolean suits(Class<?> type) {
    return codes(type, 0) <= MAX_CODES;
  }

  /** Null included; more than the limit if the type does not suit. */
  private static int codes(Class<?> type, int depth) {
    if (JavaType.boxed(type) == Boolean.class) {
      return type.isPrimitive() ? 2 : 3;
    } else if (type.isEnum()) {
      return type.getEnumConstants().length + 1;
    } else if (depth == MAX_DEPTH || Shape.of(type).form() != Shape.Form.RECORD) {
      return MAX_CODES + 1;
    }
    int product = 1;
    for (Field field : Shape.of(type).fields()) {
      product = Math.min(MAX_CODES, product * codes(field.getType(), depth + 1));
    }
    return product + 1;
  }

  /** One tree of method handles, which the JIT compiles as a whole. */
  private static MethodHandle coder(Class<?> type) {
    MethodType signature = MethodType.methodType(int.class, type);
    if (Shape.of(type).form() != Shape.Form.RECORD) {
      Class<?> parameter = type.isEnum() ? Enum.class : type;
      return own("digit", parameter).asType(signature);
    }
    MethodHandle zero = MethodHandles.empty(signature);
    MethodHandle number = zero;
    for (Field field : Shape.of(type).fields()) {
      MethodHandle digit =
          MethodHandles.filterReturnValue(RecordLayout.getter(field), coder(field.getType()))
              .asType(signature);
      MethodHandle append =
          MethodHandles.insertArguments(
              own("append", int.class, int.class, int.class), 0, codes(field.getType(), 0));
      number =
          MethodHandles.permuteArguments(
              MethodHandles.filterArguments(append, 0, number, digit), signature, 0, 0);
    }
    MethodHandle plusOne =
        MethodHandles.insertArguments(own("append", int.class, int.class, int.class), 0, 1, 1);
    MethodHandle isNull =
        find(Objects.class, "isNull", MethodType.methodType(boolean.class, Object.class));
    return MethodHandles.guardWithTest(
        isNull.asType(signature.changeReturnType(boolean.class)),
        zero,
        MethodHandles.filterReturnValue(number, plusOne));
  }

  private static MethodHandle own(String name, Class<?>... parameters) {
    return find(FiniteLayout.class, name, MethodType.methodType(int.class, parameters));
  }

  private static MethodHandle find(Class<?> owner, String name, MethodType type) {
    try {
      return MethodHandles.lookup().findStatic(owner, name, type);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(name, e);
    }
  }

  static int digit(boolean value) {
    return value ? 1 : 0;
  }

  static int digit(@Nullable Boolean value) {
    return value == null ? 2 : digit(value.booleanValue());
  }

  @SuppressWarnings("EnumOrdinal") // A code lives only as long as one search.
  static int digit(@Nullable Enum<?> value) {
    return value == null ? 0 : value.ordinal() + 1;
  }

  static int append(int radix, int number, int digit) {
    return number * radix + digit;
  }

  @Override
  void encode(@Nullable Object value, int[] vector, int at) {
    int code;
    try {
      code = (int) coder.invokeExact(value);
    } catch (Throwable e) {
      throw ShortcutUnsafe.unless(e);
    }
    if (values[code] == null) {
      values[code] = value;
    }
    vector[at] = code;
  }

  @Override
  @Nullable Object read(int[] vector, int at) {
    return values[vector[at]];
  }

  @Override
  SlotLayout copy() {
    return new FiniteLayout(coder, values);
  }
}
