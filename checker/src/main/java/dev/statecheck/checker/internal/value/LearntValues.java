package dev.statecheck.checker.internal.value;

import dev.statecheck.model.internal.Location;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The values that a spec's own code has shown to matter, beside the usual ones of each type.
 * Thread-safe.
 */
public final class LearntValues {
  /**
   * One value.
   *
   * @param from the comparison that asks for it
   * @param generation 1 if it follows from the code alone; otherwise higher than that of the other
   *     input with which it is compared
   * @param isPastBound whether it only stands for the values that there is no room for, so that
   *     what it leads to is not explored
   */
  public record Entry(Object value, Location from, int generation, boolean isPastBound) {}

  private static final int SHOWN = 8;
  private static final int MAX_EXAMPLES = 1_500;
  private static final Pattern REPEATED = Pattern.compile("(\\w)\\1{11,}");

  public final ReadFields reads = new ReadFields();

  private final boolean learns;
  private final Map<String, Map<Place, List<Object>>> usual = new HashMap<>();
  private final Map<Place, Map<Object, Entry>> entries = new LinkedHashMap<>();
  private final Set<String> compared = new HashSet<>();
  private final Map<Class<?>, Map<Object, Object>> examples = new HashMap<>();
  private final Set<Class<?>> needExamples = new HashSet<>();
  private final Map<Class<?>, List<@Nullable Object[]>> constructed = new LinkedHashMap<>();
  private final Set<String> remarks = new TreeSet<>();
  private volatile boolean hasBound;
  private boolean outdated;

  /** Without {@code learns}, each field takes all the usual values of its type and no others. */
  public LearntValues(boolean learns) {
    this.learns = learns;
  }

  public boolean learns() {
    return learns;
  }

  /**
   * {@code values}, which are the usual ones of a place, and then those that were learnt for it.
   */
  public synchronized List<@Nullable Object> after(
      List<? extends @Nullable Object> values, String where, JavaType type) {
    Place place = new Place(where, JavaType.boxed(type.raw()));
    usual
        .computeIfAbsent(where, unused -> new LinkedHashMap<>())
        .put(place, values.stream().<Object>flatMap(Stream::ofNullable).toList());
    List<@Nullable Object> all = new ArrayList<>(values);
    // A field of a generic class is one place, whatever its collections hold.
    entriesOf(place).stream()
        .map(Entry::value)
        .filter(value -> fits(value, type))
        .forEach(all::add);
    return all;
  }

  static boolean fits(@Nullable Object value, JavaType type) {
    List<@Nullable Object> parts =
        value != null && InnerValue.isSized(value) ? InnerValue.partsOf(value) : List.of();
    return value == null
        || (JavaType.boxed(type.raw()).isInstance(value)
            && IntStream.range(0, parts.size())
                .allMatch(
                    i -> fits(parts.get(i), type.argument(value instanceof Map ? i % 2 : 0))));
  }

  /** The places that values have been derived for so far. */
  public synchronized List<Place> places() {
    return usual.values().stream().flatMap(places -> places.keySet().stream()).toList();
  }

  /** Null if the spec lists the values there. */
  public synchronized @Nullable Place placeOf(InnerValue inner, @Nullable Object whole) {
    Object value = inner.placeValueIn(whole);
    return usual.getOrDefault(inner.where(), Map.of()).keySet().stream()
        .filter(place -> place.type().isInstance(value))
        .findFirst()
        .orElse(null);
  }

  /** All that are explored at {@code place}. */
  public synchronized List<Object> valuesAt(Place place) {
    return Stream.concat(
            usual.getOrDefault(place.where(), Map.of()).getOrDefault(place, List.of()).stream(),
            entriesOf(place).stream().filter(entry -> !entry.isPastBound).map(Entry::value))
        .toList();
  }

  public synchronized List<Entry> entriesOf(Place place) {
    return List.copyOf(entries.getOrDefault(place, Map.of()).values());
  }

  /** The numbers, texts or times of one class that were learnt for any place. */
  public synchronized List<Object> ofClass(Class<?> type) {
    return Shape.of(type).form() != Shape.Form.LEAF
        ? List.of()
        : entries.values().stream()
            .flatMap(known -> known.values().stream())
            .map(Entry::value)
            .filter(type::isInstance)
            .distinct()
            .toList();
  }

  /** Null unless {@code value} was learnt. */
  public synchronized @Nullable Entry entryOf(Place place, @Nullable Object value) {
    return entries.containsKey(place) ? entries.get(place).get(Identity.exactLoosely(value)) : null;
  }

  synchronized boolean isAnyIn(String where, @Nullable Object whole) {
    return !entries.isEmpty() && !entriesIn(where, whole, entry -> true).isEmpty();
  }

  /** Those of the values in {@code whole} that were learnt, by their places. */
  private Map<Place, Entry> entriesIn(
      String where, @Nullable Object whole, Predicate<Entry> wanted) {
    Map<Place, Entry> found = new LinkedHashMap<>();
    for (InnerValue inner : InnerValue.allOf(where, whole)) {
      Place place = placeOf(inner, whole);
      Entry entry = place == null ? null : entryOf(place, inner.placeValueIn(whole));
      if (place != null && entry != null && wanted.test(entry)) {
        found.put(place, entry);
      }
    }
    return found;
  }

