package dev.statecheck.samples.signin;

import static dev.statecheck.model.Next.to;

import dev.statecheck.model.Command;
import dev.statecheck.model.Events;
import dev.statecheck.model.Feature;
import java.time.Duration;

/** Signs in at the start, and shows an error for five seconds. */
public final class SignIn {
  public record User(String name) {}

  public sealed interface State {}

  public record SignedOut() implements State {}

  public record SigningIn() implements State {}

  public record SignedIn(User user) implements State {}

  public record SigningOut() implements State {}

  public record Failed(String reason) implements State {}

  public enum Action {
    SIGN_IN,
    SIGN_OUT
  }

  record ErrorTimeout() {}

  record ReloadApp() implements Command {}

  public sealed interface ApiEvent {}

  public record Authenticated(User user) implements ApiEvent {}

  public record Unauthenticated() implements ApiEvent {}

  public record Refused(String reason) implements ApiEvent {}

  public interface Api {
    void signIn();

    void signOut();

    Events<ApiEvent> events();
  }

  public interface Environment {
    Api api();

    void reload();
  }

  public static final Feature<State, Action, Environment> FEATURE =
      Feature.builder("sign-in", State.class, Action.class, Environment.class)
          .initial(new SigningIn())
          .privateActions(ErrorTimeout.class)
          .subscribe(ApiEvent.class, env -> env.api().events())
          .in(SignedOut.class, signedOut -> signedOut.on(Action.SIGN_IN, new SigningIn()))
          .in(
              SigningIn.class,
              signingIn ->
                  signingIn
                      .effect((state, env) -> env.api().signIn())
                      .on(Authenticated.class, (state, event) -> to(new SignedIn(event.user())))
                      .on(Unauthenticated.class, new SignedOut())
                      .on(Refused.class, (state, event) -> to(new Failed(event.reason()))))
          .in(SignedIn.class, signedIn -> signedIn.on(Action.SIGN_OUT, new SigningOut()))
          .in(
              SigningOut.class,
              signingOut ->
                  signingOut
                      .effect((state, env) -> env.api().signOut())
                      .on(
                          Unauthenticated.class,
                          (state, event) -> to(new SignedOut(), new ReloadApp()))
                      .on(Refused.class, (state, event) -> to(new Failed(event.reason()))))
          .in(
              Failed.class,
              failed ->
                  failed
                      .after(Duration.ofSeconds(5), new ErrorTimeout())
                      .on(ErrorTimeout.class, new SignedOut()))
          .onCommand(ReloadApp.class, (command, env) -> env.reload())
          .ignoreUnhandled(Action.class)
          .build();

  private SignIn() {}
}
