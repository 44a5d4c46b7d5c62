package example;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Next;

/** Six annotations: five findings and an incomplete spec. One branch is never reached. */
class Faulty {
  enum Door { SHUT, OPEN }

  enum Push { A, B, C, D, E, F }

  @Statecheck
  Spec<?, ?> door() {
    return Spec.of(
        Feature.builder("door", Door.class, Push.class)
            .initial(Door.SHUT)
            .in(Door.SHUT, shut -> shut.on(Push.class, Door.OPEN))
            .in(Door.OPEN, open -> open.on(Push.A, (door, push) -> Next.to(door == Door.OPEN ? Door.SHUT : door)))
            .build());
  }

  @Statecheck
  Spec<?, ?> endless() {
    return Spec.ofReducer("endless", Long.class, 0L, Push.class, (count, push) -> count + 1);
  }
}
