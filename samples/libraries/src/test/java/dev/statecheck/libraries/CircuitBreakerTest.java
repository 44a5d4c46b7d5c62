package dev.statecheck.libraries;

import static dev.statecheck.libraries.Checked.check;
import static dev.statecheck.libraries.Checked.findings;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.Fields;
import dev.statecheck.checker.Result;
import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Verdict;
import io.github.resilience4j.circuitbreaker.CallNotPermittedException;
import io.github.resilience4j.circuitbreaker.CircuitBreaker;
import io.github.resilience4j.circuitbreaker.CircuitBreaker.State;
import io.github.resilience4j.circuitbreaker.CircuitBreakerConfig;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;

/** A half-open breaker lets trial calls through until it has enough results to decide. */
class CircuitBreakerTest {
  enum Ending {
    SUCCESS,
    FAILURE,
    IGNORED_ERROR
  }

  static final class Client {
    final CircuitBreaker breaker =
        CircuitBreaker.of(
            "backend",
            CircuitBreakerConfig.custom()
                .ringBufferSizeInClosedState(1)
                .ringBufferSizeInHalfOpenState(2)
                .waitDurationInOpenState(Duration.ofDays(1))
                .ignoreExceptions(IllegalArgumentException.class)
                .build());
    int running;

    void begin() {
      breaker.acquirePermission();
      running++;
    }

    void end(Ending ending) {
      running--;
      switch (ending) {
        case SUCCESS -> breaker.onSuccess(0);
        case FAILURE -> breaker.onError(0, new IllegalStateException());
        case IGNORED_ERROR -> breaker.onError(0, new IllegalArgumentException());
      }
    }

    boolean isOpen() {
      return breaker.getState() == State.OPEN;
    }
  }

  static Spec<Fields<Client>, Void> spec() {
    return Spec.ofObject("circuit-breaker", Client::new)
        .call("begin", Client::begin)
        .onlyWhen(client -> client.running == 0 && !client.isOpen())
        .call("end", Ending.class, Client::end)
        .onlyWhen(client -> client.running > 0)
        .call("waitOut", client -> client.breaker.transitionToHalfOpenState())
        .onlyWhen(Client::isOpen)
        .refusedWith(CallNotPermittedException.class)
        .readingInto("io.github.resilience4j.circuitbreaker.internal")
        .ignoring(Instant.class, Clock.class, CircuitBreakerConfig.class)
        .ignoring("numberOfNotPermittedCalls", "eventProcessor")
        .readingFields()
        .invariant(
            "unless it is open, an idle breaker permits a call",
            state -> {
              Client client = state.object();
              return client.isOpen() || client.running > 0 || client.breaker.tryAcquirePermission();
            });
  }

  @Test
  void ignoredErrorsUseUpThePermitsUntilTheFix() {
    Result result = check(spec());

    if (Checked.FIXED_RELEASES) {
      assertThat(result.verdict()).as("%s", result).isEqualTo(Verdict.VERIFIED);
    } else {
      assertThat(findings(result))
          .first()
          .asString()
          .contains("an idle breaker permits a call")
          .endsWith("end(IGNORED_ERROR)]");
    }
  }

  @Test
  void aPlainProgramAgrees() {
    Client client = new Client();
    client.breaker.transitionToOpenState();
    client.breaker.transitionToHalfOpenState();
    for (int i = 0; i < 2; i++) {
      client.begin();
      client.end(Ending.IGNORED_ERROR);
    }

    assertThat(client.breaker.getState()).isEqualTo(State.HALF_OPEN);
    assertThat(client.breaker.tryAcquirePermission()).isEqualTo(Checked.FIXED_RELEASES);
  }
}
