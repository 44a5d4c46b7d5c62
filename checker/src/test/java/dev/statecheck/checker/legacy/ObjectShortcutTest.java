package dev.statecheck.checker.legacy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Verdict;
import dev.statecheck.checker.internal.result.Progress;
import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.result.Verification;
import dev.statecheck.checker.internal.spec.Limits;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.finding.Trace;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

/**
 * The search of a plain object builds few steps, and must find just what it would with all of them.
 */
class ObjectShortcutTest {
  private static final int CALLS = 3;
  private static final int POSITIONS = 8;

  enum Gear {
    LOW,
    HIGH
  }

  /** Its three fields make a position. An entry of the table says what a call does there. */
  static class Flags {
    boolean on;
    Gear gear;
    boolean lit;

    int position() {
      return (on ? 1 : 0) + (gear == null ? 0 : 2) + (lit ? 4 : 0);
    }

    void follow(int entry) {
      int position = entry % POSITIONS;
      if (entry >= 5 * POSITIONS && entry < 7 * POSITIONS) {
        throw new IllegalStateException("refused");
      }
      on = (position & 1) != 0;
      gear = (position & 2) == 0 ? null : on ? Gear.LOW : Gear.HIGH;
      lit = (position & 4) != 0;
      if (entry == 7 * POSITIONS) {
        throw new IllegalStateException("refused too late");
      } else if (entry == 7 * POSITIONS + 1) {
        throw new ArithmeticException("fails");
      }
    }
  }

  /** The same, with a field that no digit can stand for. */
  static final class NamedFlags extends Flags {
    String name = "flags";
  }

  private static Spec<?, ?> spec(
      Supplier<Flags> factory, List<Integer> table, int forbidden, int outside) {
    return Spec.ofObject("flags", factory::get)
        .call(
            "press",
            IntStream.range(0, CALLS).boxed().toList(),
            (flags, call) -> flags.follow(table.get(flags.position() * CALLS + call)))
        .call("never", flags -> {})
        .onlyWhen(flags -> flags.position() == forbidden)
        .refusedWith(IllegalStateException.class)
        .readingFields()
        .invariant("allowed", state -> state.object().position() != forbidden)
        .bound("inside", state -> state.object().position() != outside);
  }

  private static List<Object> summary(Spec<?, ?> spec, Limits limits) {
    SpecReport report = Verification.run(SpecModel.of(spec), limits, Progress.NONE).report();
    return List.of(
        report.verdict(),
        report.states(),
        report.transitions(),
        report.gaps().size(),
        report.scope().bounds(),
        report.findings().stream()
            .map(
                finding ->
                    finding.rule().id()
                        + " "
                        + finding.trace().lines().stream().map(Trace.Line::action).toList())
            .toList());
  }

  @Property(tries = 150, seed = "15")
  void findsTheSameAsWithEveryStepInFull(
      @ForAll @Size(POSITIONS * CALLS) List<@IntRange(max = 7 * POSITIONS + 1) Integer> table,
      @ForAll @IntRange(max = 2 * POSITIONS) int forbidden,
      @ForAll @IntRange(min = 1, max = 2 * POSITIONS) int outside) {
    List<Object> inFull =
        summary(
            spec(NamedFlags::new, table, forbidden, outside),
            Limits.standard().withFullSteps(Long.MAX_VALUE));

    assertThat(summary(spec(Flags::new, table, forbidden, outside), Limits.standard()))
        .isEqualTo(inFull);
    assertThat(summary(spec(NamedFlags::new, table, forbidden, outside), Limits.standard()))
        .isEqualTo(inFull);
  }

  static final class Counter {
    int count;
  }

  @Test
  void aLargeGraphIsCountedExactlyAndClaimsNoSampling() {
    SpecReport report =
        Verification.run(
                SpecModel.of(
                    Spec.ofObject("counter", Counter::new)
                        .call(
                            "set",
                            IntStream.range(0, 240).boxed().toList(),
                            (counter, count) -> counter.count = count)
                        .readingFields()),
                Limits.standard(),
                Progress.NONE)
            .report();

    assertThat(report.verdict()).isEqualTo(Verdict.VERIFIED);
    assertThat(report.transitions()).isEqualTo(240 * 240);
    assertThat(report.scope().notes()).noneMatch(note -> note.contains("purity"));
  }
}
