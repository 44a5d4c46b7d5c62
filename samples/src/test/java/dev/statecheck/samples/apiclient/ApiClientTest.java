package dev.statecheck.samples.apiclient;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.samples.apiclient.ApiClient.Busy;
import dev.statecheck.samples.apiclient.ApiClient.Complete;
import dev.statecheck.samples.apiclient.ApiClient.Grant;
import dev.statecheck.samples.apiclient.ApiClient.Http;
import dev.statecheck.samples.apiclient.ApiClient.Idle;
import dev.statecheck.samples.apiclient.ApiClient.InFlight;
import dev.statecheck.samples.apiclient.ApiClient.Paused;
import dev.statecheck.samples.apiclient.ApiClient.Request;
import dev.statecheck.samples.apiclient.ApiClient.Responded;
import dev.statecheck.samples.apiclient.ApiClient.Sending;
import dev.statecheck.samples.apiclient.ApiClient.State;
import dev.statecheck.samples.apiclient.ApiClient.Submit;
import java.util.List;
import java.util.stream.Stream;

@SuppressWarnings("FutureReturnValueIgnored") // A spec calls a method only to name it.
class ApiClientTest {
  private static final Request ANY = new Request("GET", "/");

  @Statecheck
  Spec<State, Http> apiClient() {
    return Spec.of(ApiClient.FEATURE)
        .values(Request.class, new Request("GET", "/v1/orders"), new Request("GET", "/v1/me"))
        .oneAtATime(http -> http.send(ANY))
        .oneAtATime(Http::refreshToken)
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
                    .settles((now, state) -> now.isEmpty() || state instanceof Paused))
        .monitor(
            "a rejected token is not used again",
            false,
            rejected ->
                rejected
                    .onAnswer(
                        http -> http.send(ANY),
                        (was, status) -> Integer.valueOf(401).equals(status))
                    .onAction(Grant.GRANTED, (was, granted) -> false)
                    .always((now, state) -> !(now && state instanceof InFlight)))
        .everyStep(
            "a response goes to the oldest request",
            step ->
                !(step.action() instanceof Responded && step.from() instanceof Busy from)
                    || step.to()
                        .equals(
                            from.queue().size() == 1
                                ? new Idle()
                                : new Sending(List.of(from.queue().get(1)))))
        .expectOnEnter(InFlight.class, (state, http) -> http.send(state.queue().get(0)))
        .expectOnCommand(
            Complete.class, (command, http) -> http.complete(command.request(), command.status()));
  }
}
