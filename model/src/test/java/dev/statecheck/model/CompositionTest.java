package dev.statecheck.model;

import static dev.statecheck.model.Next.stay;
import static dev.statecheck.model.Next.to;
import static dev.statecheck.model.Shop.CART;
import static dev.statecheck.model.Shop.SESSION;
import static dev.statecheck.model.Shop.lamp;
import static dev.statecheck.model.Shop.peer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.statecheck.model.Editor.Inner;
import dev.statecheck.model.Editor.Toast;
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
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CompositionTest {
  private final List<String> log = new ArrayList<>();
  private final List<Throwable> errors = new ArrayList<>();

  @Test
  void aHandlerReadsTheCurrentStateOfAnotherFeature() {
    var door =
        lamp("door")
            .reads(SESSION)
            .in(
                Lamp.OFF,
                off ->
                    off.on(
                        Toggle.TOGGLE,
                        (state, toggle, others) ->
                            others.get(SESSION) instanceof User ? to(Lamp.ON) : stay()));
    var store = start(Composition.builder("app").add(door.build()).add(Shop.session().build()));

    store.dispatch(peer("door").action(Toggle.TOGGLE));
    assertThat(store.state().get(peer("door"))).isEqualTo(Lamp.OFF);
    store.dispatch(become("ada", 0));
    store.dispatch(peer("door").action(Toggle.TOGGLE));
    assertThat(store.state().get(peer("door"))).isEqualTo(Lamp.ON);
  }

  @Test
  void readingOrSendingWithoutDeclaringItIsAnErrorThatLeavesTheState() {
    var reader =
        lamp("a")
            .in(
                Lamp.OFF,
                off -> off.on(Toggle.TOGGLE, (state, toggle, others) -> to(others.get(peer("b")))));
    var sender =
        lamp("b")
            .in(
                Lamp.OFF,
                off ->
                    off.on(
                        Toggle.TOGGLE, (state, toggle) -> to(Lamp.ON, peer("a").send(Mail.PING))));
    var store = start(Composition.builder("app").add(reader.build()).add(sender.build()));

    store.dispatch(peer("a").action(Toggle.TOGGLE));
    store.dispatch(peer("b").action(Toggle.TOGGLE));

    assertThat(store.state()).hasToString("{a=OFF, b=OFF}");
    assertThat(errors)
        .map(Throwable::getMessage)
        .containsExactly(
            "'a' reads 'b' without declaring it. Add .reads(…) to its builder.",
            "'b' sends PING to 'a' without declaring it. Add .sends(…, Mail.PING) to its builder.");
  }

  @Test
  void aChildRunsOnlyInItsParentsStateAndStartsAfreshWithNewData() {
    var store = start(shop());
    store.dispatch(CART.action(Add.ITEM));
    assertThat(store.state().find(CART)).isEmpty();

    Stream.of(become("ada", 0), CART.action(Add.ITEM), become("ada", 1)).forEach(store::dispatch);
    assertThat(store.state().get(CART)).isEqualTo(new Cart("ada", 1));
    store.dispatch(become("bob", 1));
    assertThat(store.state().get(CART)).isEqualTo(new Cart("bob", 0));
    store.dispatch(SESSION.action(new Become(new Guest())));

    assertThat(store.state().all(CART)).isEmpty();
    assertThat(log).containsExactly("start cart", "end cart", "start cart", "end cart");
    assertThat(errors).isEmpty();
  }

  @Test
  void theCommandTimersOfAStoppedChildNeverReachItsSuccessor() {
    ManualClock clock = new ManualClock();
    var child =
        lamp("child")
            .in(
                Lamp.OFF,
                off ->
                    off.on(Mail.PING, Lamp.ON)
                        .on(Toggle.TOGGLE, (state, toggle) -> stay(new Toast(""))))
            .privateActions(Mail.PING)
            .onCommand(Toast.class, (toast, none, scope) -> scope.after(Duration.ZERO, Mail.PING));
    var whole =
        Composition.builder("app")
            .add(Shop.session().build())
            .addChild(child.build(), none -> null, SESSION, User.class, user -> Lamp.OFF);
    var store = Store.builder(whole.build()).clock(clock).start();
    Stream.of(
            become("ada", 0),
            peer("child").action(Toggle.TOGGLE),
            SESSION.action(new Become(new Guest())),
            become("ada", 0))
        .forEach(store::dispatch);
    assertThat(clock.running).isEmpty();

    clock.fire(0);

    assertThat(store.state().get(peer("child"))).isEqualTo(Lamp.OFF);
  }

  @Test
  void aChildThatCannotStartIsAnErrorAndTheStepIsStillPublished() {
    var store =
        start(
            Composition.builder("app")
                .add(Shop.session().build())
                .addChild(Shop.cart().build(), none -> null, SESSION, User.class, user -> null)
                .addChild(
                    lamp("other").build(),
                    none -> {
                      throw new IllegalStateException("no environment");
                    },
                    SESSION,
                    User.class,
                    user -> Lamp.OFF));

    store.dispatch(become("ada", 0));

    assertThat(store.state()).hasToString("{session=User[name=ada, visits=0]}");
    assertThat(errors)
        .map(Throwable::getMessage)
        .containsExactly("a child's initial state is null", "no environment");
  }

  @Test
  void messagesAreDeliveredFirstInFirstOutOnceTheSenderHasRunDry() {
    var a =
        listening("a")
            .sends(peer("b"), Mail.class)
            .sends(peer("c"), Mail.class)
            .in(
                Lamp.OFF,
                off ->
                    off.on(
                        Toggle.TOGGLE,
                        (state, toggle) ->
                            stay(
                                peer("b").send(Mail.PING),
                                peer("c").send(Mail.PING),
                                new Toast("later"))))
            .privateActions(Inner.FIRST)
            .in(Lamp.OFF, off -> off.on(Inner.FIRST, (state, first) -> stay(new Toast("a FIRST"))));
    var b =
        listening("b")
            .sends(peer("c"), Mail.class)
            .in(
                Lamp.OFF,
                off ->
                    off.on(
                        Mail.PING,
                        (state, ping) -> stay(new Toast("b PING"), peer("c").send(Mail.PONG))));
    var store =
        start(
            Composition.builder("app")
                .add(a.build())
                .add(b.build())
                .addInstances(listening("c").build(), 2));

    store.dispatch(peer("a").action(Toggle.TOGGLE));

    assertThat(log).containsExactly("a FIRST", "b PING", "c PING", "c PING", "c PONG", "c PONG");
  }

  @Test
  void aListenerSeesOneChangeForAWholeStep() {
    var a =
        lamp("a")
            .sends(peer("b"), Toggle.class)
            .in(
                Lamp.OFF,
                off ->
                    off.on(Toggle.TOGGLE, (state, toggle) -> to(Lamp.ON, peer("b").send(toggle))));
    var b = lamp("b").in(Lamp.OFF, off -> off.on(Toggle.TOGGLE, Lamp.ON));
    var store = start(Composition.builder("app").add(a.build()).add(b.build()));
    store.listen(change -> log.add(change.toString()));

    store.dispatch(peer("a").action(Toggle.TOGGLE));
    store.dispatch(peer("a").action(Toggle.TOGGLE));

    assertThat(log)
        .containsExactly(
            "{a=OFF, b=OFF} + a: TOGGLE -> {a=ON, b=ON} [send TOGGLE to b]",
            "{a=ON, b=ON} + a: TOGGLE -> ignored");
  }

  @Test
  void featuresStartAndGetASharedEventInTheOrderOfAddingAndStopInReverse() {
    Emitter<Alarm> alarms = new Emitter<>();
    var whole = Composition.builder("app", Street.class).subscribe(Alarm.class, Street::alarms);
    for (String name : List.of("b", "a")) {
      whole.add(
          listening(name)
              .receives(Alarm.class)
              .in(
                  Lamp.class,
                  any ->
                      any.effect(logging(name))
                          .on(Alarm.class, (state, alarm) -> stay(new Toast(name + " alarmed"))))
              .build());
    }
    var store = Store.start(whole.add(lamp("deaf").build()).build(), () -> alarms);

    alarms.emit(new Alarm());
    store.close();
    alarms.emit(new Alarm());

    assertThat(log)
        .containsExactly("start b", "start a", "b alarmed", "a alarmed", "end a", "end b");
  }

  @Test
  void instancesHaveStatesOfTheirOwn() {
    var store =
        start(
            Composition.builder("app")
                .addInstances(Shop.cart().build(), 2, index -> new Cart("no. " + index, 0)));

    store.dispatch(CART.instance(1).action(Add.ITEM));

    assertThat(store.state().all(CART)).containsExactly(new Cart("no. 0", 0), new Cart("no. 1", 1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> store.dispatch(CART.action(Add.ITEM)))
        .withMessage("'cart' has several instances. Dispatch to one, with instance(index).");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> store.state().get(CART))
        .withMessage(
            "cart has several instances. Use all(peer), or pick one with peer.instance(index).");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> store.dispatch(CART.instance(2).action(Add.ITEM)))
        .withMessage("'app' has no feature 'cart[2]'. Its features are: cart[0], cart[1].");
  }

  @Test
  void messagesThatNeverEndAreCutShort() {
    var echo =
        lamp("echo")
            .sends(peer("echo"), Toggle.class)
            .in(
                Lamp.OFF,
                off -> off.on(Toggle.TOGGLE, (state, toggle) -> stay(peer("echo").send(toggle))));
    var store = start(Composition.builder("app").add(echo.build()).add(Shop.cart().build()));

    store.dispatch(peer("echo").action(Toggle.TOGGLE));
    store.dispatch(CART.action(Add.ITEM));

    assertThat(errors).singleElement().asString().contains("'echo' dispatches for ever");
    assertThat(store.state().get(CART).items()).isEqualTo(1);
  }

  @Test
  void aSnapshotCanBeEditedToStartFrom() {
    var feature = shop().build();
    Snapshot signedIn = feature.initial().with(SESSION, new User("ada", 0));

    var store = Store.builder(feature).startingIn(signedIn.with(CART, new Cart("ada", 3))).start();

    assertThat(signedIn.get(CART)).isEqualTo(new Cart("ada", 0));
    assertThat(store.state().get(CART).items()).isEqualTo(3);
    assertThat(log).containsExactly("start cart");
    assertThat(signedIn.with(SESSION, new Guest()))
        .isEqualTo(feature.initial())
        .hasSameHashCodeAs(feature.initial());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> feature.initial().with(CART, new Cart("", 0)))
        .withMessage("cart is not running in {session=Guest[]}. Set its parent's state first.");
    assertThatIllegalStateException()
        .isThrownBy(() -> feature.initial().get(CART))
        .withMessage("cart is not running. Use find(peer) for a child feature.");
  }

  private Composition<Void> shop() {
    return Composition.builder("shop")
        .add(Shop.session().build())
        .addChild(
            Shop.cart().in(Cart.class, cart -> cart.effect(logging("cart"))).build(),
            none -> null,
            SESSION,
            User.class,
            user -> new Cart(user.name(), 0));
  }

  /** Logs its mail and its toasts; the toast "later" dispatches FIRST instead. */
  private Feature.Builder<Lamp, Toggle, Void> listening(String name) {
    return lamp(name)
        .receives(Mail.class)
        .in(
            Lamp.class,
            any -> any.on(Mail.class, (state, mail) -> stay(new Toast(name + " " + mail))))
        .onCommand(
            Toast.class,
            (toast, none, scope) -> {
              if (toast.text().equals("later")) {
                scope.dispatch(Inner.FIRST);
              } else {
                log.add(toast.text());
              }
            });
  }

  private Effect.Scoped<Object, Void, StateScope> logging(String name) {
    return (state, none, scope) -> {
      log.add("start " + name);
      scope.onExit(() -> log.add("end " + name));
    };
  }

  private static Addressed become(String name, int visits) {
    return SESSION.action(new Become(new User(name, visits)));
  }

  private Store<Snapshot, Addressed> start(Composition<Void> whole) {
    return Store.builder(whole.build()).onError(errors::add).start();
  }
}
