package dev.statecheck.checker.internal.value;

import dev.statecheck.checker.SpecException;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.ValueTypes;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.BaseStream;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The values to try for each type: those that the spec lists, or else derived ones. Thread-safe.
 */
public final class Domains {
  /** The most combinations that one record's fields may have. */
  public static final int MAX_COMBINATIONS = 100_000;

  /** How often a recursive record may contain itself. */
  private static final int MAX_NESTING = 2;

  private static final int SHOWN = 8;

  private final ListedValues given;
  private final ValueKeys keys;
  private final LearntValues learnt;
  private final Map<List<Object>, List<@Nullable Object>> known = new HashMap<>();
  private final Set<String> tried = new TreeSet<>();
  private final List<JavaType> enclosing = new ArrayList<>();

  public Domains(ListedValues given) {
    this(given, new ValueKeys(true), given.learnt());
  }

  public Domains(ListedValues given, ValueKeys keys, LearntValues learnt) {
    this.learnt = learnt;
    this.given = given;
    this.keys = keys;
  }

  /** How the search that uses these values tells two apart. */
  public ValueKeys keys() {
    return keys;
  }

  public LearntValues learnt() {
    return learnt;
  }

  /** {@code usual}, and then the exceptions of {@code type} that the code looks for there. */
  public List<Throwable> exceptions(Throwable usual, String where, Class<?> type) {
    return learnt.after(List.of(usual), where, JavaType.of(type)).stream()
        .map(Throwable.class::cast)
        .toList();
  }

  /** How a stage fails unless the spec says otherwise. */
  public static RuntimeException failure() {
    return new RuntimeException("failed");
  }

  /** Whether {@code type} stands for values, rather than for a part of the environment. */
  public boolean hasValues(Class<?> type) {
    return !type.isInterface()
        || Shape.of(type).isSealed()
        || ContainerValues.isContainer(type)
        || isSingleUse(type)
        || Collection.class.isAssignableFrom(type)
        || Map.class.isAssignableFrom(type)
        || Shape.of(type).form() == Shape.Form.LEAF
        || DefaultValues.of(type) != null
        || given.ofType(type) != null;
  }

  public boolean isListed(Class<?> type) {
    return given.ofType(type) != null;
  }

  /** The values of an action or state kind. Never null, and at least one for a leaf. */
  public List<Object> of(Kind kind) {
    if (kind.constant() != null || kind.leaves().isEmpty()) {
      // An enum without constants is how a feature says that it has no public actions.
      return Stream.<Object>ofNullable(kind.constant()).toList();
    }
    List<Object> values = new ArrayList<>(of(JavaType.of(kind.type()), kind.name()));
    values.removeIf(Objects::isNull);
    return values;
  }

  /**
   * The distinct values of {@code type}, in a fixed order.
   *
   * @param where what needs them, for the error if there are none
   */
  public synchronized List<@Nullable Object> of(JavaType type, String where) {
    List<@Nullable Object> values = known.get(List.of(type, where));
    if (values == null) {
      enclosing.clear();
      values = distinct(derive(type, where));
      if (values.isEmpty()) {
        throw noValues(
            type,
            where,
            type.raw().isEnum() ? "has no constants" : "cannot be built without containing itself");
      }
      known.put(List.of(type, where), values);
    }
    return values;
  }

  /** The values of one field of a record, null included if it is {@code @Nullable}. */
  private List<@Nullable Object> valuesOf(TypedField field) {
    String where = Place.field(field);
    List<@Nullable Object> listed = given.ofField(field.owner(), field.name());
    if (listed != null) {
      return distinct(note(where, listed));
    }
    List<@Nullable Object> values = new ArrayList<>(derive(given.typeToDerive(field), where));
    if (field.isNullable()) {
      values.add(null);
    }
    return distinct(values);
  }

  /** One line for each type of which only some values were tried, and then those from the code. */
  public synchronized List<String> tried() {
    return Stream.concat(tried.stream(), learnt.describe().stream()).toList();
  }

  private static boolean isSingleUse(Class<?> type) {
    return BaseStream.class.isAssignableFrom(type) || Iterator.class.isAssignableFrom(type);
  }

