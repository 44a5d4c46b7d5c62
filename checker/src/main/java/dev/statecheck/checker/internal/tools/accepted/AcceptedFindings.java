package dev.statecheck.checker.internal.tools.accepted;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.spec.FindingKey;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.value.Text;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One module's accepted findings, keyed by spec, rule and subject. Immutable. */
public final class AcceptedFindings {
  /** The file's path under the test resources. */
  public static final String RESOURCE = "statecheck/accepted-findings.txt";

  public static final AcceptedFindings EMPTY =
      new AcceptedFindings(1, new TreeMap<>(), AcceptedFindingsText.HEAD, List.of());

  private final int version;
  private final SortedMap<AcceptedFinding.Key, AcceptedFinding> entries;
  private final List<String> head;
  private final List<String> tail;

  /** {@code head} and {@code tail} are the comments before the version and after the entries. */
  AcceptedFindings(
      int version,
      SortedMap<AcceptedFinding.Key, AcceptedFinding> entries,
      List<String> head,
      List<String> tail) {
    this.version = version;
    this.entries = entries;
    this.head = head;
    this.tail = tail;
  }

  /**
   * Reads the file's text; {@code file} is what errors call it.
   *
   * @throws SpecException if it is malformed, has merge markers or is in a newer format
   */
  public static AcceptedFindings parse(String text, String file) {
    return AcceptedFindingsText.parse(text, file);
  }

  /** The file's text: sorted, and the same on every machine. */
  public String text() {
    return AcceptedFindingsText.write(version, head, entries.values(), tail);
  }

  public List<AcceptedFinding> entries() {
    return List.copyOf(entries.values());
  }

  /** The report with the listed findings marked as accepted. Its verdict stays as it is. */
  public SpecReport apply(SpecReport report) {
    return report.withFindings(
        report.findings().stream()
            .map(
                finding -> {
                  AcceptedFinding entry = entryFor(report.name(), finding.key());
                  return entry == null || finding.accepted() != null
                      ? finding
                      : finding.acceptedBecause(entry.reason());
                })
            .toList());
  }

  /** The entry that accepts a finding of the spec; null if none does. */
  public @Nullable AcceptedFinding entryFor(String spec, FindingKey finding) {
    return AcceptedFinding.Key.accepting(spec, finding)
        .map(key -> entries.get(key))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  /** This spec's entries that match no finding. An incomplete search proves none of them stale. */
  public List<AcceptedFinding> stale(SpecReport report) {
    if (!report.gaps().isEmpty()) {
      return List.of();
    }
    String spec = AcceptedFinding.escape(report.name());
    Set<AcceptedFinding.Key> found =
        report.findings().stream()
            .flatMap(finding -> AcceptedFinding.Key.accepting(report.name(), finding.key()))
            .collect(Collectors.toSet());
    return entries.values().stream()
        .filter(entry -> entry.key().spec().equals(spec) && !found.contains(entry.key()))
        .filter(entry -> !isUnreached(entry, report))
        .toList();
  }

  /** Such an entry is a finding only under --require-reached, but still applies without it. */
  private static boolean isUnreached(AcceptedFinding entry, SpecReport report) {
    return entry.key().rule() == RuleId.UNREACHED_BRANCH
        && report.scope().unreached().mayHave(entry.key().subject());
  }

  /** The entries whose spec is none of {@code names}. */
  public List<AcceptedFinding> orphans(Collection<String> names) {
    Set<String> specs = names.stream().map(AcceptedFinding::escape).collect(Collectors.toSet());
    return entries.values().stream().filter(entry -> !specs.contains(entry.key().spec())).toList();
  }

  /** This with the report's open findings too. Entries that are here keep their reasons. */
  public AcceptedFindings accepting(SpecReport report, String reason) {
    SortedMap<AcceptedFinding.Key, AcceptedFinding> more = new TreeMap<>(entries);
    int needed = version;
    for (FindingData finding : report.findings()) {
      if (finding.accepted() == null
          && canAccept(finding.rule())
          && entryFor(report.name(), finding.key()) == null) {
        AcceptedFinding.Key key = AcceptedFinding.Key.of(report.name(), finding.key());
        more.put(key, new AcceptedFinding(key, Text.oneLine(reason.strip()), List.of(), 0));
        needed = finding.variant().isEmpty() ? needed : AcceptedFindingsText.VERSION;
      }
    }
    return new AcceptedFindings(needed, more, head, tail);
  }

  public AcceptedFindings without(Collection<AcceptedFinding> gone) {
    SortedMap<AcceptedFinding.Key, AcceptedFinding> rest = new TreeMap<>(entries);
    gone.forEach(entry -> rest.remove(entry.key()));
    return new AcceptedFindings(version, rest, head, tail);
  }

  /** Accepting a change of behaviour here would accept every later change with it. */
  static boolean canAccept(RuleId rule) {
    return rule != RuleId.UNAPPROVED_BEHAVIOUR;
  }
}
