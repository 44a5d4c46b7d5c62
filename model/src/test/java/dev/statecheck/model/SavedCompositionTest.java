package dev.statecheck.model;

import static dev.statecheck.model.Billing.NOON;
import static dev.statecheck.model.Next.stay;
import static dev.statecheck.model.Next.to;
import static dev.statecheck.model.Shop.CART;
import static dev.statecheck.model.Shop.SESSION;
import static dev.statecheck.model.Shop.lamp;
import static dev.statecheck.model.Shop.peer;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.model.Shop.Add;
import dev.statecheck.model.Shop.Alarm;
import dev.statecheck.model.Shop.Become;
import dev.statecheck.model.Shop.Cart;
import dev.statecheck.model.Shop.Guest;
import dev.statecheck.model.Shop.Lamp;
import dev.statecheck.model.Shop.Mail;
import dev.statecheck.model.Shop.Street;
import dev.statecheck.model.Shop.Toggle;
import dev.statecheck.model.Shop.User;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SavedCompositionTest {
  private record Receipt() implements Command {}

  private final List<String> log = new ArrayList<>();
  private final List<SavedState<Snapshot>> saves = new ArrayList<>();
  private final Emitter<Alarm> alarms = new Emitter<>();

  /** A switch that sends to a lamp; an alarm turns on both. */
  private final Feature<Snapshot, Addressed, Street> house =
      Composition.builder("house", Street.class)
          .add(
              lamp("switch")
                  .receives(Alarm.class)
                  .sends(peer("lamp"), Mail.PING)
                  .in(
                      Lamp.OFF,
                      off ->
                          off.on(Alarm.class, Lamp.ON)
                              .on(
                                  Toggle.TOGGLE,
                                  (s, a) -> to(Lamp.ON, peer("lamp").send(Mail.PING))))
                  .build())
          .add(
              lamp("lamp")
                  .receives(Alarm.class, Mail.class)
                  .in(Lamp.OFF, off -> off.on(Mail.PING, Lamp.ON).on(Alarm.class, Lamp.ON))
                  .build())
          .subscribe(Alarm.class, Street::alarms)
          .build();

  /** A cart that runs while a user is signed in, and signs the user out once it has an item. */
  private final Feature<Snapshot, Addressed, Void> shop =
      Composition.builder("shop")
          .add(
              Shop.session()
                  .receives(Mail.class)
                  .in(User.class, user -> user.on(Mail.PING, new Guest()))
                  .build())
          .addChild(
              Feature.builder("cart", Cart.class, Add.class)
                  .initial(new Cart("", 0))
                  .privateActions(Mail.PONG)
                  .sends(SESSION, Mail.PING)
                  .in(
                      Cart.class,
                      cart ->
                          cart.effect((s, none) -> log.add("open " + s.owner()))
                              .after(Duration.ofDays(1), Mail.PONG)
                              .on(Mail.PONG, (s, a) -> to(new Cart(s.owner(), 9)))
                              .on(Add.ITEM, (s, a) -> stay(new Receipt(), SESSION.send(Mail.PING))))
                  .onCommand(
                      Receipt.class,
                      (receipt, none, scope) -> {
                        log.add("receipt");
                        scope.dispatch(Mail.PONG);
                      })
                  .build(),
              SESSION,
              User.class,
              user -> new Cart(user.name(), 0))
          .build();

  private <E> Store<Snapshot, Addressed> resume(
      Feature<Snapshot, Addressed, E> feature, E environment, SavedState<Snapshot> saved) {
    return Store.builder(feature, environment)
        .resuming(SavedState.fromMap(feature, saved.toMap(), (value, type) -> value))
        .clock(new ManualClock())
        .time(() -> NOON)
        .onSave(saves::add)
        .start();
  }

  private SavedState<Snapshot> signedIn(SavedState<Snapshot> saved, String name) {
    return shop.step(saved, SESSION.action(new Become(new User(name, 0))), NOON).saved();
  }

  private SavedState<Snapshot> ann() {
    return signedIn(shop.firstStep(shop.initial(), NOON).saved(), "ann");
  }

  private void assertTheLampComesOnAfterARestart() {
    SavedState<Snapshot> between = saves.get(0);
    assertThat(between.state()).hasToString("{switch=ON, lamp=OFF}");
    assertThat(resume(house, () -> alarms, between).state()).hasToString("{switch=ON, lamp=ON}");
    assertThat(house.fireTimer(between, NOON).saved()).isEqualTo(saves.get(1));
  }

  @Test
  void aMessageInFlightIsSaved() {
    SavedState<Snapshot> first = house.firstStep(house.initial(), NOON).saved();
    Addressed toggle = peer("switch").action(Toggle.TOGGLE);
    resume(house, () -> alarms, first).dispatch(toggle);

    assertTheLampComesOnAfterARestart();
    assertThat(house.step(first, toggle, NOON).saved()).isEqualTo(saves.get(1));
  }

  @Test
  void aSharedEventReachesTheFeaturesThatHadNotGotIt() {
    SavedState<Snapshot> first = house.firstStep(house.initial(), NOON).saved();
    resume(house, () -> alarms, first);
    alarms.emit(new Alarm());

    assertTheLampComesOnAfterARestart();
    assertThat(house.step(first, new Alarm(), NOON).saved()).isEqualTo(saves.get(1));
  }

  @Test
  void aChildIsSavedWithTheTransitionThatStartsIt() {
    resume(shop, null, ann()).dispatch(SESSION.action(new Become(new User("bob", 0))));

    assertThat(saves).containsExactly(signedIn(ann(), "bob"));
    assertThat(saves.get(0).state().get(CART)).isEqualTo(new Cart("bob", 0));
    assertThat(saves.get(0).timers()).hasSize(1);
    assertThat(log).containsExactly("open ann", "open bob");
  }

  @Test
  void everySaveOfAStepResumesToTheSameEnd() {
    resume(shop, null, ann()).dispatch(CART.action(Add.ITEM));
    List<SavedState<Snapshot>> points = List.copyOf(saves);

    assertThat(points).extracting(saved -> saved.commands().size()).containsExactly(1, 0, 0);
    for (SavedState<Snapshot> point : points) {
      assertThat(resume(shop, null, point).state()).hasToString("{session=Guest[]}");
    }
  }

  @Test
  void theCommandOfAChildThatHasStoppedStillRunsButGetsNoSay() {
    StepResult<Snapshot, Void> step = shop.step(ann(), CART.action(Add.ITEM), NOON);
    assertThat(step.saved().state().find(CART)).isEmpty();
    assertThat(step.saved().commands()).containsExactly(new Receipt());
    SavedState<Snapshot> bob = signedIn(step.saved(), "bob");

    assertThat(resume(shop, null, bob).state().get(CART)).isEqualTo(new Cart("bob", 0));
    assertThat(log).containsExactly("receipt", "open bob");
    assertThat(saves).singleElement().matches(saved -> saved.commands().isEmpty());

    List<Work.Answer> answers = new ArrayList<>();
    shop.unfinishedWork(bob).get(0).run(null, new ManualClock(), answers::add, error -> {});
    assertThat(shop.step(bob, answers.get(0), NOON).saved()).isEqualTo(saves.get(0));
  }
}
