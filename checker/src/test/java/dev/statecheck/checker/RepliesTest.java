package dev.statecheck.checker;

import static dev.statecheck.checker.Bench.light;
import static dev.statecheck.checker.Results.assertVerified;
import static dev.statecheck.checker.Results.check;
import static dev.statecheck.checker.Results.findings;
import static dev.statecheck.checker.Results.refusal;
import static dev.statecheck.checker.Results.text;
import static dev.statecheck.model.Next.to;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.Bench.Light;
import dev.statecheck.checker.Bench.Push;
import dev.statecheck.model.Effect;
import dev.statecheck.model.Events;
import dev.statecheck.model.Feature;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Events, the calls that they answer, and the rules on calls. */
class RepliesTest {
  enum Reply {
    YES,
    NO
  }

  enum Waiting {
    NONE,
    ONE,
    TWO,
    THREE
  }

  record Echo(String text) {}

  interface Line {
    void ask(String question);
  }

  interface Phone {
    Line home();

    Line work();

    void dial();

    void hangUp();

    Events<Reply> replies();

    Events<Echo> echoes();
  }

  private static final Calling<Phone> ASK = phone -> phone.home().ask("");

  /** It runs {@code effect} on turning green, and a reply turns it red again. */
  private static Feature.Builder<Light, Push, Phone> calling(Effect<Light, Phone> effect) {
    return light("phone", Phone.class)
        .subscribe(Reply.class, Phone::replies)
        .in(Light.GREEN, green -> green.effect(effect).on(Reply.class, Light.RED));
  }

  /** The same, but nothing else turns it red. */
  private static Spec<Light, Phone> waiting(Effect<Light, Phone> effect) {
    return Spec.of(calling(effect).in(Light.GREEN, green -> green.ignore(Push.PUSH)).build());
  }

  private static void ask(Light state, Phone phone) {
    phone.home().ask("ready?");
  }

  @Test
  void anEventThatNoRepliesNamesArrivesAtAnyTime() {
    assertThat(findings(waiting(RepliesTest::ask)))
        .containsExactly("unhandled-action RED/NO 1", "unhandled-action RED/YES 1");
    assertThat(findings(waiting(RepliesTest::ask).replies(ASK, Reply.YES)))
        .containsExactly("unhandled-action RED/NO 1", "unhandled-action RED/YES 3");
  }

  @Test
  void exactlyOneReplyArrivesForEachCallWhateverItsArguments() {
    assertThat(assertVerified(waiting(RepliesTest::ask).replies(ASK, Reply.class)).transitions())
        .isEqualTo(3);
    assertVerified(waiting(RepliesTest::ask).replies(ASK, List.of(Reply.YES, Reply.NO)));
  }

  @Test
  void aReplyCanBeMarkedAsAlsoArrivingUnasked() {
    Result result = check(waiting(RepliesTest::ask).replies(ASK, Reply.class).anyTime(Reply.NO));

    assertThat(findings(result)).contains("unhandled-action RED/NO 1");
    assertThat(text(result)).contains("NO can also arrive unasked");
  }

  @Test
  void aReplyStillArrivesAfterItsStateWasLeft() {
    assertThat(text(Spec.of(calling(RepliesTest::ask).build()).replies(ASK, Reply.class)))
        .contains(
            """
          1  PUSH  → GREEN      calls home.ask("ready?")
          2  PUSH  → RED
          3  NO    → dropped    answers home.ask("ready?") from step 1
        """);
  }

  @Test
  void aFunctionCoversTheSubscriptionThatItAnswersOnAndNoOther() {
    var feature =
        calling(RepliesTest::ask)
            .subscribe(Echo.class, Phone::echoes)
            .in(
                Light.GREEN,
                green ->
                    green
                        .ignore(Push.PUSH)
                        .on(
                            Echo.class,
                            (state, echo) -> echo.text().equals("y?") ? to(Light.RED) : null));
    // The sample call's argument is too short, so only a real call shows the subscription.
    var spec =
        Spec.of(feature.build())
            .replies(ASK, call -> List.of(new Echo(call.argument(0, String.class).substring(4))));

    assertThat(findings(spec))
        .containsExactly(
            "unhandled-action RED/Echo 3",
            "unhandled-action RED/NO 1",
            "unhandled-action RED/YES 1");
  }

