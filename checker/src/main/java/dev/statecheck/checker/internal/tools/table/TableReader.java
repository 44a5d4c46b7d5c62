package dev.statecheck.checker.internal.tools.table;

import static dev.statecheck.checker.internal.tools.table.TableWriter.ARROW;
import static dev.statecheck.checker.internal.tools.table.TableWriter.AS_VERSION_1;
import static dev.statecheck.checker.internal.tools.table.TableWriter.DIGEST;
import static dev.statecheck.checker.internal.tools.table.TableWriter.FEATURE;
import static dev.statecheck.checker.internal.tools.table.TableWriter.FINGERPRINT;
import static dev.statecheck.checker.internal.tools.table.TableWriter.INPUT;
import static dev.statecheck.checker.internal.tools.table.TableWriter.SECTION;
import static dev.statecheck.checker.internal.tools.table.TableWriter.SPEC;
import static dev.statecheck.checker.internal.tools.table.TableWriter.STATE;
import static dev.statecheck.checker.internal.tools.table.TableWriter.SUMMARY;
import static dev.statecheck.checker.internal.tools.table.TableWriter.TITLE;
import static dev.statecheck.checker.internal.tools.table.TableWriter.VERSION;

import dev.statecheck.checker.internal.value.Text;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Reads a table's file, whatever line ends, indentation and byte-order mark it was saved with. */
public final class TableReader {
  /** A table from a later statecheck, which approving must not overwrite. */
  static final class TooNew extends Exception {
    private static final long serialVersionUID = 1;
  }

  private static final String AGAIN = "run `statecheck approve` to write it again.";

  /** Any other line belongs to the header, row or section above it. */
  private static final List<String> HEADINGS =
      List.of(
          TITLE,
          SPEC,
          FEATURE,
          STATE,
          INPUT,
          Row.START + ARROW,
          SUMMARY,
          SECTION,
          AS_VERSION_1,
          FINGERPRINT);

  /** In version 1, any other line is damage. */
  private static final List<String> NOTES =
      List.of(
          "from ",
          Guards.WHEN,
          "returns ",
          RowEffects.CLEANS_UP,
          "calls ",
          "sends ",
          "queues ",
          "starts ",
          "cancels ",
          "goes on with ",
          "nothing runs ",
          "an effect throws ",
          "the handler throws ");

  private final String origin;
  private final List<String> lines = new ArrayList<>();
  private final List<Integer> numbers = new ArrayList<>();
  private int next;
  private int version;

  private TableReader(String text, String origin) {
    this.origin = origin;
    int number = 0;
    for (String raw : text.lines().toList()) {
      number++;
      String line = raw.replace("\ufeff", "").strip();
      if (!line.isEmpty() && !line.startsWith("#")) {
        lines.add(line);
        numbers.add(number);
      }
    }
  }

  /**
   * The table in a file.
   *
   * @throws TableException if the file cannot be read, or holds no table
   */
  public static BehaviourTable read(Path file) {
    try {
      return read(Files.readAllBytes(file), file.toString());
    } catch (IOException e) {
      throw new TableException("Cannot read " + file + ": " + TableFolder.reason(e) + ".", e);
    }
  }

  /** {@code origin} names the bytes in a {@link TableException}. */
  public static BehaviourTable read(byte[] bytes, String origin) {
    return new TableReader(decode(bytes, origin), origin).table();
  }

  private static String decode(byte[] bytes, String origin) {
    boolean marked = bytes.length >= 2 && (bytes[0] & bytes[1] & 0xfe) == 0xfe;
    Charset charset = marked ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
    try {
      return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      throw new TableException(origin + " is not UTF-8 text. Save it as UTF-8, or " + AGAIN, e);
    }
  }

