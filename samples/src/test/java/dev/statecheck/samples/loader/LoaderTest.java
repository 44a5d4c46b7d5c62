package dev.statecheck.samples.loader;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.samples.loader.Loader.Backend;
import dev.statecheck.samples.loader.Loader.FetchFailed;
import dev.statecheck.samples.loader.Loader.Fetched;
import dev.statecheck.samples.loader.Loader.Loaded;
import dev.statecheck.samples.loader.Loader.Loading;
import dev.statecheck.samples.loader.Loader.State;
import java.util.List;

class LoaderTest {
  @Statecheck
  Spec<State, Backend> loader() {
    return Spec.of(Loader.FEATURE)
        .values(String.class, "offline")
        .values(Fetched.class, new Fetched(List.of()), new Fetched(List.of("milk")))
        .replies(Backend::fetch, Fetched.class, FetchFailed.class)
        .terminal(Loaded.class)
        .leadsTo(
            "the spinner stops", Loading.class::isInstance, state -> !(state instanceof Loading))
        .expectOnEnter(Loading.class, (state, backend) -> backend.fetch());
  }
}