  @Test
  void theRepliesOfOnePartOfTheEnvironmentAreNotAssumedOfAnotherOfItsType() {
    assertThat(findings(waiting((state, phone) -> phone.work().ask("")).replies(ASK, Reply.class)))
        .contains("dead-end GREEN 1");
  }

  @Test
  void twoUnansweredCallsAreFollowedUnlessTheSpecSaysOtherwise() {
    Supplier<Spec<Light, Phone>> impatient =
        () ->
            Spec.of(calling(RepliesTest::ask).ignoreUnhandled(Reply.class).build())
                .replies(ASK, Reply.class);

    assertThat(text(impatient.get()))
        .contains(
            "verified: 2 states, 10 transitions",
            "bounds   up to 2 unanswered calls of home.ask(…)");
    assertThat(text(impatient.get().maxUnanswered(3)))
        .contains("verified: 2 states, 16 transitions", "up to 3 unanswered calls");
  }

  @Test
  void aStateThatOnlyTheDefaultBoundHidesMakesTheVerdictIncomplete() {
    Supplier<Spec<Waiting, Phone>> thrice =
        () ->
            Spec.of(
                    Feature.builder("phone", Waiting.class, Push.class, Phone.class)
                        .initial(Waiting.NONE)
                        .subscribe(Reply.class, Phone::replies)
                        .in(
                            Waiting.class,
                            any ->
                                any.onTransition(
                                    Push.PUSH,
                                    Waiting.class,
                                    (step, phone, scope) -> phone.home().ask("")))
                        .in(Waiting.NONE, none -> none.on(Push.PUSH, Waiting.ONE))
                        .in(
                            Waiting.ONE,
                            one -> one.on(Push.PUSH, Waiting.TWO).on(Reply.class, Waiting.NONE))
                        .in(
                            Waiting.TWO,
                            two -> two.on(Push.PUSH, Waiting.THREE).on(Reply.class, Waiting.ONE))
                        .ignoreUnhandled(Push.class)
                        .build())
                .replies(ASK, Reply.class);

    assertThat(text(thrice.get()))
        .startsWith(
            """
        ? phone  every way into THREE has more than 2 unanswered calls of one method  [incomplete]
          RepliesTest.java:N
          help: allow more with .maxUnanswered(3), or as many as it takes
        """);
    assertThat(findings(thrice.get().maxUnanswered(3))).contains("unhandled-action THREE/YES 4");
  }

  @Test
  void oneAtATime() {
    var impatient =
        Spec.of(calling(RepliesTest::ask).ignoreUnhandled(Reply.class).build())
            .replies(ASK, Reply.class)
            .oneAtATime(ASK);

    assertVerified(waiting(RepliesTest::ask).replies(ASK, Reply.class).oneAtATime(ASK));
    assertThat(text(impatient))
        .startsWith(
            "✗ phone  home.ask(…) is called again while an earlier call is unanswered  [call-rule]");
    assertThat(findings(impatient.maxUnanswered(1)))
        .as("on a step that the bound cuts")
        .containsExactly("call-rule ask 3");
  }

  @Test
  void atMostOnce() {
    Result result = check(waiting(RepliesTest::ask).replies(ASK, Reply.class).atMostOnce(ASK));

    assertThat(findings(result)).containsExactly("call-rule ask 3");
    assertThat(result.findings().get(0).message()).isEqualTo("home.ask(…) is called a second time");
  }

  @Test
  void callsOnlyAfter() {
    Function<Effect<Light, Phone>, Spec<Light, Phone>> before =
        first ->
            waiting(
                    (state, phone) -> {
                      first.run(state, phone);
                      phone.dial();
                    })
                .replies(Phone::dial, Reply.class)
                .callsOnlyAfter(Phone::dial, ASK);

    assertVerified(before.apply(RepliesTest::ask));
    assertThat(text(before.apply((state, phone) -> phone.work().ask(""))))
        .startsWith("✗ phone  dial() is called before home.ask(…)  [call-rule]");
  }

