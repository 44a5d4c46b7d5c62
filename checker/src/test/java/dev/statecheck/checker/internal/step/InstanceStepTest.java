package dev.statecheck.checker.internal.step;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class InstanceStepTest {
  private static Occurrence action(int instance, String action) {
    return new Occurrence.Ignored(instance, "state", action, Occurrence.Why.ON_PURPOSE);
  }

  private static Occurrence effect(int instance, String message) {
    return new Occurrence.Held(instance, 0, message);
  }

  @Test
  void eachActionBeginsAShare() {
    Occurrence answer = effect(0, "answer");
    Occurrence first = action(0, "first");
    Occurrence caused = effect(0, "caused");
    Occurrence second = action(0, "second");

    assertThat(InstanceStep.split(List.of(answer, first, caused, second)))
        .containsExactly(
            new InstanceStep(0, List.of(answer), first, List.of(caused)),
            new InstanceStep(0, List.of(), second, List.of()));
  }

  @Test
  void aChildsCleanUpsGoWithItsStop() {
    Occurrence parent = action(0, "leave");
    Occurrence cleanUp = effect(1, "clean-up");
    Occurrence stop = new Occurrence.Stopped(1);
    Occurrence restart = new Occurrence.Started(1, "state");

    assertThat(InstanceStep.split(List.of(parent, cleanUp, stop, restart)))
        .containsExactly(
            new InstanceStep(0, List.of(), parent, List.of()),
            new InstanceStep(1, List.of(cleanUp), stop, List.of()),
            new InstanceStep(1, List.of(), restart, List.of()));
  }

  @Test
  void anInstanceThatGetsNoActionStillHasItsShare() {
    Occurrence answer = effect(0, "answer");
    Occurrence reply = action(1, "reply");

    assertThat(InstanceStep.split(List.of(answer, reply)))
        .containsExactly(
            new InstanceStep(0, List.of(answer), null, List.of()),
            new InstanceStep(1, List.of(), reply, List.of()));
  }
}
