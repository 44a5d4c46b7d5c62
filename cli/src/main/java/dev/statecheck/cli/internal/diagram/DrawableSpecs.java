package dev.statecheck.cli.internal.diagram;

import dev.statecheck.checker.internal.result.Exploration;
import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.tools.table.Approval;
import dev.statecheck.checker.internal.tools.table.TableFolder;
import dev.statecheck.cli.internal.diagram.chart.DrawableSpec;
import dev.statecheck.cli.internal.input.LoadedSpec;
import dev.statecheck.cli.internal.input.Workspace;
import dev.statecheck.cli.internal.verify.Gate;
import java.util.function.Consumer;

/** Checks specs as {@code verify} does, for drawing. */
public final class DrawableSpecs {
  private DrawableSpecs() {}

  /** What goes wrong, in {@code then} too, becomes one of the workspace's problems. */
  public static void take(Workspace workspace, LoadedSpec spec, Consumer<DrawableSpec> then) {
    workspace
        .explore(spec)
        .ifPresent(
            done ->
                workspace.attempt(
                    spec, () -> then.accept(new DrawableSpec(done, judge(workspace, spec, done)))));
  }

  /** A page must not be green where the gate is red, so the approved table counts too. */
  private static SpecReport judge(Workspace workspace, LoadedSpec spec, Exploration done) {
    TableFolder tables = TableFolder.inResources(spec.layout().resources());
    return Approval.check(done, tables, Approval.command(spec.name()))
        .applyTo(Gate.judge(workspace, spec, done), false);
  }
}
