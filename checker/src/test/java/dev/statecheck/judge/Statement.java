package dev.statecheck.judge;

import dev.statecheck.judge.Alphabet.Api;
import dev.statecheck.judge.Alphabet.Prompt;
import dev.statecheck.judge.Alphabet.Tick;
import dev.statecheck.judge.Recipe.Work;
import dev.statecheck.model.Scope;
import dev.statecheck.model.StateScope;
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
    // These need a state's scope.
    LOG_ON_EXIT,
    THROW_ON_EXIT
  }

  @Override
  public List<Object> actions() {
    return switch (verb) {
      case DISPATCH -> List.of(new Prompt(true));
      case DISPATCH_CHECK -> List.of(new Prompt(true), new Prompt(false));
      case START_TIMER -> List.of(new Tick());
      default -> List.of();
    };
  }

  @Override
  public int unanswered() {
    return verb == Verb.ASK ? 1 : 0;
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