  private BehaviourTable table() {
    String title = take(TITLE);
    if (title != null) {
      version = known(number(title, 10));
    }
    requireNoConflict();
    if (title == null) {
      throw new TableException(
          "%s is not a behaviour table: it does not begin with \"%s%d\" in UTF-8. Restore it, or %s"
              .formatted(origin, TITLE, VERSION, AGAIN));
    }
    String spec = take(SPEC);
    if (spec == null) {
      throw unexpected();
    }
    List<Row> rows = new ArrayList<>();
    List<String> header = version == 1 ? List.of() : notes();
    if (!header.isEmpty()) {
      rows.add(Row.section("", header));
    }
    String feature = "";
    String state = "";
    OptionalLong asVersion1 = OptionalLong.empty();
    while (!isAt(FINGERPRINT)) {
      if (version > 1 && isAt(SECTION)) {
        rows.add(Row.section(rest(SECTION), notes()));
        state = "";
      } else if (version > 1 && isAt(AS_VERSION_1)) {
        asVersion1 = OptionalLong.of(number(rest(AS_VERSION_1), 16));
      } else if (isAt(FEATURE)) {
        feature = rest(FEATURE);
        state = "";
      } else if (isAt(STATE)) {
        state = rest(STATE);
      } else if (isAt(Row.START + ARROW)) {
        rows.add(row(feature, "", rest("")));
      } else if (isAt(INPUT) && !state.isEmpty() && lines.get(next).contains(ARROW)) {
        rows.add(row(feature, state, rest(INPUT)));
      } else {
        throw unexpected();
      }
    }
    long fingerprint = number(rest(FINGERPRINT), 16);
    if (next < lines.size()) {
      throw unexpected();
    }
    Collections.sort(rows);
    return new BehaviourTable(version, spec, List.copyOf(rows), fingerprint, asVersion1);
  }

  private void requireNoConflict() {
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      if (line.startsWith("<<<<<<<") || line.startsWith("=======") || line.startsWith(">>>>>>>")) {
        throw new TableException(
            "%s has a merge conflict at line %d. Do not resolve it by hand: merge the code, then %s"
                .formatted(origin, numbers.get(i), AGAIN));
      }
    }
  }

  private int known(long found) {
    if (found > VERSION) {
      throw new TableException(
          "%s has format version %d, but this statecheck reads only up to version %d. Upgrade statecheck."
              .formatted(origin, found, VERSION),
          new TooNew());
    }
    return (int) found;
  }

  private Row row(String feature, String from, String head) {
    int arrow = head.indexOf(ARROW);
    if (arrow < 0) {
      throw unexpectedAt(next - 1);
    }
    String input = head.substring(0, arrow).replace(TableWriter.ESCAPED_ARROW, "->");
    String to = head.substring(arrow + ARROW.length());
    long count = 0;
    long digest = 0;
    String summary = take(SUMMARY);
    if (summary != null) {
      int split = summary.indexOf(DIGEST);
      count = number(summary.substring(0, Math.max(0, split)), 10);
      digest = number(summary.substring(split + DIGEST.length()), 16);
    }
    List<String> notes = notes();
    return count > 0
        ? new Row(feature, from, input, to, List.copyOf(notes), count, digest)
        : Row.listed(feature, from, input, to, notes);
  }

  private List<String> notes() {
    List<String> notes = new ArrayList<>();
    while (next < lines.size() && (version == 1 ? isAtAny(NOTES) : !isAtAny(HEADINGS))) {
      notes.add(rest(""));
    }
    return notes;
  }

  private boolean isAtAny(List<String> beginnings) {
    for (String beginning : beginnings) {
      if (isAt(beginning)) {
        return true;
      }
    }
    return false;
  }

  private boolean isAt(String beginning) {
    return next < lines.size() && lines.get(next).startsWith(beginning);
  }

  private String rest(String beginning) {
    return lines.get(next++).substring(beginning.length());
  }

  private @Nullable String take(String beginning) {
    return isAt(beginning) ? rest(beginning) : null;
  }

  /** A hash or, in base 10, a number above 0, on the line just taken. */
  private long number(String digits, int radix) {
    try {
      long number = Long.parseUnsignedLong(digits, radix);
      if (radix == 10 ? number > 0 : digits.length() == 16) {
        return number;
      }
    } catch (NumberFormatException e) {
      throw unexpectedAt(next - 1);
    }
    throw unexpectedAt(next - 1);
  }

  private TableException unexpected() {
    return next < lines.size()
        ? unexpectedAt(next)
        : new TableException(
            origin + " is cut short: it does not end with a fingerprint. Restore it, or " + AGAIN);
  }

  private TableException unexpectedAt(int index) {
    String line = lines.get(index);
    return new TableException(
        "%s is damaged at line %d: \"%s\". Restore it, or %s"
            .formatted(
                origin,
                numbers.get(index),
                Text.oneLine(line.length() > 60 ? line.substring(0, 60) + "…" : line),
                AGAIN));
  }
}
