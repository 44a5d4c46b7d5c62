package dev.statecheck.checker;

import static dev.statecheck.checker.Bench.heard;
import static dev.statecheck.checker.Bench.running;
import static dev.statecheck.checker.Results.assertVerified;
import static dev.statecheck.checker.Results.findings;
import static dev.statecheck.checker.Results.refusal;
import static dev.statecheck.checker.Results.statesOf;
import static dev.statecheck.checker.Results.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.Bench.Heard;
import dev.statecheck.checker.Bench.Light;
import dev.statecheck.checker.Bench.Said;
import dev.statecheck.model.Scope;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.InstantSource;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** What the checker assumes of each kind of method. */
@SuppressWarnings("FutureReturnValueIgnored") // Users chain callbacks and drop the last stage.
class EnvironmentTest {
  interface Disk {
    boolean exists(String name);
  }

  interface Repository<T> {
    Optional<T> find();
  }

  interface World {
    void log(String line);

    boolean online();

    void save() throws IOException;

    CompletableFuture<Boolean> confirm();

    CompletionStage<Void> upload();

    CompletableFuture<Disk> mount();

    Disk disk();

    @Nullable Disk spareDisk();

    @Nullable Light light();

    Repository<Light> lights();

    Stream<String> lines();

    InstantSource time();

    Clock clock();

    void store(List<String> names);

    int[] sizes();

    default int limit() {
      return 5;
    }

    default boolean offline() {
      return !online();
    }
  }

  private static void say(Scope scope, Object value) {
    scope.dispatch(new Said(value));
  }

  private static Spec<Heard, World> asking(Function<World, Object> question) {
    return running(World.class, (state, world, scope) -> say(scope, question.apply(world)));
  }

  private static Spec<Heard, World> awaiting(Function<World, CompletionStage<?>> question) {
    return running(
        World.class,
        (state, world, scope) ->
            scope.await(question.apply(world), Said::new, error -> new Said(error.getMessage())));
  }

  @Test
  void aVoidMethodIsFireAndForget() {
    var spec =
        running(World.class, (state, world, scope) -> List.of("a", "b", "c").forEach(world::log));

    assertThat(text(spec))
        .isEqualTo(
            """
        ✓ effect  verified: 1 state, 0 transitions
            assumes  fire and forget: log(…)
            note     never reached: Bench.java:N
        """);
  }

  @Test
  void eachValueOfEachCallIsABranch() {
    assertThat(statesOf(asking(world -> world.online() + " " + world.online())))
        .containsExactly(
            heard("false false"), heard("false true"), heard("true false"), heard("true true"));
  }

  @Test
  void anyOtherInterfaceIsFollowedWithItsTypeArguments() {
    assertThat(statesOf(asking(world -> world.disk().exists("a"))))
        .containsExactly(heard(false), heard(true));
    assertThat(statesOf(asking(world -> world.lights().find())))
        .containsExactly(
            heard(Optional.empty()),
            heard(Optional.of(Light.RED)),
            heard(Optional.of(Light.GREEN)));
    assertThat(statesOf(awaiting(world -> world.mount().thenApply(disk -> disk.exists("a")))))
        .containsExactly(heard(), heard(false), heard(true), heard("failed"), heard((Object) null));
  }

  @Test
  void aNullableResultIsAlsoNull() {
    assertThat(statesOf(asking(World::light)))
        .containsExactly(heard(Light.RED), heard(Light.GREEN), heard((Object) null));
    assertThat(findings(asking(world -> world.spareDisk().exists("a"))))
        .containsExactly("exception Heard/start 0");
  }

  @Test
  void aDefaultMethodThatUsesTheEnvironmentIsRun() {
    assertThat(findings(asking(World::offline).atMostOnce(World::online))).isEmpty();
    assertThat(
            findings(asking(world -> world.offline() == world.online()).atMostOnce(World::online)))
        .containsExactly("call-rule online 0");
  }

  @Test
  void anyOtherDefaultMethodMayBeOverriddenOrNot() {
    assertThat(statesOf(asking(World::limit)))
        .containsExactly(heard(0), heard(1), heard(-1), heard(5));
  }

  @Test
  void aCallBranchesOnEachExceptionThatItDeclaresOrMayThrow() {
    var spec =
        running(
            World.class,
            (state, world, scope) -> {
              try {
                world.save();
              } catch (IOException | SecurityException e) {
                say(scope, e.getClass());
              }
            });

    assertThat(statesOf(spec)).containsExactly(heard(), heard(IOException.class));
    assertThat(statesOf(spec.mayThrow(World::save, new SecurityException())))
        .containsExactly(heard(), heard(IOException.class), heard(SecurityException.class));
  }