  @Test
  void callsOnlyWhenSeesTheNewStateInACleanUp() {
    Function<Light, Spec<Light, Phone>> only =
        allowed ->
            Spec.of(
                    light("phone", Phone.class)
                        .in(
                            Light.GREEN,
                            green ->
                                green.effect((state, phone, scope) -> scope.onExit(phone::hangUp)))
                        .build())
                .callsOnlyWhen(Phone::hangUp, "it is " + allowed, allowed::equals);

    assertThat(text(only.apply(Light.RED))).contains("does not hold, as the store closes");
    assertThat(text(only.apply(Light.GREEN)))
        .startsWith("✗ phone  hangUp() is called when \"it is GREEN\" does not hold  [call-rule]");
  }

  @Test
  void repliesThatCouldNotWorkAreRefused() {
    Supplier<Spec<Light, Phone>> spec = () -> waiting(RepliesTest::ask);

    assertThat(refusal(() -> spec.get().replies(ASK)))
        .isEqualTo(
            "replies at RepliesTest.java:N lists no events for home.ask(…). List them, or remove it if the call is fire and forget.");
    assertThat(refusal(() -> spec.get().replies(ASK, Echo.class)))
        .isEqualTo(
            "replies at RepliesTest.java:N answers home.ask(…) with Echo, which 'phone' does not subscribe to. Its events are: YES, NO.");
    assertThat(refusal(() -> spec.get().replies(ASK, Reply.YES).replies(ASK, Reply.NO)))
        .isEqualTo("There are two replies for home.ask(…). Merge them into one.");
    assertThat(refusal(() -> spec.get().replies(Phone::home, Reply.YES)))
        .startsWith(
            "replies at RepliesTest.java:N names home(), which answers by what it returns.");
    assertThat(refusal(() -> spec.get().replies(ASK, call -> List.of())))
        .isEqualTo(
            "The replies function at RepliesTest.java:N gave [] for home.ask(\"ready?\"). Return at least one event, and no null.");
    assertThat(
            refusal(() -> spec.get().replies(ASK, call -> List.of(call.argument(1, Reply.class)))))
        .contains("has no argument 1; they count from 0.");
  }

  @Test
  void settingsThatNameNoOneMethodOrCouldNeverApplyAreRefused() {
    Supplier<Spec<Light, Phone>> spec = () -> waiting(RepliesTest::ask);

    assertThat(refusal(() -> spec.get().atMostOnce(phone -> {})))
        .isEqualTo(
            "The lambda at RepliesTest.java:N calls nothing. Name exactly one method, as in env -> env.api().signIn().");
    assertThat(
            refusal(
                () ->
                    spec.get()
                        .atMostOnce(
                            phone -> {
                              phone.dial();
                              phone.hangUp();
                            })))
        .startsWith("The lambda at RepliesTest.java:N calls [dial(), hangUp()].");
    assertThat(refusal(() -> spec.get().oneAtATime(Phone::dial)))
        .isEqualTo(
            "oneAtATime at RepliesTest.java:N could never fail, because a call of dial() is never unanswered. Say what answers it with .replies(…), or use atMostOnce.");
    assertThat(refusal(() -> spec.get().failsWith(Phone::dial, new IOException())))
        .isEqualTo(
            "failsWith at RepliesTest.java:N names dial(), which returns no CompletionStage. Use mayThrow instead.");
    assertThat(refusal(() -> spec.get().mayThrow(Phone::dial, new IOException())))
        .isEqualTo(
            "mayThrow at RepliesTest.java:N lists IOException, a checked exception that dial() does not declare.");
    assertThat(refusal(() -> spec.get().anyTime(Push.PUSH)))
        .startsWith("anyTime(Push.PUSH) would do nothing");
  }

  @Test
  void aSubscriptionThatMakesACallWithARuleIsRefused() {
    var feature =
        light("phone", Phone.class)
            .subscribe(
                Reply.class,
                phone ->
                    listener -> {
                      phone.dial();
                      return phone.replies().subscribe(listener);
                    });

    assertThat(refusal(() -> Spec.of(feature.build()).atMostOnce(Phone::dial)))
        .isEqualTo(
            "The subscription of 'phone' (RepliesTest.java:N) calls dial(), which the checker would not see. Move that call into an effect.");
  }
}
