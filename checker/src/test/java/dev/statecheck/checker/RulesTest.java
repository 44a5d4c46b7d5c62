package dev.statecheck.checker;

import static dev.statecheck.checker.Bench.light;
import static dev.statecheck.checker.Results.assertVerified;
import static dev.statecheck.checker.Results.blamedLine;
import static dev.statecheck.checker.Results.check;
import static dev.statecheck.checker.Results.findings;
import static dev.statecheck.checker.Results.text;
import static dev.statecheck.model.Next.stay;
import static dev.statecheck.model.Next.to;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.Bench.Light;
import dev.statecheck.checker.Bench.Push;
import dev.statecheck.model.Command;
import dev.statecheck.model.Events;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Next;
import org.junit.jupiter.api.Test;

/** The rules on states and actions, and how their findings read. */
class RulesTest {
  sealed interface State {}

  record Idle() implements State {}

  record Loading() implements State {}

  record Loaded(Order order, int count) implements State {
    Loaded {
      if (count < 0) {
        throw new IllegalArgumentException("negative");
      }
    }
  }

  enum Order {
    NEWEST,
    OLDEST
  }

  record Fetch() {}

  sealed interface Reply {}

  record Fetched(int count) implements Reply {}

  record FetchFailed(String reason) implements Reply {}

  record Toast() implements Command {}

  interface Backend {
    void fetch();

    Events<Reply> replies();
  }

  private static Feature.Builder<State, Fetch, Backend> loader() {
    return Feature.builder("loader", State.class, Fetch.class, Backend.class)
        .initial(new Idle())
        .subscribe(Reply.class, Backend::replies)
        .in(Idle.class, idle -> idle.on(Fetch.class, new Loading()))
        .in(Loading.class, loading -> loading.effect((s, backend) -> backend.fetch()))
        .in(Loading.class, s -> s.on(Fetched.class, RulesTest::show))
        .ignoreUnhandled(Fetch.class);
  }

  private static Next<State> show(Loading state, Fetched reply) {
    return to(new Loaded(Order.NEWEST, reply.count()));
  }

  private static Feature.Builder<State, Fetch, Backend> fixedLoader() {
    return loader().in(Loading.class, loading -> loading.on(FetchFailed.class, new Idle()));
  }

  private static Spec<State, Backend> spec(Feature.Builder<State, Fetch, Backend> feature) {
    return Spec.of(feature.build())
        .fieldValues(Fetched.class, "count", 1)
        .replies(Backend::fetch, Reply.class)
        .terminal(Loaded.class);
  }

  @Test
  void aVerifiedSpecStatesItsScope() {
    assertThat(text(spec(fixedLoader())))
        .isEqualTo(
            """
        ✓ loader  verified: 3 states, 4 transitions
            values   Fetched.count: 1
                     String: "", "a"
            assumes  fetch() is answered by Reply
                     it ignores unhandled Fetch
        """);
  }

  @Test
  void aForgottenReplyIsOneStoryWithItsConsequencesFoldedUnderIt() {
    Result result = check(spec(loader()));

    assertThat(findings(result))
        .containsExactly(
            "unhandled-action Loading/FetchFailed 2",
            "dead-end Loading 2",
            "unused-action FetchFailed 0");
    assertThat(text(result))
        .startsWith(
            """
        ✗ loader  Loading does not handle FetchFailed  [unhandled-action]
          RulesTest.java:N

             Idle
          1  Fetch                   → Loading    calls fetch()
          2  FetchFailed(reason="")  → dropped    answers fetch() from step 1

          After this nothing can leave Loading.  [dead-end]
          No reachable state handles FetchFailed.  [unused-action]
          help: in Loading, add .on(FetchFailed.class, …) or .ignore(FetchFailed.class)

        ✗ loader  violated: 1 finding (and 2 that follow) in 3 states, 2 transitions
        """);
    assertThat(blamedLine(result)).contains(".in(Loading.class");
    assertThat(result.findings().get(0).trace())
        .containsExactly(
            new Finding.TraceStep("Fetch", "Loading"),
            new Finding.TraceStep("FetchFailed(reason=\"\")", "Loading"));
  }

  @Test
  void ignoringAReplyIsNotHandlingIt() {
    assertThat(findings(spec(loader().ignoreUnhandled(FetchFailed.class))))
        .containsExactly("dead-end Loading 2", "unused-action FetchFailed 0");
  }

  @Test
  void aBrokenInvariantShowsTheState() {
    assertThat(
            text(spec(fixedLoader()).invariant("never loads", state -> !(state instanceof Loaded))))
        .startsWith(
            """
        ✗ loader  A reachable state breaks "never loads"  [impossible-state]
          RulesTest.java:N

             Idle
          1  Fetch             → Loading                          calls fetch()
          2  Fetched(count=1)  → Loaded(order=NEWEST, count=1)    answers fetch() from step 1

          The state is Loaded(order=NEWEST, count=1).
        """);
  }

  @Test
  void theInitialStateIsHeldToInvariantsToo() {
    assertThat(findings(Spec.of(light().build()).invariant("green", Light.GREEN::equals)))
        .containsExactly("impossible-state green 0");
  }

