package dev.statecheck.samples.sandbox;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.samples.sandbox.Sandbox.Loading;
import dev.statecheck.samples.sandbox.Sandbox.State;
import dev.statecheck.samples.sandbox.Sandbox.Syncing;

@SuppressWarnings("FutureReturnValueIgnored") // A spec calls a method only to name it.
class SandboxTest {
  @Statecheck
  Spec<State, Storage> sandbox() {
    return Spec.of(Sandbox.FEATURE)
        .values(String.class, "a", "b")
        .oneAtATime(storage -> storage.save(""))
        .leadsTo("syncing ends", Syncing.class::isInstance, state -> !(state instanceof Syncing))
        .everyStep(
            "a write leaves the text synced, unless it was edited meanwhile",
            step ->
                !(step.action() instanceof Sandbox.Written && step.from() instanceof Syncing from)
                    || (step.to() instanceof Sandbox.Synced) == from.text().equals(from.saving()))
        .expectOnEnter(Loading.class, (state, storage) -> storage.load())
        .expectOnEnter(Syncing.class, (state, storage) -> storage.save(state.text()));
  }
}
