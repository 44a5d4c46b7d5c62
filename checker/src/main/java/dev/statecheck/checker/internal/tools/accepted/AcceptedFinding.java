package dev.statecheck.checker.internal.tools.accepted;

import dev.statecheck.checker.internal.spec.FindingKey;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.value.Text;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * One accepted finding.
 *
 * @param comments the comment lines above it, which a rewrite keeps
 * @param line where it stands in the file, or 0 if it is new
 */
public record AcceptedFinding(Key key, String reason, List<String> comments, int line) {

  /** {@code spec} and {@code subject} are escaped, as they stand in the file. */
  public record Key(String spec, RuleId rule, String subject) implements Comparable<Key> {
    private static final Comparator<Key> ORDER =
        Comparator.comparing(Key::spec)
            .thenComparing(key -> key.rule().id())
            .thenComparing(Key::subject);

    /** A variant follows the subject, as in {@code ON/RESET throws java.io.IOException}. */
    static Key of(String spec, FindingKey finding) {
      String variant = finding.variant().isEmpty() ? "" : " " + finding.variant();
      return new Key(escape(spec), finding.rule(), escape(finding.subject() + variant));
    }

    /** The keys that accept a finding: its own, then that of its subject with any variant. */
    static Stream<Key> accepting(String spec, FindingKey finding) {
      return Stream.of(of(spec, finding), of(spec, finding.withoutVariant()));
    }

    @Override
    public int compareTo(Key other) {
      return ORDER.compare(this, other);
    }

    @Override
    public String toString() {
      return spec + " | " + rule.id() + " | " + subject;
    }
  }

  /** Makes a name fit one column: no bar or line break, no space at an end, no leading hash. */
  static String escape(String name) {
    String line = Text.oneLine(name.replace("\\", "\\\\").replace("|", "\\|"));
    StringBuilder column = new StringBuilder();
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      boolean edge = i == 0 || i == line.length() - 1;
      if ((edge && Character.isSpaceChar(c)) || (i == 0 && "#<=>".indexOf(c) >= 0)) {
        column.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
      } else {
        column.append(c);
      }
    }
    return column.toString();
  }
}
