package dev.statecheck.samples.field;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.junit.RandomWalks;
import dev.statecheck.samples.field.NameField.Saved;
import dev.statecheck.samples.field.NameField.State;

class NameFieldTest {
  @Statecheck
  Spec<State, Void> nameField() {
    return Spec.of(NameField.FEATURE)
        .invariant(
            "only a valid name is saved",
            state -> !(state instanceof Saved s) || s.text().length() >= 3)
        .invariant(
            "an empty field shows no hint",
            state ->
                !(state instanceof NameField.Editing e && e.text().isEmpty())
                    || e.validation() instanceof NameField.Empty)
        .with(RandomWalks.standard());
  }
}
