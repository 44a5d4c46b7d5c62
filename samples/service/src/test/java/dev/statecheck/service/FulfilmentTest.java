package dev.statecheck.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.Checker;
import dev.statecheck.checker.Finding;
import dev.statecheck.checker.Result;
import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.checker.Verdict;
import dev.statecheck.model.Feature;
import dev.statecheck.service.Fulfilment.Cancel;
import dev.statecheck.service.Fulfilment.Charged;
import dev.statecheck.service.Fulfilment.Ended;
import dev.statecheck.service.Fulfilment.Providers;
import dev.statecheck.service.Fulfilment.Refunded;
import dev.statecheck.service.Fulfilment.State;
import dev.statecheck.service.Fulfilment.Webhook;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class FulfilmentTest {
  @Statecheck
  Spec<State, Providers> fulfilment() {
    return spec(Fulfilment.FEATURE).restarts(2);
  }

  @Test
  void theTwinIsCaughtOnlyWithRestarts() {
    Result without = Checker.standard().check(spec(NewKeyEachAttempt.feature()));
    Result with = Checker.standard().check(spec(NewKeyEachAttempt.feature()).restarts(1));

    assertThat(without.verdict()).as("%s", without).isEqualTo(Verdict.VERIFIED);
    assertThat(with.findings())
        .as("%s", with)
        .extracting(Finding::subject)
        .containsExactly("an order is charged under one key");
  }

  private static Spec<State, Providers> spec(Feature<State, Cancel, Providers> feature) {
    return Spec.of(feature)
        .replies(Providers::newKey, call -> List.of("key-1", "key-2"))
        .replies(bank -> bank.charge("", ""), new Charged("order"))
        .replies(bank -> bank.refund(""), new Refunded("order"))
        .repeats(Webhook.class)
        .terminal(Ended.class)
        .monitor(
            "an order is charged under one key",
            Set.<String>of(),
            keys ->
                keys.onCall(
                        bank -> bank.charge("", ""),
                        (seen, call) -> with(seen, call.argument(1, String.class)))
                    .always((seen, state) -> seen.size() <= 1))
        .monitor(
            "a charged order is at last shipped or refunded",
            false,
            money ->
                money
                    .onCall(bank -> bank.charge("", ""), (charged, call) -> true)
                    .settles(
                        (charged, state) ->
                            !charged || state == Ended.SHIPPED || state == Ended.REFUNDED))
        .settles("every order ends", state -> state instanceof Ended);
  }

  private static Set<String> with(Set<String> keys, String key) {
    Set<String> more = new TreeSet<>(keys);
    more.add(key);
    return more;
  }
}
