package dev.statecheck.cli.internal.gate;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.result.Exploration;
import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.result.UnreachedCode;
import dev.statecheck.checker.internal.spec.watch.Deadline;
import dev.statecheck.checker.internal.spec.watch.Overrun;
import dev.statecheck.checker.internal.step.finding.Gap;
import dev.statecheck.checker.internal.tools.approval.Approval;
import dev.statecheck.checker.internal.tools.table.TableException;
import dev.statecheck.checker.internal.tools.table.TableFolder;
import dev.statecheck.cli.internal.command.BadInput;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.command.Problem;
import dev.statecheck.cli.internal.input.LoadedSpec;
import dev.statecheck.cli.internal.input.Workspace;
import dev.statecheck.cli.internal.layout.ModuleLayout;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Explores the specs, and holds each against what its module has approved and accepted. */
public final class Gate {
  /** Hears of a spec as soon as it is checked. */
  @FunctionalInterface
  public interface OnChecked {
    void accept(LoadedSpec spec, SpecReport report, Deadline deadline);
  }

  private static final String COMPARING = "comparing the behaviour with its approved table";

  private final Workspace workspace;
  private final CommandContext context;
  private final List<Path> paths;
  private final boolean requireApproved;
  private final boolean requireReached;
  private final @Nullable String acceptReason;
  private final Map<Path, AcceptedFile> accepted = new LinkedHashMap<>();
  private final List<Problem> errors = new ArrayList<>();
  private final List<Problem> warnings = new ArrayList<>();

  /** With an {@code acceptReason}, every open finding is accepted for good. */
  public Gate(
      Workspace workspace,
      List<Path> paths,
      boolean requireApproved,
      boolean requireReached,
      @Nullable String acceptReason) {
    this.workspace = workspace;
    this.context = workspace.context();
    this.paths = paths;
    this.requireApproved = requireApproved;
    this.requireReached = requireReached;
    this.acceptReason = acceptReason;
  }

  /**
   * The report that {@code verify} would give, for the other commands that show a verdict: with the
   * accepted findings marked, and compared with the approved table.
   *
   * @param paths for the {@code approve} command that a finding suggests
   * @throws SpecException if the file of accepted findings is damaged
   */
  public static SpecReport report(
      Workspace workspace, LoadedSpec spec, Exploration exploration, List<Path> paths) {
    return checkApproval(spec, exploration, paths)
        .applyTo(
            new AcceptedFile(spec.layout(), workspace.context()).apply(exploration.report()),
            false);
  }

  /** As {@link #report}, for a picture: a damaged file is only a warning. */
  public static SpecReport reportToDraw(
      Workspace workspace, LoadedSpec spec, Exploration exploration) {
    SpecReport report = exploration.report();
    try {
      report = new AcceptedFile(spec.layout(), workspace.context()).apply(report);
    } catch (SpecException damaged) {
      workspace.context().warn(Problem.of(String.valueOf(damaged.getMessage())));
    }
    try {
      return checkApproval(spec, exploration, List.of()).applyTo(report, false);
    } catch (TableException damaged) {
      workspace.context().warn(Problem.of(String.valueOf(damaged.getMessage())));
      return notCompared(report);
    }
  }

  private static SpecReport notCompared(SpecReport report) {
    return report.withGap(
        new Gap(
            "its behaviour could not be compared with its approved table",
            "fix what is wrong with the table; `statecheck approve` writes it anew",
            report.location()));
  }

  private static Approval checkApproval(
      LoadedSpec spec, Exploration exploration, List<Path> paths) {
    TableFolder tables = TableFolder.inResources(spec.layout().resources());
    return Approval.check(exploration, tables, Approval.command(spec.name(), paths));
  }

