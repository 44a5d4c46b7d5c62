package dev.statecheck.libraries;

import static dev.statecheck.libraries.Checked.check;
import static dev.statecheck.libraries.Checked.findings;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.MoreExecutors;
import dev.statecheck.checker.Fields;
import dev.statecheck.checker.Result;
import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Guava's sequential executor runs each task once, in order, on an executor that keeps none. */
class SequentialExecutorTest {
  interface World {
    Executor pool();
  }

  static final class Client {
    final Executor executor;
    final List<Integer> ran = new ArrayList<>();
    int submitted;

    Client(Executor executor) {
      this.executor = executor;
    }

    void submit() {
      int number = submitted++;
      executor.execute(() -> ran.add(number));
    }
  }

  static Spec<Fields<Client>, World> spec(UnaryOperator<Executor> wrap) {
    return Spec.ofObject(
            "sequential-executor", World.class, world -> new Client(wrap.apply(world.pool())))
        .call("submit", Client::submit)
        .onlyWhen(client -> client.submitted < 3)
        .readingInto("com.google.common.util.concurrent")
        .readingFields()
        .maxUnanswered(3)
        .terminal(state -> state.object().ran.size() == 3)
        .invariant(
            "in order",
            state -> {
              List<Integer> ran = state.object().ran;
              return ran.equals(IntStream.range(0, ran.size()).boxed().toList());
            })
        .settles("every task runs", state -> state.object().ran.size() == state.object().submitted);
  }

  @Test
  void itKeepsTheOrder() {
    Result result = check(spec(MoreExecutors::newSequentialExecutor));

    assertThat(result.verdict()).as("%s", result).isEqualTo(Verdict.VERIFIED);
  }

  @Test
  void thePoolAloneDoesNot() {
    assertThat(findings(check(spec(pool -> pool)))).singleElement().asString().contains("in order");
  }
}
