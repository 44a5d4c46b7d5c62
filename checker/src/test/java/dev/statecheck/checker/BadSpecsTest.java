package dev.statecheck.checker;

import static dev.statecheck.checker.Bench.counter;
import static dev.statecheck.checker.Bench.light;
import static dev.statecheck.checker.Results.findings;
import static dev.statecheck.checker.Results.refusal;
import static dev.statecheck.checker.Results.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.Bench.Light;
import dev.statecheck.checker.Bench.Push;
import dev.statecheck.model.Peer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BadSpecsTest {
  enum Other {
    STRANGER
  }

  static final class Settings {
    static final int PORT = Integer.parseInt("unset");
  }

  private static Spec<Light, Void> spec() {
    return Spec.of(light().build());
  }

  @Test
  void namesMustBeThereAndDistinct() {
    assertThat(refusal(() -> spec().named(" ")))
        .isEqualTo("named(\"\"): a spec's name must not be blank.");
    assertThat(refusal(() -> spec().invariant("", state -> true)))
        .isEqualTo("The name at BadSpecsTest.java:N is blank. Say what must hold.");
    assertThat(refusal(() -> spec().invariant("a", state -> true).invariant("a", state -> false)))
        .isEqualTo("Two invariants are named \"a\". Findings go by name, so rename one.");
    assertThat(
            refusal(
                () -> spec().leadsTo("a", s -> true, s -> true).leadsTo("a", s -> true, s -> true)))
        .startsWith("Two leadsTo properties are named \"a\".");
  }

  @Test
  void anUnknownNameIsAnsweredWithTheKnownOnes() {
    assertThat(refusal(() -> spec().terminal(Other.STRANGER)))
        .isEqualTo(
            "terminal names STRANGER, which is no state of 'light'. The states are: RED, GREEN.");
    assertThat(refusal(() -> spec().fair(Other.class)))
        .isEqualTo("fair names Other, which is no action of 'light'. The actions are: PUSH.");
    assertThat(refusal(() -> spec().expectOnEnter(Other.STRANGER, (state, none) -> {})))
        .startsWith("expectOnEnter names STRANGER, which is no state of 'light'.");
    assertThat(refusal(() -> spec().allow("deadend", "RED", "why")))
        .startsWith("There is no rule \"deadend\". The rules are: impossible-state,")
        .contains(" dead-end,");
  }

  @Test
  void aConditionThatThrowsIsTheSpecsFault() {
    assertThat(
            refusal(
                () -> counter(count -> 1 - count).invariant("even", c -> 1 / (1 - c.count()) > 0)))
        .isEqualTo(
            "The condition \"even\" (BadSpecsTest.java:N) threw ArithmeticException(\"/ by zero\") for the state Counter(count=1). It must answer for every state.");
    assertThat(
            refusal(
                () ->
                    spec()
                        .bound(
                            "deep",
                            state -> {
                              throw new StackOverflowError();
                            })))
        .startsWith("The condition \"deep\" (BadSpecsTest.java:N) threw StackOverflowError");
  }

  @Test
  void aNestedStateOrSubscriptionThatThrows() {
    assertThat(
            refusal(
                () ->
                    Spec.of(
                        light()
                            .in(
                                Light.RED,
                                red ->
                                    red.nested(Other.class, state -> Other.valueOf(state.name())))
                            .build())))
        .startsWith("The nested state at BadSpecsTest.java:N threw IllegalArgumentException")
        .endsWith("for RED. It should only read a field.");
    assertThat(refusal(() -> Spec.of(light().subscribe(Other.class, none -> null).build())))
        .startsWith("The subscription of 'light' (BadSpecsTest.java:N) fails with");
  }

  @Test
  void aClassThatIsMissingIsNotTheFeaturesFault() {
    assertThat(
            refusal(
                () ->
                    counter(
                        count -> {
                          throw new NoClassDefFoundError("com/example/Gone");
                        })))
        .isEqualTo(
            "'counter' needs a class that cannot be loaded: com/example/Gone. Check the class path.");
  }

  @Test
  void otherSlips() {
    assertThat(refusal(() -> spec().maxUnanswered(0)))
        .isEqualTo("maxUnanswered(0): give a number of 1 or more.");
    assertThat(refusal(() -> spec().allow("dead-end", "RED", "")))
        .isEqualTo("allow(\"dead-end\", \"RED\", …) needs a reason.");
    assertThat(refusal(() -> spec().atMostOnce(none -> {})))
        .isEqualTo("BadSpecsTest.java:N names a call, but the feature has no environment.");
    assertThat(refusal(() -> spec().symmetric(Peer.named("light", Light.class, Push.class))))
        .isEqualTo(
            "BadSpecsTest.java:N names the feature 'light', but 'light' is not a composition.");
  }

  @Test
  void theLastOfManyPropertiesIsCheckedAndOneMoreIsRefused() {
    Spec<Light, Void> spec = spec();
    IntStream.range(0, 64).forEach(i -> spec.leadsTo("no. " + i, state -> i == 63, state -> false));

    assertThat(findings(spec)).containsExactly("leads-to no. 63 0");
    assertThat(refusal(() -> spec.leadsTo("more", s -> true, s -> true)))
        .isEqualTo("The checker takes up to 64 leadsTo properties. Split the spec.");
  }

  @Test
  void theScopeSaysThatExpectationsWereNotChecked() {
    assertThat(text(spec().expectOnEnter(Light.RED, (state, none) -> {})))
        .contains("expectations are checked by the generated tests, not by this search");
  }

  @Test
  void aClassThatFailsToInitialiseIsNotCalledImpure() {
    assertThat(refusal(() -> counter(count -> Settings.PORT)))
        .contains("NumberFormatException", "unset");
  }
}
