package dev.statecheck.cli.internal.diagram.layout;

import dev.statecheck.cli.internal.command.BadInput;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.command.Problem;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Lays out with Graphviz's {@code dot} if that is on the path and works, or else in Java. */
public final class Engines {
  private static final Duration TIMEOUT = Duration.ofMinutes(2);

  /** The built-in engine recurses once for each box of a chain. */
  private static final long STACK_BYTES = 256L << 20;

  private static final String ADVICE = "Use --format dot or plantuml, and lay it out yourself.";

  private final CommandContext context;
  private @Nullable DotProgram program;

  public Engines(CommandContext context) {
    this.context = context;
    this.program = DotProgram.find(context).orElse(null);
  }

  /**
   * Finds a place for everything.
   *
   * @throws BadInput if the graph is beyond the engines
   */
  public Placement place(LayoutRequest request) {

    try {
      if (program != null) {
        try {
          return program.place(request, TIMEOUT);
        } catch (IOException e) {
          context.warn(
              Problem.of("dot failed, so the built-in layout is used instead: " + e.getMessage()));
          program = null;
        }
      }
      FutureTask<Placement> task = new FutureTask<>(() -> BuiltInEngine.place(request));
      Thread thread = new Thread(null, task, "statecheck-layout", STACK_BYTES);
      thread.setDaemon(true);
      // It finds its parts as services, and the caller's loader may be the checked code's.
      thread.setContextClassLoader(Engines.class.getClassLoader());
      thread.start();
      return task.get(TIMEOUT.toSeconds(), TimeUnit.SECONDS);
    } catch (TimeoutException e) {
      throw new BadInput(
          "The diagram is too large to lay out in %d minutes. %s"
              .formatted(TIMEOUT.toMinutes(), ADVICE),
          e);
    } catch (ExecutionException e) {
      throw new BadInput(
          "The built-in layout failed on this diagram (%s). Install Graphviz, so that dot is on the path. %s"
              .formatted(e.getCause(), ADVICE),
          e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new BadInput("The layout was interrupted.", e);
    }
  }
}
