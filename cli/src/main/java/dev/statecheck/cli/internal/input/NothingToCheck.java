package dev.statecheck.cli.internal.input;

import dev.statecheck.cli.internal.command.BadInput;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.command.ExitCode;
import dev.statecheck.cli.internal.layout.ModuleLayout;
import java.util.List;

/** The input has no spec and no feature. */
public final class NothingToCheck extends BadInput {
  private static final long serialVersionUID = 1;

  private final boolean oneModuleOfMany;

  NothingToCheck(SelectedInput input, CommandContext context, boolean oneModuleOfMany) {
    super(
        "Nothing to check: found no @Statecheck method and no static Feature field in "
            + (input.files().isEmpty() ? where(input.layouts(), context) : "the given files")
            + ".\nAdd one, give another PATH, or run 'statecheck init' for a first feature and spec.");
    this.oneModuleOfMany = oneModuleOfMany;
  }

  @Override
  public int exitCode() {
    return oneModuleOfMany ? ExitCode.EMPTY_MODULE : ExitCode.BAD_INPUT;
  }

  private static String where(List<ModuleLayout> layouts, CommandContext context) {
    if (layouts.isEmpty()) {
      return "a project without Java modules";
    }
    if (layouts.size() > 1) {
      return "these " + layouts.size() + " modules";
    }
    ModuleLayout only = layouts.get(0);
    if (!only.whole()) {
      return "the given code";
    }
    return only.folder().equals(context.folder()) ? "this folder" : context.display(only.folder());
  }
}
