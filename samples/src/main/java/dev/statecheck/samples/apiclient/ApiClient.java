package dev.statecheck.samples.apiclient;

import static dev.statecheck.model.Next.refuse;
import static dev.statecheck.model.Next.to;

import dev.statecheck.model.Command;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Handlers;
import dev.statecheck.model.Next;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Sends requests one at a time. After a 401 they wait for a new access token, and the first is sent
 * again. The tokens stay in the environment, and so out of states and logs.
 */
public final class ApiClient {
  public record Request(String method, String path) {}

  public sealed interface State {}

  public sealed interface Anonymous extends State {}

  public record SignedOut() implements Anonymous {}

  public record SigningIn() implements Anonymous {}

  public record SignInFailed() implements Anonymous {}

  public record SessionExpired() implements Anonymous {}

  public record Idle() implements State {}

  /** Callers are waiting for these requests, the oldest first. */
  public sealed interface Busy extends State {
    List<Request> queue();
  }

  public sealed interface InFlight extends Busy {}

  public record Sending(List<Request> queue) implements InFlight {}

  /** The token is new, so another 401 ends the session. */
  public record Resending(List<Request> queue) implements InFlight {}

  public record Refreshing(List<Request> queue) implements Busy {}

  public sealed interface Paused extends Busy {}

  public record Throttled(List<Request> queue) implements Paused {}

  public record RefreshDelayed(List<Request> queue) implements Paused {}

  public sealed interface Action {}

  public record Submit(Request request) implements Action {}

  public record SignIn() implements Action {}

  public record SignOut() implements Action {}

  public enum Grant {
    GRANTED,
    DENIED
  }

  public sealed interface Outcome {}

  public record Responded(int status) implements Outcome {}

  public record Unauthorized() implements Outcome {}

  public record TooManyRequests() implements Outcome {}

  public record Unreachable() implements Outcome {}

  public record PauseOver() implements Outcome {}

  public record Complete(Request request, int status) implements Command {}

  public interface Http {
    CompletableFuture<Grant> signIn();

    CompletableFuture<Grant> refreshToken();

    /** Completes with the response's status. */
    CompletableFuture<Integer> send(Request request);

    /** Answers everyone who submitted this request. */
    void complete(Request request, int status);
  }

  public static final Handlers<State, Anonymous, Http> ANONYMOUS =
      in ->
          in.on(SignIn.class, new SigningIn())
              .on(Submit.class, (state, submit) -> to(state, new Complete(submit.request(), 401)));

  public static final Handlers<State, SigningIn, Http> SIGNING_IN =
      in ->
          in.effect(
                  (state, http, scope) ->
                      scope.await(http.signIn(), grant -> grant, error -> Grant.DENIED))
              .on(Grant.GRANTED, new Idle())
              .on(Grant.DENIED, new SignInFailed());

  public static final Handlers<State, Idle, Http> IDLE =
      in ->
          in.on(Submit.class, (state, submit) -> to(new Sending(List.of(submit.request()))))
              .on(SignOut.class, new SignedOut());

  public static final Handlers<State, InFlight, Http> IN_FLIGHT =
      in ->
          in.keyedBy(state -> state.queue().get(0))
              .effect(
                  (state, http, scope) ->
                      scope.await(
                          http.send(state.queue().get(0)),
                          ApiClient::outcome,
                          error -> new Responded(503)))
              .on(TooManyRequests.class, (state, response) -> to(new Throttled(state.queue())))
              .on(
                  Responded.class,
                  (state, response) -> completeFirst(state.queue(), response.status()));

  public static final Handlers<State, Sending, Http> SENDING =
      in ->
          in.on(Submit.class, (state, submit) -> enqueue(state, submit, Sending::new))
              .on(Unauthorized.class, (state, response) -> to(new Refreshing(state.queue())));

  public static final Handlers<State, Resending, Http> RESENDING =
      in ->
          in.on(Submit.class, (state, submit) -> enqueue(state, submit, Resending::new))
              .on(Unauthorized.class, (state, response) -> expire(state));

  public static final Handlers<State, Refreshing, Http> REFRESHING =
      in ->
          in.effect(
                  (state, http, scope) ->
                      scope.await(http.refreshToken(), grant -> grant, error -> new Unreachable()))
              .on(Submit.class, (state, submit) -> enqueue(state, submit, Refreshing::new))
              .on(Grant.GRANTED, (state, granted) -> to(new Resending(state.queue())))
              .on(Grant.DENIED, (state, denied) -> expire(state))
              .on(Unreachable.class, (state, error) -> to(new RefreshDelayed(state.queue())));

  public static final Handlers<State, Throttled, Http> THROTTLED =
      in ->
          in.after(Duration.ofSeconds(10), new PauseOver())
              .on(Submit.class, (state, submit) -> enqueue(state, submit, Throttled::new))
              .on(PauseOver.class, (state, over) -> to(new Sending(state.queue())));

  public static final Handlers<State, RefreshDelayed, Http> REFRESH_DELAYED =
      in ->
          in.after(Duration.ofSeconds(5), new PauseOver())
              .on(Submit.class, (state, submit) -> enqueue(state, submit, RefreshDelayed::new))
              .on(PauseOver.class, (state, over) -> to(new Refreshing(state.queue())));

  public static final Feature<State, Action, Http> FEATURE =
      Feature.builder("api-client", State.class, Action.class, Http.class)
          .initial(new SignedOut())
          .privateActions(Outcome.class, Grant.class)
          .in(Anonymous.class, ANONYMOUS)
          .in(SigningIn.class, SIGNING_IN)
          .in(Idle.class, IDLE)
          .in(InFlight.class, IN_FLIGHT)
          .in(Sending.class, SENDING)
          .in(Resending.class, RESENDING)
          .in(Refreshing.class, REFRESHING)
          .in(Throttled.class, THROTTLED)
          .in(RefreshDelayed.class, REFRESH_DELAYED)
          .onCommand(
              Complete.class, (command, http) -> http.complete(command.request(), command.status()))
          .ignoreUnhandled(SignIn.class, SignOut.class)
          .build();

  private ApiClient() {}

  private static Outcome outcome(int status) {
    return switch (status) {
      case 401 -> new Unauthorized();
      case 429 -> new TooManyRequests();
      default -> new Responded(status);
    };
  }

  /** A request that is already queued is not queued again: its callers share the response. */
  private static Next<State> enqueue(
      Busy state, Submit submit, Function<List<Request>, State> withQueue) {
    return state.queue().contains(submit.request())
        ? refuse()
        : to(
            withQueue.apply(
                Stream.concat(state.queue().stream(), Stream.of(submit.request())).toList()));
  }

  private static Next<State> completeFirst(List<Request> queue, int status) {
    List<Request> rest = queue.stream().skip(1).toList();
    return to(rest.isEmpty() ? new Idle() : new Sending(rest), new Complete(queue.get(0), status));
  }

  private static Next<State> expire(Busy state) {
    return to(
        new SessionExpired(),
        state.queue().stream().map(request -> new Complete(request, 401)).toArray(Command[]::new));
  }
}
