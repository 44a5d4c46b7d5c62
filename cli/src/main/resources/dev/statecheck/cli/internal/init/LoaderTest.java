package example;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import example.Loader.Backend;
import example.Loader.State;

/** What must hold of the feature, beyond the rules that hold of every one. */
class LoaderTest {
  @Statecheck
  Spec<State, Backend> spec() {
    return Spec.of(Loader.FEATURE)
        .oneAtATime(Backend::fetch)
        .leadsTo(
            "loading ends",
            state -> state instanceof Loader.Loading,
            state -> !(state instanceof Loader.Loading));
  }
}
