package dev.statecheck.judge;

import dev.statecheck.judge.Alphabet.Api;
import dev.statecheck.judge.Alphabet.Prompt;
import dev.statecheck.judge.Alphabet.Tick;
import dev.statecheck.judge.Recipe.Work;
import dev.statecheck.model.Scope;
import dev.statecheck.model.StateScope;
import dev.statecheck.model.Subscription;
import java.time.Duration;
import java.util.List;

/** Whatever an effect does besides chaining stages. */
record Statement(int tag, Verb verb) implements Work {
  /** All timers are equally long, so they may fire in any order. */
  static final Duration DELAY = Duration.ofSeconds(1);

  enum Verb {
    LOG,
    ASK,
    DISPATCH,
    DISPATCH_CHECK,
    START_TIMER,
    LOG_IN_TRANSACTION,
    REQUEST,
    CONNECT,
    CONNECT_WITHOUT_ON_LATE,
    // These need a state's scope.
    WATCH,
    LOG_ON_EXIT,
    THROW_ON_EXIT
  }

  @Override
  public List<Object> actions() {
    return switch (verb) {
      case DISPATCH -> List.of(new Prompt(true));
      case DISPATCH_CHECK, REQUEST, WATCH, CONNECT, CONNECT_WITHOUT_ON_LATE ->
          List.of(new Prompt(true), new Prompt(false));
      case START_TIMER -> List.of(new Tick());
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
      case START_TIMER -> scope.after(DELAY, new Tick());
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
      case LOG_ON_EXIT -> ((StateScope) scope).onExit(() -> api.log(tag));
      case THROW_ON_EXIT ->
          ((StateScope) scope)
              .onExit(
                  () -> {
                    throw new UnsupportedOperationException("never opened");
                  });
    }
  }
}