  /**
   * Checks every selected spec.
   *
   * @param wholeModules whether to warn too of tables and accepted findings that have no spec, and
   *     of specs that Surefire would skip
   */
  public VerifyRun run(boolean wholeModules, OnChecked onChecked) {
    for (ModuleLayout layout : workspace.layouts()) {
      attempt(
          () ->
              accepted.computeIfAbsent(
                  AcceptedFile.of(layout), any -> new AcceptedFile(layout, context)));
    }
    List<VerifyRun.Checked> checked = new ArrayList<>();
    for (LoadedSpec spec : workspace.specs()) {
      long began = System.nanoTime();
      Optional<Exploration> exploration = workspace.explore(spec);
      if (exploration.isPresent()) {
        SpecReport report = compare(spec, exploration.get());
        String className = spec.found().origin().getDeclaringClass().getName();
        Duration elapsed = Duration.ofNanos(System.nanoTime() - began);
        checked.add(new VerifyRun.Checked(report, className, spec.layout().sources(), elapsed));
        onChecked.accept(spec, report, exploration.get().deadline());
      }
    }
    if (wholeModules) {
      workspace.layouts().forEach(layout -> attempt(() -> checkModule(layout)));
    }
    errors.addAll(0, workspace.problems());
    // After an error some findings are missing, so the accepted ones are neither saved nor stale.
    if (errors.isEmpty()) {
      for (AcceptedFile file : accepted.values()) {
        attempt(acceptReason == null ? () -> warnings.addAll(file.warnings()) : file::save);
      }
    } else if (acceptReason != null) {
      errors.add(Problem.of("No finding was recorded. Fix the errors above, then accept again."));
    }
    return new VerifyRun(checked, errors.stream().distinct().toList(), warnings);
  }

  private SpecReport compare(LoadedSpec spec, Exploration exploration) {
    SpecReport[] report = {
      requireReached ? UnreachedCode.required(exploration.report()) : exploration.report()
    };
    if (spec.found().origin() instanceof Field) {
      report[0] =
          report[0].withNote("no spec covers " + spec.found().where() + ", so the defaults apply");
    }
    AcceptedFile file = accepted.get(AcceptedFile.of(spec.layout()));
    if (file != null) {
      if (acceptReason != null) {
        file.accept(report[0], acceptReason);
      }
      report[0] = file.apply(report[0]);
    }
    SpecReport searched = report[0];
    // This stands unless the comparison succeeds.
    report[0] = notCompared(searched);
    try {
      workspace.attempt(
          spec,
          exploration.deadline(),
          COMPARING,
          () -> report[0] = withApproval(spec, exploration, searched));
      return report[0];
    } catch (Overrun overrun) {
      return searched.withGap(Gap.of(overrun));
    }
  }

  private SpecReport withApproval(LoadedSpec spec, Exploration exploration, SpecReport report) {
    Approval approval = checkApproval(spec, exploration, paths);
    // The table needed a second search, and that one ran out of time.
    if (approval.status() == Approval.Status.UNEXPLORED
        && report.gaps().isEmpty()
        && exploration.deadline().hasPassed()) {
      throw exploration.deadline().outOfTime(COMPARING, spec.model().location);
    }
    return approval.applyTo(report, requireApproved);
  }

  private void checkModule(ModuleLayout layout) {
    warnings.addAll(UnrunSpecs.in(layout, workspace.classes(layout)));
    Optional<Set<String>> names = workspace.allNames(layout);
    if (names.isEmpty()) {
      return;
    }
    AcceptedFile file = accepted.get(AcceptedFile.of(layout));
    if (file != null) {
      file.findOrphans(names.get());
    }
    for (Path orphan : TableFolder.inResources(layout.resources()).orphans(names.get())) {
      warnings.add(new Problem(TableFolder.describeOrphan(orphan.getFileName()), orphan, 0));
    }
  }

  private void attempt(Runnable work) {
    try {
      work.run();
    } catch (SpecException | TableException | BadInput e) {
      errors.add(Problem.of(String.valueOf(e.getMessage())));
    }
  }
}
