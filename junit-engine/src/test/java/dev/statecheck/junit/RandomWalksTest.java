package dev.statecheck.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.value.JavaType;
import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.fixtures.Beyond;
import dev.statecheck.fixtures.Door;
import dev.statecheck.junit.internal.arbitraries.GivenArbitraries;
import dev.statecheck.junit.internal.arbitraries.Sampler;
import java.math.BigDecimal;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RandomWalksTest {
  private static List<String> stepsIn(Throwable error) {
    return error
        .getMessage()
        .lines()
        .filter(line -> line.matches(" +\\d+  .*"))
        .map(line -> line.strip().split("  +", -1)[1])
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "2", "-77"})
  void findsAFaultBeyondTheListedValuesAndShrinksStepsAndValues(String seed) {
    EngineRun run = EngineRun.of(Beyond.class, "wholeTypes", "seed", seed);

    assertThat(run.failed()).containsExactly("survives 100 random walks");
    assertThat(stepsIn(run.onlyFailure()))
        .containsExactly("Toggle", "Deposit(amount=1001, memo=\"\")");
    assertThat(run.onlyFailure()).hasMessageContaining("-Dstatecheck.seed=" + seed + ".");
  }

  @Test
  void thePrintedSeedReplaysARandomOne() {
    String first =
        EngineRun.of(Beyond.class, "wholeTypes", "seed", "random").onlyFailure().getMessage();
    String seed = first.replaceAll("(?s).*seed=(-?\\d+).*", "$1");

    assertThat(EngineRun.of(Beyond.class, "wholeTypes", "seed", seed).onlyFailure())
        .hasMessage(first);
  }

  @Test
  void theResultsOfCallsAreRandomToo() {
    Throwable error = EngineRun.of(Beyond.class, "fromACall").onlyFailure();

    assertThat(stepsIn(error)).containsExactly("Got(names=[\"\", \"\", \"\"])");
    assertThat(error).hasCauseInstanceOf(ArrayIndexOutOfBoundsException.class);
  }

  @Test
  void theUsersArbitrariesReplaceTheDefaultOnes() {
    assertThat(EngineRun.of(Beyond.class, "narrowed").passed())
        .contains("survives 20 random walks");
    assertThat(stepsIn(EngineRun.of(Beyond.class, "oneField").onlyFailure()))
        .containsExactly("Toggle", "Deposit(amount=4000, memo=\"\")");
  }

  @Test
  void staysWithinTheBoundsUnlessToldOtherwise() {
    EngineRun run = EngineRun.of(Beyond.class, "bounded");

    assertThat(run.passed()).contains("survives 20 random walks");
    assertThat(run.failed()).containsExactly("survives 100 random walks");
  }

  @Test
  void codeThatHangsOnAValueFailsWithItsLine() {
    assertThat(EngineRun.of(Beyond.class, "hanging").onlyFailure())
        .hasMessageContaining("does not return in the next step of a random walk\n  Beyond.java:");
  }

  @Test
  void refusesBadSettings() {
    assertThatThrownBy(() -> RandomWalks.standard().count(0))
        .hasMessage("count(0): give a number of 1 or more.");
    assertThatThrownBy(
            () ->
                RandomWalks.standard()
                    .fieldValues(Beyond.Deposit.class, "sum", Arbitraries.just(1)))
        .hasMessageEndingWith("names no field. The fields are: amount, memo.");
  }

  public sealed interface Tree {}

  record Leaf() implements Tree {}

  record Fork(List<Tree> children) implements Tree {}

  record Percent(int value) {
    Percent {
      if (value < 0 || value > 100) {
        throw new IllegalArgumentException();
      }
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Arrays are among the values under test.
  record Everything(
      Tree tree,
      Percent share,
      UUID id,
      Instant at,
      LocalDate day,
      Duration pause,
      BigDecimal price,
      Optional<String> note,
      Map<String, Double> scores,
      Set<Character> marks,
      byte[] bytes,
      @Nullable Long count,
      ZoneId zone) {}

  @Test
  void everyKindOfFieldTakesValuesBeyondTheCheckers() {
    Random random = new Random(1);
    try (Sampler sampler = new Sampler(GivenArbitraries.NONE, SpecModel.byDefault(Door.FEATURE))) {
      List<Object[]> samples =
          Stream.generate(() -> sampler.of(JavaType.of(Everything.class), random).value())
              .limit(100)
              .map(Shape.of(Everything.class)::parts)
              .toList();

      for (int field = 0; field < samples.get(0).length; field++) {
        int index = field;
        assertThat(samples.stream().map(parts -> Text.of(parts[index])).distinct().count())
            .as(Everything.class.getRecordComponents()[index].getName())
            .isGreaterThan(10);
      }
      assertThat(samples).anyMatch(parts -> parts[11] == null);
    }
  }

  record Host(InetSocketAddress address) {}

  record Connect(List<Host> hosts, Currency currency) {}

  @Test
  void aTypeThatJqwikCannotMakeKeepsTheValuesOfTheSearch() {
    Host listed = new Host(InetSocketAddress.createUnresolved("a.example", 1));
    SpecModel spec = SpecModel.of(Spec.of(Door.FEATURE).values(Host.class, listed));
    Random random = new Random(1);
    try (Sampler sampler = new Sampler(GivenArbitraries.NONE, spec)) {
      List<Connect> samples =
          Stream.generate(() -> (Connect) sampler.of(JavaType.of(Connect.class), random).value())
              .limit(50)
              .toList();

      assertThat(samples).flatMap(Connect::hosts).containsOnly(listed);
      assertThat(samples).map(one -> one.currency().getCurrencyCode()).containsOnly("EUR", "USD");
    }
  }
}
