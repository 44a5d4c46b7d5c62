package dev.statecheck.model;

import static dev.statecheck.model.Next.to;

/** The features that the tests compose. */
final class Shop {
  private Shop() {}

  sealed interface Session {}

  record Guest() implements Session {}

  record User(String name, int visits) implements Session {}

  record Become(Session session) {}

  record Cart(String owner, int items) {}

  enum Add {
    ITEM
  }

  enum Lamp {
    OFF,
    ON
  }

  enum Toggle {
    TOGGLE
  }

  enum Mail {
    PING,
    PONG
  }

  record Alarm() {}

  interface Street {
    Events<Alarm> alarms();
  }

  static final Peer<Session, Become> SESSION = Peer.named("session", Session.class, Become.class);
  static final Peer<Cart, Add> CART = Peer.named("cart", Cart.class, Add.class);

  static Feature.Builder<Session, Become, Void> session() {
    return Feature.builder("session", Session.class, Become.class)
        .initial(new Guest())
        .in(Session.class, any -> any.on(Become.class, (state, become) -> to(become.session())));
  }

  static Feature.Builder<Cart, Add, Void> cart() {
    return Feature.builder("cart", Cart.class, Add.class)
        .initial(new Cart("", 0))
        .in(
            Cart.class,
            cart ->
                cart.on(Add.ITEM, (state, add) -> to(new Cart(state.owner(), state.items() + 1))));
  }

  static Feature.Builder<Lamp, Toggle, Void> lamp(String name) {
    return Feature.builder(name, Lamp.class, Toggle.class).initial(Lamp.OFF);
  }

  static Peer<Lamp, Toggle> peer(String name) {
    return Peer.named(name, Lamp.class, Toggle.class);
  }
}
