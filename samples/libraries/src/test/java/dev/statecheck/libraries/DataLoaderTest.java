package dev.statecheck.libraries;

import static dev.statecheck.libraries.Checked.check;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.Fields;
import dev.statecheck.checker.Result;
import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Verdict;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.dataloader.DataLoader;
import org.dataloader.DataLoaderFactory;
import org.dataloader.DataLoaderOptions;
import org.junit.jupiter.api.Test;

/** A {@code DataLoader} answers each load that has been dispatched, with the value of its key. */
@SuppressWarnings("FutureReturnValueIgnored") // The conditions look at the results.
class DataLoaderTest {
  interface World {
    CompletableFuture<List<String>> fetch(List<String> keys);
  }

  record Load(String key, CompletableFuture<String> result) {}

  static final class Client {
    final DataLoader<String, String> loader;
    final List<Load> loads = new ArrayList<>();

    Client(World world) {
      loader = DataLoaderFactory.newDataLoader(world::fetch);
    }
  }

  static Spec<Fields<Client>, World> spec() {
    return Spec.ofObject("data-loader", World.class, Client::new)
        .call(
            "load",
            List.of("a", "b"),
            (client, key) -> client.loads.add(new Load(key, client.loader.load(key))))
        .onlyWhen(client -> client.loads.size() < 2)
        .call("dispatch", client -> client.loader.dispatch())
        .call("clear", List.of("a"), (client, key) -> client.loader.clear(key))
        .readingInto("org.dataloader")
        .ignoring(Clock.class, DataLoaderOptions.class)
        .ignoring("lastDispatchTime")
        .readingFields()
        .replies(world -> world.fetch(List.of()), call -> List.of(call.argument(0, List.class)))
        .terminal(state -> state.object().loads.size() == 2)
        .invariant(
            "a load gets its own value",
            state ->
                state.object().loads.stream()
                    .allMatch(
                        load ->
                            load.result()
                                .exceptionally(error -> load.key())
                                .getNow(load.key())
                                .equals(load.key())))
        .settles(
            "what is dispatched is answered",
            state ->
                state.object().loader.dispatchDepth() > 0
                    || state.object().loads.stream().allMatch(load -> load.result().isDone()));
  }

  @Test
  void itAnswersEachLoad() {
    Result result = check(spec());

    assertThat(result.verdict()).as("%s", result).isEqualTo(Verdict.VERIFIED);
  }
}
