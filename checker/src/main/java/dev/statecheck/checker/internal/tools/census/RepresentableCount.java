package dev.statecheck.checker.internal.tools.census;

import dev.statecheck.checker.internal.value.Domains;
import dev.statecheck.checker.internal.value.ListedValues;
import dev.statecheck.checker.internal.value.Shape;
import java.lang.reflect.Field;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Counts the values that a part can hold, by adding and multiplying. */
final class RepresentableCount {
  /** A record with up to this many combinations is asked which of them it accepts. */
  private static final int MAX_LISTED = 4_096;

  /** Sets of more kinds of element than this are counted by their sizes, like lists. */
  private static final BigInteger MAX_EXPONENT = BigInteger.valueOf(256);

  /** {@code values} is null unless they are few, and all known. */
  private record ValueSet(BigInteger size, @Nullable List<@Nullable Object> values) {
    static ValueSet of(Collection<?> values) {
      List<@Nullable Object> distinct = StatePart.distinct(new ArrayList<@Nullable Object>(values));
      return new ValueSet(BigInteger.valueOf(distinct.size()), distinct);
    }

    ValueSet plus(ValueSet other) {
      return values == null || other.values == null
          ? new ValueSet(size.add(other.size), null)
          : of(Stream.concat(values.stream(), other.values.stream()).toList());
    }
  }

  private final ListedValues given;
  private final List<String> tried;

  /** {@code tried} is the scope's list of the types whose values the search tried. */
  RepresentableCount(ListedValues given, List<String> tried) {
    this.given = given;
    this.tried = tried;
  }

  BigInteger of(StatePart part) {
    return valueSet(part).size;
  }

  private ValueSet valueSet(StatePart part) {
    Field field = part.field;
    List<@Nullable Object> listed =
        field == null ? null : given.ofField(field.getDeclaringClass(), field.getName());
    if (listed == null && part.parent != null) {
      listed = given.ofType(part.type.raw());
    }
    ValueSet valueSet =
        listed == null ? unlisted(part) : ValueSet.of(listed).plus(ValueSet.of(part.values));
    return part.nullable ? valueSet.plus(ValueSet.of(Collections.singleton(null))) : valueSet;
  }

  private ValueSet unlisted(StatePart part) {
    Class<?> raw = part.type.raw();
    if (raw == Boolean.class) {
      return ValueSet.of(List.of(false, true));
    } else if (raw.isEnum()) {
      return ValueSet.of(List.of(raw.getEnumConstants()));
    } else if (Shape.isJdks(raw) || raw.isArray()) {
      if (tried.stream().anyMatch(line -> line.startsWith(part.type + ": "))) {
        return ValueSet.of(new Domains(given).of(part.type, part.name))
            .plus(ValueSet.of(part.values));
      }
    }
    return switch (part.structure) {
      // A type none of whose values is in scope still has one.
      case PLAIN ->
          part.values.isEmpty() ? new ValueSet(BigInteger.ONE, null) : ValueSet.of(part.values);
      case CHOICE ->
          part.children.stream().map(this::valueSet).reduce(ValueSet::plus).orElseThrow();
      case PRODUCT -> product(part);
      case OPTIONAL -> optional(valueSet(part.children.get(0)));
      case COLLECTION -> new ValueSet(collections(part), null);
    };
  }

  private static ValueSet optional(ValueSet content) {
    return ValueSet.of(List.of(Optional.empty()))
        .plus(
            content.values == null
                ? content
                : ValueSet.of(content.values.stream().map(Optional::ofNullable).toList()));
  }

  private ValueSet product(StatePart part) {
    List<ValueSet> fields = part.children.stream().map(this::valueSet).toList();
    BigInteger size =
        fields.stream().map(ValueSet::size).reduce(BigInteger.ONE, BigInteger::multiply);
    if (part.type.shape().form() != Shape.Form.RECORD
        || size.compareTo(BigInteger.valueOf(MAX_LISTED)) > 0
        || fields.stream().anyMatch(field -> field.values == null)) {
      return new ValueSet(size, null);
    }
    List<List<@Nullable Object>> values =
        fields.stream().map(field -> Objects.requireNonNull(field.values)).toList();
    List<Object> accepted = new ArrayList<>(part.values);
    for (int n = 0; n < size.intValue(); n++) {
      try {
        accepted.add(part.type.shape().build(Domains.combination(values, n)));
      } catch (ReflectiveOperationException | IllegalArgumentException rejected) {
        // A combination that the constructor rejects is not representable.
      }
    }
    return ValueSet.of(accepted);
  }

  /** Any set or map over the elements in scope; any list up to the longest that was seen. */
  private BigInteger collections(StatePart part) {
    BigInteger elements = of(part.children.get(0));
    boolean map = part.children.size() == 2;
    BigInteger each = map ? of(part.children.get(1)) : BigInteger.ONE;
    boolean unordered = map || Set.class.isAssignableFrom(part.type.raw());
    if (unordered && elements.compareTo(MAX_EXPONENT) <= 0) {
      return each.add(BigInteger.ONE).pow(elements.intValue());
    }
    int longest =
        part.values.stream()
            .mapToInt(value -> StateParts.partsOf(value).length / part.children.size())
            .max()
            .orElse(0);
    BigInteger total = BigInteger.ONE;
    BigInteger ofSize = BigInteger.ONE;
    for (int size = 1; size <= longest; size++) {
      ofSize =
          unordered
              ? ofSize
                  .multiply(elements.subtract(BigInteger.valueOf(size - 1L)))
                  .multiply(each)
                  .divide(BigInteger.valueOf(size))
              : ofSize.multiply(elements);
      total = total.add(ofSize);
    }
    return total;
  }
}
