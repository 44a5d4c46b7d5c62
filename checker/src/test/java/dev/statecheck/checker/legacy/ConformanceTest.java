package dev.statecheck.checker.legacy;

import static dev.statecheck.checker.legacy.MutableObjectTest.findings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.statecheck.checker.Checker;
import dev.statecheck.checker.Conformance;
import dev.statecheck.checker.Coverage;
import dev.statecheck.checker.Result;
import dev.statecheck.checker.Spec;
import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.Verdict;
import dev.statecheck.model.Composition;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Peer;
import dev.statecheck.model.Snapshot;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ConformanceTest {
  enum State {
    STOPPED,
    PLAYING,
    PAUSED
  }

  enum Action {
    PLAY,
    PAUSE,
    STOP
  }

  static final Feature<State, Action, Void> PLAYER =
      Feature.builder("player", State.class, Action.class)
          .initial(State.STOPPED)
          .in(State.STOPPED, s -> s.on(Action.PLAY, State.PLAYING))
          .in(State.PLAYING, s -> s.on(Action.PAUSE, State.PAUSED).on(Action.STOP, State.STOPPED))
          .in(State.PAUSED, s -> s.on(Action.PLAY, State.PLAYING).on(Action.STOP, State.STOPPED))
          .ignoreUnhandled(Action.class)
          .build();

  static class Deck {
    final List<Action> accepted = new ArrayList<>();
    State state = State.STOPPED;

    void press(Action action) {
      State next = next(action);
      MutableObjectTest.require(next != null);
      accepted.add(action);
      state = next;
    }

    State next(Action action) {
      return switch (action) {
        case PLAY -> state == State.PLAYING ? null : State.PLAYING;
        case PAUSE -> state == State.PLAYING ? State.PAUSED : null;
        case STOP -> state == State.STOPPED ? null : State.STOPPED;
      };
    }
  }

  static Conformance<Deck> deck(Callable<Deck> setUp) {
    return Conformance.of("deck", setUp)
        .on(Action.class, Deck::press)
        .refusedWith(IllegalStateException.class);
  }

  static Result check(Conformance<Deck> deck) {
    return Checker.standard().checkConformance(Spec.of(PLAYER).with(deck.observing(d -> d.state)));
  }

  /** A deck that does something else in one place; null refuses. */
  static Conformance<Deck> deckWith(State in, Action on, State instead) {
    return deck(
        () ->
            new Deck() {
              @Override
              State next(Action action) {
                return state == in && action == on ? instead : super.next(action);
              }
            });
  }

  @Test
  void triesEveryStepAndEveryRefusalOnFreshImplementations() {
    AtomicInteger open = new AtomicInteger();
    Result result =
        check(
            deck(() -> {
                  assertThat(open.incrementAndGet()).isOne();
                  return new Deck();
                })
                .tearDown(deck -> open.decrementAndGet()));

    assertThat(result.verdict()).isEqualTo(Verdict.VERIFIED);
    assertThat(result.toString())
        .contains("'deck' conforms: 5 steps and 4 refusals")
        .doesNotContain("NOT");
    assertThat(open).hasValue(0);
  }

  static Stream<Arguments> faults() {
    List<Arguments> faults = new ArrayList<>();
    for (State in : State.values()) {
      for (Action on : Action.values()) {
        Deck right = new Deck();
        right.state = in;
        Stream.of(null, State.STOPPED, State.PLAYING, State.PAUSED)
            .filter(instead -> instead != right.next(on))
            .forEach(instead -> faults.add(Arguments.of(in, on, instead)));
      }
    }
    return faults.stream();
  }

  @ParameterizedTest
  @MethodSource("faults")
  void catchesEveryWrongStepWithAShortestPath(State in, Action on, State instead) {
    List<Action> path =
        new ArrayList<>(
            List.of(Action.PLAY, Action.PAUSE).subList(0, List.of(State.values()).indexOf(in)));
    path.add(on);

    assertThat(findings(check(deckWith(in, on, instead))))
        .containsExactly("nonconformance deck " + path);
  }

  @Test
  void saysWhatDiffers() {
    assertThat(check(deckWith(State.PAUSED, Action.STOP, State.PLAYING)).toString())
        .contains("'deck' shows PLAYING after STOP, not STOPPED");
    assertThat(check(deckWith(State.PAUSED, Action.STOP, null)).toString())
        .contains("'deck' refuses STOP, which the feature accepts here");
    assertThat(check(deckWith(State.PAUSED, Action.PAUSE, State.PAUSED)).toString())
        .contains("'deck' accepts PAUSE, which the feature refuses here");
    assertThat(check(Conformance.of("deck", Deck::new).on(Action.class, Deck::press)).toString())
        .contains("add .refusedWith(IllegalStateException.class)");
  }

  @Test
  void shortensAFaultThatDependsOnTheWayThere() {
    Callable<Deck> wearsOut =
        () ->
            new Deck() {
              @Override
              State next(Action action) {
                return accepted.contains(Action.STOP) ? null : super.next(action);
              }
            };

    Spec<State, Void> spec =
        Spec.of(PLAYER)
            .with(Coverage.transitionPairs())
            .with(deck(wearsOut).observing(d -> d.state));

    assertThat(findings(Checker.standard().checkConformance(spec)))
        .containsExactly("nonconformance deck [PLAY, STOP, PLAY]");
  }

  @Test
  void triesTheRefusalsAfterEveryWayIntoAState() {
    Callable<Deck> staysPausable =
        () ->
            new Deck() {
              @Override
              State next(Action action) {
                boolean stale = state == State.STOPPED && accepted.contains(Action.PAUSE);
                return stale && action == Action.PAUSE ? State.PAUSED : super.next(action);
              }
            };

    assertThat(findings(check(deck(staysPausable))))
        .containsExactly("nonconformance deck [PLAY, PAUSE, STOP, PAUSE]");
  }

  @Test
  void withoutNamedExceptionsARefusalOnlyChangesNothing() {
    Conformance<Deck> quiet =
        Conformance.of("deck", Deck::new)
            .on(
                Action.class,
                (d, action) -> d.state = d.next(action) == null ? d.state : d.next(action));

    assertThat(check(quiet).verdict()).isEqualTo(Verdict.VERIFIED);
    assertThat(findings(check(quiet.on(Action.PAUSE, deck -> deck.state = State.PAUSED))))
        .containsExactly("nonconformance deck [PAUSE]");
  }

  @Test
  void aPlainCheckStartsNothingAndSaysSo() {
    AtomicInteger started = new AtomicInteger();
    Spec.Option option =
        Conformance.of("deck", started::incrementAndGet).observing(number -> State.STOPPED);

    assertThat(Checker.standard().check(Spec.of(PLAYER).with(option)).toString())
        .contains("conformance of 'deck' was NOT checked");
    assertThat(started).hasValue(0);
  }

  @Test
  void saysWhatWasSkippedAndIsIncompleteIfThatIsAll() {
    assertThat(check(deck(Deck::new).skipping(Action.PAUSE)).toString())
        .contains("'deck' was never given PAUSE", "conforms: 2 steps and 2 refusals");
    assertThat(check(Conformance.of("deck", Deck::new).skipping(Action.class)).verdict())
        .isEqualTo(Verdict.INCOMPLETE);
  }

  @Test
  void aCallThatHangsIsIncompleteAndTornDown() throws InterruptedException {
    CountDownLatch tornDown = new CountDownLatch(1);
    Conformance<Deck> hanging =
        deck(Deck::new)
            .on(Action.PLAY, deck -> new CountDownLatch(1).await())
            .tearDown(deck -> tornDown.countDown());

    Result result =
        Checker.standard()
            .timeout(Duration.ofSeconds(2))
            .checkConformance(Spec.of(PLAYER).with(hanging.observing(deck -> deck.state)));

    assertThat(result.toString())
        .contains("gave up driving 'deck' after 2 s", "ConformanceTest.java");
    assertThat(result.verdict()).isEqualTo(Verdict.INCOMPLETE);
    tornDown.await();
  }

  @Test
  void drivesEachFeatureOfAComposition() {
    Peer<State, Action> decks = Peer.named("player", State.class, Action.class);
    var both = Composition.builder("both").addInstances(PLAYER, 2).build();
    Conformance<List<Deck>> crossed =
        Conformance.of("decks", () -> List.of(new Deck(), new Deck()))
            .on(Action.class, (all, action) -> all.get(0).press(action))
            .refusedWith(IllegalStateException.class);
    Callable<Result> check =
        () ->
            Checker.standard()
                .checkConformance(
                    Spec.of(both)
                        .with(
                            crossed.observing(
                                all -> all.stream().map(deck -> deck.state).toList(),
                                Snapshot.class,
                                snapshot -> snapshot.all(decks))));

    assertThat(check)
        .satisfies(
            c -> assertThat(findings(c.call())).containsExactly("nonconformance decks [PLAY]"));
    crossed.on(decks.instance(1), Action.class, (all, action) -> all.get(1).press(action));
    assertThat(check)
        .satisfies(c -> assertThat(c.call().toString()).contains("30 steps and 24 refusals"));
  }

  @Test
  void namesTheCauseAndTheFix() {
    assertRefused(
        Conformance.of("deck", Deck::new).on(Action.PLAY, deck -> {}), "Action.PAUSE, Action.STOP");
    assertRefused(deck(Deck::new).skipping(String.class), "String, which is no action");
    assertRefused(deck(() -> null), "The set-up of 'deck'");
    assertRefused(deck(Deck::new).tearDown(deck -> deck.press(null)), "The tear-down of 'deck'");
    assertThatThrownBy(() -> deck(Deck::new).skipping(Action.class)).hasMessageContaining("twice");
    assertThatThrownBy(() -> Checker.standard().checkConformance(Spec.of(PLAYER)))
        .hasMessageContaining("has no implementation to check");
    assertThat(
            Checker.standard()
                .checkConformance(
                    Spec.of(PLAYER).with(deck(Deck::new).observing(d -> d.state.name())))
                .toString())
        .contains("One is a java.lang.String and the other a");
  }

  private static void assertRefused(Conformance<Deck> deck, String message) {
    assertThatThrownBy(() -> check(deck))
        .isInstanceOf(SpecException.class)
        .hasMessageContaining(message);
  }
}
