package dev.statecheck.junit.internal.suite;

import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.tools.table.Approval;
import dev.statecheck.checker.internal.tools.table.BehaviourTable;
import dev.statecheck.checker.internal.tools.table.TableFolder;
import dev.statecheck.checker.internal.tools.table.TableWriter;
import dev.statecheck.checker.internal.value.Text;
import java.util.List;
import java.util.Locale;
import org.opentest4j.AssertionFailedError;
import org.opentest4j.TestAbortedException;

/** Compares a spec with its approved table or, if asked to, approves it. */
record ApprovedCheck(SpecUnderTest subject) implements Runnable {
  @Override
  public void run() {
    if (subject.settings.approve()) {
      approve();
      return;
    }
    TableFolder folder = subject.files.tables();
    String accept = "mvn test -Dtest='" + subject.selector() + "' -Dstatecheck.approve";
    subject.requireComplete();
    Approval approval = Approval.check(subject.exploration(), folder, accept);
    FindingData finding = approval.finding();
    if (finding == null) {
      return;
    }
    if (approval.status() == Approval.Status.MISSING && !subject.settings.requireApproved()) {
      subject.say.accept("    skipped  there is no approved table: " + finding.help());
      throw new TestAbortedException(finding.message() + ": " + finding.help() + ".");
    }
    String text =
        subject.text(List.of(finding))
            + "\n        or run `"
            + Text.oneLine(Approval.command(subject.spec.name()))
            + "`";
    throw subject.at(
        finding.location(),
        approval.status() == Approval.Status.DIFFERS
            ? new AssertionFailedError(
                text,
                TableWriter.write(folder.read(subject.spec.name()).orElseThrow()),
                TableWriter.write(BehaviourTable.of(subject.graph())))
            : new AssertionFailedError(text));
  }

  private void approve() {
    subject.requireComplete();
    TableFolder folder = subject.files.tablesToWrite();
    String outcome =
        Approval.approve(subject.exploration(), folder).name().toLowerCase(Locale.ROOT);
    subject.say.accept("    table    " + outcome + ": " + folder.fileOf(subject.spec.name()));
  }
}
