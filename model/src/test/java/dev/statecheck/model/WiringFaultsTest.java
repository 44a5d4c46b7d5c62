package dev.statecheck.model;

import static dev.statecheck.model.Shop.SESSION;
import static dev.statecheck.model.Shop.lamp;
import static dev.statecheck.model.Shop.peer;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.statecheck.model.Shop.Alarm;
import dev.statecheck.model.Shop.Lamp;
import dev.statecheck.model.Shop.Mail;
import dev.statecheck.model.Shop.Street;
import dev.statecheck.model.Shop.Toggle;
import java.util.regex.Pattern;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class WiringFaultsTest {
  private final Composition<Street> app = Composition.builder("app", Street.class);

  @Test
  void noFeatures() {
    assertRefused("it has no features. Add one with add(…).");
  }

  @Test
  void aFeatureAddedTwice() {
    app.addInstances(lamp("a").build(), 2).add(lamp("a").build());

    assertRefused(
        "'a' is added twice. Use addInstances(…), or build the two with different names.");
  }

  @Test
  void aMissingFeatureThatIsRead() {
    app.add(lamp("a").reads(SESSION).build());

    assertRefused("'a' reads 'session', which is missing. Add it; the features are: a.");
  }

  @Test
  void aMissingInstanceThatIsSentTo() {
    app.add(lamp("a").sends(peer("b").instance(2), Toggle.class).build())
        .addInstances(lamp("b").build(), 2);

    assertRefused(
        "'a' sends to 'b[2]', which is missing. Add it; the features are: a, b[0], b[1].");
  }

  @Test
  void aCycleOfReads() {
    app.add(lamp("a").reads(peer("b")).build())
        .add(lamp("b").reads(peer("c")).build())
        .add(lamp("c").reads(peer("b")).build());

    assertRefused(
        "its features read each other in a cycle: b reads c reads b. Let one of them send a message instead.");
  }

  @Test
  void aPeerOfTheWrongType() {
    app.add(lamp("a").reads(SESSION).build()).add(lamp("session").build());

    assertRefused(
        "'a' expects 'session' to have states of dev.statecheck.model.Shop$Session, but they are of dev.statecheck.model.Shop$Lamp. Correct the Peer.");
  }

  @Test
  void aMessageThatItsReceiverKeepsPrivate() {
    app.add(lamp("a").sends(peer("b"), Mail.class).build())
        .add(lamp("b").receives(Mail.PING).privateActions(Mail.PONG).build());

    assertRefused(
        "'a' sends PONG to 'b', which does not receive it. Add .receives(Mail.PONG) to 'b'.");
  }

  @Test
  void aSharedEventThatNobodyReceives() {
    app.add(lamp("a").build()).subscribe(Alarm.class, Street::alarms);

    assertRefused(
        "no feature receives the shared Alarm events. Add .receives(Alarm.class) to one of: a.");
  }

  @Test
  void aChildWithoutOneParent() {
    ThrowingCallable adding =
        () -> app.addChild(lamp("child").build(), street -> null, peer("a"), Lamp.ON);

    assertThatIllegalStateException()
        .isThrownBy(adding)
        .withMessage("'child' is a child of 'a', which is not in 'app' yet. Add the parent first.");
    app.addInstances(lamp("a").build(), 2);
    assertThatIllegalStateException()
        .isThrownBy(adding)
        .withMessage(
            "'child' is a child of 'a', which has several instances. Name one with instance(index).");
  }

  @Test
  void noInstancesOrANestedComposition() {
    var inner = Composition.builder("inner").add(lamp("a").build()).build();

    assertThatIllegalArgumentException()
        .isThrownBy(() -> app.addInstances(lamp("a").build(), 0))
        .withMessage("'app' needs at least one instance of 'a', not 0.");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> app.add(inner))
        .withMessage("'inner' is a composition itself. Add its features to 'app' one by one.");
  }

  @Test
  void aDependentFeatureCannotRunAlone() {
    assertThatIllegalStateException()
        .isThrownBy(() -> Store.start(lamp("a").reads(SESSION).build()))
        .withMessage("'a' reads or sends to other features. Run it in a Composition with them.");
  }

  @Test
  void theSnapshotOfAnotherCompositionCannotBeStartedFrom() {
    var one = Composition.builder("one").add(lamp("a").build()).build();
    var other = Composition.builder("other").add(lamp("b").build()).build();

    assertThatIllegalArgumentException()
        .isThrownBy(Store.builder(one).startingIn(other.initial())::start)
        .withMessage("{b=OFF} is not a state of 'one'. Start from its own initial().");
  }

  private void assertRefused(String problem) {
    assertThatIllegalStateException()
        .isThrownBy(app::build)
        .withMessageMatching(
            "Composition 'app' \\(WiringFaultsTest.java:\\d+\\): " + Pattern.quote(problem));
  }
}
