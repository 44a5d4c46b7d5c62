package dev.statecheck.samples.ticker;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.samples.ticker.Ticker.AwaitingPong;
import dev.statecheck.samples.ticker.Ticker.BackingOff;
import dev.statecheck.samples.ticker.Ticker.ConnectFailed;
import dev.statecheck.samples.ticker.Ticker.Connected;
import dev.statecheck.samples.ticker.Ticker.Connecting;
import dev.statecheck.samples.ticker.Ticker.Exchange;
import dev.statecheck.samples.ticker.Ticker.Online;
import dev.statecheck.samples.ticker.Ticker.Pinged;
import dev.statecheck.samples.ticker.Ticker.Price;
import dev.statecheck.samples.ticker.Ticker.Show;
import dev.statecheck.samples.ticker.Ticker.State;
import dev.statecheck.samples.ticker.Ticker.Streaming;
import dev.statecheck.samples.ticker.Ticker.Timer;
import dev.statecheck.samples.ticker.Ticker.Unreachable;

@SuppressWarnings("FutureReturnValueIgnored") // A spec calls a method only to name it.
class TickerTest {
  @Statecheck
  Spec<State, Exchange> ticker() {
    return Spec.of(Ticker.FEATURE)
        .values(String.class, "ACME", "INITECH")
        .fieldValues(Price.class, "cents", 18_250L)
        .closes(exchange -> exchange.connect(""))
        .closes(exchange -> exchange.frames(null).subscribe(null))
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
                                || streaming.symbol().equals(now)))
        .everyStep(
            "the user is warned before a silent connection is given up",
            step -> step.action() != Timer.TIMED_OUT || !(step.from() instanceof Pinged))
        .everyStep(
            "only the third failure gives up",
            step ->
                !(step.action() instanceof ConnectFailed && step.from() instanceof Connecting from)
                    || step.to()
                        .equals(
                            from.failures() == 2
                                ? new Unreachable()
                                : new BackingOff(from.symbol(), from.failures() + 1)))
        .settles("a silent connection is given up", state -> !(state instanceof Online))
        .callsOnlyAfter(
            exchange -> exchange.subscribe(null, ""), exchange -> exchange.authenticate(null))
        .expectOnEnter(AwaitingPong.class, (state, exchange) -> exchange.ping(state.socket()))
        .expectOnCommand(
            Show.class, (show, exchange) -> exchange.show(show.symbol(), show.cents()));
  }
}
