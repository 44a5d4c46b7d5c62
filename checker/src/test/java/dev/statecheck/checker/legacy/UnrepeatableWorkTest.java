package dev.statecheck.checker.legacy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.statecheck.checker.Checker;
import dev.statecheck.checker.Result;
import dev.statecheck.checker.Spec;
import dev.statecheck.checker.SpecException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;

/** Two replays can differ only in what waits, which no trace shows. The finding then says what. */
@SuppressWarnings("FutureReturnValueIgnored") // The callbacks are the point.
class UnrepeatableWorkTest {
  interface Server {
    CompletableFuture<Boolean> ask();
  }

  record Seen(boolean answered) {}

  static final class Asker {
    final Server server;
    CompletableFuture<Boolean> answer = CompletableFuture.completedFuture(false);

    Asker(Server server) {
      this.server = server;
    }

    void ask() {
      answer = server.ask();
    }

    void askWith(int ticket) {
      server.ask().thenAccept(yes -> answer = CompletableFuture.completedFuture(ticket < 0));
    }
  }

  @Test
  void aCapturedValueThatDiffersIsShown() {
    AtomicInteger tickets = new AtomicInteger();
    IntSupplier outside = tickets::incrementAndGet;

    Result result =
        Checker.standard()
            .check(
                Spec.ofObject("asker", Server.class, Asker::new)
                    .call("ask", asker -> asker.askWith(outside.getAsInt()))
                    .observing(Seen.class, asker -> new Seen(asker.answer.isDone())));

    assertThat(result.toString())
        .containsPattern("They differ in what a callback or task holds: \\d+ and \\d+\\.");
  }

  private static Result checkObserving(Function<CompletableFuture<Boolean>, Boolean> look) {
    return Checker.standard()
        .check(
            Spec.ofObject("asker", Server.class, Asker::new)
                .call("ask", Asker::ask)
                .onlyWhen(asker -> asker.answer.isDone())
                .call("idle", asker -> {})
                .observing(Seen.class, asker -> new Seen(look.apply(asker.answer)))
                .terminal(state -> true));
  }

  @Test
  void anObservingFunctionThatChainsOnAFutureIsNamedAsTheCause() {
    assertThatThrownBy(
            () -> checkObserving(answer -> answer.exceptionally(error -> false).getNow(false)))
        .isInstanceOf(SpecException.class)
        .hasMessageStartingWith("Reading the state of 'asker' after ask() changes its callbacks.");
    assertThat(checkObserving(CompletableFuture::isDone).findings()).isEmpty();
  }
}
