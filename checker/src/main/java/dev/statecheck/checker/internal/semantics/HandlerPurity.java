package dev.statecheck.checker.internal.semantics;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.spec.watch.CheckerThread;
import dev.statecheck.checker.internal.spec.watch.Impurity;
import dev.statecheck.checker.internal.value.MutationGuard;
import dev.statecheck.checker.internal.value.ValueKeys;
import dev.statecheck.checker.internal.value.coverage.CodeWatch;
import dev.statecheck.model.Next;
import dev.statecheck.model.States;
import dev.statecheck.model.internal.Access;
import dev.statecheck.model.internal.Handler;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Calls a handler more than once, and watches what it does to its arguments. Thread-safe. */
final class HandlerPurity {
  /**
   * Two calls of a random handler often agree by chance, so the first few are repeated many times.
   */
  private static final int FIRST_CALLS = 128;

  private static final int FIRST_REPEATS = 20;

  /** A handler is impure. */
  static final class ImpureHandler extends RuntimeException {
    private static final long serialVersionUID = 1;

    final transient Impurity impurity;

    ImpureHandler(Impurity impurity) {
      super(impurity.how(), null, false, false);
      this.impurity = impurity;
    }

    ImpureHandler(String how) {
      this(new Impurity(how, null));
    }
  }

  private record Answer(@Nullable Next<?> next, @Nullable Throwable error) {
    @SuppressWarnings("ReferenceEquality") // There is only one refusal.
    Object signature(ValueKeys keys) {
      if (next == null) {
        return error == null ? "null" : error.getClass();
      }
      return List.of(
          next == Handler.REFUSED,
          Access.get().reenters(next),
          keys.of(next.state()),
          keys.loosely(next.commands()));
    }

    @SuppressWarnings("ReferenceEquality") // Only a shortcut.
    boolean isSameInstance(Answer other) {
      return next != null && next == other.next;
    }
  }

  /** The first answers, by their arguments, to compare with a call that is made much later. */
  private final Map<Object, Answer> early = new ConcurrentHashMap<>();

  private final ValueKeys keys;
  private final CodeWatch watch;

  HandlerPurity(ValueKeys keys, CodeWatch watch) {
    this.watch = watch;
    this.keys = keys;
  }

  /**
   * @param readable the other features' states, if the handler may read any
   * @throws ImpureHandler if the handler is impure; anything else is the handler's own
   */
  @Nullable Next<?> ask(
      Handler handler,
      Object state,
      Object action,
      States others,
      @Nullable Object readable,
      PurityCheck purityCheck) {
    MutationGuard guard =
        purityCheck == PurityCheck.NONE
            ? null
            : new MutationGuard(state, action, readable == null ? "" : readable);
    Answer first = answer(handler, state, action, others, guard);
    if (guard != null && purityCheck != PurityCheck.UNDO) {
      boolean isAmongFirst = early.size() < FIRST_CALLS;
      if (isAmongFirst || purityCheck == PurityCheck.RECHECK) {
        // A handler that reads other features may rightly answer otherwise later.
        Answer earlier = early.putIfAbsent(arguments(handler, state, action), first);
        if (earlier != null && readable == null) {
          compare(earlier, first);
        }
        isAmongFirst &= earlier == null;
      }
      for (int i = isAmongFirst ? FIRST_REPEATS : 1; i > 0; i--) {
        compare(first, answer(handler, state, action, others, guard));
      }
    }
    if (first.error != null) {
      HandlerPurity.<RuntimeException>throwAsIs(first.error);
    }
    return first.next;
  }

  private Object arguments(Handler handler, Object state, Object action) {
    Object actionKey;
    try {
      actionKey = keys.of(action);
    } catch (SpecException notComparable) {
      actionKey = action;
    }
    return List.of(handler, keys.of(state), actionKey);
  }

  private Answer answer(
      Handler handler, Object state, Object action, States others, @Nullable MutationGuard guard) {
    Answer answer;
    watch.run(handler);
    IntConsumer before = watch.enterHandler();
    try {
      answer = new Answer(handler.apply(state, action, others), null);
    } catch (OutOfMemoryError | ExceptionInInitializerError | NoClassDefFoundError e) {
      throw e;
    } catch (Throwable error) {
      answer = new Answer(null, error);
    } finally {
      CodeWatch.resume(before);
    }
    CheckerThread.tick();
    String mutated = guard == null ? null : guard.restore();
    Impurity impurity = CheckerThread.takeNote();
    if (mutated != null) {
      throw new ImpureHandler(
          "changes " + (mutated.isEmpty() ? "its state" : "'" + mutated + "'") + " in place");
    }
    if (impurity != null) {
      throw new ImpureHandler(impurity);
    }
    return answer;
  }

  private void compare(Answer first, Answer second) {
    if (!first.isSameInstance(second) && !first.signature(keys).equals(second.signature(keys))) {
      // The answers themselves differ from run to run, and a finding must not.
      throw new ImpureHandler("acts in two ways on the same input");
    }
  }

  @SuppressWarnings("unchecked") // Passes on a checked exception that a handler threw undeclared.
  private static <T extends Throwable> void throwAsIs(Throwable error) throws T {
    throw (T) error;
  }
}
