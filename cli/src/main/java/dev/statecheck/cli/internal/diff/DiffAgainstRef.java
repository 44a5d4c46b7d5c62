package dev.statecheck.cli.internal.diff;

import dev.statecheck.checker.internal.result.Exploration;
import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.tools.approval.CurrentTable;
import dev.statecheck.checker.internal.tools.table.BehaviourTable;
import dev.statecheck.checker.internal.tools.table.TableException;
import dev.statecheck.checker.internal.tools.table.TableFolder;
import dev.statecheck.checker.internal.tools.table.TableText;
import dev.statecheck.cli.internal.command.BadInput;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.command.Problem;
import dev.statecheck.cli.internal.diff.SpecOutcome.Status;
import dev.statecheck.cli.internal.gate.Gate;
import dev.statecheck.cli.internal.input.InputOptions;
import dev.statecheck.cli.internal.input.LoadedSpec;
import dev.statecheck.cli.internal.input.Workspace;
import dev.statecheck.cli.internal.layout.ModuleLayout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Checks today's specs, and compares each with its table at a git ref. */
final class DiffAgainstRef {
  private final Workspace workspace;
  private final InputOptions inputs;
  private final CommandContext context;
  private final DiffBase ref;
  private final BaseTables base;
  private final Map<String, SpecOutcome> specs = new TreeMap<>();
  private final Map<String, BehaviourTable> withoutBase = new TreeMap<>();

  DiffAgainstRef(DiffBase ref, Workspace workspace, InputOptions inputs, CommandContext context) {
    this.workspace = workspace;
    this.inputs = inputs;
    this.context = context;
    this.ref = ref;
    List<Path> folders = new ArrayList<>();
    workspace.layouts().forEach(layout -> folders.add(tablesOf(layout).path()));
    // Also the folders above the modules, to find the tables of modules that were deleted.
    for (Path path : inputs.paths().isEmpty() ? List.of(context.folder()) : inputs.paths()) {
      Path folder = real(context.resolve(path));
      if (workspace.layouts().stream().anyMatch(layout -> layout.folder().startsWith(folder))) {
        folders.add(folder);
      }
    }
    this.base = new BaseTables(ref, folders, context);
  }

  private static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException e) {
      throw BadInput.cannot("read " + path, e);
    }
  }

  private static TableFolder tablesOf(ModuleLayout layout) {
    return TableFolder.inResources(layout.resources());
  }

  DiffReport report() {
    workspace.exploreEach(
        (spec, exploration) -> {
          SpecReport report = Gate.report(workspace, spec, exploration, inputs.paths());
          specs.put(spec.name(), compare(spec, exploration).withReport(report));
        });
    List<SpecOutcome> all = new ArrayList<>();
    if (inputs.specNames().isEmpty() && workspace.problems().isEmpty()) {
      for (Path file : base.unread()) {
        if (!Files.exists(file) || isOrphan(file)) {
          compareRemoved(file).ifPresent(all::add);
        }
      }
    }
    all.addAll(specs.values());
    all.sort(Comparator.comparing(SpecOutcome::status).thenComparing(SpecOutcome::name));
    return new DiffReport(ref, all, workspace.problems().stream().map(Problem::message).toList());
  }

  private SpecOutcome compare(LoadedSpec spec, Exploration exploration) {
    String name = TableText.name(spec.name());
    Path file = tablesOf(spec.layout()).fileOf(spec.name());
    Optional<BehaviourTable> before;
    try {
      before = base.find(file).map(base::take);
    } catch (TableException e) {
      context.warn(Problem.of(String.valueOf(e.getMessage())));
      return SpecOutcome.of(name, Status.UNKNOWN, "not compared, as its old table cannot be read");
    }
    if (before.isEmpty() && !Files.exists(file)) {
      return SpecOutcome.of(name, Status.NEVER_APPROVED, "");
    }
    // The working tree's table knows what varies today; one of version 1 knows nothing of that.
    Optional<BehaviourTable> own = tablesOf(spec.layout()).readIfSound(spec.name());
    BehaviourTable like =
        own.filter(
                table -> before.isEmpty() || Math.min(table.version(), before.get().version()) > 1)
            .or(() -> before)
            .orElseThrow();
    Optional<BehaviourTable> after = CurrentTable.like(like, exploration).map(CurrentTable::table);

    if (after.isEmpty()) {
      return SpecOutcome.of(name, Status.UNKNOWN, "not compared, as it was not explored whole");
    } else if (before.isEmpty()) {
      boolean asApproved = like.digest() == after.get().digest();
      withoutBase.put(spec.name(), asApproved ? like : after.get());
      return SpecOutcome.added(after.get());
    }
    SpecOutcome comparison = SpecOutcome.between(before.get(), after.get());
    return Files.exists(file)
        ? comparison
        : comparison.withRemark("its approved table was deleted, so later changes go unnoticed");
  }

  private boolean isOrphan(Path file) {
    return workspace.layouts().stream()
        .anyMatch(
            layout ->
                workspace
                    .allNames(layout)
                    .filter(names -> tablesOf(layout).orphans(names).contains(file))
                    .isPresent());
  }

  /** Empty if a new spec has the very same table, and so is this one renamed. */
  private Optional<SpecOutcome> compareRemoved(Path file) {
    BehaviourTable table;
    try {
      table = base.take(file);
    } catch (TableException e) {
      return Optional.of(SpecOutcome.of(file.getFileName().toString(), Status.REMOVED, "removed"));
    }
    for (Map.Entry<String, BehaviourTable> added : withoutBase.entrySet()) {
      if (SpecOutcome.between(table, added.getValue()).status() == Status.UNCHANGED) {
        specs.computeIfPresent(added.getKey(), (name, spec) -> spec.renamedFrom(table.spec()));
        withoutBase.remove(added.getKey());
        return Optional.empty();
      }
    }
    return Optional.of(SpecOutcome.removed(table));
  }
}
