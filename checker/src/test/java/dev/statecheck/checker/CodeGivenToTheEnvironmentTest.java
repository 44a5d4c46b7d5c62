package dev.statecheck.checker;

import static dev.statecheck.checker.Bench.running;
import static dev.statecheck.checker.Results.assertVerified;
import static dev.statecheck.checker.Results.blamedLine;
import static dev.statecheck.checker.Results.check;
import static dev.statecheck.checker.Results.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.Bench.Heard;
import dev.statecheck.model.Effect;
import dev.statecheck.model.StateScope;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** The stand-in runs no function that it is given, and the verdict says so. */
class CodeGivenToTheEnvironmentTest {
  interface Tx {
    boolean charge(int cents);
  }

  interface Work {
    boolean run(Tx tx);
  }

  record Charge(int cents) implements Work {
    @Override
    public boolean run(Tx tx) {
      return tx.charge(cents);
    }
  }

  record Request(String name, List<Supplier<Boolean>> steps) {}

  record Line(String item, int count) {
    boolean isEmpty() {
      return count == 0;
    }
  }

  interface Db {
    <T> void inTransaction(Function<? super Tx, T> work);

    void submit(Work work);

    void call(Callable<Boolean> task);

    void send(Request request);

    void store(Object anything);

    void sort(Comparator<String> order);

    void keep(Predicate<Line> filter);

    Tx autoCommit();
  }

  private static void assertIncomplete(String method, Effect.Scoped<Heard, Db, StateScope> effect) {
    Result result = check(running(Db.class, effect));
    assertThat(result.verdict()).as("%s", result).isEqualTo(Verdict.INCOMPLETE);
    assertThat(text(result))
        .contains("gives " + method + "(…) code that the checker does not run", "\n  help: ");
    assertThat(blamedLine(result)).contains("db." + method);
  }

  @Test
  void codeThatIsGivenAPartOfTheEnvironment() {
    assertIncomplete("inTransaction", (state, db, scope) -> db.inTransaction(tx -> tx.charge(1)));
    assertIncomplete("submit", (state, db, scope) -> db.submit(new Charge(1)));
    assertIncomplete("store", (state, db, scope) -> db.store(List.of(new Charge(1))));
  }

  @Test
  void codeThatHoldsTheEnvironmentOrAPlaceForItsResult() {
    assertIncomplete("call", (state, db, scope) -> db.call(() -> db.autoCommit().charge(1)));
    assertIncomplete(
        "send",
        (state, db, scope) -> db.send(new Request("", List.of(() -> db.autoCommit().charge(1)))));
    assertIncomplete(
        "call",
        (state, db, scope) -> {
          var ran = new AtomicBoolean();
          db.call(() -> ran.getAndSet(true));
        });
  }

  @Test
  void codeThatReachesNothingIsAllowedAndNamed() {
    var spec =
        running(
            Db.class,
            (state, db, scope) -> {
              db.sort(Comparator.comparing(String::length));
              db.keep(line -> line.count() > state.values().size());
            });

    assertThat(text(assertVerified(spec)))
        .contains("the code that is given to keep(…), sort(…) was not run");
  }

  @Test
  void valuesAndPartsAreNotCode() {
    var spec =
        running(
            Db.class,
            (state, db, scope) ->
                db.store(List.of(new Line("tea", 1), Map.of(1, Duration.ZERO), db.autoCommit())));

    assertThat(text(assertVerified(spec))).doesNotContain("was not run");
  }
}
