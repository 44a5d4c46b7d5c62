package dev.statecheck.checker.internal.tools.census;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;

/** Joins words into English and into Java names. */
final class Phrases {
  private Phrases() {}

  /** Such as "a, b or c". */
  static String list(List<String> items, String conjunction) {
    int last = items.size() - 1;
    return last == 0
        ? items.get(0)
        : String.join(", ", items.subList(0, last)) + " " + conjunction + " " + items.get(last);
  }

  /** The words of {@code isPaused}, {@code SIGNED_IN} or {@code manager[2]}, in lower case. */
  static List<String> in(String name) {
    return Stream.of(
            name.split(
                "[^\\p{L}\\p{Nd}]+|(?<=[\\p{Ll}\\p{Nd}])(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})"))
        .filter(word -> !word.isEmpty())
        .map(word -> word.toLowerCase(Locale.ROOT))
        .toList();
  }

  /** Such as {@code SignedIn}; {@code otherwise} stands in front of what is no name by itself. */
  static String typeName(String name, String otherwise) {
    String joined = in(name).stream().map(Phrases::capitalised).collect(Collectors.joining());
    return SourceVersion.isName(joined) ? joined : otherwise + joined;
  }

  static String fieldName(String name) {
    String type = typeName(name, "Value");
    int first = type.offsetByCodePoints(0, 1);
    return type.substring(0, first).toLowerCase(Locale.ROOT) + type.substring(first);
  }

  static String constantName(String typeName) {
    return String.join("_", in(typeName)).toUpperCase(Locale.ROOT);
  }

  private static String capitalised(String word) {
    int first = word.offsetByCodePoints(0, 1);
    return word.substring(0, first).toUpperCase(Locale.ROOT) + word.substring(first);
  }
}
