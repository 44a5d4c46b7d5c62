package dev.statecheck.checker.internal.tools.plan;

import static dev.statecheck.model.Next.stay;
import static dev.statecheck.model.Next.to;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.statecheck.checker.Channel;
import dev.statecheck.checker.Coverage;
import dev.statecheck.checker.Spec;
import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.result.Edge;
import dev.statecheck.checker.internal.result.Progress;
import dev.statecheck.checker.internal.result.StateGraph;
import dev.statecheck.checker.internal.result.Verification;
import dev.statecheck.checker.internal.spec.Limits;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.model.Composition;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Peer;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class PlannerTest {
  enum Player {
    STOPPED,
    PLAYING,
    PAUSED
  }

  enum Button {
    PLAY,
    PAUSE,
    STOP
  }

  record At(String place) {}

  record Go(String event) {}

  record Count(int n) {}

  record Add(int n) {}

  private static Spec<Player, Void> player() {
    return Spec.of(
        Feature.builder("player", Player.class, Button.class)
            .initial(Player.STOPPED)
            .in(Player.STOPPED, s -> s.on(Button.PLAY, Player.PLAYING))
            .in(
                Player.PLAYING,
                s -> s.on(Button.PAUSE, Player.PAUSED).on(Button.STOP, Player.STOPPED))
            .in(
                Player.PAUSED,
                s -> s.on(Button.PLAY, Player.PLAYING).on(Button.STOP, Player.STOPPED))
            .ignoreUnhandled(Button.class)
            .build());
  }

  private static Spec<Count, Void> counter(int most, Integer... amounts) {
    return Spec.ofReducer(
            "counter", Count.class, new Count(0), Add.class, (c, add) -> new Count(c.n() + add.n()))
        .values(Integer.class, amounts)
        .bound("small", count -> count.n() <= most);
  }

  private static StateGraph graph(Spec<?, ?> spec) {
    return Verification.run(SpecModel.of(spec), Limits.standard(), Progress.NONE)
        .graph()
        .orElseThrow();
  }

  private static Plan plan(Spec<?, ?> spec) {
    Plan plan = Planner.plan(graph(spec));
    for (PlannedTest test : plan.tests()) {
      int at = -1;
      for (Edge edge : test.path()) {
        assertThat(edge.source()).isEqualTo(at);
        assertThat(edge.step().isIgnoredInput()).isFalse();
        at = edge.target();
        assertThat(at).isNotNegative();
      }
    }
    assertThat(plan.tests()).extracting(PlannedTest::name).doesNotHaveDuplicates();
    return plan;
  }

  @ParameterizedTest
  @CsvSource({"tcp, 28", "random-50, 267", "random-500, 3016"})
  void matchesTheKnownOptima(String name, int optimum) throws IOException {
    List<String[]> rows;
    try (InputStream in = PlannerTest.class.getResourceAsStream("/graphs/" + name + ".tsv")) {
      rows = new String(in.readAllBytes(), UTF_8).lines().skip(1).map(l -> l.split("\t")).toList();
    }
    Map<List<String>, String> targets = new HashMap<>();
    rows.forEach(row -> targets.put(List.of(row[0], row[1]), row[2]));
    Spec<At, Void> spec =
        Spec.ofReducer(
                name,
                At.class,
                new At(rows.get(0)[0]),
                Go.class,
                (at, go) -> {
                  String target = targets.get(List.of(at.place(), go.event()));
                  return target == null ? at : new At(target);
                })
            .valuesFrom(String.class, rows.stream().map(row -> row[1]).distinct().toList());

    Plan plan = plan(spec);

    assertThat(plan.steps()).isEqualTo(optimum);
    assertThat(plan.covered()).isEqualTo(rows.size()).isEqualTo(plan.total());
    assertThat(plan.minimal()).isTrue();
  }

  @Test
  void namesTestsForWhatTheyDo() {
    Plan plan = plan(player());

    assertThat(plan.summary()).isEqualTo("2 tests of 7 steps in all cover 5 of 5 transitions");
    assertThat(plan.tests())
        .extracting(PlannedTest::name)
        .containsExactly(
            "PLAY, PAUSE, PLAY, PAUSE, STOP ends in STOPPED", "PLAY, STOP ends in STOPPED");
  }

  @Test
  void showsValuesWhereTypesDoNotTellTestsApart() {
    assertThat(plan(counter(3, 2, 3)).tests())
        .extracting(PlannedTest::name)
        .containsExactly("Add(n=2) ends in Count(n=2)", "Add(n=3) ends in Count(n=3)");
  }

  @Test
  void leavesOutStepsPastABound() {
    assertThat(plan(counter(5, 1)).tests())
        .extracting(PlannedTest::name)
        .containsExactly("Add 5 times ends in Count");
  }

  @Test
  void aFeatureWithoutStepsIsStillStarted() {
    assertThat(plan(counter(0, 1)).tests())
        .extracting(PlannedTest::name)
        .containsExactly("starts in Count");
  }

  @Test
  void usesEveryStart() {
    Plan plan = plan(player().startingIn(Player.STOPPED, Player.PAUSED));

    assertThat(plan.steps()).isEqualTo(5);
    assertThat(plan.tests().stream().map(test -> test.path().get(0).target()).distinct())
        .hasSize(2);
  }

  @Test
  void coversStatesInFewerSteps() {
    assertThat(plan(player().with(Coverage.states())).summary())
        .isEqualTo("1 test of 2 steps covers 3 of 3 states");
  }

  @Test
  void coversPairs() {
    assertThat(plan(player().with(Coverage.transitionPairs())).summary())
        .endsWith("9 of 9 transition pairs");
  }

  @Test
  void theLastOptionWins() {
    assertThat(plan(player().with(Coverage.states()).with(Coverage.kinds())).criterion())
        .isEqualTo(Criterion.KINDS);
  }

  @Test
  void saysWhatACapLeavesOut() {
    Plan plan = plan(player().with(Coverage.transitions().maxSteps(2)));

    assertThat(plan.summary()).isEqualTo("2 tests of 4 steps in all cover 3 of 5 transitions");
    assertThat(plan.notes())
        .containsExactly("no test of at most 2 steps can reach the remaining 2 transitions");
    assertThat(plan.minimal()).isFalse();
  }

  @ParameterizedTest
  @EnumSource(Criterion.class)
  void everyCriterionKeepsToTheCap(Criterion criterion) {
    Plan plan = Planner.plan(graph(player()), new CoverageTarget(criterion, 1));

    assertThat(plan.tests()).extracting(PlannedTest::length).containsOnly(1);
    assertThat(plan.covered()).isPositive().isLessThan(plan.total());
  }

  @Test
  void refusesACapOfNothing() {
    assertThatThrownBy(() -> Coverage.states().maxSteps(0))
        .isInstanceOf(SpecException.class)
        .hasMessage("maxSteps(0): give a number of 1 or more.");
  }

  @ParameterizedTest
  @EnumSource(names = {"STATES", "TRANSITIONS", "PAIRS"})
  void aLargeGraphIsCoveredByKindAndSaysSo(Criterion criterion) {
    Plan plan = new Planner(graph(counter(50, 1, 2)), CoverageTarget.NO_CAP, 10).cover(criterion);

    assertThat(plan.summary()).isEqualTo("1 test of 1 step covers 2 of 2 kinds of transition");
    assertThat(plan.notes()).last().asString().contains("over 10 ", "each kind");
  }

  @Test
  void aSmallGraphWithAVeryLongTourIsCoveredByKindToo() {
    Spec<Count, Void> resettable =
        Spec.ofReducer(
                "ladder",
                Count.class,
                new Count(0),
                Add.class,
                (c, a) -> new Count((c.n() + 1) * a.n()))
            .values(Integer.class, 0, 1)
            .bound("small", count -> count.n() < 1000);

    Plan plan = plan(resettable);

    assertThat(plan.criterion()).isEqualTo(Criterion.KINDS);
    assertThat(plan.notes().get(0)).startsWith("1,999 transitions would take 500,500 steps, so");
  }

  @Test
  void tooManyPairsFallBackToTransitions() {
    Plan plan = new Planner(graph(player()), CoverageTarget.NO_CAP, 6).cover(Criterion.PAIRS);

    assertThat(plan.criterion()).isEqualTo(Criterion.TRANSITIONS);
    assertThat(plan.notes())
        .containsExactly(
            "over 6 transition pairs are too many to cover one by one, so the plan turns to single transitions");
  }

  @Test
  void coversACompositionWithALossyChannel() {
    Peer<Player, Button> remote = Peer.named("remote", Player.class, Button.class);
    Peer<Count, Button> meter = Peer.named("meter", Count.class, Button.class);
    Feature<Player, Button, Void> sender =
        Feature.builder("remote", Player.class, Button.class)
            .initial(Player.STOPPED)
            .sends(meter, Add.class)
            .in(
                Player.STOPPED,
                s -> s.on(Button.PLAY, (state, play) -> to(Player.PLAYING, meter.send(new Add(1)))))
            .ignoreUnhandled(Button.class)
            .build();
    Feature<Count, Button, Void> receiver =
        Feature.builder("meter", Count.class, Button.class)
            .initial(new Count(0))
            .receives(Add.class)
            .in(Count.class, s -> s.on(Add.class, (count, add) -> stay()))
            .ignoreUnhandled(Button.class)
            .build();

    Plan plan =
        plan(
            Spec.of(Composition.builder("both").add(sender).add(receiver).build())
                .channel(remote, meter, Channel.delaying(1).losing(1)));

    assertThat(plan.tests())
        .extracting(PlannedTest::name)
        .containsExactly(
            "PLAY, Add ends in meter: Count", "PLAY, Add is lost ends in meter: Count");
  }
}
