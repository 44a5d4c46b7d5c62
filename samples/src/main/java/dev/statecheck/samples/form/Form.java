package dev.statecheck.samples.form;

import static dev.statecheck.model.Next.to;

import dev.statecheck.model.Feature;
import java.util.concurrent.CompletableFuture;

/** Signing up for a newsletter. Four states stand where four flags would allow sixteen. */
public final class Form {
  public sealed interface State {}

  public sealed interface Open extends State {
    String email();
  }

  public record Editing(String email) implements Open {}

  public record Failed(String email, String reason) implements Open {}

  public record Submitting(String email) implements State {}

  public record Submitted() implements State {}

  public sealed interface Action {}

  public record Edit(String email) implements Action {}

  public record Submit() implements Action {}

  sealed interface Answer {}

  record Accepted() implements Answer {}

  record Rejected(String reason) implements Answer {}

  public interface Newsletter {
    CompletableFuture<Void> signUp(String email);
  }

  public static final Feature<State, Action, Newsletter> FEATURE =
      Feature.builder("form", State.class, Action.class, Newsletter.class)
          .initial(new Editing(""))
          .privateActions(Answer.class)
          .in(
              Open.class,
              open ->
                  open.on(Edit.class, (state, edit) -> to(new Editing(edit.email())))
                      .on(
                          Submit.class,
                          (state, submit) ->
                              state.email().contains("@")
                                  ? to(new Submitting(state.email()))
                                  : to(new Failed(state.email(), "not an address"))))
          .in(
              Submitting.class,
              submitting ->
                  submitting
                      .effect(
                          (state, newsletter, scope) ->
                              scope.await(
                                  newsletter.signUp(state.email()),
                                  done -> new Accepted(),
                                  error -> new Rejected("try again")))
                      .on(Accepted.class, new Submitted())
                      .on(
                          Rejected.class,
                          (state, rejected) -> to(new Failed(state.email(), rejected.reason()))))
          .ignoreUnhandled(Action.class)
          .build();

  private Form() {}
}
