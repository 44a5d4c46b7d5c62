package dev.statecheck.checker.internal.baseline;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.report.Rule;
import dev.statecheck.checker.internal.report.SpecReport;
import dev.statecheck.checker.internal.report.Violation;
import dev.statecheck.checker.internal.values.Text;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** One module's accepted findings, keyed by spec, rule and subject. Immutable. */
public final class Baseline {
  /** The file's path under the test resources. */
  public static final String RESOURCE = "statecheck/accepted-findings.txt";

  public static final Baseline EMPTY = new Baseline(new TreeMap<>(), BaselineText.HEAD, List.of());

  private final SortedMap<Entry.Key, Entry> entries;
  private final List<String> head;
  private final List<String> tail;

  /** {@code head} and {@code tail} are the comments before the version and after the entries. */
  Baseline(SortedMap<Entry.Key, Entry> entries, List<String> head, List<String> tail) {
    this.entries = entries;
    this.head = head;
    this.tail = tail;
  }

  /**
   * Reads the file's text; {@code file} is what errors call it.
   *
   * @throws SpecException if it is malformed, has merge markers or is in a newer format
   */
  public static Baseline parse(String text, String file) {
    return BaselineText.parse(text, file);
  }

  /** The file's text: sorted, and the same on every machine. */
  public String text() {
    return BaselineText.write(head, entries.values(), tail);
  }

  public List<Entry> entries() {
    return List.copyOf(entries.values());
  }

  /** The report with the listed findings marked as accepted. Its verdict stays as it is. */
  public SpecReport apply(SpecReport report) {
    return report.withFindings(
        report.findings().stream()
            .map(
                finding -> {
                  Entry entry = entries.get(Entry.Key.of(report.name(), finding));
                  return entry == null || finding.accepted() != null
                      ? finding
                      : finding.acceptedBecause(entry.reason());
                })
            .toList());
  }

  /** This spec's entries that match no finding. An incomplete search proves none of them stale. */
  public List<Entry> stale(SpecReport report) {
    if (!report.gaps().isEmpty()) {
      return List.of();
    }
    String spec = Entry.escape(report.name());
    Set<Entry.Key> found =
        report.findings().stream()
            .map(finding -> Entry.Key.of(report.name(), finding))
            .collect(Collectors.toSet());
    return entries.values().stream()
        .filter(entry -> entry.key().spec().equals(spec) && !found.contains(entry.key()))
        .toList();
  }

  /** The entries whose spec is none of {@code names}. */
  public List<Entry> orphans(Collection<String> names) {
    Set<String> specs = names.stream().map(Entry::escape).collect(Collectors.toSet());
    return entries.values().stream().filter(entry -> !specs.contains(entry.key().spec())).toList();
  }

  /** This with the report's open findings too. Entries that are here keep their reasons. */
  public Baseline accepting(SpecReport report, String reason) {
    SortedMap<Entry.Key, Entry> more = new TreeMap<>(entries);
    for (Violation finding : report.findings()) {
      if (finding.accepted() == null && canAccept(finding.rule())) {
        Entry.Key key = Entry.Key.of(report.name(), finding);
        more.putIfAbsent(key, new Entry(key, Text.oneLine(reason.strip()), List.of(), 0));
      }
    }
    return new Baseline(more, head, tail);
  }

  public Baseline without(Collection<Entry> gone) {
    SortedMap<Entry.Key, Entry> rest = new TreeMap<>(entries);
    gone.forEach(entry -> rest.remove(entry.key()));
    return new Baseline(rest, head, tail);
  }

  /** Accepting a change of behaviour here would accept every later change with it. */
  static boolean canAccept(Rule rule) {
    return rule != Rule.UNAPPROVED_BEHAVIOUR;
  }
}
