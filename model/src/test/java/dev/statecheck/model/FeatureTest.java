package dev.statecheck.model;

import static dev.statecheck.model.Next.stay;
import static dev.statecheck.model.Next.to;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import dev.statecheck.model.Editor.Action;
import dev.statecheck.model.Editor.Changed;
import dev.statecheck.model.Editor.Close;
import dev.statecheck.model.Editor.Closed;
import dev.statecheck.model.Editor.Desk;
import dev.statecheck.model.Editor.Edit;
import dev.statecheck.model.Editor.Editing;
import dev.statecheck.model.Editor.Open;
import dev.statecheck.model.Editor.State;
import dev.statecheck.model.Editor.Viewing;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FeatureTest {
  enum Light {
    RED,
    GREEN {
      @Override
      public String toString() {
        return "a constant with a body";
      }
    }
  }

  enum Switch {
    FLIP,
    KICK
  }

  enum Noise implements Command {
    CLICK,
    BANG
  }

  sealed interface Pet {}

  sealed interface Swims extends Pet {}

  sealed interface Flies extends Pet {}

  record Duck() implements Swims, Flies {}

  record Fish() implements Swims {}

  sealed interface Leaky {}

  non-sealed interface Hole extends Leaky {}

  @Test
  void hasItsNameAndInitialState() {
    Feature<State, Action, Desk> feature = Editor.builder().build();

    assertThat(feature.name()).isEqualTo("editor");
    assertThat(feature.initial()).isEqualTo(new Closed());
  }

  @Test
  void aBuiltFeatureDoesNotChangeWithItsBuilder() {
    var builder = lights();
    var feature = builder.build();
    builder.initial(Light.GREEN).in(Light.RED, red -> red.on(Switch.FLIP, Light.GREEN));

    assertThat(after(feature, Switch.FLIP)).isEqualTo(Light.RED);
  }

  @Test
  void theMostSpecificStateWinsWhateverTheOrder() {
    var feature =
        lights()
            .in(Light.RED, red -> red.on(Switch.class, Light.GREEN))
            .in(Light.class, any -> any.on(Switch.FLIP, Light.RED))
            .build();

    assertThat(after(feature, Switch.FLIP)).isEqualTo(Light.GREEN);
    assertThat(after(feature, Switch.FLIP, Switch.FLIP)).isEqualTo(Light.RED);
  }

  @Test
  void withinOneStateTheMostSpecificActionWins() {
    var feature =
        lights()
            .in(Light.RED, red -> red.ignore(Switch.KICK).on(Switch.class, Light.GREEN))
            .build();

    assertThat(after(feature, Switch.KICK)).isEqualTo(Light.RED);
    assertThat(after(feature, Switch.FLIP)).isEqualTo(Light.GREEN);
  }

  @Test
  void twoBaseStatesThatBothHandleAnActionAreRefused() {
    assertRefused(
        pets(),
        "Feature 'pets' (FeatureTest.java:N): Duck has two equally specific handlers for FLIP: in Swims (FeatureTest.java:N) and in Flies (FeatureTest.java:N). Remove one, or add a more specific one.");
  }

  @Test
  void aHandlerInTheMemberSettlesTheTie() {
    var feature = pets().in(Duck.class, duck -> duck.on(Switch.FLIP, new Fish())).build();

    assertThat(after(feature, Switch.FLIP)).isEqualTo(new Fish());
  }

  @Test
  void aStateThatHandlesAndIgnoresOneActionIsRefused() {
    assertRefused(
        lights().in(Light.RED, red -> red.on(Switch.FLIP, Light.GREEN).ignore(Switch.FLIP)),
        "Feature 'lights' (FeatureTest.java:N): RED has two equally specific handlers for FLIP: in RED (FeatureTest.java:N) and in RED (FeatureTest.java:N). Remove one, or add a more specific one.");
  }

  @Test
  void whatNamesAnUndeclaredActionIsRefusedWithTheDeclaredOnes() {
    String rest =
        " Changed, which is not a declared action. The declared actions are: FLIP, KICK. Add .privateActions(Changed.class), or subscribe to it.";
    String start = "Feature 'lights' (FeatureTest.java:N): ";

    assertRefused(
        lights().in(Light.RED, red -> red.on(Changed.class, Light.GREEN)),
        start + "RED has a handler for" + rest);
    assertRefused(
        lights().in(Light.RED, red -> red.ignore(Changed.class)), start + "RED ignores" + rest);
    assertRefused(
        lights().in(Light.RED, red -> red.after(Duration.ZERO, new Changed())),
        start + "the timer of RED dispatches" + rest);
    assertRefused(lights().ignoreUnhandled(Changed.class), start + "ignoreUnhandled names" + rest);
    assertRefused(
        lights()
            .in(
                Light.RED,
                red -> red.onTransition(Changed.class, Light.GREEN, (step, env, scope) -> {})),
        start + "a transition effect is for" + rest);
  }

  @Test
  void aFeatureWithNoInitialStateIsRefused() {
    assertRefused(
        Feature.builder("lights", Light.class, Switch.class),
        "Feature 'lights' (FeatureTest.java:N): there is no initial state. Add .initial(…).");
  }

  @Test
  void twoEffectsForOneCommandAreRefused() {
    assertRefused(
        lights().onCommand(Noise.BANG, (c, env) -> {}).onCommand(Noise.BANG, (c, env) -> {}),
        "Feature 'lights' (FeatureTest.java:N): command BANG has two effects. Merge them.");
  }

  @Test
  void aTransitionEffectToAForeignConstantIsRefused() {
    assertRefused(
        lights()
            .in(
                Light.RED,
                red -> red.onTransition(Switch.FLIP, Noise.BANG, (step, env, scope) -> {})),
        "Feature 'lights' (FeatureTest.java:N): BANG is not a state. The states are: RED, GREEN.");
  }

  @Test
  void typesWhoseMembersCannotBeListedAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Feature.builder("f", String.class, Switch.class))
        .withMessage(
            "String cannot be used for the states of 'f': it is not a record, an enum or a sealed interface of those. Make it a record, or wrap it in one.");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Feature.builder("f", Light.class, Leaky.class))
        .withMessage(
            "Hole cannot be used for the actions of 'f': it is not a record, an enum or a sealed interface of those. Make it sealed.");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> lights().privateActions(Runnable.class))
        .withMessageStartingWith("Runnable cannot be used for the actions of 'lights'");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> lights().in(Light.RED, red -> red.nested(String.class, Light::name)))
        .withMessageStartingWith("String cannot be used for a nested state");
  }

  @Test
  void anEnvironmentThatCannotBeStoodInForIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Feature.builder("f", Light.class, Switch.class, StringBuilder.class))
        .withMessage(
            "The environment of 'f' is StringBuilder. Make it an interface that is not sealed, so that tests and the checker can stand in for it.");
  }

  @Test
  void otherSlipsAreRefusedOnTheSpot() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Feature.builder(" ", Light.class, Switch.class))
        .withMessage("A feature's name must not be blank.");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Editor.builder().in(new Closed(), closed -> {}))
        .withMessage("Closed[] is not an enum constant. Pass Closed.class instead.");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> lights().in(Light.RED, red -> red.after(Duration.ofSeconds(-1), Switch.FLIP)))
        .withMessage("A timer's delay must not be negative: PT-1S");
    assertThatIllegalStateException()
        .isThrownBy(
            () -> lights().in(Light.RED, red -> red.keyedBy(Light::name).keyedBy(Light::ordinal)))
        .withMessage("RED is keyed twice. Use one key that holds both values, such as a List.");
    assertThatNullPointerException()
        .isThrownBy(() -> to(null))
        .withMessage("to(null): give a state, or return stay()");
    assertThatNullPointerException()
        .isThrownBy(() -> stay(Noise.BANG, null))
        .withMessage("a command is null");
  }

  @Test
  void handlersAndGroupsAreValuesThatStatesShare() {
    BiFunction<Open, Action, Next<Closed>> closing = (state, action) -> to(new Closed());
    Handlers<State, Open, Desk> editable =
        open -> open.on(Edit.class, (state, edit) -> to(new Editing(state.file() + "*")));
    var feature =
        Editor.builder()
            .initial(new Viewing("a"))
            .in(Viewing.class, viewing -> viewing.include(editable).on(Close.class, closing))
            .in(Editing.class, editing -> editing.include(editable).on(Close.class, closing))
            .build();
    var store = Store.start(feature, Emitter::new);

    store.dispatch(new Edit());
    store.dispatch(new Edit());
    assertThat(store.state()).isEqualTo(new Editing("a**"));
    store.dispatch(new Close());
    assertThat(store.state()).isEqualTo(new Closed());
  }

  @Test
  void theMostSpecificEffectRunsACommand() {
    List<String> heard = new ArrayList<>();
    var feature =
        lights()
            .in(
                Light.RED,
                red -> red.on(Switch.KICK, (state, kick) -> stay(Noise.CLICK, Noise.BANG)))
            .onCommand(Noise.class, (noise, env) -> heard.add("any " + noise))
            .onCommand(Noise.BANG, (noise, env) -> heard.add("just " + noise))
            .build();

    after(feature, Switch.KICK);

    assertThat(heard).containsExactly("any CLICK", "just BANG");
  }

  @Test
  void aHandlersResultCanBeComparedInAUnitTest() {
    assertThat(to(Light.RED, Noise.BANG))
        .isEqualTo(to(Light.RED, Noise.BANG))
        .hasSameHashCodeAs(to(Light.RED, Noise.BANG))
        .isNotEqualTo(to(Light.RED))
        .isNotEqualTo(stay(Noise.BANG))
        .hasToString("to RED [BANG]");
    assertThat(stay().state()).isEmpty();
  }

  private static Feature.Builder<Light, Switch, Void> lights() {
    return Feature.builder("lights", Light.class, Switch.class).initial(Light.RED);
  }

  private static Feature.Builder<Pet, Switch, Void> pets() {
    return Feature.builder("pets", Pet.class, Switch.class)
        .initial(new Duck())
        .in(Swims.class, swims -> swims.on(Switch.FLIP, new Duck()))
        .in(Flies.class, flies -> flies.on(Switch.FLIP, new Duck()));
  }

  private static <S> S after(Feature<S, Switch, Void> feature, Switch... actions) {
    try (Store<S, Switch> store = Store.start(feature)) {
      Stream.of(actions).forEach(store::dispatch);
      return store.state();
    }
  }

  private static void assertRefused(Feature.Builder<?, ?, ?> builder, String message) {
    assertThatIllegalStateException()
        .isThrownBy(builder::build)
        .extracting(error -> error.getMessage().replaceAll("java:\\d+", "java:N"))
        .isEqualTo(message);
  }
}
