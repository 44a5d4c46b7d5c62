package dev.statecheck.samples.field;

import static dev.statecheck.model.Next.stay;
import static dev.statecheck.model.Next.to;

import dev.statecheck.model.Feature;

/** A field for a user name. While it is edited, its validation is a state within the state. */
public final class NameField {
  public sealed interface Validation {}

  public record Empty() implements Validation {}

  public record Valid() implements Validation {}

  public record Invalid(String hint) implements Validation {}

  public sealed interface State {}

  public record Editing(String text, Validation validation) implements State {}

  public record Saved(String text) implements State {}

  public sealed interface Action {}

  public record Change(String text) implements Action {}

  public record Save() implements Action {}

  public record Edit() implements Action {}

  public static final Feature<State, Action, Void> FEATURE =
      Feature.builder("name-field", State.class, Action.class)
          .initial(editing(""))
          .in(
              Editing.class,
              editing ->
                  editing
                      .nested(Validation.class, Editing::validation)
                      .on(Change.class, (state, change) -> to(editing(change.text())))
                      .on(
                          Save.class,
                          (state, save) ->
                              state.validation() instanceof Valid
                                  ? to(new Saved(state.text()))
                                  : stay()))
          .in(
              Saved.class,
              saved -> saved.on(Edit.class, (state, edit) -> to(editing(state.text()))))
          .ignoreUnhandled(Action.class)
          .build();

  private NameField() {}

  private static Editing editing(String text) {
    if (text.isEmpty()) {
      return new Editing(text, new Empty());
    }
    return new Editing(text, text.length() < 3 ? new Invalid("at least 3 letters") : new Valid());
  }
}
