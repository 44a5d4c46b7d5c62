package dev.statecheck.checker;

import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.Bench.Counter;
import dev.statecheck.checker.Bench.Light;
import dev.statecheck.checker.Bench.Push;
import dev.statecheck.checker.internal.result.Progress;
import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.result.Verification;
import dev.statecheck.checker.internal.spec.Limits;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Next;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** The two answers of a handler that are neither a plain move nor a stay. */
class RefuseAndReenterTest {
  interface Bell {
    void ring();
  }

  private static Spec<Light, Bell> pushing(Light owner, Function<Light, Next<Light>> answer) {
    return Spec.of(
            Feature.builder("bell", Light.class, Push.class, Bell.class)
                .initial(Light.RED)
                .in(owner, in -> in.effect((state, bell) -> bell.ring()))
                .in(Light.class, in -> in.on(Push.PUSH, (state, push) -> answer.apply(state)))
                .build())
        .terminal(state -> true)
        .allow("unreachable-state", "GREEN", "not needed");
  }

  @Test
  void anActionThatIsAlwaysRefusedIsNoTransitionAndIsCalledRefused() {
    Result result = Results.check(pushing(Light.RED, state -> Next.refuse()));

    assertThat(result.transitions()).isZero();
    assertThat(Results.text(result)).contains("PUSH is refused in every reachable state");
  }

  @Test
  void theHandlerShortcutDoesNotSkipAReentry() {
    Spec<Counter, Bell> spec =
        Spec.of(
                Feature.builder("count", Counter.class, Push.class, Bell.class)
                    .initial(new Counter(0))
                    .in(
                        Counter.class,
                        in ->
                            in.effect((state, bell) -> bell.ring())
                                .on(
                                    Push.PUSH,
                                    (state, push) ->
                                        state.count() == 21
                                            ? Next.reenter(state)
                                            : Next.to(new Counter(state.count() + 1))))
                    .build())
            .terminal(state -> true)
            .atMostOnce(Bell::ring);

    SpecReport report =
        Verification.run(SpecModel.of(spec), Limits.standard().withFullSteps(0), Progress.NONE)
            .report();

    assertThat(report.findings()).singleElement().matches(one -> one.rule() == RuleId.CALL_RULE);
  }

  @Test
  void aReentryThatRestartsNothingGetsANote() {
    Spec<Light, Void> spec =
        Spec.of(
            Bench.light()
                .in(Light.GREEN, in -> in.on(Push.PUSH, (state, push) -> Next.reenter(state)))
                .build());

    assertThat(Results.text(spec)).contains("restarts nothing in GREEN");
    assertThat(Results.text(pushing(Light.RED, Next::reenter).atMostOnce(Bell::ring)))
        .contains("re-enters")
        .doesNotContain("restarts nothing");
  }
}
