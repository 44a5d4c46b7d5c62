package dev.statecheck.cli.internal.diagram;

import dev.statecheck.cli.internal.diagram.chart.DrawableSpec;
import dev.statecheck.cli.internal.gate.Gate;
import dev.statecheck.cli.internal.input.LoadedSpec;
import dev.statecheck.cli.internal.input.Workspace;
import java.util.List;
import java.util.function.Consumer;

/** Checks specs as {@code verify} does, for drawing. */
public final class DrawableSpecs {
  private DrawableSpecs() {}

  /** What goes wrong, in {@code then} too, becomes one of the workspace's problems. */
  public static void take(Workspace workspace, LoadedSpec spec, Consumer<DrawableSpec> then) {
    workspace
        .explore(spec)
        .ifPresent(
            exploration ->
                workspace.attempt(
                    spec,
                    () ->
                        then.accept(
                            new DrawableSpec(
                                exploration,
                                Gate.report(workspace, spec, exploration, List.of())))));
  }
}
