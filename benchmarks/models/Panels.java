// Features that have nothing to do with each other. PANELS sets how many; the product has 4 to that power states.
import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.model.Composition;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Snapshot;
import java.util.concurrent.CompletableFuture;

public class Panels {
  enum State { IDLE, LOADING, SHOWN, FAILED }
  enum Button { LOAD, CLOSE }
  enum Answer { OK, ERROR }
  interface Api { CompletableFuture<Void> fetch(); }

  static Feature<State, Button, Api> panel(int index) {
    return Feature.builder("panel" + index, State.class, Button.class, Api.class)
        .initial(State.IDLE).privateActions(Answer.class)
        .in(State.IDLE, in -> in.on(Button.LOAD, State.LOADING))
        .in(State.LOADING, in -> in
            .effect((state, api, scope) -> scope.await(api.fetch(), v -> Answer.OK, e -> Answer.ERROR))
            .on(Answer.OK, State.SHOWN).on(Answer.ERROR, State.FAILED))
        .in(State.SHOWN, in -> in.on(Button.CLOSE, State.IDLE))
        .in(State.FAILED, in -> in.on(Button.LOAD, State.LOADING))
        .ignoreUnhandled(Button.class).build();
  }

  @Statecheck Spec<Snapshot, Api> spec() {
    var panels = Composition.builder("panels", Api.class);
    for (int index = 0; index < Integer.parseInt(System.getenv().getOrDefault("PANELS", "60")); index++) {
      panels.add(panel(index), api -> api);
    }
    return Spec.of(panels.build());
  }
}
