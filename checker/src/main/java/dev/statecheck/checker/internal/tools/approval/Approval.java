package dev.statecheck.checker.internal.tools.approval;

import dev.statecheck.checker.internal.result.Exploration;
import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.result.StateGraph;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.tools.change.ChangeSummary;
import dev.statecheck.checker.internal.tools.table.BehaviourTable;
import dev.statecheck.checker.internal.tools.table.Example;
import dev.statecheck.checker.internal.tools.table.TableException;
import dev.statecheck.checker.internal.tools.table.TableFolder;
import dev.statecheck.checker.internal.tools.table.TableText;
import dev.statecheck.checker.internal.tools.table.Variations;
import dev.statecheck.checker.internal.tools.table.version1.Version1Tables;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How a spec's behaviour stands to its approved table.
 *
 * @param message one line that says so
 * @param finding the finding; null if the table matches
 * @param current what the table was compared with; null if it was not compared
 */
public record Approval(
    Status status,
    Path file,
    String message,
    @Nullable FindingData finding,
    @Nullable BehaviourTable current) {
  /** A finding lists no more changes than this. */
  public static final int MAX_CHANGES = 20;

  /**
   * What approving did.
   *
   * @param diff from the table that was there, as far as that could tell; null if there was none
   * @param notes what the new table does not see
   */
  public record Approved(
      TableFolder.Written written,
      boolean upgraded,
      @Nullable ChangeSummary diff,
      List<String> notes) {}

  /** The outcome of a comparison. */
  public enum Status {
    MATCHES,
    DIFFERS,
    /** There is no table. That fails only where one is required. */
    MISSING,
    /** There is a table, but no whole graph to hold against it. */
    UNEXPLORED
  }

  /**
   * Compares, and never writes. Without a table it does not ask for the graph.
   *
   * @param accept the command that approves this spec; see {@link #command}
   * @throws TableException if the table is damaged, has a merge conflict or is of a newer format
   */
  public static Approval check(Exploration exploration, TableFolder folder, String accept) {
    SpecModel spec = exploration.spec();
    Path file = folder.fileOf(spec.name());
    Optional<BehaviourTable> approved = folder.read(spec.name());
    if (approved.isEmpty()) {
      return failing(
          Status.MISSING,
          file,
          finding(
              spec,
              "There is no approved behaviour table",
              "run `" + accept + "`, and commit " + file));
    }
    Optional<CurrentTable> current = CurrentTable.like(approved.get(), exploration);
    if (current.isEmpty()) {
      return failing(
          Status.UNEXPLORED,
          file,
          finding(
              spec,
              "The behaviour cannot be compared with its approved table, as the graph was not explored whole",
              "add a .bound(…) to the spec, or raise the limits"));
    }
    BehaviourTable table = current.get().table();
    ChangeSummary diff = ChangeSummary.between(approved.get(), table);
    if (diff.isEmpty()) {
      return new Approval(Status.MATCHES, file, "The behaviour is as approved", null, table);
    }
    FindingData finding = difference(diff, current.get(), accept);
    return new Approval(Status.DIFFERS, file, finding.message(), finding, table);
  }

  /** What a table that matches does not see. */
  public List<String> notes() {
    if (current == null) {
      return List.of();
    }
    return current.version() == 1
        ? List.of(Version1Tables.NOTE)
        : Variations.in(current).stream().map("its table leaves out "::concat).toList();
  }

  /** The report with this outcome in it, as a finding or a note. */
  public SpecReport applyTo(SpecReport report, boolean requireApproved) {
    if (finding == null) {
      SpecReport noted = report.withNote("the behaviour is as approved");
      for (String note : notes()) {
        noted = noted.withNote(note);
      }
      return noted;
    } else if (status == Status.MISSING && !requireApproved) {
      return report.withNote("there is no approved table; `statecheck approve` writes one");
    } else if (status == Status.UNEXPLORED && !report.gaps().isEmpty()) {
      return report.withNote("the behaviour was not compared with its approved table");
    }
    List<FindingData> findings = new ArrayList<>(report.findings());
    findings.add(finding);
    return report.withFindings(List.copyOf(findings));
  }

  /**
   * Writes the spec's table, with or without findings.
   *
   * @throws TableException if the graph was not explored whole, or the file cannot be written
   */
  public static Approved approve(Exploration exploration, TableFolder folder) {
    String name = exploration.spec().name();
    StateGraph graph =
        exploration
            .graph()
            .orElseThrow(
                () ->
                    new TableException(
                        "'%s' cannot be approved, as its graph was not explored whole. Add a .bound(…) to the spec, or raise the limits."
                            .formatted(TableText.name(name))));
    SteadyTable steady = SteadyTable.of(exploration, graph);
    BehaviourTable table = steady.table();
    BehaviourTable before = folder.readIfSound(name).orElse(null);
    boolean upgrades = before != null && before.version() < table.version();
    CurrentTable old =
        before != null && upgrades ? CurrentTable.like(before, exploration).orElse(null) : null;
    ChangeSummary diff =
        before == null ? null : ChangeSummary.between(before, old == null ? table : old.table());
    try {
      TableFolder.Written written =
          folder.write(name, Version1Tables.addDigest(table, exploration));
      return new Approved(written, upgrades, diff, steady.notes());
    } catch (TableException e) {
      throw new TableException("'" + table.spec() + "' cannot be approved. " + e.getMessage(), e);
    }
  }

  /** The command that approves one spec, quoted for a POSIX shell. */
  public static String command(String spec) {
    return command(spec, List.of());
  }

  /** The same, for a spec that was found under {@code paths}. */
  public static String command(String spec, List<Path> paths) {
    StringBuilder command = new StringBuilder("statecheck approve --spec");
    command.append(spec.startsWith("-") ? '=' : ' ').append(quoted(spec));
    for (Path path : paths) {
      command.append(' ').append(quoted(path.toString()));
    }
    return command.toString();
  }

  private static String quoted(String word) {
    for (int i = 0; i < word.length(); i++) {
      if (!Character.isLetterOrDigit(word.charAt(i)) && "-_./".indexOf(word.charAt(i)) < 0) {
        return "'" + word.replace("'", "'\\''") + "'";
      }
    }
    return word;
  }

  private static Approval failing(Status status, Path file, FindingData finding) {
    return new Approval(status, file, finding.message(), finding, null);
  }

  private static FindingData finding(SpecModel spec, String message, String help) {
    return FindingData.of(RuleId.UNAPPROVED_BEHAVIOUR, spec.name(), message, help, spec.location);
  }

  private static FindingData difference(ChangeSummary diff, CurrentTable current, String accept) {
    SpecModel spec = current.graph().spec();
    Optional<Example> example = Example.of(diff.leading(), current.graph(), current.wording());
    FindingData finding =
        FindingData.of(
                RuleId.UNAPPROVED_BEHAVIOUR,
                spec.name(),
                "The behaviour is not as approved: " + diff.headline(),
                "if that is intended, run `" + accept + "` and commit the table",
                example.map(Example::location).orElse(spec.location))
            .withDetails(diff.lines(MAX_CHANGES));
    return example.map(found -> finding.withTrace(found.trace())).orElse(finding);
  }
}
