package dev.statecheck.cli.internal.diff;

import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.tools.change.ChangeSummary;
import dev.statecheck.checker.internal.tools.table.BehaviourTable;
import dev.statecheck.checker.internal.tools.table.version1.Version1Tables;
import dev.statecheck.checker.internal.value.Text;
import org.jspecify.annotations.Nullable;

/**
 * What became of one spec.
 *
 * @param diff null unless it changed or is new
 * @param remark more about its status; never the user's text, so it needs no escaping
 * @param formerName empty unless it was renamed
 * @param report today's verdict; null if it was not checked
 */
record SpecOutcome(
    String name,
    Status status,
    @Nullable ChangeSummary diff,
    String remark,
    String formerName,
    @Nullable SpecReport report) {

  /** In the order in which they are listed. */
  enum Status {
    CHANGED,
    NEW,
    REMOVED,
    RENAMED,
    /** The old table is damaged, or the spec was not explored whole. */
    UNKNOWN,
    NEVER_APPROVED,
    UNCHANGED
  }

  static SpecOutcome of(String name, Status status, String remark) {
    return new SpecOutcome(name, status, null, remark, "", null);
  }

  static SpecOutcome between(BehaviourTable before, BehaviourTable after) {
    ChangeSummary diff = ChangeSummary.between(before, after);
    if (diff.isEmpty() || Version1Tables.areSame(before, after)) {
      return of(after.spec(), Status.UNCHANGED, "");
    }
    SpecOutcome changed =
        new SpecOutcome(after.spec(), Status.CHANGED, diff, diff.headline(), "", null);
    return before.version() == after.version()
        ? changed
        : changed.withRemark(
            "the files are of different versions, so some of this may be only their wording, which `diff --base` leaves out");
  }

  static SpecOutcome added(BehaviourTable table) {
    String remark = "new, or approved for the first time, with " + size(table);
    return new SpecOutcome(
        table.spec(), Status.NEW, ChangeSummary.allAdded(table), remark, "", null);
  }

  static SpecOutcome removed(BehaviourTable table) {
    return of(table.spec(), Status.REMOVED, "removed, with its " + size(table));
  }

  private static String size(BehaviourTable table) {
    return Text.count(table.size(), "transition");
  }

  SpecOutcome renamedFrom(String former) {
    String same = "the same behaviour as it had under the name";
    return new SpecOutcome(name, Status.RENAMED, null, same, former, report);
  }

  SpecOutcome withReport(SpecReport verdict) {
    return new SpecOutcome(name, status, diff, remark, formerName, verdict);
  }

  SpecOutcome withRemark(String more) {
    String all = remark.isEmpty() ? more : remark + "; " + more;
    return new SpecOutcome(name, status, diff, all, formerName, report);
  }

  /** Whether it fails the gate. */
  boolean fails() {
    return report != null && (report.hasOpenFindings() || !report.gaps().isEmpty());
  }
}
