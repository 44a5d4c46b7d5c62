package dev.statecheck.junit.internal.suite;

import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.tools.approval.Approval;
import dev.statecheck.checker.internal.tools.table.TableFolder;
import dev.statecheck.checker.internal.tools.table.TableWriter;
import dev.statecheck.checker.internal.tools.table.version1.Version1Tables;
import dev.statecheck.checker.internal.value.Text;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.opentest4j.AssertionFailedError;
import org.opentest4j.TestAbortedException;

/** Compares a spec with its approved table or, if asked to, approves it. */
record ApprovedCheck(SpecUnderTest underTest) implements Runnable {
  @Override
  public void run() {
    if (underTest.settings.approve()) {
      approve();
      return;
    }
    TableFolder folder = underTest.files.tables();
    String accept = "mvn test -Dtest='" + underTest.selector() + "' -Dstatecheck.approve";
    underTest.requireComplete();
    Approval approval = Approval.check(underTest.exploration(), folder, accept);
    FindingData finding = approval.finding();
    if (finding == null) {
      approval.notes().forEach(note -> underTest.print.accept("    note     " + note));
      return;
    }
    if (approval.status() == Approval.Status.MISSING && !underTest.settings.requireApproved()) {
      underTest.print.accept("    skipped  there is no approved table: " + finding.help());
      throw new TestAbortedException(finding.message() + ": " + finding.help() + ".");
    }
    String text =
        underTest.text(List.of(finding))
            + "\n        or run `"
            + Text.oneLine(Approval.command(underTest.spec.name()))
            + "`";
    throw underTest.at(
        finding.location(),
        approval.status() == Approval.Status.DIFFERS
            ? new AssertionFailedError(
                text,
                TableWriter.write(folder.read(underTest.spec.name()).orElseThrow()),
                TableWriter.write(
                    Version1Tables.addDigest(
                        Objects.requireNonNull(approval.current()), underTest.exploration())))
            : new AssertionFailedError(text));
  }

  private void approve() {
    underTest.requireComplete();
    TableFolder folder = underTest.files.tablesToWrite();
    Approval.Approved approved = Approval.approve(underTest.exploration(), folder);
    String outcome = approved.written().name().toLowerCase(Locale.ROOT);
    underTest.print.accept("    table    " + outcome + ": " + folder.fileOf(underTest.spec.name()));
    approved.notes().forEach(note -> underTest.print.accept("    note     " + note));
  }
}
