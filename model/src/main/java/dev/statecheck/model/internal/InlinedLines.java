package dev.statecheck.model.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Kotlin numbers the code of an inline function past the end of the file that calls it. The class
 * file's source map (JSR 45) leads from such a number back to the line of the call.
 */
final class InlinedLines {
  private static final String CALL_SITES = "*S KotlinDebug";
  private static final Pattern RANGE =
      Pattern.compile("(?m)^(\\d+)(?:#\\d+)?(?:,(\\d+))?:(\\d+)(?:,(\\d+))?$");

  private static final ClassValue<Map<Integer, Integer>> CALLS =
      new ClassValue<>() {
        @Override
        protected Map<Integer, Integer> computeValue(Class<?> type) {
          try (InputStream file =
              type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
            return file == null
                ? Map.of()
                : callsIn(new String(file.readAllBytes(), StandardCharsets.ISO_8859_1));
          } catch (IOException unreadable) {
            return Map.of();
          }
        }
      };

  private InlinedLines() {}

  /** {@code line} itself unless it is in inlined code. */
  static int lineOfCall(String className, int line) {
    try {
      Class<?> type =
          Class.forName(className, false, Thread.currentThread().getContextClassLoader());
      return CALLS.get(type).getOrDefault(line, line);
    } catch (ClassNotFoundException | LinkageError elsewhere) {
      return line;
    }
  }

  private static Map<Integer, Integer> callsIn(String classFile) {
    Map<Integer, Integer> calls = new HashMap<>();
    int start = classFile.lastIndexOf(CALL_SITES);
    int end = classFile.indexOf("\n*E", start);
    if (start >= 0 && end >= 0) {
      for (Matcher range = RANGE.matcher(classFile.substring(start, end)); range.find(); ) {
        int lines = Integer.parseInt(Objects.requireNonNullElse(range.group(2), "1"));
        int each = Integer.parseInt(Objects.requireNonNullElse(range.group(4), "1"));
        for (int i = 0; i < lines * each; i++) {
          calls.put(
              Integer.parseInt(range.group(3)) + i, Integer.parseInt(range.group(1)) + i / each);
        }
      }
    }
    return calls;
  }
}
