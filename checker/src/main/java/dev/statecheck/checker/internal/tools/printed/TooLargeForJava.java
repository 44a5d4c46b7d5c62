package dev.statecheck.checker.internal.tools.printed;

import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.checker.internal.value.Text;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Says why a test that replays some steps would not compile or run, in a sentence without its full
 * stop.
 */
final class TooLargeForJava extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The compiler recurses on nested expressions, and so does the code that writes them. */
  private static final int MAX_DEPTH = 50;

  private static final int MAX_STATE_DEPTH = 200;
  private static final int MAX_PARTS = 2_000;

  /** A constant has at most 65,535 bytes, and a character takes up to three. */
  private static final int MAX_STRING = 21_845;

  private static final int MAX_METHOD_BYTES = 65_535;

  private TooLargeForJava(String reason) {
    super(reason, null, false, false);
  }

  /** Why no expression can build {@code value}; null if one can. */
  static @Nullable TooLargeForJava of(@Nullable Object value) {
    List<Object> level = Stream.ofNullable(value).toList();
    int parts = 0;
    for (int depth = 0; !level.isEmpty(); depth++) {
      parts += level.size();
      if (depth > MAX_DEPTH) {
        return needs("a value that is nested more than " + MAX_DEPTH + " deep");
      } else if (parts > MAX_PARTS) {
        return needs("a value of more than " + Text.count(MAX_PARTS, "part"));
      } else if (level.stream()
          .anyMatch(one -> one instanceof String text && text.length() > MAX_STRING)) {
        return needs("a string of more than " + Text.count(MAX_STRING, "character"));
      }
      level = inside(level);
    }
    return null;
  }

  /** A test runs on an ordinary thread, whose stack is much smaller than the search's. */
  static void requireShallow(Object state) {
    List<Object> level = List.of(state);
    for (int depth = 0; !level.isEmpty(); depth++) {
      if (depth > MAX_STATE_DEPTH) {
        throw new TooLargeForJava("A state is nested more than " + MAX_STATE_DEPTH + " deep");
      }
      level = inside(level);
    }
  }

  private static List<Object> inside(List<Object> values) {
    return values.stream()
        .flatMap(one -> Stream.of(Shape.of(one.getClass()).parts(one)))
        .filter(Objects::nonNull)
        .toList();
  }

  /** Estimates the bytecode from above, by its calls and their arguments. */
  static void requireFitsOneMethod(String body) {
    String code = body.replaceAll("(?m)^ *//.*", "");
    long bytes = code.chars().mapToLong(c -> c == ',' ? 11 : c == '(' ? 8 : 0).sum();
    if (bytes > MAX_METHOD_BYTES) {
      throw new TooLargeForJava("They would not fit in one Java method");
    }
  }

  private static TooLargeForJava needs(String what) {
    return new TooLargeForJava("They need " + what + ", which is too much for Java source");
  }
}
