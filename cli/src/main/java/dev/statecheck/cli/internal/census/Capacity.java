package dev.statecheck.cli.internal.census;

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

/** Counts the values that a column can hold, by adding and multiplying. */
final class Capacity {
  /** A record with up to this many combinations is asked which of them it accepts. */
  private static final int MAX_LISTED = 4_096;

  /** Sets of more kinds of element than this are counted by their sizes, like lists. */
  private static final BigInteger MAX_EXPONENT = BigInteger.valueOf(256);

  /** {@code values} is null unless they are few, and all known. */
  private record Space(BigInteger size, @Nullable List<@Nullable Object> values) {
    static Space of(Collection<?> values) {
      List<@Nullable Object> distinct = Column.distinct(new ArrayList<@Nullable Object>(values));
      return new Space(BigInteger.valueOf(distinct.size()), distinct);
    }

    Space plus(Space other) {
      return values == null || other.values == null
          ? new Space(size.add(other.size), null)
          : of(Stream.concat(values.stream(), other.values.stream()).toList());
    }
  }

  private final ListedValues given;
  private final List<String> tried;

  /** {@code tried} is the scope's list of the types whose values the search tried. */
  Capacity(ListedValues given, List<String> tried) {
    this.given = given;
    this.tried = tried;
  }

  BigInteger of(Column column) {
    return space(column).size;
  }

  private Space space(Column column) {
    Field field = column.field;
    List<@Nullable Object> listed =
        field == null ? null : given.ofField(field.getDeclaringClass(), field.getName());
    if (listed == null && column.parent != null) {
      listed = given.ofType(column.type.raw());
    }
    Space space =
        listed == null ? unlisted(column) : Space.of(listed).plus(Space.of(column.values));
    return column.nullable ? space.plus(Space.of(Collections.singleton(null))) : space;
  }

  private Space unlisted(Column column) {
    Class<?> raw = column.type.raw();
    if (raw == Boolean.class) {
      return Space.of(List.of(false, true));
    } else if (raw.isEnum()) {
      return Space.of(List.of(raw.getEnumConstants()));
    } else if (Shape.isJdks(raw) || raw.isArray()) {
      if (tried.stream().anyMatch(line -> line.startsWith(column.type + ": "))) {
        return Space.of(new Domains(given).of(column.type, column.name))
            .plus(Space.of(column.values));
      }
    }
    return switch (column.build) {
      // A type none of whose values is in scope still has one.
      case PLAIN ->
          column.values.isEmpty() ? new Space(BigInteger.ONE, null) : Space.of(column.values);
      case CHOICE -> column.children.stream().map(this::space).reduce(Space::plus).orElseThrow();
      case PRODUCT -> product(column);
      case OPTIONAL -> optional(space(column.children.get(0)));
      case COLLECTION -> new Space(collections(column), null);
    };
  }

  private static Space optional(Space content) {
    return Space.of(List.of(Optional.empty()))
        .plus(
            content.values == null
                ? content
                : Space.of(content.values.stream().map(Optional::ofNullable).toList()));
  }

  private Space product(Column column) {
    List<Space> fields = column.children.stream().map(this::space).toList();
    BigInteger size = fields.stream().map(Space::size).reduce(BigInteger.ONE, BigInteger::multiply);
    if (!column.type.shape().isRecord()
        || size.compareTo(BigInteger.valueOf(MAX_LISTED)) > 0
        || fields.stream().anyMatch(field -> field.values == null)) {
      return new Space(size, null);
    }
    List<List<@Nullable Object>> values =
        fields.stream().map(field -> Objects.requireNonNull(field.values)).toList();
    List<Object> accepted = new ArrayList<>(column.values);
    for (int n = 0; n < size.intValue(); n++) {
      try {
        accepted.add(column.type.shape().constructor().newInstance(Domains.combination(values, n)));
      } catch (ReflectiveOperationException | IllegalArgumentException rejected) {
        // A combination that the constructor rejects is not representable.
      }
    }
    return Space.of(accepted);
  }

  /** Any set or map over the elements in scope; any list up to the longest that was seen. */
  private BigInteger collections(Column column) {
    BigInteger elements = of(column.children.get(0));
    boolean map = column.children.size() == 2;
    BigInteger each = map ? of(column.children.get(1)) : BigInteger.ONE;
    boolean unordered = map || Set.class.isAssignableFrom(column.type.raw());
    if (unordered && elements.compareTo(MAX_EXPONENT) <= 0) {
      return each.add(BigInteger.ONE).pow(elements.intValue());
    }
    int longest =
        column.values.stream()
            .mapToInt(
                value -> Shape.of(value.getClass()).parts(value).length / column.children.size())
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
