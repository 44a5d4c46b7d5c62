package dev.statecheck.samples.editor;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.samples.editor.Editor.Closed;
import dev.statecheck.samples.editor.Editor.Conflict;
import dev.statecheck.samples.editor.Editor.Dirty;
import dev.statecheck.samples.editor.Editor.Edit;
import dev.statecheck.samples.editor.Editor.Loaded;
import dev.statecheck.samples.editor.Editor.Opened;
import dev.statecheck.samples.editor.Editor.Saved;
import dev.statecheck.samples.editor.Editor.Saving;
import dev.statecheck.samples.editor.Editor.Server;
import dev.statecheck.samples.editor.Editor.State;
import dev.statecheck.samples.editor.Editor.TakeTheirs;

@SuppressWarnings("FutureReturnValueIgnored") // A spec calls a method only to name it.
class EditorTest {
  @Statecheck
  Spec<State, Server> editor() {
    return Spec.of(Editor.FEATURE)
        .values(String.class, "Dear Ada,", "Dear Ada, thank you.")
        .fieldValues(Conflict.class, "theirs", "Dear Dr Lovelace,")
        .terminal(Closed.class)
        .oneAtATime(server -> server.save(""))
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
                                || ((Loaded) state).text().equals(now)))
        .everyStep(
            "only the user changes the text",
            step ->
                step.action() instanceof Edit
                    || step.action() instanceof TakeTheirs
                    || !(step.from() instanceof Loaded from)
                    || (step.to() instanceof Loaded next && next.text().equals(from.text())))
        .everyStep(
            "what is typed is shown",
            step ->
                !(step.action() instanceof Edit edit)
                    || (step.to() instanceof Loaded next && next.text().equals(edit.text())))
        .settles(
            "an edit is saved, or the user is told",
            state -> !(state instanceof Dirty || state instanceof Saving))
        .expectOnEnter(Saving.class, (state, server) -> server.save(state.text()));
  }
}
