package dev.statecheck.checker;

import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.Bench.Counter;
import dev.statecheck.checker.Bench.Heard;
import dev.statecheck.checker.Bench.Nothing;
import dev.statecheck.checker.Bench.Said;
import dev.statecheck.model.Composition;
import dev.statecheck.model.Events;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Next;
import dev.statecheck.model.Peer;
import dev.statecheck.model.Snapshot;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Replies that come again, and results that depend on their call. */
@SuppressWarnings("FutureReturnValueIgnored") // A lambda only names the method.
class RepeatsTest {
  enum Hook {
    PAID
  }

  interface Shop {
    void charge();

    Events<Hook> hooks();

    int price(int item);

    CompletableFuture<String> label(int item);
  }

  interface Mall {
    Shop shop(int number);
  }

  /** It charges as it starts, and counts the hooks up to two. */
  private static Feature<Counter, Nothing, Shop> counting() {
    return Feature.builder("hooks", Counter.class, Nothing.class, Shop.class)
        .initial(new Counter(0))
        .subscribe(Hook.class, Shop::hooks)
        .in(
            Counter.class,
            in ->
                in.effect((state, shop) -> shop.charge())
                    .on(
                        Hook.PAID,
                        (state, hook) ->
                            state.count() == 2
                                ? Next.refuse()
                                : Next.to(new Counter(state.count() + 1))))
        .build();
  }

  private static Spec<Counter, Shop> repeating() {
    return Spec.of(counting()).replies(Shop::charge, Hook.PAID).repeats(Hook.PAID);
  }

  @Test
  void aReplyComesAgainButNotBeforeItsCall() {
    Spec<Counter, Shop> spec =
        repeating().invariant("paid once", state -> state.count() < 2).terminal(state -> true);

    assertThat(Results.findings(spec)).containsExactly("impossible-state paid once 2");
    assertThat(Results.text(spec))
        .containsSubsequence("answers charge()", "repeats an earlier reply");
  }

  @Test
  void aRepeatIsNoWayOutAndNoFairnessDemandsIt() {
    assertThat(Results.findings(repeating().terminal(state -> state.count() == 2)))
        .containsExactly("dead-end Counter 1");
    assertThat(
            Results.findings(
                repeating()
                    .terminal(state -> true)
                    .fair(Hook.PAID)
                    .leadsTo("twice", state -> true, state -> state.count() == 2)))
        .containsExactly("leads-to twice 1");
  }

  @Test
  void eachInstanceRepeatsItsOwnRepliesWithSymmetryToo() {
    Peer<Counter, Nothing> peer = Peer.named("hooks", Counter.class, Nothing.class);
    Supplier<Spec<Snapshot, Mall>> pair =
        () ->
            Spec.of(
                    Composition.builder("pair", Mall.class)
                        .addInstances(counting(), 2, Mall::shop, index -> new Counter(0))
                        .build())
                .replies(mall -> mall.shop(0).charge(), Hook.PAID)
                .repeats(Hook.class)
                .terminal(peer, state -> true);

    assertThat(Results.assertVerified(pair.get()).states()).isEqualTo(9);
    assertThat(Results.assertVerified(pair.get().symmetric(peer)).states()).isEqualTo(6);
  }

  @Test
  void aRepeatThatCannotHappenIsRefusedOrNoted() {
    assertThat(Results.refusal(() -> repeating().repeats(Counter.class)))
        .startsWith("repeats(Counter.class) names no event");
    assertThat(Results.text(Spec.of(counting()).repeats(Hook.PAID)))
        .contains("no reply brings PAID");
  }

  @Test
  void aPlainResultDependsOnItsCall() {
    Spec<Heard, Shop> spec =
        Bench.running(
                Shop.class,
                (state, shop, scope) -> scope.dispatch(new Said(shop.price(3) + shop.price(5))))
            .replies(shop -> shop.price(0), call -> List.of(call.argument(0, int.class) * 10));

    assertThat(Results.statesOf(spec)).containsExactly(Bench.heard(80));
  }

  @Test
  void aStageCompletesWithTheResultsForItsCallOrFails() {
    Supplier<Spec<Heard, Shop>> spec =
        () ->
            Bench.running(
                Shop.class,
                (state, shop, scope) ->
                    scope.await(shop.label(7), Said::new, error -> new Said("failed")));

    assertThat(
            Results.statesOf(
                spec.get()
                    .replies(
                        shop -> shop.label(0), call -> List.of("no. " + call.arguments().get(0)))))
        .containsExactly(Bench.heard(), Bench.heard("no. 7"), Bench.heard("failed"));
    assertThat(Results.refusal(() -> spec.get().replies(shop -> shop.label(0), call -> List.of(7))))
        .contains("gave 7 for label(7), whose result is of type String");
  }
}
