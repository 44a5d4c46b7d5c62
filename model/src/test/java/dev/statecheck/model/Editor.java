package dev.statecheck.model;

import static dev.statecheck.model.Next.to;

/** The states, actions and commands that the tests build their features from. */
final class Editor {
  private Editor() {}

  sealed interface State {}

  record Closed() implements State {}

  sealed interface Open extends State {
    String file();
  }

  record Viewing(String file) implements Open {}

  record Editing(String file) implements Open {}

  sealed interface Action {}

  record View(String file) implements Action {}

  record Edit() implements Action {}

  record Close() implements Action {}

  enum Inner {
    FIRST,
    SECOND,
    THIRD
  }

  record Changed() {}

  record Toast(String text) implements Command {}

  interface Desk {
    Events<Changed> changes();
  }

  static Feature.Builder<State, Action, Desk> builder() {
    return Feature.builder("editor", State.class, Action.class, Desk.class)
        .initial(new Closed())
        .privateActions(Inner.class);
  }

  /** With the handlers that move between the states. */
  static Feature.Builder<State, Action, Desk> editor() {
    return builder()
        .in(State.class, any -> any.on(View.class, (state, view) -> to(new Viewing(view.file()))))
        .in(
            Open.class,
            open ->
                open.on(Edit.class, (state, edit) -> to(new Editing(state.file())))
                    .on(Close.class, new Closed()));
  }
}
