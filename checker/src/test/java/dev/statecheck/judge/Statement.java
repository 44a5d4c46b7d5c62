package dev.statecheck.judge;

import dev.statecheck.judge.Alphabet.Api;
import dev.statecheck.judge.Alphabet.Prompt;
import dev.statecheck.judge.Alphabet.Tick;
import dev.statecheck.judge.Recipe.Work;
import dev.statecheck.model.Scope;
import dev.statecheck.model.StateScope;
import dev.statecheck.model.Subscription;
import java.util.List;
import java.util.concurrent.Flow;

/** Whatever an effect does besides chaining stages. */
record Statement(int tag, Verb verb) implements Work {

  enum Verb {
    LOG,
    ASK,
    DISPATCH,
    DISPATCH_CHECK,
    START_TIMER,
    START_LONG_TIMER,
    START_TWO_TIMERS,
    LOG_IN_TRANSACTION,
    REQUEST,
    CONNECT,
    CONNECT_WITHOUT_ON_LATE,
    // These need a state's scope.
    WATCH,
    LISTEN,
    PUBLISH,
    LOG_ON_EXIT,
    THROW_ON_EXIT
  }

  @Override
  public List<Object> actions() {
    return switch (verb) {
      case DISPATCH -> List.of(new Prompt(true));
      case DISPATCH_CHECK, REQUEST, WATCH, LISTEN, PUBLISH, CONNECT, CONNECT_WITHOUT_ON_LATE ->
          List.of(new Prompt(true), new Prompt(false));
      case START_TIMER, START_LONG_TIMER, START_TWO_TIMERS ->
          List.of(new Tick(true), new Tick(false));
      default -> List.of();
    };
  }

  @Override
  public int unanswered() {
    return switch (verb) {
      case ASK, REQUEST, CONNECT, CONNECT_WITHOUT_ON_LATE -> 1;
      default -> 0;
    };
  }

  /** The actions of the timers that it starts. */
  List<Tick> ticks() {
    return switch (verb) {
      case START_TIMER -> List.of(new Tick(false));
      case START_LONG_TIMER -> List.of(new Tick(true));
      case START_TWO_TIMERS -> List.of(new Tick(true), new Tick(false));
      default -> List.of();
    };
  }

  /** Asks for one more item after each that is true, and so may starve. */
  private static final class Forwarder implements Flow.Subscriber<Boolean> {
    private final StateScope scope;
    private Flow.Subscription subscription;

    Forwarder(StateScope scope) {
      this.scope = scope;
    }

    @Override
    public void onSubscribe(Flow.Subscription given) {
      subscription = given;
      scope.onExit(given::cancel);
      given.request(1);
    }

    @Override
    public void onNext(Boolean yes) {
      if (yes) {
        subscription.request(1);
      }
      scope.dispatch(new Prompt(yes));
    }

    @Override
    public void onError(Throwable error) {
      scope.dispatch(new Prompt(false));
    }

    @Override
    public void onComplete() {
      scope.dispatch(new Prompt(true));
    }
  }

  private static Prompt closed(Subscription handle) {
    handle.close();
    return new Prompt(true);
  }

  @Override
  public void run(Api api, Scope scope, Observer observer) {
    switch (verb) {
      case LOG -> api.log(tag);
      case ASK -> api.ask(tag);
      case DISPATCH -> scope.dispatch(new Prompt(true));
      case DISPATCH_CHECK -> scope.dispatch(new Prompt(api.check(tag)));
      case START_TIMER, START_LONG_TIMER, START_TWO_TIMERS ->
          ticks().forEach(tick -> scope.after(tick.delay(), tick));
      case LOG_IN_TRANSACTION ->
          api.inTransaction(
              () -> {
                api.log(tag);
                return true;
              });
      case REQUEST -> api.request(tag, yes -> scope.dispatch(new Prompt(yes)));
      case CONNECT ->
          scope.await(
              api.connect(tag), Statement::closed, error -> new Prompt(false), Subscription::close);
      case CONNECT_WITHOUT_ON_LATE ->
          scope.await(api.connect(tag), Statement::closed, error -> new Prompt(false));
      case WATCH ->
          ((StateScope) scope)
              .onExit(api.watch(tag).subscribe(yes -> scope.dispatch(new Prompt(yes)))::close);
      case LISTEN ->
          ((StateScope) scope)
              .onExit(api.listen(tag, yes -> scope.dispatch(new Prompt(yes)))::close);
      case PUBLISH -> api.publish(tag).subscribe(new Forwarder((StateScope) scope));
      case LOG_ON_EXIT ->
          ((StateScope) scope)
              .onExit(
                  () -> {
                    observer.beforeEffect();
                    api.log(tag);
                  });
      case THROW_ON_EXIT ->
          ((StateScope) scope)
              .onExit(
                  () -> {
                    throw new UnsupportedOperationException("never opened");
                  });
    }
  }
}
