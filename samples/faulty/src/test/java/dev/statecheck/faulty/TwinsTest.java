package dev.statecheck.faulty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.statecheck.checker.Checker;
import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Verdict;
import dev.statecheck.samples.purchase.Purchase;
import dev.statecheck.samples.shop.Cart;
import dev.statecheck.samples.shop.Session;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class TwinsTest {
  static Stream<Arguments> twins() {
    return Stream.of(
        caught(
            new StuckSpinner().spec(),
            "unhandled-action Loading/FetchFailed 2",
            "dead-end Loading 2",
            "unused-action FetchFailed 0"),
        caught(new StaleAnswer().spec(), "impossible-state results belong to the query 3"),
        caught(new DoubleCharge().spec(), "call-rule charge 3"),
        caught(new NoPause().spec(), "unreachable-state PAUSED 0"),
        caught(new LastingError().spec(), "dead-end FAILED 1", "unused-action ErrorTimeout 0"),
        caught(new LostRefund().spec(), "unhandled-command Refund 1"),
        caught(new EndlessRetry().spec(), "leads-to syncing ends 3"),
        caught(new EmptyName().spec(), "exception Name/Change 1"),
        caught(new SharedToppings().spec(), "impure Pizza/CAPERS 1", "impure Pizza/OLIVES 1"),
        caught(new ChargeAfterSignOut().spec(), "call-rule charge 5"),
        caught(
            new MajorityCommit().spec(),
            "impossible-state managers agree 3",
            "unhandled-action manager.ABORTED/COMMIT 3",
            "unhandled-action manager.WORKING/COMMIT 2"),
        caught(new DeliveredTwice().spec(), "impossible-state no packet is delivered twice 4"),
        caught(new PoliteDeadlock().spec(), "dead-end backup.ASKING 2", "dead-end editor.ASKING 2"),
        caught(
            new PurchaseTwins().keptMoneyIsCaught(),
            "monitor the order knows where the money is 3"),
        caught(
            new PurchaseTwins().repeatedWebhookIsCaught(),
            "monitor the order knows where the money is 6"),
        caught(new ApiClientTwins().droppedRequestIsCaught(), "monitor every caller is answered 6"),
        caught(
            new ApiClientTwins().staleTokenIsCaught(),
            "monitor a rejected token is not used again 6"),
        caught(
            new EditorTwins().unsentEditIsCaught(),
            "monitor what is shown as saved is on the server 5"),
        caught(
            new EditorTwins().revertedEditIsCaught(),
            "impossible-step only the user changes the text 5"),
        caught(new TickerTwins().leakedSocketIsCaught(), "leak connect 3"),
        caught(
            new TickerTwins().lostSubscriptionIsCaught(),
            "monitor each connection is subscribed 5"));
  }

  static Stream<Spec<?, ?>> twinsWithoutTheirProperty() {
    return Stream.of(
        PurchaseTwins.keptMoney(),
        PurchaseTwins.repeatedWebhook().repeats(Purchase.Webhook.class),
        PurchaseTwins.withHistory(PurchaseTwins.repeatedWebhook()),
        ApiClientTwins.droppedRequest(),
        ApiClientTwins.staleToken(),
        EditorTwins.unsentEdit(),
        EditorTwins.revertedEdit(),
        TickerTwins.leakedSocket(),
        TickerTwins.lostSubscription());
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("twinsWithoutTheirProperty")
  void faultAboutHistoryPassesTheRulesOnStatesAndCalls(Spec<?, ?> spec) {
    assertThat(Checker.standard().check(spec).verdict()).isEqualTo(Verdict.VERIFIED);
  }

  private static Arguments caught(Spec<?, ?> spec, String... findings) {
    return arguments(spec, List.of(findings));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("twins")
  void isCaughtWithAShortestTrace(Spec<?, ?> spec, List<String> expected) {
    assertThat(Checker.standard().check(spec).findings())
        .map(finding -> finding.rule() + " " + finding.subject() + " " + finding.trace().size())
        .containsExactlyElementsOf(expected);
  }

  @Test
  void eachFeatureOfTheFaultyShopVerifiesAlone() {
    assertThat(List.of(Session.FEATURE, Cart.FEATURE, ChargeAfterSignOut.PAYMENT))
        .map(feature -> Checker.standard().check(Spec.of(feature)).verdict())
        .containsOnly(Verdict.VERIFIED);
  }
}
