package dev.statecheck.faulty;

import dev.statecheck.checker.Fields;
import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** An ordinary presenter shows whichever answer comes last, even if it is for an earlier query. */
@SuppressWarnings("FutureReturnValueIgnored") // As such code does.
final class StaleResults {
  interface Repository {
    CompletableFuture<String> search(String query);
  }

  static final class Presenter {
    private final Repository repository;
    private String query = "";
    private String shown = "";

    Presenter(Repository repository) {
      this.repository = repository;
    }

    void type(String text) {
      query = text;
      shown = "";
      repository.search(text).thenAccept(result -> shown = result);
    }

    boolean showsItsQuery() {
      return shown.startsWith(query) || shown.isEmpty();
    }
  }

  interface World {
    Repository repository();
  }

  @Statecheck
  Spec<Fields<Presenter>, World> spec() {
    return Spec.ofObject("stale-results", World.class, world -> new Presenter(world.repository()))
        .call("type", List.of("cat", "dog"), Presenter::type)
        .readingFields()
        .replies(w -> w.repository().search(""), call -> List.of(call.arguments().get(0) + "s"))
        .invariant("results belong to the query", state -> state.object().showsItsQuery());
  }
}
