package dev.statecheck.checker;

import static dev.statecheck.checker.Results.blamedLine;
import static dev.statecheck.checker.Results.check;
import static dev.statecheck.checker.Results.text;
import static dev.statecheck.model.Next.stay;
import static dev.statecheck.model.Next.to;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.model.Feature;
import dev.statecheck.model.Handlers;
import dev.statecheck.model.Next;
import java.util.List;
import org.junit.jupiter.api.Test;

/** One fault that leaves many states unreached reads as one finding. */
class OneCauseTest {
  sealed interface State {}

  record Cart() implements State {}

  record Address() implements State {}

  record Payment() implements State {}

  record Charging() implements State {}

  record Boxed() implements State {}

  record Away() implements State {}

  record Done() implements State {}

  enum Action {
    NEXT,
    SUBMIT,
    BACK,
    PAY
  }

  private static final State BOXED = new Boxed();

  private static Next<State> ship(Boxed state, Action action) {
    return to(new Away());
  }

  private static Spec<State, Void> order(Handlers<State, Address, Void> address) {
    return Spec.of(
            Feature.builder("order", State.class, Action.class)
                .initial(new Cart())
                .in(Cart.class, in -> in.on(Action.NEXT, new Address()))
                .in(Address.class, in -> in.include(address))
                .in(Payment.class, in -> in.on(Action.PAY, (state, pay) -> to(new Charging())))
                .in(
                    Charging.class,
                    in ->
                        in.on(Action.NEXT, (state, next) -> to(BOXED))
                            .on(Action.BACK, new Payment()))
                .in(Boxed.class, in -> in.on(Action.NEXT, OneCauseTest::ship))
                .in(Away.class, in -> in.on(Action.NEXT, new Done()))
                .ignoreUnhandled(Action.class)
                .build())
        .terminal(Done.class);
  }

  private static Spec<State, Void> staying() {
    return order(in -> in.on(Action.BACK, new Cart()).on(Action.SUBMIT, (state, submit) -> stay()));
  }

  private static List<String> headlines(Spec<?, ?> spec) {
    return text(spec).lines().filter(line -> line.matches("[✗!] .*\\]")).toList();
  }

  @Test
  void theFirstStateLeadsWithTheHandlerThatStays() {
    Result result = check(staying());

    assertThat(text(result))
        .startsWith(
            """
        ✗ order  Payment is never reached; the handler of SUBMIT in Address always stays  [unreachable-state]
          OneCauseTest.java:N

          So 4 more states are never reached:  [unreachable-state]
            Away, Boxed, Charging, Done
          No reachable state handles PAY.  [unused-action]
          help: let that handler lead to Payment or, if it is meant to stay, add one that does

        ✗ order  violated: 1 finding (and 5 that follow) in 2 states, 3 transitions
        """);
    assertThat(blamedLine(result)).contains("Action.SUBMIT");
    assertThat(result.findings()).hasSize(6);
  }

  @Test
  void aGuardThatNeverHoldsIsNamed() {
    assertThat(
            headlines(
                order(
                    in ->
                        in.on(Action.BACK, new Cart())
                            .on(
                                Action.SUBMIT,
                                (state, submit) ->
                                    submit == Action.PAY ? to(new Payment()) : to(new Cart())))))
        .singleElement()
        .asString()
        .contains("Payment is never reached; the handler of SUBMIT in Address never leads there");
  }

  @Test
  void aMissingHandlerIsNamed() {
    assertThat(headlines(order(in -> in.on(Action.BACK, new Cart()))))
        .singleElement()
        .asString()
        .contains("Payment is never reached; no state takes SUBMIT");
  }

  @Test
  void anExceptionLeadsWhatItCutsOff() {
    assertThat(
            headlines(
                order(
                    in ->
                        in.on(Action.BACK, new Cart())
                            .on(
                                Action.SUBMIT,
                                (state, submit) -> {
                                  throw new IllegalStateException();
                                }))))
        .singleElement()
        .asString()
        .endsWith("[exception]");
  }

  @Test
  void aDeadEndAtThatHandlerLendsItsTrace() {
    Spec<State, Void> spec = order(in -> in.on(Action.SUBMIT, (state, submit) -> stay()));

    assertThat(headlines(spec)).hasSize(1);
    assertThat(text(spec)).contains("1  NEXT  → Address", "After this nothing can leave Address.");
  }

  @Test
  void acceptingTheFirstAcceptsNothingElse() {
    assertThat(headlines(staying().allow("unreachable-state", "Payment", "later")))
        .filteredOn(line -> line.startsWith("✗"))
        .hasSize(5);
  }

  enum Stage {
    ONE,
    TWO,
    LOST,
    THREE,
    FOUR
  }

  @Test
  void aReducersStatesAreGroupedTooAndTwoCausesStayTwo() {
    Spec<Stage, Void> spec =
        Spec.ofReducer(
            "stages",
            Stage.class,
            Stage.ONE,
            Action.class,
            (stage, action) ->
                switch (stage) {
                  case ONE -> Stage.TWO;
                  case FOUR -> Stage.THREE;
                  case TWO, THREE, LOST -> Stage.ONE;
                });

    assertThat(headlines(spec))
        .containsExactly(
            "✗ stages  FOUR is never reached  [unreachable-state]",
            "✗ stages  LOST is never reached  [unreachable-state]");
  }
}
