package example;

import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.junit.RandomWalks;
import dev.statecheck.junit.TestStore;
import org.junit.jupiter.api.Test;

class LampTest {
  @Statecheck
  Spec<Lamp.State, Lamp.Bulb> sound() {
    return Spec.of(Lamp.FEATURE).with(RandomWalks.standard().count(5));
  }

  @Statecheck
  Spec<Lamp.State, Lamp.Bulb> faulty() {
    return Spec.of(Lamp.FEATURE)
        .named("bright")
        .expectOnEnter(Lamp.State.ON, (state, bulb) -> bulb.shine(9));
  }

  /** Its tests pass, and must not be taken for reruns of those above. */
  static class Mended {
    @Statecheck
    Spec<Lamp.State, Lamp.Bulb> faulty() {
      return Spec.of(Lamp.FEATURE)
          .named("mended")
          .expectOnEnter(Lamp.State.ON, (state, bulb) -> bulb.shine(1));
    }
  }

  @Test
  void byHand() {
    try (var store = TestStore.of(Lamp.FEATURE).start()) {
      store.dispatch(Lamp.Action.PRESS);
      assertThat(store.state()).isEqualTo(Lamp.State.ON);
    }
  }
}
