package dev.statecheck.samples.editor;

import static dev.statecheck.model.Next.reenter;
import static dev.statecheck.model.Next.to;

import dev.statecheck.model.Feature;
import dev.statecheck.model.Handlers;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;

/**
 * Saves a document two seconds after the last keystroke. The user may type during a save, and
 * someone else may have changed the document meanwhile.
 */
public final class Editor {
  public sealed interface State {}

  public record Opening() implements State {}

  public record Unavailable() implements State {}

  public sealed interface Loaded extends State {
    String text();
  }

  public sealed interface Editable extends Loaded {}

  public record Saved(String text) implements Editable {}

  public record Dirty(String text) implements Editable {}

  /** {@code sent} is on its way to the server, and the user may have typed since. */
  public record Saving(String text, String sent) implements Editable {}

  public record Offline(String text) implements Editable {}

  public record Conflicted(String text, String theirs) implements Loaded {}

  public record Overwriting(String text) implements Loaded {}

  public record Closing(String text) implements Loaded {}

  public record Closed(String text) implements Loaded {}

  public sealed interface Action {}

  public record Edit(String text) implements Action {}

  public record Retry() implements Action {}

  public record KeepMine() implements Action {}

  public record TakeTheirs() implements Action {}

  public record Close() implements Action {}

  public sealed interface Outcome {}

  public record Opened(String text) implements Outcome {}

  public record SaveDue() implements Outcome {}

  public record Failed() implements Outcome {}

  public sealed interface SaveResult extends Outcome {}

  public record Stored() implements SaveResult {}

  public record Conflict(String theirs) implements SaveResult {}

  public interface Server {
    CompletableFuture<String> open();

    /** Stores the text, unless the document has a revision that this client has not seen. */
    CompletableFuture<SaveResult> save(String text);

    CompletableFuture<Void> overwrite(String text);
  }

  public static final Handlers<State, Opening, Server> OPENING =
      in ->
          in.effect(
                  (state, server, scope) ->
                      scope.await(server.open(), Opened::new, error -> new Failed()))
              .on(Opened.class, (state, opened) -> to(new Saved(opened.text())))
              .on(Failed.class, new Unavailable());

  /** What a save's bad outcomes do, whichever state began it. */
  public static final Handlers<State, Loaded, Server> LOADED =
      in ->
          in.on(Failed.class, (state, failed) -> to(new Offline(state.text())))
              .on(
                  Conflict.class,
                  (state, conflict) -> to(new Conflicted(state.text(), conflict.theirs())));

  /** Each keystroke restarts the timer. */
  public static final Handlers<State, Editable, Server> EDITABLE =
      in ->
          in.on(Edit.class, (state, edit) -> reenter(new Dirty(edit.text())))
              .on(SaveDue.class, (state, due) -> to(new Saving(state.text(), state.text())))
              .on(Close.class, (state, close) -> to(new Closing(state.text())));

  public static final Handlers<State, Saving, Server> SAVING =
      in ->
          in.effect(
                  (state, server, scope) ->
                      scope.await(
                          server.save(state.sent()), result -> result, error -> new Failed()))
              // Leaving now would let a second save overtake this one.
              .on(Edit.class, (state, edit) -> to(new Saving(edit.text(), state.sent())))
              .ignore(Close.class)
              .on(
                  Stored.class,
                  (state, stored) ->
                      to(
                          state.text().equals(state.sent())
                              ? new Saved(state.text())
                              : new Dirty(state.text())));

  public static final Handlers<State, Conflicted, Server> CONFLICTED =
      in ->
          in.on(KeepMine.class, (state, keep) -> to(new Overwriting(state.text())))
              .on(TakeTheirs.class, (state, take) -> to(new Saved(state.theirs())));

  public static final Handlers<State, Overwriting, Server> OVERWRITING =
      in ->
          in.effect(
                  (state, server, scope) ->
                      scope.await(
                          server.overwrite(state.text()),
                          done -> new Stored(),
                          error -> new Failed()))
              .on(Stored.class, (state, stored) -> to(new Saved(state.text())));

  public static final Handlers<State, Closing, Server> CLOSING =
      in ->
          in.effect(
                  (state, server, scope) ->
                      scope.await(
                          server.save(state.text()), result -> result, error -> new Failed()))
              .on(Stored.class, (state, stored) -> to(new Closed(state.text())));

  public static final Feature<State, Action, Server> FEATURE =
      Feature.builder("autosave-editor", State.class, Action.class, Server.class)
          .initial(new Opening())
          .privateActions(Outcome.class)
          .in(Opening.class, OPENING)
          .in(Unavailable.class, in -> in.on(Retry.class, new Opening()))
          .in(Loaded.class, LOADED)
          .in(Editable.class, EDITABLE)
          .in(Saved.class, in -> in.on(Close.class, (state, close) -> to(new Closed(state.text()))))
          .in(Dirty.class, in -> in.after(Duration.ofSeconds(2), new SaveDue()))
          .in(Offline.class, in -> in.after(Duration.ofSeconds(30), new SaveDue()))
          .in(Saving.class, SAVING)
          .in(Conflicted.class, CONFLICTED)
          .in(Overwriting.class, OVERWRITING)
          .in(Closing.class, CLOSING)
          .ignoreUnhandled(Action.class)
          .build();

  private Editor() {}
}
