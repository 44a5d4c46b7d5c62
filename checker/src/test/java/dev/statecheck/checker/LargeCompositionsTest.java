package dev.statecheck.checker;

import static dev.statecheck.checker.Results.assertVerified;
import static dev.statecheck.checker.Results.check;
import static dev.statecheck.checker.Results.findings;
import static dev.statecheck.checker.Results.text;
import static dev.statecheck.model.Next.stay;
import static dev.statecheck.model.Next.to;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.model.Command;
import dev.statecheck.model.Composition;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Next;
import dev.statecheck.model.Peer;
import dev.statecheck.model.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Compositions that are too large to search whole. */
@SuppressWarnings("FutureReturnValueIgnored") // The calls only name the methods.
class LargeCompositionsTest {
  private static final int MANY = 16;
  private static final String IN_PARTS = "too large to search whole";

  enum Session {
    OUT,
    IN
  }

  enum Account {
    SIGN_IN,
    SIGN_OUT
  }

  enum Screen {
    EMPTY,
    LOADING,
    SHOWN
  }

  enum Button {
    LOAD
  }

  enum Answer {
    OK,
    EXPIRED,
    ERROR
  }

  record Clear() {}

  record Expired() {}

  interface Api {
    CompletableFuture<Boolean> fetch(int screen);
  }

  private static final Peer<Session, Account> SESSION =
      Peer.named("session", Session.class, Account.class);

  private static Peer<Screen, Button> screen(int number) {
    return Peer.named("screen" + number, Screen.class, Button.class);
  }

  /** Each screen reads the session and can end it, and the session then clears each screen. */
  private static final class Application {
    int screens = MANY;
    int cleared = Integer.MAX_VALUE;
    boolean usersSignOut = true;
    int deafToErrors = -1;

    Spec<Snapshot, Api> spec() {
      var all = Composition.builder("application", Api.class).add(session());
      IntStream.range(0, screens).forEach(number -> all.add(feature(number), api -> api));
      var spec = Spec.of(all.build());
      IntStream.range(0, screens)
          .forEach(
              number ->
                  spec.invariant(
                      number + " is cleared",
                      now ->
                          now.get(SESSION) == Session.IN
                              || now.get(screen(number)) == Screen.EMPTY));
      return spec;
    }

    private Feature<Session, Account, Void> session() {
      var session =
          Feature.builder("session", Session.class, Account.class)
              .initial(Session.OUT)
              .receives(Expired.class);
      List<Command> clears = new ArrayList<>();
      for (int number = 0; number < screens; number++) {
        session.sends(screen(number), Clear.class);
        clears.add(screen(number).send(new Clear()));
      }
      Next<Session> out = to(Session.OUT, clears.stream().limit(cleared).toArray(Command[]::new));
      return session
          .in(
              Session.class,
              any ->
                  any.on(Account.SIGN_IN, Session.IN)
                      .on(Account.SIGN_OUT, (state, press) -> usersSignOut ? out : stay())
                      .on(Expired.class, (state, expired) -> out))
          .build();
    }

    private Feature<Screen, Button, Api> feature(int number) {
      return Feature.builder("screen" + number, Screen.class, Button.class, Api.class)
          .initial(Screen.EMPTY)
          .privateActions(Answer.class)
          .receives(Clear.class)
          .reads(SESSION)
          .sends(SESSION, Expired.class)
          .in(
              Screen.class,
              any ->
                  any.on(Clear.class, Screen.EMPTY)
                      .on(
                          Button.LOAD,
                          (state, load, others) ->
                              others.get(SESSION) == Session.IN ? to(Screen.LOADING) : stay()))
          .in(
              Screen.LOADING,
              loading ->
                  loading
                      .effect(
                          (state, api, scope) ->
                              scope.await(
                                  api.fetch(number),
                                  ok -> ok ? Answer.OK : Answer.EXPIRED,
                                  error -> Answer.ERROR))
                      .on(Answer.OK, Screen.SHOWN)
                      .on(
                          Answer.ERROR,
                          (state, error) -> number == deafToErrors ? stay() : to(Screen.EMPTY))
                      .on(
                          Answer.EXPIRED,
                          (state, expired) -> to(Screen.EMPTY, SESSION.send(new Expired()))))
          .build();
    }
  }

  private final Application application = new Application();

  @Test
  void screensRoundASessionAreCheckedOneByOne() {
    Result result = assertVerified(application.spec());

    assertThat(text(result))
        .contains(IN_PARTS, "16 parts, of which the largest is session and screen0");
    assertThat(result.states()).isEqualTo(4 * MANY);
  }

  @Test
  void oneThatCanBeSearchedWholeKeepsItsCounts() {
    application.screens = 4;

    Result result = assertVerified(application.spec());

    assertThat(text(result)).doesNotContain(IN_PARTS);
    assertThat(result.states()).isEqualTo(1 + 3 * 3 * 3 * 3);
    assertThat(text(Checker.standard().maxStates(1_000).check(application.spec())))
        .contains(IN_PARTS);
  }

  @Test
  void withoutTheReductionItIsIncomplete() {
    assertThat(
            Checker.standard().noReduction().maxStates(1_000).check(application.spec()).verdict())
        .isEqualTo(Verdict.INCOMPLETE);
  }

  @Test
  void aFaultThatNeedsAnotherScreensMessageHasATraceOfTheWhole() {
    application.usersSignOut = false;
    application.cleared = MANY - 1;

    Result result = check(application.spec());

    assertThat(findings(result)).contains("impossible-state 15 is cleared 4");
    assertThat(text(result)).contains(IN_PARTS, "screen7: EMPTY", "screen0: EXPIRED");
  }

  @Test
  void aGoalIsCheckedInThePartThatHasIt() {
    application.deafToErrors = 9;
    var spec = application.spec();
    IntStream.range(0, MANY)
        .forEach(
            number ->
                spec.settles(
                    number + " has loaded", now -> now.get(screen(number)) != Screen.LOADING));

    assertThat(findings(spec)).containsExactly("leads-to 9 has loaded 3");
  }

  @Test
  void aRuleOnAMethodHoldsAcrossTheScreensThatCallIt() {
    var spec =
        application
            .spec()
            .maxUnanswered(1)
            .callsOnlyWhen(api -> api.fetch(0), "signed in", now -> now.get(SESSION) == Session.IN);
    assertVerified(spec);

    assertThat(findings(spec.oneAtATime(api -> api.fetch(0))))
        .containsExactly("call-rule fetch one at a time 5");
  }

  @Test
  void aConditionIsWatchedOnEveryBranch() {
    var spec =
        application
            .spec()
            .invariant(
                "not all three",
                now ->
                    IntStream.of(2, 7, 11)
                        .anyMatch(number -> now.get(screen(number)) != Screen.SHOWN));

    assertThat(findings(spec)).containsExactly("impossible-state not all three 7");
  }

  @Test
  void theScopeNamesWhatTiesTheFeaturesTogether() {
    var spec =
        application
            .spec()
            .invariant(
                "few are shown",
                now ->
                    IntStream.range(0, MANY)
                            .filter(number -> now.get(screen(number)) == Screen.SHOWN)
                            .count()
                        < MANY);

    Result result = Checker.standard().maxStates(1_000).check(spec);

    assertThat(result.verdict()).isEqualTo(Verdict.INCOMPLETE);
    assertThat(text(result))
        .contains(
            "session, screen0, screen1 and 14 more must be searched together",
            "\"few are shown\" looks at them");
  }
}
