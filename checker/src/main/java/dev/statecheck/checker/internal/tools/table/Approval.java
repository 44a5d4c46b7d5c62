package dev.statecheck.checker.internal.tools.table;

import dev.statecheck.checker.internal.result.Exploration;
import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.result.StateGraph;
import dev.statecheck.checker.internal.spec.Modelling;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.finding.FindingData;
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
 */
public record Approval(Status status, Path file, String message, @Nullable FindingData finding) {
  /** A finding lists no more changes than this. */
  public static final int MAX_CHANGES = 20;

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
    Optional<StateGraph> graph = exploration.searchAgain(Modelling.TABLE_VERSION_1);
    if (graph.isEmpty()) {
      return failing(
          Status.UNEXPLORED,
          file,
          finding(
              spec,
              "The behaviour cannot be compared with its approved table, as the graph was not explored whole",
              "add a .bound(…) to the spec, or raise the limits"));
    }
    TableDiff diff = TableDiff.between(approved.get(), BehaviourTable.of(graph.get()));
    if (diff.isEmpty()) {
      return new Approval(Status.MATCHES, file, "The behaviour is as approved", null);
    }
    return failing(Status.DIFFERS, file, difference(diff, graph.get(), accept));
  }

  /** The report with this outcome in it, as a finding or a note. */
  public SpecReport applyTo(SpecReport report, boolean requireApproved) {
    if (finding == null) {
      return report.withNote("the behaviour is as approved");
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
  public static TableFolder.Written approve(Exploration exploration, TableFolder folder) {
    String name = exploration.spec().name();
    StateGraph graph =
        exploration
            .searchAgain(Modelling.TABLE_VERSION_1)
            .orElseThrow(
                () ->
                    new TableException(
                        "'%s' cannot be approved, as its graph was not explored whole. Add a .bound(…) to the spec, or raise the limits."
                            .formatted(TableText.name(name))));
    BehaviourTable table = BehaviourTable.of(graph);
    requireSteadyTimers(exploration, table);
    try {
      return folder.write(name, table);
    } catch (TableException e) {
      throw new TableException("'" + table.spec() + "' cannot be approved. " + e.getMessage(), e);
    }
  }

  /** The checker allows jitter in a delay, but no later run would match a table with it. */
  private static void requireSteadyTimers(Exploration exploration, BehaviourTable table) {
    if (table.rows().stream()
        .flatMap(row -> row.notes().stream())
        .noneMatch(RowEffects::startsTimer)) {
      return;
    }
    Optional<TableDiff> drift =
        exploration
            .searchAgain(Modelling.TABLE_VERSION_1)
            .map(again -> TableDiff.between(table, BehaviourTable.of(again)))
            .filter(diff -> !diff.isEmpty());
    if (drift.isPresent()) {
      throw new TableException(
          "'%s' cannot be approved, as two runs of it differ. If a delay is random or depends on the time, get it from the environment.\n%s"
              .formatted(table.spec(), String.join("\n", drift.get().lines(1))));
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
    return new Approval(status, file, finding.message(), finding);
  }

  private static FindingData finding(SpecModel spec, String message, String help) {
    return FindingData.of(RuleId.UNAPPROVED_BEHAVIOUR, spec.name(), message, help, spec.location);
  }

  private static FindingData difference(TableDiff diff, StateGraph graph, String accept) {
    SpecModel spec = graph.spec();
    Optional<Example> example = Example.of(diff, graph);
    FindingData finding =
        FindingData.of(
                RuleId.UNAPPROVED_BEHAVIOUR,
                spec.name(),
                "The behaviour is not as approved: " + diff.summary(),
                "if that is intended, run `" + accept + "` and commit the table",
                example.map(Example::location).orElse(spec.location))
            .withDetails(diff.lines(MAX_CHANGES));
    return example.map(found -> finding.withTrace(found.trace())).orElse(finding);
  }
}
