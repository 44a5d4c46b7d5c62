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
        .expectOnEnter(Loading.class, (state, storage) -> storage.load())
        .expectOnEnter(Syncing.class, (state, storage) -> storage.save(state.text()));
  }
}
