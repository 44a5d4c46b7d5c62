package dev.statecheck.faulty;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.model.Feature;
import dev.statecheck.samples.sandbox.Storage;
import java.time.Duration;

/** The sandbox retries a failed save for as long as it fails, and never tells the user. */
final class EndlessRetry {
  enum State {
    EDITING,
    SYNCING,
    BACKING_OFF
  }

  record Sync() {}

  enum Answer {
    WRITTEN,
    FAILED,
    TRY_AGAIN
  }

  @Statecheck
  Spec<State, Storage> spec() {
    return Spec.of(
            Feature.builder("endless-retry", State.class, Sync.class, Storage.class)
                .initial(State.EDITING)
                .privateActions(Answer.class)
                .in(State.EDITING, editing -> editing.on(Sync.class, State.SYNCING))
                .in(
                    State.SYNCING,
                    syncing ->
                        syncing
                            .effect(
                                (state, storage, scope) ->
                                    scope.await(
                                        storage.save("text"),
                                        done -> Answer.WRITTEN,
                                        error -> Answer.FAILED))
                            .on(Answer.WRITTEN, State.EDITING)
                            .on(Answer.FAILED, State.BACKING_OFF))
                .in(
                    State.BACKING_OFF,
                    backingOff ->
                        backingOff
                            .after(Duration.ofSeconds(2), Answer.TRY_AGAIN)
                            .on(Answer.TRY_AGAIN, State.SYNCING))
                .ignoreUnhandled(Sync.class)
                .build())
        .leadsTo("syncing ends", State.SYNCING::equals, State.EDITING::equals);
  }
}
