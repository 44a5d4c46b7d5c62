package dev.statecheck.samples.form;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.samples.form.Form.Newsletter;
import dev.statecheck.samples.form.Form.State;
import dev.statecheck.samples.form.Form.Submitted;
import dev.statecheck.samples.form.Form.Submitting;

@SuppressWarnings("FutureReturnValueIgnored") // A spec calls a method only to name it.
class FormTest {
  @Statecheck
  Spec<State, Newsletter> form() {
    return Spec.of(Form.FEATURE)
        .terminal(Submitted.class)
        .oneAtATime(newsletter -> newsletter.signUp(""))
        .invariant(
            "only addresses are sent",
            state -> !(state instanceof Submitting s) || s.email().contains("@"))
        .expectOnEnter(Submitting.class, (state, newsletter) -> newsletter.signUp(state.email()));
  }
}
