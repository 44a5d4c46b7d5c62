package dev.statecheck.checker.internal.tools.table;

import java.util.List;
import java.util.TreeSet;

/**
 * How one feature reacts to one input in one state; or a summary of many such rows.
 *
 * @param feature its name in a composition; otherwise empty
 * @param from empty for a start
 * @param to a state, or a word in brackets such as {@link #IGNORED}
 * @param notes what the input answers, then what the feature does
 * @param summarised how many rows it stands for; 0 if it is one itself
 * @param digest the sum of the hashes of those rows
 */
public record Row(
    String feature,
    String from,
    String input,
    String to,
    List<String> notes,
    long summarised,
    long digest)
    implements Comparable<Row> {

  public static final String START = "start";
  public static final String STOPPED = "(stopped)";
  static final String STOP = "(stop)";
  static final String IGNORED = "(ignored)";
  public static final String NO_ACTION = "(no action)";
  static final String LOST = "(lost)";
  static final String THROWS = "(throws)";
  static final String RESTART = "(restart)";
  static final String CLOSE = "(close)";
  static final String CLOSED = "(closed)";
  private static final String SECTION = "(section)";

  /** A summary names no more different effects than this. */
  private static final int MAX_OUTLINES = 12;

  public static Row listed(
      String feature, String from, String input, String to, List<String> notes) {
    long hash = Digest.of(feature);
    hash = Digest.then(hash, Digest.of(from));
    hash = Digest.then(hash, Digest.of(input));
    hash = Digest.then(hash, Digest.of(to));
    for (String note : notes) {
      hash = Digest.then(hash, Digest.of(note));
    }
    return new Row(feature, from, input, to, List.copyOf(notes), 0, hash);
  }

  /** Whether a note says how or when the input comes, rather than what the feature does. */
  public static boolean isCircumstance(String note) {
    return note.startsWith("from ") || note.startsWith(Guards.WHEN);
  }

  /** The header, whose name is empty, or a section that only a later statecheck writes. */
  static Row section(String name, List<String> lines) {
    return listed("", SECTION, name, SECTION, lines);
  }

  /** Whether it only holds the lines of a {@link #section}, and is no transition. */
  public boolean isSection() {
    return from.equals(SECTION);
  }

  public boolean startsTimer() {
    return notes.stream().anyMatch(note -> note.startsWith("starts "));
  }

  public boolean isStart() {
    return from.isEmpty();
  }

  public boolean isSummary() {
    return summarised > 0;
  }

  /** Whether {@code to} is a state or the end of a child, rather than a reason for staying. */
  public boolean moves() {
    return !to.startsWith("(") || to.equals(STOPPED);
  }

  /** How many rows it is, or stands for. */
  public long count() {
    return Math.max(1, summarised);
  }

  /** Equal for rows of one feature with the same kinds of state, input and target. */
  String group() {
    return isSection()
        ? SECTION + input
        : String.join(
            "\n", feature, TableText.kind(from), TableText.kind(input), TableText.kind(to));
  }

  /** The summary of this row and another of its group. */
  Row plus(Row other) {
    TreeSet<String> outlines = new TreeSet<>();
    for (Row row : List.of(this, other)) {
      for (String note : row.notes) {
        outlines.add(TableText.outline(note));
      }
    }
    while (outlines.size() > MAX_OUTLINES) {
      outlines.pollLast();
    }
    return new Row(
        feature,
        TableText.common(from, other.from),
        TableText.common(input, other.input),
        TableText.common(to, other.to),
        List.copyOf(outlines),
        count() + other.count(),
        digest + other.digest);
  }

  /** Roughly the characters that it takes in a file. */
  int size() {
    int size = from.length() + input.length() + to.length();
    for (String note : notes) {
      size += note.length();
    }
    return size;
  }

  /** Such as {@code cart: Empty on Add → Filled}. */
  public String headline() {
    if (isSection()) {
      return input.isEmpty() ? "the header" : "the section " + input;
    }
    return (feature.isEmpty() ? "" : feature + ": ")
        + (isStart() ? START : from + " on " + input)
        + " → "
        + to;
  }

  @Override
  public int compareTo(Row other) {
    int order = feature.compareTo(other.feature);
    order = order != 0 ? order : from.compareTo(other.from);
    order = order != 0 ? order : input.compareTo(other.input);
    order = order != 0 ? order : to.compareTo(other.to);
    order = order != 0 ? order : String.join("\n", notes).compareTo(String.join("\n", other.notes));
    order = order != 0 ? order : Long.compare(summarised, other.summarised);
    return order != 0 ? order : Long.compare(digest, other.digest);
  }
}