  @Test
  void anExceptionOfTheEnvironmentThatTheEffectLetsThroughIsAFinding() {
    assertThat(text(running(World.class, (state, world, scope) -> world.save())))
        .contains(
            "calls save(), which throws IOException(\"failed\")",
            "help: catch it in the effect, and dispatch an action that says so");
  }

  @Test
  void aStageCompletesWithEachValueOrFails() {
    assertThat(statesOf(awaiting(World::confirm)))
        .containsExactly(heard(), heard(false), heard(true), heard("failed"), heard((Object) null));
    assertThat(
            statesOf(
                awaiting(World::upload)
                    .failsWith(
                        World::upload, new IOException("full"), new TimeoutException("slow"))))
        .containsExactly(heard(), heard((Object) null), heard("full"), heard("slow"));
  }

  @Test
  void chainedAndCombinedStagesWork() {
    assertThat(
            statesOf(
                awaiting(
                    world ->
                        world
                            .upload()
                            .thenCompose(done -> world.confirm())
                            .exceptionally(error -> false))))
        .containsExactlyInAnyOrder(heard(), heard(false), heard(true));
    assertThat(
            statesOf(
                awaiting(
                    world -> world.confirm().thenCombine(world.confirm(), (a, b) -> a + " " + b))))
        .containsExactlyInAnyOrder(
            heard(),
            heard("false false"),
            heard("false true"),
            heard("true false"),
            heard("true true"),
            heard("failed"),
            heard((Object) null));
    assertThat(
            statesOf(awaiting(world -> CompletableFuture.allOf(world.confirm(), world.confirm()))))
        .containsExactlyInAnyOrder(heard(), heard((Object) null), heard("failed"));
  }

  @Test
  void anAnswerComesBeforeBetweenOrAfterTimersWhateverTheirDelays() {
    var spec =
        running(
            World.class,
            (state, world, scope) -> {
              scope.after(Duration.ofDays(1), new Said("day"));
              scope.after(Duration.ZERO, new Said("now"));
              world.upload().thenRun(() -> say(scope, "done"));
            });

    assertThat(statesOf(spec))
        .filteredOn(state -> ((Heard) state).values().size() == 3)
        .containsExactlyInAnyOrder(
            heard("done", "now", "day"), heard("now", "done", "day"), heard("now", "day", "done"));
  }

  @Test
  void aStageThatIsAlreadyCompleteCanOvertakeALaterCompletion() {
    var spec =
        running(
            World.class,
            (state, world, scope) -> {
              world.upload().thenRun(() -> List.of("a", "b").forEach(value -> say(scope, value)));
              CompletableFuture.completedFuture(0).thenRun(() -> say(scope, "cached"));
            });

    assertThat(statesOf(spec))
        .contains(heard("a", "b", "cached"), heard("cached", "a", "b"))
        .doesNotContain(heard("b"));
  }

  @Test
  void aStreamCannotBeStoodInFor() {
    assertThat(refusal(() -> asking(world -> world.lines().count())))
        .isEqualTo(
            "The result of lines() is a Stream, which can be read only once, so the checker cannot stand in for it. Use a List.");
  }

  @Test
  void aSettingForAMethodThatNothingCallsIsNoted() {
    assertThat(text(asking(World::online).atMostOnce(World::save)))
        .contains("note     the spec names save(), but nothing calls it");
  }

  @Test
  void aRuleOnADefaultMethodMustNotHideTheCallsInItsBody() {
    assertThat(refusal(() -> asking(World::offline).atMostOnce(World::offline)))
        .contains("offline()");
  }

  @Test
  void theUsualSourcesOfTimeNeedNoSetting() {
    assertVerified(asking(world -> world.time().instant()));
    assertVerified(asking(world -> LocalDate.now(world.clock())));
  }

  @Test
  void aCallIsToldWithItsArgumentsAsTheyWereThen() {
    var spec =
        running(
            World.class,
            (state, world, scope) -> {
              List<String> names = new ArrayList<>(List.of("a"));
              world.store(names);
              names.clear();
            });

    assertThat(text(spec.invariant("fails", state -> false))).contains("calls store([\"a\"])");
  }

  @Test
  void anEffectMayChangeAnArrayThatItWasGiven() {
    assertThat(statesOf(asking(world -> ++world.sizes()[0]).values(int[].class, new int[][] {{1}})))
        .containsExactly(heard(2));
  }
}
