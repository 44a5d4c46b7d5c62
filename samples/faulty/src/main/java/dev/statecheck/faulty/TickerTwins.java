package dev.statecheck.faulty;

import static dev.statecheck.model.Next.to;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Handlers;
import dev.statecheck.samples.ticker.Ticker;
import dev.statecheck.samples.ticker.Ticker.Action;
import dev.statecheck.samples.ticker.Ticker.Attempt;
import dev.statecheck.samples.ticker.Ticker.Authenticating;
import dev.statecheck.samples.ticker.Ticker.AwaitingPong;
import dev.statecheck.samples.ticker.Ticker.BackingOff;
import dev.statecheck.samples.ticker.Ticker.ConnectFailed;
import dev.statecheck.samples.ticker.Ticker.Connected;
import dev.statecheck.samples.ticker.Ticker.Connecting;
import dev.statecheck.samples.ticker.Ticker.Exchange;
import dev.statecheck.samples.ticker.Ticker.Frame;
import dev.statecheck.samples.ticker.Ticker.Live;
import dev.statecheck.samples.ticker.Ticker.Off;
import dev.statecheck.samples.ticker.Ticker.Online;
import dev.statecheck.samples.ticker.Ticker.Price;
import dev.statecheck.samples.ticker.Ticker.Show;
import dev.statecheck.samples.ticker.Ticker.Socket;
import dev.statecheck.samples.ticker.Ticker.Starting;
import dev.statecheck.samples.ticker.Ticker.State;
import dev.statecheck.samples.ticker.Ticker.Stop;
import dev.statecheck.samples.ticker.Ticker.Stopped;
import dev.statecheck.samples.ticker.Ticker.Streaming;
import dev.statecheck.samples.ticker.Ticker.Subscribing;
import dev.statecheck.samples.ticker.Ticker.Timer;
import dev.statecheck.samples.ticker.Ticker.Unreachable;
import dev.statecheck.samples.ticker.Ticker.Watch;
import java.time.Duration;

/** The ticker, with one fault each about connecting again. */
@SuppressWarnings({
  "FutureReturnValueIgnored",
  "NullAway"
}) // A spec calls a method only to name it.
final class TickerTwins {

  /** A socket that opens after the user has stopped is never closed. */
  static Spec<State, Exchange> leakedSocket() {
    return spec(
        "leaked-socket",
        in ->
            in.effect(
                    (state, exchange, scope) ->
                        scope.await(
                            exchange.connect(Ticker.URL),
                            Connected::new,
                            error -> new ConnectFailed()))
                .on(
                    Connected.class,
                    (state, connected) ->
                        to(new Authenticating(state.symbol(), connected.socket())))
                .on(ConnectFailed.class, new Unreachable()));
  }

  /** A second connection is taken to go on where the first ended, so no price ever comes. */
  static Spec<State, Exchange> lostSubscription() {
    return spec(
        "lost-subscription",
        in ->
            in.effect(
                    (state, exchange, scope) ->
                        scope.await(
                            exchange.connect(Ticker.URL),
                            Connected::new,
                            error -> new ConnectFailed(),
                            Socket::close))
                .on(
                    Connected.class,
                    (state, connected) ->
                        to(
                            state.failures() == 0
                                ? new Authenticating(state.symbol(), connected.socket())
                                : new Live(state.symbol(), connected.socket())))
                .on(ConnectFailed.class, new Unreachable()));
  }

  @Statecheck
  Spec<State, Exchange> leakedSocketIsCaught() {
    return leakedSocket().closes(exchange -> exchange.connect(""));
  }

  @Statecheck
  Spec<State, Exchange> lostSubscriptionIsCaught() {
    return lostSubscription()
        .monitor(
            "each connection is subscribed",
            "",
            subscribed ->
                subscribed
                    .onAction(Connected.class, (was, connected) -> "")
                    .onCall(
                        exchange -> exchange.subscribe(null, ""),
                        (was, call) -> call.argument(1, String.class))
                    .always(
                        (now, state) ->
                            !(state instanceof Streaming streaming)
                                || streaming.symbol().equals(now)));
  }

  private static Spec<State, Exchange> spec(
      String name, Handlers<State, Connecting, Exchange> connecting) {
    return Spec.of(
            Feature.builder(name, State.class, Action.class, Exchange.class)
                .initial(new Stopped())
                .privateActions(Attempt.class, Frame.class, Timer.class)
                .in(State.class, in -> in.on(Stop.class, new Stopped()))
                .in(Off.class, Ticker.OFF)
                .in(Connecting.class, connecting)
                .in(BackingOff.class, Ticker.BACKING_OFF)
                .in(Online.class, Ticker.ONLINE)
                .in(Starting.class, in -> in.after(Duration.ofSeconds(10), Timer.TIMED_OUT))
                .in(Authenticating.class, Ticker.AUTHENTICATING)
                .in(Subscribing.class, Ticker.SUBSCRIBING)
                .in(Streaming.class, Ticker.STREAMING)
                .in(Live.class, Ticker.LIVE)
                .in(AwaitingPong.class, Ticker.AWAITING_PONG)
                .onCommand(
                    Show.class, (show, exchange) -> exchange.show(show.symbol(), show.cents()))
                .ignoreUnhandled(Watch.class, Frame.class)
                .build())
        .values(String.class, "ACME", "INITECH")
        .fieldValues(Price.class, "cents", 18_250L);
  }
}
