package dev.statecheck.samples.sandbox;

import static dev.statecheck.model.Next.to;

import dev.statecheck.model.Feature;

/** Edits a text and saves it. Loaded, Syncing and Synced share the base state Open. */
public final class Sandbox {
  public sealed interface State {}

  public record Loading() implements State {}

  public record Unavailable() implements State {}

  public sealed interface Open extends State {
    String text();
  }

  /** The text may differ from the stored one. */
  public record Loaded(String text) implements Open {}

  /** {@code saving} is on its way to the storage, and the user may have typed since. */
  public record Syncing(String text, String saving) implements Open {}

  public record Synced(String text) implements Open {}

  public sealed interface Action {}

  public record Edit(String text) implements Action {}

  public record Sync() implements Action {}

  public record Retry() implements Action {}

  sealed interface Answer {}

  record Read(String text) implements Answer {}

  record Written() implements Answer {}

  record StorageFailed() implements Answer {}

  public static final Feature<State, Action, Storage> FEATURE =
      Feature.builder("sandbox", State.class, Action.class, Storage.class)
          .initial(new Loading())
          .privateActions(Answer.class)
          .in(
              Loading.class,
              loading ->
                  loading
                      .effect(
                          (state, storage, scope) ->
                              scope.await(storage.load(), Read::new, error -> new StorageFailed()))
                      .on(Read.class, (state, read) -> to(new Synced(read.text())))
                      .on(StorageFailed.class, new Unavailable()))
          .in(Unavailable.class, unavailable -> unavailable.on(Retry.class, new Loading()))
          .in(Open.class, open -> open.on(Edit.class, (state, edit) -> to(new Loaded(edit.text()))))
          .in(
              Loaded.class,
              loaded ->
                  loaded.on(
                      Sync.class, (state, sync) -> to(new Syncing(state.text(), state.text()))))
          .in(
              Syncing.class,
              syncing ->
                  syncing
                      .effect(
                          (state, storage, scope) ->
                              scope.await(
                                  storage.save(state.saving()),
                                  done -> new Written(),
                                  error -> new StorageFailed()))
                      // More specific than Open's: leaving now would let a second save overtake
                      // this one.
                      .on(Edit.class, (state, edit) -> to(new Syncing(edit.text(), state.saving())))
                      .on(
                          Written.class,
                          (state, written) ->
                              to(
                                  state.text().equals(state.saving())
                                      ? new Synced(state.text())
                                      : new Loaded(state.text())))
                      .on(StorageFailed.class, (state, failed) -> to(new Loaded(state.text()))))
          .ignoreUnhandled(Action.class)
          .build();

  private Sandbox() {}
}
