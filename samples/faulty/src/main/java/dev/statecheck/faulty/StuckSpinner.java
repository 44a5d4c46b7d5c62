package dev.statecheck.faulty;

import static dev.statecheck.model.Next.to;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.model.Feature;
import dev.statecheck.samples.loader.Loader.Backend;
import dev.statecheck.samples.loader.Loader.Fetch;
import dev.statecheck.samples.loader.Loader.FetchFailed;
import dev.statecheck.samples.loader.Loader.Fetched;
import dev.statecheck.samples.loader.Loader.Reply;
import java.util.List;

/** The loader forgets that a fetch can fail. */
final class StuckSpinner {
  sealed interface State {}

  record NotLoaded() implements State {}

  record Loading() implements State {}

  record Loaded(List<String> items) implements State {}

  @Statecheck
  Spec<State, Backend> spec() {
    return Spec.of(
            Feature.builder("stuck-spinner", State.class, Fetch.class, Backend.class)
                .initial(new NotLoaded())
                .subscribe(Reply.class, Backend::replies)
                .in(NotLoaded.class, notLoaded -> notLoaded.on(Fetch.class, new Loading()))
                .in(
                    Loading.class,
                    loading ->
                        loading
                            .effect((state, backend) -> backend.fetch())
                            .on(Fetched.class, (state, reply) -> to(new Loaded(reply.items()))))
                .ignoreUnhandled(Fetch.class)
                .build())
        .replies(Backend::fetch, Fetched.class, FetchFailed.class)
        .terminal(Loaded.class);
  }
}
