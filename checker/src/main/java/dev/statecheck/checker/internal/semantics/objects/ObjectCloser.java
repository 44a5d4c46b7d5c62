package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.internal.environment.StandInEnvironment;
import dev.statecheck.checker.internal.value.instrument.ProjectCode;
import dev.statecheck.checker.internal.value.instrument.hooks.OwnWork;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Closes the objects that a search has made, once it is done with them. */
final class ObjectCloser {
  /** A condition is about one state, or about the two of a step. */
  private static final int STATES_AT_ONCE = 2;

  /** A {@code close} that would wait for the stand-in, or start a thread, ends there. */
  private static final OwnWork.Listener UNWINDS =
      new OwnWork.Listener() {
        @Override
        public void stop(String reason, String help) {
          throw new StandInEnvironment.Abort();
        }

        @Override
        public void readsSystemClock(String className, int line) {}

        @Override
        public boolean isInstrumented(Class<?> type) {
          return ProjectCode.isInstrumented(type);
        }
      };

  private record Loan(Object state, List<ObjectRun> runs) {}

  /** The objects that conditions have asked for, the newest last. */
  private final Map<Thread, Deque<Loan>> loans = new HashMap<>();

  static void close(@Nullable Object object) {
    if (!(object instanceof AutoCloseable closeable)) {
      return;
    }
    OwnWork.Listener outer = OwnWork.listen(UNWINDS);
    try {
      closeable.close();
    } catch (OutOfMemoryError e) {
      throw e;
    } catch (Throwable notAStep) {
      // Only a close that the spec lists as a call is checked.
    } finally {
      OwnWork.listen(outer);
    }
  }

  /** The object of {@code run}, which stays open until this thread has gone on to other states. */
  @SuppressWarnings("ReferenceEquality") // One condition sees one instance of a state.
  synchronized Object lend(Object state, ObjectRun run) {
    if (run.object() instanceof AutoCloseable || run.reference() instanceof AutoCloseable) {
      Deque<Loan> own = loans.computeIfAbsent(Thread.currentThread(), thread -> new ArrayDeque<>());
      Loan loan =
          own.stream()
              .filter(one -> one.state == state)
              .findAny()
              .orElse(new Loan(state, new ArrayList<>()));
      own.removeIf(one -> one == loan);
      own.add(loan);
      loan.runs.add(run);
      if (own.size() > STATES_AT_ONCE) {
        own.remove().runs.forEach(ObjectRun::close);
      }
    }
    return run.object();
  }

  synchronized void closeLent() {
    loans.values().forEach(own -> own.forEach(loan -> loan.runs.forEach(ObjectRun::close)));
    loans.clear();
  }
}
