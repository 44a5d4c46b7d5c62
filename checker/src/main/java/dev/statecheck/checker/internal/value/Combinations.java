package dev.statecheck.checker.internal.value;

import dev.statecheck.checker.SpecException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The combinations of one record's fields to try. That is all of them, unless there are many. Then
 * fields that no code reads are not varied, those that are only passed on vary together, and each
 * value from the code comes only with what let it reach its comparison.
 */
final class Combinations {
  private static final int MANY = 200;
  private static final int TOO_MANY_WITH_LEARNT = 2_000;

  private final JavaType type;
  private final List<TypedField> fields;
  private final LearntValues learnt;
  private final Set<String> tried;
  private final List<List<@Nullable Object>> values = new ArrayList<>();

  /** The indexes of the fields that vary together. */
  private List<Integer> together = List.of();

  /** {@code tried} takes the lines of the scope. */
  Combinations(JavaType type, LearntValues learnt, Set<String> tried) {
    this.type = type;
    this.fields = type.fields();
    this.learnt = learnt;
    this.tried = tried;
  }

  /** The arguments of each. */
  List<@Nullable Object[]> list(
      Function<TypedField, List<@Nullable Object>> valuesOf, Predicate<TypedField> isListed) {
    Set<String> before = Set.copyOf(tried);
    derive(valuesOf, isListed);
    if (learnt.learns()
        && count() > MANY
        && !fields.stream().allMatch(isListed)
        && learnt.reads.startNarrowing()) {
      tried.retainAll(before);
      derive(valuesOf, isListed);
    }
    if (learnt.learns() && count() > MANY) {
      varyTogether();
    }
    return learnt.learns() && count() > TOO_MANY_WITH_LEARNT ? withExamples() : product();
  }

  private void derive(
      Function<TypedField, List<@Nullable Object>> valuesOf, Predicate<TypedField> isListed) {
    values.clear();
    List<String> unread = new ArrayList<>();
    boolean tellsTwoApart = false;
    for (TypedField field : fields) {
      Set<String> before = Set.copyOf(tried);
      List<@Nullable Object> all = valuesOf.apply(field);
      if (all.size() > 1
          && fields.size() > 1
          && !isListed.test(field)
          && learnt.reads.takeAsUnread(field)) {
        // One of them takes two values, or a new record would look like no change, and like the
        // same key.
        if (tellsTwoApart) {
          tried.retainAll(before);
          unread.add(field.name());
        } else if (all.size() > 2) {
          note("two values of " + field.name() + ", which no code reads");
        }
        all = all.subList(tellsTwoApart ? 1 : 0, 2);
        tellsTwoApart = true;
      }
      values.add(all);
    }
    if (!unread.isEmpty()) {
      note("one value of " + String.join(", ", unread) + ", which no code reads");
    }
  }

  private void varyTogether() {
    List<Integer> passedOn =
        IntStream.range(0, fields.size())
            .filter(i -> values.get(i).size() > 1 && learnt.isOnlyPassedOn(fields.get(i)))
            .boxed()
            .toList();
    if (passedOn.size() > 2) {
      together = passedOn;
      note(
          "each value of "
              + together.stream().map(i -> fields.get(i).name()).collect(Collectors.joining(", "))
              + ", but not each combination, as none was seen in a comparison");
    }
  }

  /**
   * Each value of each field comes in some row, and any two fields differ in one, so that a swap
   * shows.
   */
  private List<IntUnaryOperator> rowsTogether() {
    List<IntUnaryOperator> rows = new ArrayList<>();
    IntStream.range(0, together.stream().mapToInt(i -> values.get(i).size()).max().orElse(1))
        .forEach(row -> rows.add(field -> row));
    IntStream.iterate(1, bit -> bit < together.size(), bit -> 2 * bit)
        .forEach(bit -> rows.add(field -> (field & bit) == 0 ? 0 : 1));
    return rows;
  }

  private double count() {
    return IntStream.range(0, values.size())
        .filter(i -> !together.contains(i))
        .mapToDouble(i -> values.get(i).size())
        .reduce(rowsTogether().size(), (a, b) -> a * b);
  }

  private List<@Nullable Object[]> product() {
    if (count() > Domains.MAX_COMBINATIONS) {
      throw new SpecException(
          String.format(
              Locale.ROOT,
              "%s has %,.0f combinations of field values, and the limit is %,d. List the ones that matter with .values(%1$s.class, …), or narrow a field with .fieldValues(%1$s.class, \"%s\", …).",
              type.raw().getSimpleName(),
              count(),
              Domains.MAX_COMBINATIONS,
              fields.get(0).name()));
    }
    List<@Nullable Object[]> all = new ArrayList<>();
    List<IntUnaryOperator> rows = rowsTogether();
    int inEachRow = (int) count() / rows.size();
    for (IntUnaryOperator row : rows) {
      List<List<@Nullable Object>> fixed = new ArrayList<>(values);
      for (int i = 0; i < together.size(); i++) {
        List<@Nullable Object> own = values.get(together.get(i));
        fixed.set(
            together.get(i), Collections.singletonList(own.get(row.applyAsInt(i) % own.size())));
      }
      IntStream.range(0, inEachRow).forEach(n -> all.add(Domains.combination(fixed, n)));
    }
    return all;
  }

  private List<@Nullable Object[]> withExamples() {
    List<List<@Nullable Object>> full = List.copyOf(values);
    for (int i = 0; i < fields.size(); i++) {
      String where = Place.field(fields.get(i));
      List<@Nullable Object> usual = new ArrayList<>(full.get(i));
      usual.removeIf(value -> learnt.isAnyIn(where, value));
      // Its constructor may take only values from the code.
      values.set(i, usual.isEmpty() ? full.get(i).subList(0, 1) : usual);
    }
    List<@Nullable Object[]> all = product();
    if (values.equals(full)) {
      return all;
    }
    note("each value from the code, but not each combination of them, as there are too many");
    List<@Nullable Object[]> examples = new ArrayList<>();
    learnt.examplesOf(type.raw()).stream()
        .map(MadeObjects::propertiesOf)
        .filter(this::fits)
        .forEach(examples::add);
    all.addAll(examples);
    // The last example got furthest, so the other values are tried in that one.
    @Nullable Object[] base = all.get(all.size() - 1);
    for (int i = 0; i < fields.size(); i++) {
      for (Object value : full.get(i)) {
        @Nullable Object[] row = base.clone();
        row[i] = value;
        all.add(row);
      }
    }
    return all;
  }

  /** An example of a generic record may be for other type arguments. */
  private boolean fits(@Nullable Object[] example) {
    return IntStream.range(0, example.length)
        .allMatch(i -> LearntValues.fits(example[i], fields.get(i).type()));
  }

  private void note(String line) {
    tried.add(type.raw().getSimpleName() + ": " + line);
  }
}
