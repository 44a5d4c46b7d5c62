package dev.statecheck.checker.internal.tools.accepted;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.result.KnownRules;
import dev.statecheck.checker.internal.spec.RuleId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** The format of the accepted-findings file. */
final class AcceptedFindingsText {
  static final List<String> HEAD =
      List.of(
          "# Findings that stay visible but do not fail the gate: spec | rule | subject | reason",
          "# 'statecheck verify --accept REASON' adds new ones and removes those that are gone.");

  private static final String FORMAT = "statecheck accepted findings, format ";

  /** Format 2 adds variants to subjects. A file stays at 1, for older readers, until it has one. */
  static final int VERSION = 2;

  private static final int COLUMNS = 4;

  private AcceptedFindingsText() {}

  static String write(
      int version, List<String> head, Collection<AcceptedFinding> entries, List<String> tail) {
    List<String> lines = new ArrayList<>(head);
    lines.add(FORMAT + version);
    String spec = null;
    for (AcceptedFinding entry : entries) {
      if (!entry.key().spec().equals(spec)) {
        lines.add("");
      }
      spec = entry.key().spec();
      lines.addAll(entry.comments());
      lines.add(entry.key() + " | " + entry.reason());
    }
    lines.addAll(tail);
    return String.join("\n", lines) + "\n";
  }

  static AcceptedFindings parse(String text, String file) {
    SortedMap<AcceptedFinding.Key, AcceptedFinding> entries = new TreeMap<>();
    List<String> head = null;
    List<String> comments = new ArrayList<>();
    int version = 1;
    int number = 0;
    for (String raw : text.lines().toList()) {
      String line = trim(raw);
      String at = file + ":" + ++number + ": ";
      if (line.startsWith("<<<<<<<") || line.startsWith("=======") || line.startsWith(">>>>>>>")) {
        throw new SpecException(
            at + "this is a merge marker. Keep the lines of both sides, and delete the markers.");
      }
      if (line.startsWith("#")) {
        comments.add(line);
      } else if (!line.isEmpty()) {
        if (head == null) {
          version = version(line, at);
          head = List.copyOf(comments);
        } else {
          AcceptedFinding entry = entry(line, at, List.copyOf(comments), number);
          entries.putIfAbsent(entry.key(), entry);
        }
        comments.clear();
      }
    }
    if (head == null) {
      return new AcceptedFindings(
          version, entries, comments.isEmpty() ? HEAD : List.copyOf(comments), List.of());
    }
    return new AcceptedFindings(version, entries, head, List.copyOf(comments));
  }

  private static int version(String line, String at) {
    String version = line.startsWith(FORMAT) ? line.substring(FORMAT.length()) : "";
    if (!version.matches("[1-9]\\d{0,8}")) {
      throw new SpecException(at + "the first line must be '" + FORMAT + "1', or a later format.");
    }
    if (Integer.parseInt(version) > VERSION) {
      throw new SpecException(
          "%sthis is format %s, and this statecheck reads up to format %d. Use a newer statecheck."
              .formatted(at, version, VERSION));
    }
    return Integer.parseInt(version);
  }

  private static AcceptedFinding entry(String line, String at, List<String> comments, int number) {
    List<String> columns = split(line);
    if (columns.size() < COLUMNS || columns.get(3).isEmpty()) {
      throw new SpecException(
          at + "expected 'spec | rule | subject | reason', with a reason, but found: " + line);
    }
    RuleId rule;
    try {
      rule = KnownRules.named(columns.get(1));
    } catch (SpecException e) {
      throw new SpecException(at + e.getMessage(), e);
    }
    if (!AcceptedFindings.canAccept(rule)) {
      throw new SpecException(
          at
              + rule.id()
              + " cannot be accepted here. Delete the line and run 'statecheck approve'.");
    }
    AcceptedFinding.Key key = new AcceptedFinding.Key(columns.get(0), rule, columns.get(2));
    return new AcceptedFinding(key, columns.get(3), comments, number);
  }

  /** The last column is free text, so it may hold bars. */
  private static List<String> split(String line) {
    List<String> columns = new ArrayList<>();
    int start = 0;
    boolean escaped = false;
    for (int i = 0; i < line.length() && columns.size() < COLUMNS - 1; i++) {
      if (line.charAt(i) == '|' && !escaped) {
        columns.add(trim(line.substring(start, i)));
        start = i + 1;
      }
      escaped = !escaped && line.charAt(i) == '\\';
    }
    columns.add(trim(line.substring(start)));
    return columns;
  }

  /** Also of no-break spaces and byte-order marks, which editors leave behind. */
  private static String trim(String text) {
    return text.replaceAll("^[\\s\\p{Z}\\uFEFF]+|[\\s\\p{Z}]+$", "");
  }
}
