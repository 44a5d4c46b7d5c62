package dev.statecheck.model.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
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

  /** By loader and class name, the line of the call for each inlined line. */
  private static final Map<ClassLoader, Map<String, Map<Integer, Integer>>> CALLS =
      Collections.synchronizedMap(new WeakHashMap<>());

  private InlinedLines() {}

  /** {@code line} itself unless it is inlined. It loads no class, since one may be being loaded. */
  static int lineOfCall(String className, int line) {
    ClassLoader loader =
        Objects.requireNonNullElseGet(
            Thread.currentThread().getContextClassLoader(), ClassLoader::getSystemClassLoader);
    Map<String, Map<Integer, Integer>> known =
        CALLS.computeIfAbsent(loader, unused -> new ConcurrentHashMap<>());
    // Not computeIfAbsent: finding a resource can load a class, and so come back here.
    Map<Integer, Integer> calls = known.get(className);
    if (calls == null) {
      try (InputStream file = loader.getResourceAsStream(className.replace('.', '/') + ".class")) {
        if (file == null) {
          return line;
        }
        calls = callsIn(new String(file.readAllBytes(), StandardCharsets.ISO_8859_1));
      } catch (IOException unreadable) {
        return line;
      }
      known.put(className, calls);
    }
    return calls.getOrDefault(line, line);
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
