package dev.statecheck.faulty;

import static dev.statecheck.model.Next.to;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Handlers;
import dev.statecheck.samples.editor.Editor;
import dev.statecheck.samples.editor.Editor.Action;
import dev.statecheck.samples.editor.Editor.Close;
import dev.statecheck.samples.editor.Editor.Closed;
import dev.statecheck.samples.editor.Editor.Closing;
import dev.statecheck.samples.editor.Editor.Conflict;
import dev.statecheck.samples.editor.Editor.Conflicted;
import dev.statecheck.samples.editor.Editor.Dirty;
import dev.statecheck.samples.editor.Editor.Edit;
import dev.statecheck.samples.editor.Editor.Editable;
import dev.statecheck.samples.editor.Editor.Failed;
import dev.statecheck.samples.editor.Editor.Loaded;
import dev.statecheck.samples.editor.Editor.Offline;
import dev.statecheck.samples.editor.Editor.Opened;
import dev.statecheck.samples.editor.Editor.Opening;
import dev.statecheck.samples.editor.Editor.Outcome;
import dev.statecheck.samples.editor.Editor.Overwriting;
import dev.statecheck.samples.editor.Editor.Retry;
import dev.statecheck.samples.editor.Editor.SaveDue;
import dev.statecheck.samples.editor.Editor.Saved;
import dev.statecheck.samples.editor.Editor.Saving;
import dev.statecheck.samples.editor.Editor.Server;
import dev.statecheck.samples.editor.Editor.State;
import dev.statecheck.samples.editor.Editor.Stored;
import dev.statecheck.samples.editor.Editor.TakeTheirs;
import dev.statecheck.samples.editor.Editor.Unavailable;
import java.time.Duration;
import java.util.function.Function;

/** The editor, with one fault each about what is typed during a save. */
@SuppressWarnings("FutureReturnValueIgnored") // A spec calls a method only to name it.
final class EditorTwins {

  /** An edit that is made during a save is shown as saved, and is never sent. */
  static Spec<State, Server> unsentEdit() {
    return spec("unsent-edit", state -> new Saved(state.text()));
  }

  /** The end of a save puts back the text that was sent. */
  static Spec<State, Server> revertedEdit() {
    return spec("reverted-edit", state -> new Saved(state.sent()));
  }

  @Statecheck
  Spec<State, Server> unsentEditIsCaught() {
    return unsentEdit()
        .monitor(
            "what is shown as saved is on the server",
            "",
            stored ->
                stored
                    .onAction(Opened.class, (was, opened) -> opened.text())
                    .onAnswer(
                        server -> server.save(""),
                        (was, call, result) ->
                            result instanceof Conflict conflict
                                ? conflict.theirs()
                                : call.argument(0, String.class))
                    .onAnswer(
                        server -> server.overwrite(""),
                        (was, call, done) -> call.argument(0, String.class))
                    .always(
                        (now, state) ->
                            !(state instanceof Saved || state instanceof Closed)
                                || ((Loaded) state).text().equals(now)));
  }

  @Statecheck
  Spec<State, Server> revertedEditIsCaught() {
    return revertedEdit()
        .everyStep(
            "only the user changes the text",
            step ->
                step.action() instanceof Edit
                    || step.action() instanceof TakeTheirs
                    || !(step.from() instanceof Loaded from)
                    || (step.to() instanceof Loaded next && next.text().equals(from.text())));
  }

  private static Spec<State, Server> spec(String name, Function<Saving, State> onceStored) {
    Handlers<State, Saving, Server> saving =
        in ->
            in.effect(
                    (state, server, scope) ->
                        scope.await(
                            server.save(state.sent()), result -> result, error -> new Failed()))
                .on(Edit.class, (state, edit) -> to(new Saving(edit.text(), state.sent())))
                .ignore(Close.class)
                .on(Stored.class, (state, stored) -> to(onceStored.apply(state)));
    return Spec.of(
            Feature.builder(name, State.class, Action.class, Server.class)
                .initial(new Opening())
                .privateActions(Outcome.class)
                .in(Opening.class, Editor.OPENING)
                .in(Unavailable.class, in -> in.on(Retry.class, new Opening()))
                .in(Loaded.class, Editor.LOADED)
                .in(Editable.class, Editor.EDITABLE)
                .in(
                    Saved.class,
                    in -> in.on(Close.class, (state, close) -> to(new Closed(state.text()))))
                .in(Dirty.class, in -> in.after(Duration.ofSeconds(2), new SaveDue()))
                .in(Offline.class, in -> in.after(Duration.ofSeconds(30), new SaveDue()))
                .in(Saving.class, saving)
                .in(Conflicted.class, Editor.CONFLICTED)
                .in(Overwriting.class, Editor.OVERWRITING)
                .in(Closing.class, Editor.CLOSING)
                .ignoreUnhandled(Action.class)
                .build())
        .values(String.class, "Dear Ada,", "Dear Ada, thank you.")
        .fieldValues(Conflict.class, "theirs", "Dear Dr Lovelace,")
        .terminal(Closed.class)
        .oneAtATime(server -> server.save(""));
  }
}