  /** {@code holders} are the values in which it reached its comparison. */
  public synchronized void add(Place place, Entry entry, List<Object> holders) {
    if (!isTried(place, entry.value)
        && !(entry.isPastBound && entryOf(place, entry.value) != null)) {
      entries
          .computeIfAbsent(place, unused -> new LinkedHashMap<>())
          .put(Identity.exactLoosely(entry.value), entry);
      hasBound |= entry.isPastBound;
      outdated = true;
    }
    for (Object holder : holders) {
      Map<Object, Object> known =
          examples.computeIfAbsent(holder.getClass(), unused -> new LinkedHashMap<>());
      if (known.size() < MAX_EXAMPLES
          && known.putIfAbsent(Identity.exactLoosely(holder), holder) == null) {
        outdated |= needExamples.contains(holder.getClass());
      }
    }
  }

  public synchronized boolean isTried(Place place, Object value) {
    return valuesAt(place).stream()
        .map(Identity::exactLoosely)
        .anyMatch(Identity.exactLoosely(value)::equals);
  }

  /** The values of {@code type} that gave some comparison a new outcome. */
  synchronized List<Object> examplesOf(Class<?> type) {
    Class<?> implementation = Shape.of(type).implementation();
    needExamples.add(implementation);
    return List.copyOf(examples.getOrDefault(implementation, Map.of()).values());
  }

  /** Notes that some comparison depends on the values at {@code place}. */
  public synchronized void noteCompared(Place place) {
    outdated |= compared.add(place.where()) && reads.narrows();
  }

  /** Whether the values of a field are not listed, and were never seen to reach a comparison. */
  synchronized boolean isOnlyPassedOn(TypedField field) {
    Place place = new Place(Place.field(field), JavaType.boxed(field.type().raw()));
    return usual.getOrDefault(place.where(), Map.of()).containsKey(place)
        && !ContainerValues.isContainer(place.type())
        && !field.isNullable()
        && !compared.contains(place.where());
  }

  synchronized void noteConstructed(Class<?> type, List<@Nullable Object[]> arguments) {
    constructed.put(type, arguments);
  }

  /** What each class was last built from, whether its constructor took that or not. */
  public synchronized Map<Class<?>, List<@Nullable Object[]>> constructed() {
    return new LinkedHashMap<>(constructed);
  }

  /** Whether values that were derived since the last call must be derived again. */
  public synchronized boolean takeOutdated() {
    boolean was = reads.takeOutdated() || outdated;
    outdated = false;
    return was;
  }

  public boolean hasBound() {
    return hasBound;
  }

  /** The bound that an action or event is past, in the words of the scope. */
  public Optional<String> boundPassedBy(Object input) {
    return entriesIn(input.getClass().getSimpleName(), input, Entry::isPastBound)
        .entrySet()
        .stream()
        .map(
            found ->
                "no more values of "
                    + found.getKey()
                    + ", though "
                    + found.getValue().from
                    + " asks for ever new ones")
        .findFirst();
  }

  /** Replaces some of what the scope says about the limits of learning. */
  public synchronized void remark(Set<String> outdatedLines, Set<String> lines) {
    remarks.removeAll(outdatedLines);
    remarks.addAll(lines);
  }

  /** For the scope: each place's values, by the line that they came from. */
  synchronized List<String> describe() {
    Comparator<Location> byLine =
        Comparator.comparing(Location::file).thenComparing(Location::line);
    Map<String, Map<Location, List<Object>>> places = new TreeMap<>();
    entries.keySet().stream()
        .sorted(Comparator.comparing(place -> place.type().getName()))
        .forEach(
            place ->
                entriesOf(place).stream()
                    .filter(entry -> !entry.isPastBound)
                    .forEach(
                        entry ->
                            places
                                .computeIfAbsent(place.toString(), unused -> new TreeMap<>(byLine))
                                .computeIfAbsent(entry.from, unused -> new ArrayList<>())
                                .add(entry.value)));
    List<String> lines = new ArrayList<>();
    places.forEach(
        (place, sources) -> {
          StringJoiner line = new StringJoiner("; ", place + ": also ", "");
          sources.forEach((from, values) -> line.add(describe(values) + " (" + from + ")"));
          lines.add(line.toString());
        });
    lines.addAll(remarks);
    return lines;
  }

  private static String describe(List<Object> values) {
    if (values.stream()
        .allMatch(
            value -> value instanceof Comparable && value.getClass() == values.get(0).getClass())) {
      values.sort(null);
    }
    List<String> texts = values.stream().map(LearntValues::shortText).distinct().toList();
    int more = texts.size() - SHOWN;
    return more > 1
        ? String.join(", ", texts.subList(0, SHOWN)) + " and " + more + " more"
        : String.join(", ", texts);
  }

  private static String shortText(Object value) {
    String text = Text.of(value);
    if (value instanceof String string && REPEATED.matcher(string).find()) {
      return Text.count(string.length(), "character");
    }
    return InnerValue.isSized(value) && text.length() > 20
        ? Text.count(InnerValue.sizeOf(value), "element")
        : text;
  }
}
