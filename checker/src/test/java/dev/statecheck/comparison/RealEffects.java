package dev.statecheck.comparison;

import dev.statecheck.comparison.Script.After;
import dev.statecheck.comparison.Script.Await;
import dev.statecheck.comparison.Script.Call;
import dev.statecheck.comparison.Script.Catch;
import dev.statecheck.comparison.Script.Dispatch;
import dev.statecheck.comparison.Script.Flip;
import dev.statecheck.comparison.Script.Method;
import dev.statecheck.comparison.Script.OnExit;
import dev.statecheck.comparison.Script.Op;
import dev.statecheck.comparison.Script.Ready;
import dev.statecheck.comparison.Unit.Block;
import dev.statecheck.comparison.Vocabulary.Phase;
import dev.statecheck.comparison.Vocabulary.Port;
import dev.statecheck.model.Scope;
import dev.statecheck.model.StateBuilder;
import dev.statecheck.model.StateScope;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;

/** Runs scripts as real effects. */
final class RealEffects {
  private static final Duration DELAY = Duration.ofSeconds(1);

  private RealEffects() {}

  static void addTo(StateBuilder<Phase, ? extends Phase, Port> state, Block block) {
    if (block.keyed()) {
      state.keyedBy(Phase::cargo);
    }
    for (Script script : block.effects()) {
      if (script.ops.size() == 1 && script.ops.get(0) instanceof After timer) {
        state.after(DELAY, timer.action());
      } else {
        state.effect((entered, port, scope) -> run(script, port, scope));
      }
    }
  }

  static void run(Script script, Port port, Scope scope) throws IOException {
    for (Op op : script.ops) {
      if (op instanceof Call call) {
        call(call.method(), port);
      } else if (op instanceof Dispatch dispatch) {
        scope.dispatch(dispatch.action());
      } else if (op instanceof After timer) {
        scope.after(DELAY, timer.action());
      } else if (op instanceof Await await) {
        await(await, port, scope);
      } else if (op instanceof Ready ready) {
        scope.await(
            CompletableFuture.completedFuture(ready.action()), action -> action, error -> error);
      } else if (op instanceof Flip flip) {
        if (port.flip()) {
          scope.dispatch(flip.action());
        }
      } else if (op instanceof Catch handler) {
        try {
          port.risk();
        } catch (IOException e) {
          scope.dispatch(handler.action());
        }
      } else if (op instanceof OnExit cleanUp) {
        ((StateScope) scope).onExit(() -> call(cleanUp.method(), port));
      } else {
        throw new IllegalStateException("planted");
      }
    }
  }

  private static void await(Await await, Port port, Scope scope) {
    CompletableFuture<Boolean> stage = port.fetch();
    if (await.chained()) {
      stage =
          stage.thenCompose(
              again -> again ? port.fetch() : CompletableFuture.completedFuture(false));
    }
    scope.await(
        stage, result -> result ? await.ifTrue() : await.otherwise(), error -> await.ifFailed());
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Forgetting a stage is one thing that users do.
  static void call(Method method, Port port) throws IOException {
    switch (method) {
      case LOG -> port.log();
      case ASK -> port.ask();
      case FETCH -> port.fetch();
      case FLIP -> port.flip();
      case RISK -> port.risk();
    }
  }
}
