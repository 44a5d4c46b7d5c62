package dev.statecheck.cli.internal.verify;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.result.Exploration;
import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.tools.table.Approval;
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
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Explores the specs, and holds each against what its module has approved and accepted. */
public final class Gate {
  private final Workspace workspace;
  private final CommandContext session;
  private final List<Path> paths;
  private final boolean requireApproved;
  private final @Nullable String acceptReason;
  private final Map<Path, AcceptedFile> accepted = new LinkedHashMap<>();
  private final List<Problem> errors = new ArrayList<>();
  private final List<Problem> warnings = new ArrayList<>();

  /** With an {@code acceptReason}, every open finding is accepted for good. */
  Gate(
      Workspace workspace,
      List<Path> paths,
      boolean requireApproved,
      @Nullable String acceptReason) {
    this.workspace = workspace;
    this.session = workspace.session();
    this.paths = paths;
    this.requireApproved = requireApproved;
    this.acceptReason = acceptReason;
  }

  /**
   * The report with the module's accepted findings marked, for any command that shows a verdict.
   *
   * @throws SpecException if their file is damaged
   */
  public static SpecReport judge(Workspace workspace, LoadedSpec spec, Exploration exploration) {
    return new AcceptedFile(spec.layout(), workspace.session()).apply(exploration.report());
  }

  /**
   * Checks every selected spec.
   *
   * @param wholeModules whether to look beyond them, for what is wrong with a module as such
   * @param onChecked hears of each as soon as it is done
   */
  VerifyRun run(boolean wholeModules, BiConsumer<LoadedSpec, SpecReport> onChecked) {
    for (ModuleLayout layout : workspace.layouts()) {
      attempt(
          () ->
              accepted.computeIfAbsent(
                  AcceptedFile.of(layout), any -> new AcceptedFile(layout, session)));
    }
    List<VerifyRun.Checked> checked = new ArrayList<>();
    for (LoadedSpec spec : workspace.specs()) {
      long began = System.nanoTime();
      Optional<SpecReport> report = workspace.explore(spec).map(done -> compare(spec, done));
      if (report.isPresent()) {
        String className = spec.found().origin().getDeclaringClass().getName();
        Duration elapsed = Duration.ofNanos(System.nanoTime() - began);
        checked.add(
            new VerifyRun.Checked(report.get(), className, spec.layout().sources(), elapsed));
        onChecked.accept(spec, report.get());
      }
    }
    if (wholeModules) {
      workspace.layouts().forEach(layout -> attempt(() -> inspect(layout)));
    }
    errors.addAll(0, workspace.problems());
    // Beside a broken spec, its feature is checked with the defaults, and gives other findings.
    if (errors.isEmpty()) {
      for (AcceptedFile file : accepted.values()) {
        attempt(acceptReason == null ? () -> warnings.addAll(file.warnings()) : file::save);
      }
    } else if (acceptReason != null) {
      errors.add(Problem.of("No finding was recorded. Fix the errors above, then accept again."));
    }
    return new VerifyRun(checked, errors.stream().distinct().toList(), warnings);
  }

  private SpecReport compare(LoadedSpec spec, Exploration done) {
    SpecReport[] report = {done.report()};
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
    TableFolder tables = TableFolder.inResources(spec.layout().resources());
    workspace.attempt(
        spec,
        () ->
            report[0] =
                Approval.check(done, tables, Approval.command(spec.name(), paths))
                    .applyTo(report[0], requireApproved));
    return report[0];
  }

  private void inspect(ModuleLayout layout) {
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
