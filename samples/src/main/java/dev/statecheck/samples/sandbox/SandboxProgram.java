package dev.statecheck.samples.sandbox;

import static dev.statecheck.model.Match.match;

import dev.statecheck.model.Store;
import dev.statecheck.samples.sandbox.Sandbox.Action;
import dev.statecheck.samples.sandbox.Sandbox.State;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Function;

/** Runs the sandbox in a terminal: a line replaces the text, and an empty line saves it. */
public final class SandboxProgram {
  private static final Function<State, String> STATUS =
      match(State.class, String.class)
          .when(Sandbox.Loading.class, state -> "loading")
          .when(
              Sandbox.Unavailable.class, state -> "cannot read the file; an empty line tries again")
          .when(Sandbox.Loaded.class, state -> "not saved: " + state.text())
          .when(Sandbox.Syncing.class, state -> "saving")
          .when(Sandbox.Synced.class, state -> "saved: " + state.text())
          .build();

  private SandboxProgram() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    if (args.length != 1) {
      System.err.println(
          "Give the file to edit. A line replaces its text, and an empty line saves.");
      System.exit(2);
    }
    BufferedReader keyboard =
        new BufferedReader(new InputStreamReader(System.in, Charset.defaultCharset()));
    run(new FileStorage(Path.of(args[0])), keyboard, System.out);
  }

  static void run(Storage storage, BufferedReader keyboard, PrintStream screen)
      throws IOException, InterruptedException {
    BlockingQueue<State> seen = new LinkedBlockingQueue<>();
    try (Store<State, Action> store =
        Store.builder(Sandbox.FEATURE, storage).listener(change -> seen.add(change.to())).start()) {
      State state = showUntilIdle(seen, screen);
      for (String line = keyboard.readLine(); line != null; line = keyboard.readLine()) {
        Action onEmptyLine =
            state instanceof Sandbox.Open ? new Sandbox.Sync() : new Sandbox.Retry();
        store.dispatch(line.isEmpty() ? onEmptyLine : new Sandbox.Edit(line));
        state = showUntilIdle(seen, screen);
      }
    }
  }

  private static State showUntilIdle(BlockingQueue<State> seen, PrintStream screen)
      throws InterruptedException {
    State state;
    do {
      state = seen.take();
      screen.println(STATUS.apply(state));
    } while (state instanceof Sandbox.Loading || state instanceof Sandbox.Syncing);
    return state;
  }
}
