package dev.statecheck.checker;

import static dev.statecheck.checker.Results.findings;
import static dev.statecheck.checker.Results.text;
import static dev.statecheck.model.Next.to;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.model.Feature;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Accepting one finding accepts only that. */
class AllowedFindingsTest {
  enum Act {
    GO
  }

  record Count(int n) {}

  interface Analytics {
    void submit();
  }

  interface Payments {
    void submit(int cents);

    void submit(String card);
  }

  interface Shop {
    Analytics analytics();

    Payments payments();
  }

  private static Spec<Count, Shop> submitting() {
    return Spec.of(
        Feature.builder("shop", Count.class, Act.class, Shop.class)
            .initial(new Count(0))
            .in(
                Count.class,
                any ->
                    any.keyedBy(Count::n)
                        .effect(
                            (count, shop) -> {
                              shop.analytics().submit();
                              shop.payments().submit(1);
                              shop.payments().submit("card");
                            })
                        .on(Act.GO, (count, go) -> to(new Count(1 - count.n()))))
            .build());
  }

  @Test
  void theOnlyRuleOnAMethodIsNamedAfterIt() {
    assertThat(findings(submitting().atMostOnce(shop -> shop.analytics().submit())))
        .containsExactly("call-rule submit 1");
  }

  @Test
  void rulesOnMethodsOfOneNameAreAcceptedOneByOne() {
    Spec<Count, Shop> spec =
        submitting()
            .atMostOnce(shop -> shop.analytics().submit())
            .atMostOnce(shop -> shop.payments().submit(0))
            .atMostOnce(shop -> shop.payments().submit(""))
            .callsOnlyWhen(shop -> shop.analytics().submit(), "at zero", count -> count.n() == 0)
            .allow("call-rule", "submit", "stands for all four")
            .allow("call-rule", "analytics.submit at most once", "harmless");

    assertThat(findings(spec))
        .containsExactly(
            "call-rule analytics.submit at most once 1",
            "call-rule analytics.submit only when at zero 1",
            "call-rule payments.submit at most once (String) 1",
            "call-rule payments.submit at most once (int) 1");
    assertThat(text(spec))
        .containsOnlyOnce("accepted: ")
        .contains(
            "accepted: harmless",
            "\"submit\" stands for several rules, so to accept this one, name it \"payments.submit at most once (int)\".");
  }

  @Test
  void whatLiesBehindAnAcceptedImpureStepIsAGap() {
    AtomicInteger ids = new AtomicInteger();
    Spec<Count, Void> spec =
        Spec.ofReducer(
            "ids",
            Count.class,
            new Count(0),
            Act.class,
            (count, go) -> new Count(ids.incrementAndGet()));

    assertThat(text(spec)).doesNotContain("[incomplete]");
    assertThat(text(spec.allow("impure", "Count/GO", "on purpose")))
        .contains("what comes after the accepted impure finding Count/GO was not checked");
  }

  @Test
  void soIsAnObjectThatAFailedCallHasChanged() {
    Function<Integer, Spec<Count, Void>> adding =
        step ->
            Spec.ofObject("object", AtomicInteger::new)
                .call(
                    "add",
                    count -> {
                      count.addAndGet(step);
                      throw new IllegalStateException();
                    })
                .observing(Count.class, count -> new Count(count.get()))
                .allow("exception", "Count/add", "known");

    assertThat(text(adding.apply(1))).contains("what comes after the accepted exception finding");
    assertThat(text(adding.apply(0))).contains("accepted: known").doesNotContain("[incomplete]");
  }

  @Test
  void soIsTheRestOfAMonitorThatMustSettle() {
    Function<Boolean, Spec<Count, Void>> watching =
        settles ->
            Spec.ofReducer(
                    "flip",
                    Count.class,
                    new Count(0),
                    Act.class,
                    (count, go) -> new Count(1 - count.n()))
                .monitor(
                    "no press",
                    0,
                    presses -> {
                      presses.onAction(Act.GO, (n, go) -> 1).always((n, count) -> n == 0);
                      if (settles) {
                        presses.settles((n, count) -> n == 0);
                      }
                    })
                .allow("monitor", "no press", "known");

    assertThat(text(watching.apply(true)))
        .contains("what comes after the accepted monitor finding");
    assertThat(text(watching.apply(false)))
        .contains("accepted: known")
        .doesNotContain("[incomplete]");
  }

  @Test
  void soIsWhatLiesBehindAnAcceptedEndlessStepButNotBehindAnException() {
    var endless =
        Feature.builder("endless", Count.class, Act.class)
            .initial(new Count(0))
            .in(
                Count.class,
                any ->
                    any.onTransition(
                            Act.GO, Count.class, (step, none, scope) -> scope.dispatch(Act.GO))
                        .on(Act.GO, (count, go) -> to(new Count(1 - count.n()))))
            .build();
    Spec<Count, Void> throwing =
        Spec.ofReducer(
                "throwing",
                Count.class,
                new Count(0),
                Act.class,
                (count, go) -> new Count(1 / count.n()))
            .terminal(any -> true);

    assertThat(text(Spec.of(endless).allow("exception", "Count/GO", "known")))
        .contains("what comes after the accepted exception finding");
    assertThat(text(throwing.allow("exception", "Count/GO", "known")))
        .contains("accepted: known")
        .doesNotContain("[incomplete]");
  }
}
