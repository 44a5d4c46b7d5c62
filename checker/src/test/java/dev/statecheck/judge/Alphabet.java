package dev.statecheck.judge;

import dev.statecheck.checker.Calling;
import dev.statecheck.judge.Alphabet.Answer;
import dev.statecheck.judge.Alphabet.Api;
import dev.statecheck.judge.Alphabet.Busy;
import dev.statecheck.judge.Alphabet.Idle;
import dev.statecheck.judge.Alphabet.Method;
import dev.statecheck.judge.Alphabet.News;
import dev.statecheck.judge.Alphabet.Phase;
import dev.statecheck.judge.Alphabet.Press;
import dev.statecheck.judge.Alphabet.State;
import dev.statecheck.model.Command;
import dev.statecheck.model.Events;
import dev.statecheck.model.Subscription;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The states, actions and environment that all random features are made of. */
final class Alphabet {
  private Alphabet() {}

  sealed interface State {
    int count();

    Bag bag();

    default Phase phase() {
      return this instanceof Idle ? Phase.IDLE : Phase.BUSY;
    }
  }

  record Idle(int count, Bag bag) implements State {}

  record Busy(int count, Bag bag) implements State {}

  /** All that code can tell of a state, which is more than {@code equals} does. */
  record Look(Phase phase, int count, Bag.Container container, List<Integer> items) {
    static List<Look> of(List<State> states) {
      List<Look> looks = new ArrayList<>();
      for (State state : states) {
        looks.add(
            new Look(
                state.phase(),
                state.count(),
                state.bag().container(),
                List.copyOf(state.bag().items())));
      }
      return looks;
    }
  }

  enum Phase {
    IDLE,
    BUSY;

    State with(int count, Bag bag) {
      return this == IDLE ? new Idle(count, bag) : new Busy(count, bag);
    }

    Class<? extends State> type() {
      return this == IDLE ? Idle.class : Busy.class;
    }
  }

  enum Press {
    GO,
    STOP
  }

  /** What an effect makes of a call's answer; {@code failed} excludes {@code yes}. */
  record Answer(boolean yes, boolean failed) {
    static final Answer YES = new Answer(true, false);
    static final Answer NO = new Answer(false, false);
    static final Answer FAILED = new Answer(false, true);
  }

  /** What an effect may dispatch without waiting. It never starts an effect, so every step ends. */
  record Prompt(boolean yes) {}

  record Tick(boolean isLong) {
    Duration delay() {
      return Duration.ofSeconds(isLong ? 2 : 1);
    }
  }

  record News(boolean good) {}

  /** The first feature of a composition sends a request, and the second may answer it. */
  record Message() {}

  record Job() implements Command {}

  static final class Offline extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  /** The argument of a call is the tag of the work that makes it. */
  interface Api {
    CompletableFuture<Boolean> fetch(int tag);

    CompletableFuture<Boolean> save(int tag);

    /** Is answered by one event on {@link #news}. */
    void ask(int tag);

    void log(int tag);

    boolean check(int tag);

    /** Runs {@code work} before it returns. */
    void inTransaction(Supplier<Boolean> work);

    /** Calls {@code answer} once, later. */
    void request(int tag, Consumer<Boolean> answer);

    CompletableFuture<Subscription> connect(int tag);

    Events<Boolean> watch(int tag);

    /** Calls {@code listener} any number of times, until the result is closed. */
    Subscription listen(int tag, Consumer<Boolean> listener);

    Flow.Publisher<Boolean> publish(int tag);

    Events<News> news();

    Events<Boolean> levels();
  }

  /** The methods that a spec can have a rule on. */
  @SuppressWarnings("FutureReturnValueIgnored") // The calls only name the methods.
  enum Method {
    FETCH("fetch", api -> api.fetch(0)),
    SAVE("save", api -> api.save(0)),
    ASK("ask", api -> api.ask(0)),
    LOG("log", api -> api.log(0)),
    REQUEST("request", api -> api.request(0, unused -> {})),
    CONNECT("connect", api -> api.connect(0));

    final String id;

    @SuppressWarnings("ImmutableEnumChecker") // A lambda without state.
    final Calling<Api> call;

    Method(String id, Calling<Api> call) {
      this.id = id;
      this.call = call;
    }
  }
}
