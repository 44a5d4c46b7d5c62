package dev.statecheck.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.model.Events;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Next;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * The generated tests, the walks and the test store follow the spec's replies and the order of
 * timers.
 */
class RepeatsAndTimersTest {
  enum Hook {
    PAID
  }

  enum Tick {
    WARN,
    EXPIRE
  }

  enum Pay {
    PAY
  }

  record Till(int hooks, boolean warned, int price) {}

  interface Shop {
    void charge();

    int price(int item);

    Events<Hook> hooks();
  }

  record Priced(int price) {}

  static final class Specs {
    @Statecheck
    Spec<Till, Shop> till() {
      return Spec.of(
              Feature.builder("till", Till.class, Pay.class, Shop.class)
                  .initial(new Till(0, false, 30))
                  .privateActions(Tick.class, Priced.class)
                  .subscribe(Hook.class, Shop::hooks)
                  .in(
                      Till.class,
                      in ->
                          in.effect((till, shop) -> shop.charge())
                              .effect(
                                  (till, shop, scope) -> scope.dispatch(new Priced(shop.price(3))))
                              .after(Duration.ofSeconds(10), Tick.EXPIRE)
                              .after(Duration.ofSeconds(5), Tick.WARN)
                              .on(
                                  Priced.class,
                                  (till, priced) ->
                                      Next.to(
                                          new Till(till.hooks(), till.warned(), priced.price())))
                              .on(
                                  Pay.PAY,
                                  (till, pay) ->
                                      till.hooks() == 1
                                          ? Next.reenter(new Till(2, false, till.price()))
                                          : Next.refuse())
                              .on(
                                  Hook.PAID,
                                  (till, hook) ->
                                      Next.to(
                                          new Till(
                                              Math.min(3, till.hooks() + 1),
                                              till.warned(),
                                              till.price())))
                              .on(
                                  Tick.WARN,
                                  (till, tick) ->
                                      Next.to(new Till(till.hooks(), true, till.price())))
                              .on(
                                  Tick.EXPIRE,
                                  (till, tick) ->
                                      till.warned()
                                          ? Next.stay()
                                          : Next.to(new Till(0, false, -1))))
                  .build())
          .replies(Shop::charge, Hook.PAID)
          .repeats(Hook.PAID)
          .replies(shop -> shop.price(0), call -> List.of(call.argument(0, int.class) * 10))
          .invariant("the price stays", till -> till.price() == 30)
          .terminal(till -> true)
          .with(RandomWalks.standard().count(50).seed(1));
    }
  }

  @Test
  void theGeneratedTestsAndWalksPass() {
    EngineRun run = EngineRun.of(Specs.class, "till");

    assertThat(run.failed()).isEmpty();
    assertThat(run.passed()).anyMatch(name -> name.contains("walk"));
  }

  @Test
  void aRepeatAnswersNoCallAndNeedsAnEarlierReply() {
    try (var store = TestStore.of(new Specs().till()).start()) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> store.environment().repeat(Hook.PAID))
          .withMessageStartingWith("PAID cannot come again");

      store.environment().emit(Hook.PAID);
      store.dispatch(Pay.PAY);
      store.environment().repeat(Hook.PAID);

      assertThat(store.state()).isEqualTo(new Till(3, false, 30));
      assertThat(store.environment().unanswered()).hasSize(1);
    }
  }
}
