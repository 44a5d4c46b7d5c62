package dev.statecheck.samples.ticker;

import static dev.statecheck.model.Next.stay;
import static dev.statecheck.model.Next.to;

import dev.statecheck.model.Command;
import dev.statecheck.model.Events;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Handlers;
import java.net.URL;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/**
 * Shows one symbol's price from a WebSocket. It pings to notice a dead connection, connects again
 * with back-off, and then subscribes again.
 */
public final class Ticker {
  public sealed interface State {}

  public sealed interface Off extends State {}

  public record Stopped() implements Off {}

  public record Unreachable() implements Off {}

  public record Rejected() implements Off {}

  public record Connecting(String symbol, int failures) implements State {}

  public record BackingOff(String symbol, int failures) implements State {}

  public sealed interface Online extends State {
    String symbol();

    Socket socket();
  }

  public sealed interface Starting extends Online {}

  public record Authenticating(String symbol, Socket socket) implements Starting {}

  public record Subscribing(String symbol, Socket socket) implements Starting {}

  public sealed interface Streaming extends Online {}

  public record Live(String symbol, Socket socket) implements Streaming {}

  public sealed interface AwaitingPong extends Streaming {}

  public record Pinged(String symbol, Socket socket) implements AwaitingPong {}

  /** The pong is late, so the price is marked as stale. */
  public record Lagging(String symbol, Socket socket) implements AwaitingPong {}

  public sealed interface Action {}

  public record Watch(String symbol) implements Action {}

  public record Stop() implements Action {}

  public sealed interface Frame {}

  public record Welcome() implements Frame {}

  public record Denied() implements Frame {}

  public record Subscribed() implements Frame {}

  public record Price(long cents) implements Frame {}

  public record Pong() implements Frame {}

  public record Dropped() implements Frame {}

  public sealed interface Attempt {}

  public record Connected(Socket socket) implements Attempt {}

  public record ConnectFailed() implements Attempt {}

  public enum Timer {
    RETRY_DUE,
    PING_DUE,
    PONG_LATE,
    TIMED_OUT
  }

  public record Show(String symbol, long cents) implements Command {}

  public interface Socket extends AutoCloseable {
    @Override
    void close();
  }

  public interface Exchange {
    CompletableFuture<Socket> connect(String url);

    Events<Frame> frames(Socket socket);

    void authenticate(Socket socket);

    void subscribe(Socket socket, String symbol);

    void ping(Socket socket);

    void show(String symbol, long cents);
  }

  public static final String URL = "wss://prices.example.com/v1";

  private static final List<Duration> BACK_OFF =
      List.of(Duration.ofSeconds(1), Duration.ofSeconds(8));

  public static final Handlers<State, Off, Exchange> OFF =
      in -> in.on(Watch.class, (state, watch) -> to(new Connecting(watch.symbol(), 0)));

  public static final Handlers<State, Connecting, Exchange> CONNECTING =
      in ->
          in.effect(
                  (state, exchange, scope) ->
                      scope.await(
                          exchange.connect(URL),
                          Connected::new,
                          error -> new ConnectFailed(),
                          Socket::close))
              .on(
                  Connected.class,
                  (state, connected) -> to(new Authenticating(state.symbol(), connected.socket())))
              .on(
                  ConnectFailed.class,
                  (state, failed) ->
                      to(
                          state.failures() == BACK_OFF.size()
                              ? new Unreachable()
                              : new BackingOff(state.symbol(), state.failures() + 1)));

  public static final Handlers<State, BackingOff, Exchange> BACKING_OFF =
      in ->
          in.effect(
                  (state, exchange, scope) ->
                      scope.after(BACK_OFF.get(state.failures() - 1), Timer.RETRY_DUE))
              .on(
                  Timer.RETRY_DUE,
                  (state, due) -> to(new Connecting(state.symbol(), state.failures())));

  public static final Handlers<State, Online, Exchange> ONLINE =
      in ->
          in.effect(
                  (state, exchange, scope) -> {
                    scope.onExit(state.socket()::close);
                    scope.onExit(exchange.frames(state.socket()).subscribe(scope::dispatch)::close);
                  })
              .on(Dropped.class, (state, dropped) -> to(new BackingOff(state.symbol(), 1)))
              .on(Timer.TIMED_OUT, (state, timedOut) -> to(new BackingOff(state.symbol(), 1)));

  public static final Handlers<State, Authenticating, Exchange> AUTHENTICATING =
      in ->
          in.effect((state, exchange) -> exchange.authenticate(state.socket()))
              .on(
                  Welcome.class,
                  (state, welcome) -> to(new Subscribing(state.symbol(), state.socket())))
              .on(Denied.class, new Rejected());

  public static final Handlers<State, Subscribing, Exchange> SUBSCRIBING =
      in ->
          in.effect((state, exchange) -> exchange.subscribe(state.socket(), state.symbol()))
              .on(
                  Subscribed.class,
                  (state, subscribed) -> to(new Live(state.symbol(), state.socket())));

  public static final Handlers<State, Streaming, Exchange> STREAMING =
      in -> in.on(Price.class, (state, price) -> stay(new Show(state.symbol(), price.cents())));

  public static final Handlers<State, Live, Exchange> LIVE =
      in ->
          in.after(Duration.ofSeconds(15), Timer.PING_DUE)
              .on(Timer.PING_DUE, (state, due) -> to(new Pinged(state.symbol(), state.socket())));

  public static final Handlers<State, AwaitingPong, Exchange> AWAITING_PONG =
      in ->
          in.effect((state, exchange) -> exchange.ping(state.socket()))
              .after(Duration.ofSeconds(3), Timer.PONG_LATE)
              .after(Duration.ofSeconds(10), Timer.TIMED_OUT)
              .on(Timer.PONG_LATE, (state, late) -> to(new Lagging(state.symbol(), state.socket())))
              .on(Pong.class, (state, pong) -> to(new Live(state.symbol(), state.socket())));

  public static final Feature<State, Action, Exchange> FEATURE =
      Feature.builder("ticker", State.class, Action.class, Exchange.class)
          .initial(new Stopped())
          .privateActions(Attempt.class, Frame.class, Timer.class)
          .in(State.class, in -> in.on(Stop.class, new Stopped()))
          .in(Off.class, OFF)
          .in(Connecting.class, CONNECTING)
          .in(BackingOff.class, BACKING_OFF)
          .in(Online.class, ONLINE)
          .in(Starting.class, in -> in.after(Duration.ofSeconds(10), Timer.TIMED_OUT))
          .in(Authenticating.class, AUTHENTICATING)
          .in(Subscribing.class, SUBSCRIBING)
          .in(Streaming.class, STREAMING)
          .in(Live.class, LIVE)
          .in(AwaitingPong.class, AWAITING_PONG)
          .onCommand(Show.class, (show, exchange) -> exchange.show(show.symbol(), show.cents()))
          .ignoreUnhandled(Watch.class, Frame.class)
          .build();

  private Ticker() {}
}
