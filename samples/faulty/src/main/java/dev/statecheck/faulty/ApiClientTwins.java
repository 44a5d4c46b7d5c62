package dev.statecheck.faulty;

import static dev.statecheck.model.Next.to;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Handlers;
import dev.statecheck.samples.apiclient.ApiClient;
import dev.statecheck.samples.apiclient.ApiClient.Action;
import dev.statecheck.samples.apiclient.ApiClient.Anonymous;
import dev.statecheck.samples.apiclient.ApiClient.Busy;
import dev.statecheck.samples.apiclient.ApiClient.Complete;
import dev.statecheck.samples.apiclient.ApiClient.Grant;
import dev.statecheck.samples.apiclient.ApiClient.Http;
import dev.statecheck.samples.apiclient.ApiClient.Idle;
import dev.statecheck.samples.apiclient.ApiClient.InFlight;
import dev.statecheck.samples.apiclient.ApiClient.Outcome;
import dev.statecheck.samples.apiclient.ApiClient.PauseOver;
import dev.statecheck.samples.apiclient.ApiClient.Paused;
import dev.statecheck.samples.apiclient.ApiClient.RefreshDelayed;
import dev.statecheck.samples.apiclient.ApiClient.Refreshing;
import dev.statecheck.samples.apiclient.ApiClient.Request;
import dev.statecheck.samples.apiclient.ApiClient.Resending;
import dev.statecheck.samples.apiclient.ApiClient.Sending;
import dev.statecheck.samples.apiclient.ApiClient.SignIn;
import dev.statecheck.samples.apiclient.ApiClient.SignOut;
import dev.statecheck.samples.apiclient.ApiClient.SignedOut;
import dev.statecheck.samples.apiclient.ApiClient.SigningIn;
import dev.statecheck.samples.apiclient.ApiClient.State;
import dev.statecheck.samples.apiclient.ApiClient.Submit;
import dev.statecheck.samples.apiclient.ApiClient.Throttled;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** The API client, with one fault each around the token refresh. */
@SuppressWarnings("FutureReturnValueIgnored") // A spec calls a method only to name it.
final class ApiClientTwins {
  private static final Request ANY = new Request("GET", "/");

  /** A request that is submitted while the refresh waits is dropped, so its caller hangs. */
  static Spec<State, Http> droppedRequest() {
    return spec(
        "dropped-request",
        in ->
            in.after(Duration.ofSeconds(5), new PauseOver())
                .ignore(Submit.class)
                .on(PauseOver.class, (state, over) -> to(new Refreshing(state.queue()))));
  }

  /** After a refresh that failed, the queue goes on with the token that the server rejected. */
  static Spec<State, Http> staleToken() {
    return spec(
        "stale-token",
        in ->
            in.after(Duration.ofSeconds(5), new PauseOver())
                .on(
                    Submit.class,
                    (state, submit) ->
                        to(
                            new RefreshDelayed(
                                Stream.concat(state.queue().stream(), Stream.of(submit.request()))
                                    .distinct()
                                    .toList())))
                .on(PauseOver.class, (state, over) -> to(new Resending(state.queue()))));
  }

  @Statecheck
  Spec<State, Http> droppedRequestIsCaught() {
    return droppedRequest()
        .monitor(
            "every caller is answered",
            List.<Request>of(),
            waiting ->
                waiting
                    .onAction(
                        Submit.class,
                        (was, submit) ->
                            Stream.concat(was.stream(), Stream.of(submit.request()))
                                .distinct()
                                .toList())
                    .onCall(
                        http -> http.complete(ANY, 0),
                        (was, call) ->
                            was.stream()
                                .filter(request -> !request.equals(call.argument(0, Request.class)))
                                .toList())
                    .always(
                        (now, state) ->
                            now.equals(state instanceof Busy busy ? busy.queue() : List.of()))
                    .settles((now, state) -> now.isEmpty() || state instanceof Paused));
  }

  @Statecheck
  Spec<State, Http> staleTokenIsCaught() {
    return staleToken()
        .monitor(
            "a rejected token is not used again",
            false,
            rejected ->
                rejected
                    .onAnswer(
                        http -> http.send(ANY),
                        (was, status) -> Integer.valueOf(401).equals(status))
                    .onAction(Grant.GRANTED, (was, granted) -> false)
                    .always((now, state) -> !(now && state instanceof InFlight)));
  }

  private static Spec<State, Http> spec(
      String name, Handlers<State, RefreshDelayed, Http> refreshDelayed) {
    return Spec.of(
            Feature.builder(name, State.class, Action.class, Http.class)
                .initial(new SignedOut())
                .privateActions(Outcome.class, Grant.class)
                .in(Anonymous.class, ApiClient.ANONYMOUS)
                .in(SigningIn.class, ApiClient.SIGNING_IN)
                .in(Idle.class, ApiClient.IDLE)
                .in(InFlight.class, ApiClient.IN_FLIGHT)
                .in(Sending.class, ApiClient.SENDING)
                .in(Resending.class, ApiClient.RESENDING)
                .in(Refreshing.class, ApiClient.REFRESHING)
                .in(Throttled.class, ApiClient.THROTTLED)
                .in(RefreshDelayed.class, refreshDelayed)
                .onCommand(
                    Complete.class,
                    (command, http) -> http.complete(command.request(), command.status()))
                .ignoreUnhandled(SignIn.class, SignOut.class)
                .build())
        .values(Request.class, new Request("GET", "/v1/orders"), new Request("GET", "/v1/me"))
        .oneAtATime(http -> http.send(ANY))
        .oneAtATime(Http::refreshToken);
  }
}
