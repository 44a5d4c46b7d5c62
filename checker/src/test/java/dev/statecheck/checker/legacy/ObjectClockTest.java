package dev.statecheck.checker.legacy;

import static dev.statecheck.checker.legacy.MutableObjectTest.check;
import static dev.statecheck.checker.legacy.MutableObjectTest.findings;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.Result;
import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Verdict;
import dev.statecheck.checker.WorldObjectSpec;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@SuppressWarnings("FutureReturnValueIgnored") // As the code under test does.
class ObjectClockTest {
  private static final Duration LIFE = Duration.ofMinutes(5);

  interface World {
    Clock clock();

    InstantSource source();

    ScheduledExecutorService timers();
  }

  static final class Session {
    final Clock clock;
    final ScheduledExecutorService timers;
    Instant since;
    long until;
    boolean expired;

    Session(World world) {
      clock = world.clock();
      timers = world.timers();
      since = world.source().instant();
      renew();
    }

    void renew() {
      since = clock.instant();
      until = clock.millis() + LIFE.toMillis();
      expired = false;
    }

    boolean isOver() {
      return clock.millis() >= until;
    }
  }

  private static WorldObjectSpec<Session, World> session() {
    return Spec.ofObject("session", World.class, Session::new).call("renew", Session::renew);
  }

  static Stream<Predicate<Session>> expiries() {
    return Stream.of(
        session -> session.clock.instant().isAfter(session.since.plus(LIFE)),
        session -> Duration.between(session.since, Instant.now(session.clock)).toSeconds() >= 300,
        Session::isOver);
  }

  @ParameterizedTest
  @MethodSource("expiries")
  void anExpiryIsTriedBeforeAndAfterAndNeverUndone(Predicate<Session> isOver) {
    WorldObjectSpec<Session, World> checking =
        session()
            .call(
                "check",
                session -> {
                  boolean over = isOver.test(session);
                  MutableObjectTest.require(over || !session.expired);
                  session.expired = over;
                });

    Result result =
        check(checking.readingFields().invariant("lasts", session -> !session.is("expired")));

    assertThat(findings(result))
        .singleElement()
        .asString()
        .matches(
            "impossible-state lasts .the clock (passes|reaches) (until|since \\+ 5 min), check\\(\\).");
    assertThat(check(checking.readingFields()).verdict()).isEqualTo(Verdict.VERIFIED);
  }

  @Test
  void aTimeThatIsOnlyStoredLeavesOneState() {
    Result result =
        check(
            session()
                .call(
                    "measure",
                    session ->
                        session.until =
                            Duration.between(session.since, session.clock.instant()).toMillis())
                .readingFields());

    assertThat(result.verdict()).isEqualTo(Verdict.VERIFIED);
    assertThat(result.states()).isEqualTo(2);
    assertThat(result.toString())
        .contains(
            "the clock stands still", "the time that is measured in until decides nothing later");
  }

  @Test
  void anInvariantThatReadsTheClockMovesIt() {
    assertThat(
            findings(
                check(
                    session()
                        .readingFields()
                        .invariant("lasts", session -> !session.object().isOver()))))
        .containsExactly("impossible-state lasts [the clock reaches until]");
  }

  @Test
  void aTimerMovesTheClockAndIsNotOvertakenByALaterDeadline() {
    LongFunction<Result> renewingEvery =
        minutes ->
            check(
                Spec.ofObject(
                        "session",
                        World.class,
                        world -> {
                          Session session = new Session(world);
                          session.timers.scheduleAtFixedRate(
                              session::renew, minutes, minutes, TimeUnit.MINUTES);
                          return session;
                        })
                    .call("check", session -> session.expired = session.isOver())
                    .readingFields()
                    .terminal(any -> true)
                    .invariant("lasts", session -> !session.is("expired")));

    assertThat(renewingEvery.apply(4).verdict())
        .as(() -> renewingEvery.apply(4).toString())
        .isEqualTo(Verdict.VERIFIED);
    assertThat(renewingEvery.apply(6).verdict()).isEqualTo(Verdict.VIOLATED);
  }

  @Test
  void aHeartbeatSeesTheDeadlinePassAtLast() {
    Result result =
        check(
            Spec.ofObject(
                    "session",
                    World.class,
                    world -> {
                      Session session = new Session(world);
                      session.timers.scheduleAtFixedRate(
                          () -> session.expired = session.isOver(), 1, 1, TimeUnit.SECONDS);
                      return session;
                    })
                .call("renew", Session::renew)
                .readingFields()
                .settles("it expires", session -> session.is("expired")));

    assertThat(result.verdict()).as(result.toString()).isEqualTo(Verdict.VERIFIED);
  }

  static final class Cache {
    record Entry(Instant stored) {}

    final Clock clock;
    final Map<String, Entry> entries = new HashMap<>();
    boolean someLeft;

    Cache(World world) {
      clock = world.clock();
    }

    void put(String key) {
      entries.put(key, new Entry(clock.instant()));
    }

    void sweep() {
      someLeft =
          entries.values().removeIf(entry -> entry.stored.plus(LIFE).isBefore(clock.instant()))
              && !entries.isEmpty();
    }
  }

  @Test
  void oneEntryCanExpireWhileAnotherLasts() {
    Result result =
        check(
            Spec.ofObject("cache", World.class, Cache::new)
                .call("put", List.of("a", "b"), Cache::put)
                .call("sweep", Cache::sweep)
                .readingFields()
                .reachable("apart", cache -> cache.is("someLeft")));

    assertThat(result.verdict()).as(result.toString()).isEqualTo(Verdict.VERIFIED);
    assertThat(result.toString()).contains("the clock matters only as it passes stored + 5 min");
  }
}
