package dev.statecheck.cli.internal.plan;

import dev.statecheck.checker.internal.result.Exploration;
import dev.statecheck.checker.internal.result.StateGraph;
import dev.statecheck.checker.internal.tools.plan.CoverageTarget;
import dev.statecheck.checker.internal.tools.plan.Criterion;
import dev.statecheck.checker.internal.tools.plan.Planner;
import dev.statecheck.cli.internal.command.BadInput;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.command.ExitCode;
import dev.statecheck.cli.internal.command.Subcommand;
import dev.statecheck.cli.internal.input.InputOptions;
import dev.statecheck.cli.internal.input.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "plan",
    description = "Print the tests that the JUnit engine generates.",
    footer = {
      "",
      "Examples:",
      "  statecheck plan --spec checkout",
      "  statecheck plan --coverage transition-pairs --max-steps 12",
      "  statecheck plan --format json Checkout.java"
    })
public final class PlanCommand implements Subcommand {
  private enum Format {
    TEXT,
    JSON
  }

  @Mixin private InputOptions inputs = new InputOptions();

  @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default) or json.")
  private Format format = Format.TEXT;

  @Option(
      names = "--coverage",
      paramLabel = "WHAT",
      description =
          "transitions, transition-pairs, states or kinds. Default: what the spec says, or else transitions.")
  private @Nullable String coverage;

  @Option(
      names = "--max-steps",
      paramLabel = "N",
      description = "The most steps in one test. Default: what the spec says, or else no limit.")
  private @Nullable Integer maxSteps;

  @Override
  public int run(CommandContext context) {
    Optional<Criterion> criterion = Optional.ofNullable(coverage).map(PlanCommand::criterion);
    if (maxSteps != null && maxSteps < 1) {
      throw new BadInput("--max-steps takes a number of 1 or more, not " + maxSteps + ".");
    }
    try (Workspace workspace = inputs.load(context)) {
      List<Planned> plans = new ArrayList<>();
      workspace.exploreEach((spec, exploration) -> plans.add(plan(exploration, criterion)));
      if (format == Format.JSON) {
        context.out().print(PlanJson.render(plans));
      } else {
        plans.forEach(planned -> context.out().print(PlanText.render(planned, context.style())));
      }
      if (workspace.printProblems()) {
        return ExitCode.BAD_INPUT;
      }
      return plans.stream().anyMatch(planned -> planned.plan() == null)
          ? ExitCode.INCOMPLETE
          : ExitCode.OK;
    }
  }

  private Planned plan(Exploration exploration, Optional<Criterion> criterion) {
    CoverageTarget own = CoverageTarget.of(exploration.spec());
    CoverageTarget target =
        new CoverageTarget(
            criterion.orElse(own.criterion()), maxSteps == null ? own.maxSteps() : maxSteps);
    Optional<StateGraph> graph = exploration.graph();
    return new Planned(
        exploration.spec(),
        exploration.report(),
        graph.map(whole -> Planner.plan(whole, target)).orElse(null));
  }

  private static Criterion criterion(String id) {
    for (Criterion criterion : Criterion.values()) {
      if (criterion.id().equalsIgnoreCase(id)) {
        return criterion;
      }
    }
    List<String> known = Stream.of(Criterion.values()).map(Criterion::id).toList();
    throw new BadInput(
        "There is no coverage '%s'. Choose from: %s.".formatted(id, String.join(", ", known)));
  }
}
