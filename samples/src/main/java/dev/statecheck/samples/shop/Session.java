package dev.statecheck.samples.shop;

import static dev.statecheck.model.Next.to;

import dev.statecheck.model.Feature;
import dev.statecheck.model.Peer;

/** Who is signed in. */
public final class Session {
  public sealed interface State {}

  public record SignedOut() implements State {}

  public record SignedIn(String user) implements State {}

  public sealed interface Action {}

  public record SignIn(String user) implements Action {}

  public record SignOut() implements Action {}

  /** The server has ended the session. Several features hear of it. */
  public record Expired() {}

  public static final Peer<State, Action> PEER = Peer.named("session", State.class, Action.class);

  public static final Feature<State, Action, Void> FEATURE =
      Feature.builder("session", State.class, Action.class)
          .initial(new SignedOut())
          .receives(Expired.class)
          .in(
              SignedOut.class,
              signedOut ->
                  signedOut
                      .on(SignIn.class, (state, signIn) -> to(new SignedIn(signIn.user())))
                      .ignore(Expired.class))
          .in(
              SignedIn.class,
              signedIn ->
                  signedIn.on(SignOut.class, new SignedOut()).on(Expired.class, new SignedOut()))
          .ignoreUnhandled(Action.class)
          .build();

  private Session() {}
}