  private List<@Nullable Object> derive(JavaType type, String where) {
    Class<?> raw = JavaType.boxed(type.raw());
    if (isSingleUse(raw)) {
      throw new SpecException(
          "%s is a %s, which can be read only once, so the checker cannot stand in for it. Use a List."
              .formatted(where, raw.getSimpleName()));
    }
    if (type.nullable()) {
      List<@Nullable Object> values =
          new ArrayList<>(derive(new JavaType(type.raw(), type.arguments()), where));
      values.add(null);
      return Collections.unmodifiableList(values);
    }
    List<@Nullable Object> listed = given.ofType(raw);
    if (listed != null) {
      return note(raw.getSimpleName(), listed);
    }
    if (raw == Void.class) {
      return Collections.singletonList(null);
    }
    if (raw == Boolean.class) {
      return List.of(false, true);
    }
    if (raw.isEnum()) {
      return List.of((Object[]) raw.getEnumConstants());
    }
    List<?> defaults = DefaultValues.of(raw);
    if (defaults != null) {
      return learnt.after(note(raw.getSimpleName(), new ArrayList<>(defaults)), where, type);
    }
    if (type.shape().isBuiltFromFields()) {
      List<@Nullable Object> made = records(type, where);
      return Throwable.class.isAssignableFrom(raw) ? learnt.after(made, where, type) : made;
    }
    if (ContainerValues.isContainer(raw)) {
      List<@Nullable Object> made =
          distinct(
              ContainerValues.of(
                  type, part -> derive(part, where), element -> learnt.isAnyIn(where, element)));
      return raw == Optional.class ? made : learnt.after(note(type.toString(), made), where, type);
    }
    if (!type.variants().isEmpty()) {
      List<@Nullable Object> values = new ArrayList<>();
      for (JavaType variant : type.variants()) {
        values.addAll(derive(variant, where));
      }
      return Collections.unmodifiableList(values);
    }
    throw noValues(type, where, "the checker cannot make values of");
  }

  private List<@Nullable Object> records(JavaType type, String where) {
    Class<?> raw = type.raw();
    if (type.recursionsIn(enclosing) >= MAX_NESTING) {
      tried.add(raw.getSimpleName() + ": nested up to " + MAX_NESTING + " deep");
      return List.of();
    }
    enclosing.add(type);
    Set<String> before = Set.copyOf(tried);
    List<@Nullable Object[]> combinations =
        new Combinations(type, learnt, tried)
            .list(this::valuesOf, field -> given.ofField(field.owner(), field.name()) != null);
    enclosing.remove(enclosing.size() - 1);
    learnt.noteConstructed(raw, combinations);
    List<@Nullable Object> made = new ArrayList<>();
    Throwable rejection = null;
    for (@Nullable Object[] arguments : combinations) {

      try {
        made.add(type.shape().build(arguments));
      } catch (InvocationTargetException e) {
        rejection = e.getCause();
      } catch (ReflectiveOperationException e) {
        throw noValues(type, where, "the checker cannot construct");
      }
    }
    // A constructor that rejects something reads its fields.
    if (rejection != null && learnt.reads.noteAllOf(raw) && learnt.reads.narrows()) {
      tried.retainAll(before);
      return records(type, where);
    }
    if (rejection != null && made.isEmpty()) {
      throw noValues(type, where, "rejects every derived value with " + Text.of(rejection));
    }
    if (rejection != null) {
      tried.add(
          "%s: the %d of %d combinations that its constructor accepts"
              .formatted(type, made.size(), combinations.size()));
    }
    return made;
  }

  /** The {@code n}th way to pick one value for each field. The last field varies fastest. */
  public static @Nullable Object[] combination(List<List<@Nullable Object>> fields, int n) {
    @Nullable Object[] picked = new Object[fields.size()];
    for (int i = fields.size() - 1, rest = n; i >= 0; rest /= fields.get(i).size(), i--) {
      picked[i] = fields.get(i).get(rest % fields.get(i).size());
    }
    return picked;
  }

  /** Without those that repeat an earlier one. */
  public <T extends @Nullable Object> List<T> distinct(List<T> values) {
    Map<Object, T> seen = new LinkedHashMap<>();
    for (T value : values) {
      Object key;
      try {
        key = keys.of(value);
      } catch (SpecException | Identity.TooLarge notComparable) {
        // Harmless unless it gets into a state, which is refused there.
        key = seen.size() + "/" + System.identityHashCode(value);
      }
      seen.putIfAbsent(key, value);
    }
    return Collections.unmodifiableList(new ArrayList<>(seen.values()));
  }

  private List<@Nullable Object> note(String label, List<@Nullable Object> values) {
    String shown = values.stream().limit(SHOWN).map(Text::of).collect(Collectors.joining(", "));
    int more = values.size() - SHOWN;
    tried.add(label + ": " + shown + (more > 0 ? " and " + Text.number(more) + " more" : ""));
    return values;
  }

  private static SpecException noValues(JavaType type, String where, String why) {
    return new SpecException(
        "%s has no values to try: it needs %s, which %s. Add to the spec: .values(%s, …)"
            .formatted(where, type, why, ValueTypes.literal(type.raw())));
  }
}
