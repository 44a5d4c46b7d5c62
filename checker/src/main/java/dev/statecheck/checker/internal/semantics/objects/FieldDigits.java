package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.Shape;
import java.lang.reflect.Field;
import java.math.BigInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes the state of an object that has only booleans and enums as the digits of one number. That
 * is much quicker to compare than its {@link Identity}.
 */
final class FieldDigits {
  /** For each field, how many values it can have. */
  private final int[] radixes;

  private FieldDigits(int[] radixes) {
    this.radixes = radixes;
  }

  /** Null if the record has a field of another type, or too many states for a {@code long}. */
  static @Nullable FieldDigits of(Class<?> recordType) {
    int[] radixes =
        Shape.of(recordType).fields().stream()
            .map(Field::getType)
            .mapToInt(
                type ->
                    type == boolean.class
                        ? 2
                        : type.isEnum() ? type.getEnumConstants().length + 1 : 0)
            .toArray();
    BigInteger states =
        IntStream.of(radixes)
            .mapToObj(BigInteger::valueOf)
            .reduce(BigInteger.ONE, BigInteger::multiply);
    return states.signum() > 0 && states.bitLength() < Long.SIZE ? new FieldDigits(radixes) : null;
  }

  @SuppressWarnings("EnumOrdinal") // A number lives only as long as one search.
  long number(@Nullable Object[] values) {
    long number = 0;
    for (int i = 0; i < radixes.length; i++) {
      int digit =
          values[i] instanceof Boolean flag
              ? (flag ? 1 : 0)
              : values[i] instanceof Enum<?> constant ? constant.ordinal() + 1 : 0;
      number = number * radixes[i] + digit;
    }
    return number;
  }
}
