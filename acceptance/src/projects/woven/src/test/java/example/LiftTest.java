package example;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;

class LiftTest {
  @Statecheck
  Spec<Lift.State, Lift.Motor> lift() {
    return Spec.of(Lift.FEATURE).named(Names.ofLift());
  }
}
