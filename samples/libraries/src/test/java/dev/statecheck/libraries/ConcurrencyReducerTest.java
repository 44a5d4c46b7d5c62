package dev.statecheck.libraries;

import static dev.statecheck.libraries.Checked.check;
import static org.assertj.core.api.Assertions.assertThat;

import com.spotify.futures.ConcurrencyReducer;
import dev.statecheck.checker.Fields;
import dev.statecheck.checker.Result;
import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/**
 * Spotify's {@code ConcurrencyReducer} runs a limited number of jobs at once, and the rest later.
 */
@SuppressWarnings("FutureReturnValueIgnored") // The conditions look at the results.
class ConcurrencyReducerTest {
  interface World {
    CompletableFuture<Void> job();
  }

  static final class Client {
    final ConcurrencyReducer<Void> reducer = ConcurrencyReducer.create(1, 2);
    final List<CompletableFuture<Void>> results = new ArrayList<>();
    final World world;

    Client(World world) {
      this.world = world;
    }
  }

  static Spec<Fields<Client>, World> spec() {
    return Spec.ofObject("concurrency-reducer", World.class, Client::new)
        .call("add", client -> client.results.add(client.reducer.add(client.world::job)))
        .onlyWhen(client -> client.results.size() < 3)
        .call("cancel", List.of(0, 1), (client, index) -> client.results.get(index).cancel(false))
        .onlyWhen(int.class, (client, index) -> index < client.results.size())
        .readingInto("com.spotify.futures")
        .readingFields()
        .oneAtATime(World::job)
        .terminal(state -> state.object().results.size() == 3)
        .settles(
            "every job ends",
            state -> state.object().results.stream().allMatch(CompletableFuture::isDone));
  }

  @Test
  void itKeepsItsLimitAndLosesNoJob() {
    Result result = check(spec());

    assertThat(result.verdict()).as("%s", result).isEqualTo(Verdict.VERIFIED);
  }
}
