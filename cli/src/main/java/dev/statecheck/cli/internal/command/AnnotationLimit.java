package dev.statecheck.cli.internal.command;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Passes on as many workflow commands as GitHub shows in one step: ten of each level. Past that,
 * the tenth counts the rest. It also takes the lines of other limits, so that the modules of a
 * build can share one, from any thread.
 */
public final class AnnotationLimit implements Consumer<String> {
  private static final int MAX_SHOWN = 10;
  private static final Pattern ANNOTATION =
      Pattern.compile(
          "::(error|warning|notice) (?:title=statecheck::(\\d{1,9}) more )?.*", Pattern.DOTALL);

  private static final class LevelCount {
    int shown;
    long heldBack;
    String last = "";
  }

  private final Consumer<String> out;
  private final Map<String, LevelCount> levels = new LinkedHashMap<>();

  public AnnotationLimit(Consumer<String> out) {
    this.out = out;
  }

  public static boolean isAnnotation(String line) {
    return ANNOTATION.matcher(line).matches();
  }

  @Override
  public synchronized void accept(String line) {
    Matcher annotation = ANNOTATION.matcher(line);
    if (!annotation.matches()) {
      throw new IllegalArgumentException("Not an annotation: " + line);
    }
    LevelCount level = levels.computeIfAbsent(annotation.group(1), any -> new LevelCount());
    String more = annotation.group(2);
    if (more == null && level.shown < MAX_SHOWN - 1) {
      level.shown++;
      out.accept(line);
    } else {
      level.heldBack += more == null ? 1 : Integer.parseInt(more);
      level.last = line;
    }
  }

  /** Passes on the tenth of each level, which is known only when no more can come. */
  public synchronized void finish() {
    levels.forEach(
        (name, level) -> {
          if (level.heldBack == 1) {
            out.accept(level.last);
          } else if (level.heldBack > 1) {
            out.accept(
                "::"
                    + name
                    + " title=statecheck::"
                    + level.heldBack
                    + " more are in the step summary.");
          }
        });
    levels.clear();
  }
}
