package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.value.Text;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Which fields a spec leaves out, and which other jars it follows fields into. Thread-safe. */
public final class FieldSelection {
  /** {@code source} is how the spec says it. */
  private record Exclusion(String source, Predicate<Field> test) {}

  private final List<Exclusion> exclusions = new ArrayList<>();
  private final List<String> packages = new ArrayList<>();
  private final Map<Field, Boolean> known = new ConcurrentHashMap<>();
  private final Set<String> used = ConcurrentHashMap.newKeySet();

  /** Later changes to this one do not reach the copy. */
  public FieldSelection copy() {
    FieldSelection copy = new FieldSelection();
    copy.exclusions.addAll(exclusions);
    copy.packages.addAll(packages);
    return copy;
  }

  public void ignore(Class<?> type) {
    exclusions.add(
        new Exclusion(
            "ignoring(%s.class)".formatted(type.getSimpleName()),
            field -> type.isAssignableFrom(field.getType())));
  }

  public void ignore(String pattern) {
    if (!pattern.matches("[\\p{L}\\p{N}_$*]+(\\.[\\p{L}\\p{N}_$*]+)?")) {
      throw new SpecException(
          "ignoring(%s) is no pattern. Give a field's name, with * for any text and perhaps after its class's, such as \"*Count\" or \"Entry.created\"."
              .formatted(Text.of(pattern)));
    }
    Pattern regex =
        Pattern.compile(
            Pattern.quote(pattern.contains(".") ? pattern : "*." + pattern)
                .replace("*", "\\E.*\\Q"));
    exclusions.add(
        new Exclusion(
            "ignoring(%s)".formatted(Text.of(pattern)),
            field ->
                regex
                    .matcher(field.getDeclaringClass().getSimpleName() + "." + field.getName())
                    .matches()));
  }

  public void enter(String name) {
    if (!name.matches("[\\p{L}\\p{N}_$]+(\\.[\\p{L}\\p{N}_$]+)*")
        || name.matches("(java|jdk|sun)(\\..*)?")) {
      throw new SpecException(
          "readingInto(%s) names no package of a library. Give one such as \"org.apache.commons.pool2\"; for the JDK's objects, use .observing(…)."
              .formatted(Text.of(name)));
    }
    packages.add(name);
  }

  public boolean entersPackages() {
    return !packages.isEmpty();
  }

  boolean enters(Class<?> type) {
    List<String> matching =
        packages.stream().filter(name -> type.getName().startsWith(name + ".")).toList();
    matching.forEach(name -> used.add(sourceOf(name)));
    return !matching.isEmpty();
  }

  boolean ignores(Field field) {
    return !exclusions.isEmpty() && known.computeIfAbsent(field, this::matches);
  }

  private boolean matches(Field field) {
    List<String> matching =
        exclusions.stream().filter(one -> one.test.test(field)).map(Exclusion::source).toList();
    used.addAll(matching);
    return !matching.isEmpty();
  }

  private static String sourceOf(String packageName) {
    return "readingInto(%s)".formatted(Text.of(packageName));
  }

  /** Names each setting that may be misspelt. Call this after the search. */
  List<String> notes() {
    return Stream.concat(
            exclusions.stream().map(Exclusion::source),
            packages.stream().map(FieldSelection::sourceOf))
        .filter(source -> !used.contains(source))
        .map(source -> source + " matches no field that was met")
        .toList();
  }
}
