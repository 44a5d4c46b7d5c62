package example;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;

class TowerTest {
  @Statecheck
  Spec<Lift.State, Lift.Motor> tower() {
    return Spec.of(Lift.FEATURE).named(Building.name());
  }
}