  @Test
  void aStateThatIsOnlyPassedThroughIsCountedAndChecked() {
    var flashing =
        light()
            .in(
                Light.GREEN,
                green -> green.effect((state, none, scope) -> scope.dispatch(Push.PUSH)))
            .build();

    assertThat(assertVerified(Spec.of(flashing)).states()).isEqualTo(2);
    assertThat(findings(Spec.of(flashing).invariant("red", Light.RED::equals)))
        .containsExactly("impossible-state red 1");
  }

  @Test
  void aStateThatItsConstructorRejectsIsImpossible() {
    Result result = check(spec(fixedLoader()).fieldValues(Fetched.class, "count", -1));

    assertThat(findings(result)).contains("impossible-state Loaded 2");
    assertThat(text(result))
        .contains(
            "The handler of Fetched in Loading builds a Loaded that its constructor rejects",
            "The constructor throws IllegalArgumentException(\"negative\").");
  }

  @Test
  void theVariantsOfANestedStateCountOnceItIsDeclared() {
    Result result =
        check(
            spec(
                fixedLoader()
                    .in(Loaded.class, loaded -> loaded.nested(Order.class, Loaded::order))));

    assertThat(findings(result)).containsExactly("unreachable-state Loaded.OLDEST 0");
    assertThat(text(result))
        .startsWith("✗ loader  Loaded.OLDEST is never reached  [unreachable-state]");
  }

  @Test
  void aConditionThatMustBeReachableGuardsAgainstAVacuousRule() {
    assertVerified(spec(fixedLoader()).reachable("loads", Loaded.class::isInstance));
    assertThat(
            findings(
                spec(fixedLoader()).reachable("loads two", new Loaded(Order.NEWEST, 2)::equals)))
        .containsExactly("unreachable-state loads two 0");
  }

  @Test
  void anActionThatNothingProducesIsUnused() {
    var feature =
        light().privateActions(Fetch.class).in(Light.RED, red -> red.on(Fetch.class, Light.GREEN));

    assertThat(text(Spec.of(feature.build())))
        .contains("Fetch never arrives in a state that handles it  [unused-action]");
  }

  @Test
  void aCommandThatNothingRuns() {
    var feature =
        light()
            .in(
                Light.GREEN,
                green -> green.on(Push.PUSH, (state, push) -> to(Light.RED, new Toast())));

    assertThat(text(Spec.of(feature.build())))
        .startsWith(
            """
        ✗ light  Nothing runs the command Toast  [unhandled-command]
          RulesTest.java:N

             RED
          1  PUSH  → GREEN
          2  PUSH  → RED      returns Toast, which nothing runs

          help: add .onCommand(Toast.class, (command, env) -> …) to the feature
        """);
  }

  @Test
  void stayingIsATransitionButNoWayOut() {
    var feature =
        light().in(Light.GREEN, green -> green.on(Push.PUSH, (state, push) -> stay())).build();

    assertThat(text(Spec.of(feature)))
        .isEqualTo(
            """
        ✗ light  Nothing can leave GREEN  [dead-end]
          RulesTest.java:N

             RED
          1  PUSH  → GREEN

          help: give it a way out or, if it is meant to be final, add .terminal(Light.GREEN) to the spec

        ✗ light  violated: 1 finding in 2 states, 2 transitions
            note     never reached: Bench.java:N, one outcome of a condition
        """);
    assertVerified(Spec.of(feature).terminal(Light.GREEN));
  }

  @Test
  void terminalStatesStillGetEveryInput() {
    var feature =
        Feature.builder("light", Light.class, Push.class)
            .initial(Light.RED)
            .in(Light.RED, red -> red.on(Push.PUSH, Light.GREEN));

    assertThat(findings(Spec.of(feature.build()).terminal(Light.GREEN)))
        .containsExactly("unhandled-action GREEN/PUSH 2");
  }

  @Test
  void aSpecCanHaveItsOwnNameAndInitialStates() {
    Result result =
        check(
            spec(fixedLoader())
                .named("restored")
                .startingIn(new Loaded(Order.OLDEST, 7), new Loading()));

    assertThat(result.name()).isEqualTo("restored");
    assertThat(result.states()).isEqualTo(4);
    assertThat(text(result))
        .contains("verified", "it starts in Loaded(order=OLDEST, count=7) or Loading");
  }

  @Test
  void anAllowedFindingIsStillReportedAndTheVerdictStaysViolated() {
    Result result =
        check(
            Spec.of(light().build())
                .invariant("red", Light.RED::equals)
                .allow("impossible-state", "red", "known")
                .allow("dead-end", "RED", "stale"));

    assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);
    assertThat(text(result))
        .contains(
            "accepted: known",
            "violated, but accepted: 1 finding",
            "allow(\"dead-end\", \"RED\", …) matches no finding; remove it");
  }

  @Test
  void textFromAUserCannotBreakTheLayout() {
    String report =
        text(
            Spec.of(light().build())
                .named("two\nlines")
                .invariant("\u001b[31mred", Light.RED::equals));

    assertThat(report).startsWith("✗ two\\nlines  A reachable state breaks \"\\u001b[31mred\"");
  }
}
