package dev.statecheck.checker;

import static dev.statecheck.checker.Bench.light;
import static dev.statecheck.checker.Results.assertVerified;
import static dev.statecheck.checker.Results.check;
import static dev.statecheck.checker.Results.findings;
import static dev.statecheck.checker.Results.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.Bench.Light;
import dev.statecheck.checker.Bench.Push;
import dev.statecheck.model.Composition;
import dev.statecheck.model.Effect;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Snapshot;
import dev.statecheck.model.StateScope;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

@SuppressWarnings("FutureReturnValueIgnored") // Forgetting a stage is one thing that users do.
class ClosingTest {
  interface Disk {
    CompletableFuture<Boolean> flush();

    void open();

    void release();
  }

  private static Feature<Light, Push, Disk> always(
      String name, Effect.Scoped<Light, Disk, StateScope> effect) {
    return light(name, Disk.class).in(Light.class, any -> any.effect(effect)).build();
  }

  private static Spec<Light, Disk> always(Effect.Scoped<Light, Disk, StateScope> effect) {
    return Spec.of(always("disk", effect));
  }

  private static void fail() {
    throw new IllegalStateException("never opened");
  }

  @Test
  void aCleanUpThatOnlyClosingRunsIsChecked() {
    assertThat(text(always((state, disk, scope) -> scope.onExit(ClosingTest::fail))))
        .contains(
            "never opened\") as the store closes  [exception]",
            "1  close the store  → closed",
            "violated: 1 finding in 2 states, 2 transitions");
  }

  @Test
  void aCleanUpThatAlsoFailsOnLeavingIsShownOnce() {
    var spec =
        Spec.of(
            light("disk", Disk.class)
                .in(
                    Light.GREEN,
                    green -> green.effect((state, disk, scope) -> scope.onExit(ClosingTest::fail)))
                .build());

    assertThat(findings(spec))
        .containsExactlyInAnyOrder("exception GREEN/PUSH 2", "exception GREEN/close 2");
    assertThat(text(spec)).doesNotContain("close the store");
  }

  @Test
  void aStageThatCompletesAfterClosingStillRunsItsCallbacks() {
    assertThat(
            findings(
                always(
                    (state, disk, scope) ->
                        scope.onExit(() -> disk.flush().thenRun(ClosingTest::fail)))))
        .containsExactlyInAnyOrder("exception RED/flush 2", "exception GREEN/flush 3");
    assertThat(
            findings(
                always(
                        (state, disk, scope) -> {
                          disk.flush().thenRun(disk::release);
                          scope.onExit(disk::open);
                        })
                    .callsOnlyAfter(Disk::open, Disk::release)))
        .containsExactly("call-rule open 1");
  }

  @Test
  void whatTheCheckerCannotFollowInACleanUpIsAGap() {
    assertThat(
            check(always((state, disk, scope) -> scope.onExit(() -> disk.flush().join())))
                .verdict())
        .isEqualTo(Verdict.INCOMPLETE);
  }

  @Test
  void featuresCloseLastFirst() {
    var opens = always("opens", (state, disk, scope) -> scope.onExit(disk::open));
    var releases = always("releases", (state, disk, scope) -> scope.onExit(disk::release));
    Function<List<Feature<Light, Push, Disk>>, Spec<Snapshot, Disk>> spec =
        features ->
            Spec.of(
                    Composition.builder("both", Disk.class)
                        .add(features.get(0), disk -> disk)
                        .add(features.get(1), disk -> disk)
                        .build())
                .callsOnlyAfter(Disk::release, Disk::open);

    assertVerified(spec.apply(List.of(releases, opens)));
    assertThat(findings(spec.apply(List.of(opens, releases))))
        .containsExactly("call-rule release 1");
  }

  @Test
  void closingIsNoWayOutOfADeadEnd() {
    var stuck =
        Feature.builder("disk", Light.class, Push.class, Disk.class)
            .initial(Light.RED)
            .in(Light.RED, red -> red.on(Push.PUSH, Light.GREEN))
            .in(
                Light.GREEN,
                green ->
                    green
                        .ignore(Push.PUSH)
                        .effect((state, disk, scope) -> scope.onExit(disk::release)));

    assertThat(findings(Spec.of(stuck.build()).atMostOnce(Disk::release)))
        .containsExactly("dead-end GREEN 1");
  }
}
