package dev.statecheck.checker;

import static dev.statecheck.checker.Results.check;
import static dev.statecheck.checker.Results.text;
import static dev.statecheck.model.Next.stay;
import static dev.statecheck.model.Next.to;
import static java.lang.System.Logger.Level.DEBUG;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.internal.value.instrument.ProjectCode;
import dev.statecheck.model.Command;
import dev.statecheck.model.Feature;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Each faulty handler or effect here agrees with itself from one call to the next. */
class HiddenInputsTest {
  enum Side {
    LEFT,
    RIGHT
  }

  enum Press {
    TURN,
    USE
  }

  record Send() implements Command {}

  interface Api {
    void send(String text);
  }

  private static final System.Logger LOG = System.getLogger("test");
  private static final Supplier<Instant> NOW = Instant::now;
  private static final Random SHARED = new Random(1);
  private static final AtomicInteger IDS = new AtomicInteger();
  private static final AtomicInteger CALLS = new AtomicInteger();
  private static final Set<String> SEEN = new HashSet<>();
  private static final Map<String, Integer> TABLE = new HashMap<>();
  private static final Map<String, Integer> LENGTHS = new ConcurrentHashMap<>();
  private static final Session SESSION = new Session();
  private static boolean closed;
  private static int limit = 3;
  private static int registered;
  private static long nanos;
  private static @Nullable List<String> names;
  private static @Nullable String token;

  static {
    register("a");
  }

  private static final class Session {
    String user = "";
    String host = "here";
    int uses;
  }

  private static final class Stopwatch {
    final long start = System.nanoTime();

    long millis() {
      return (System.nanoTime() - start) / 1_000_000;
    }
  }

  private static final class Startup {
    static final boolean LONG_AGO = now() < 0;
  }

  static void close() {
    closed = true;
  }

  private static void register(String key) {
    TABLE.put(key, 1);
    registered++;
  }

  private static long now() {
    return System.currentTimeMillis();
  }

  private static List<String> names() {
    if (names == null) {
      names = List.of("a");
    }
    return names;
  }

  private static void warnIfSlow(long millis) {
    if (millis > 60_000) {
      LOG.log(DEBUG, "slow: " + millis);
    }
  }

  private static Side other(Side side) {
    return side == Side.LEFT ? Side.RIGHT : Side.LEFT;
  }

  private static Result handler(UnaryOperator<Side> handler) {
    return check(
        Spec.ofReducer(
            "handler", Side.class, Side.LEFT, Send.class, (side, send) -> handler.apply(side)));
  }

  private static Result guard(BooleanSupplier refuses) {
    return handler(side -> refuses.getAsBoolean() ? side : other(side));
  }

  private static Result effects(Runnable onRight, Consumer<Api> onUse) {
    return check(
        Spec.of(
            Feature.builder("effects", Side.class, Press.class, Api.class)
                .initial(Side.LEFT)
                .in(
                    Side.class,
                    any ->
                        any.on(Press.TURN, (side, turn) -> to(other(side)))
                            .on(Press.USE, (side, use) -> stay(new Send())))
                .in(Side.RIGHT, right -> right.effect((side, api) -> onRight.run()))
                .onCommand(Send.class, (send, api) -> onUse.accept(api))
                .build()));
  }

  private static void assertImpure(Result result, String how) {
    assertThat(result.findings()).isNotEmpty().allMatch(finding -> finding.rule().equals("impure"));
    assertThat(text(result).replaceAll("\\s+", " ")).contains(how);
  }

  private static void assertVerified(Result result) {
    assertThat(result.verdict()).as(text(result)).isEqualTo(Verdict.VERIFIED);
  }

  @BeforeAll
  static void instrumentBeforeAnyTestBegins() {
    ProjectCode.instrument();
  }

  @Test
  void theFindingIsAtTheLineOfTheHelperThatReadsTheClock() {
    Result result = guard(() -> now() < 0);

    assertImpure(
        result, "The handler of Send in LEFT reads the clock with System.currentTimeMillis()");
    assertThat(Results.blamedLine(result)).contains("return System.currentTimeMillis();");
  }

  @Test
  void clocks() {
    assertImpure(guard(() -> LocalDate.now(ZoneOffset.UTC).getYear() < 0), "LocalDate.now(…)");
    assertImpure(guard(() -> NOW.get().isBefore(Instant.EPOCH)), "through HiddenInputsTest.NOW");
    assertImpure(
        guard(() -> Optional.<Instant>empty().orElseGet(Instant::now).isBefore(Instant.EPOCH)),
        "Instant.now()");
  }

  @Test
  void aClockThatIsHandedInIsJudgedByWhatItIs() {
    Function<Clock, Result> withClock = clock -> guard(() -> clock.millis() < 0);

    assertImpure(
        withClock.apply(Clock.systemUTC()), "reads the system's clock with Clock.millis()");
    assertVerified(withClock.apply(Clock.fixed(Instant.EPOCH, ZoneOffset.UTC)));
  }

  @Test
  void soIsAFunction() {
    Function<LongSupplier, Result> withFunction = time -> guard(() -> time.getAsLong() < 0);

    assertImpure(withFunction.apply(System::currentTimeMillis), "through LongSupplier.getAsLong()");
    assertVerified(withFunction.apply(() -> 0));
  }

  @Test
  void randomValues() {
    assertImpure(guard(() -> UUID.randomUUID().version() != 4), "UUID.randomUUID()");
    assertImpure(guard(() -> SHARED.nextInt(1) > 0), "draws a random value with Random.nextInt(…)");
    assertImpure(
        guard(
            () -> {
              if (ThreadLocalRandom.current().nextDouble() > 1) {
                throw new IllegalStateException();
              }
              return false;
            }),
        "ThreadLocalRandom.current()");
    assertVerified(guard(() -> new Random(4).nextInt(1) > 0));
  }

  @Test
  void aHandlerMayNotDependOnAStaticFieldThatChanges() {
    assertImpure(guard(() -> closed), "HiddenInputsTest.closed, which other code assigns");
    assertImpure(
        guard(() -> IDS.incrementAndGet() < 0),
        "HiddenInputsTest.IDS, which a handler or effect changes");
  }

  @Test
  void anEffectMayNotDependOnWhatAnotherWrites() {
    assertImpure(
        effects(() -> token = "t", api -> api.send("" + "u".equals(token))),
        "HiddenInputsTest.token");
    assertImpure(
        effects(() -> SEEN.add("a"), api -> api.send("" + (SEEN.size() > 1))),
        "HiddenInputsTest.SEEN");
    assertImpure(effects(() -> SESSION.user = "", api -> api.send(SESSION.user)), "Session.user");
  }

  @Test
  void timingLoggingAndMetricsAreAllowed() {
    assertVerified(
        handler(
            side -> {
              long start = now();
              nanos += System.nanoTime() - start;
              CALLS.incrementAndGet();
              LOG.log(
                  DEBUG, () -> CALLS.get() + " calls, " + nanos + " ns, since " + (now() - start));
              return other(side);
            }));
    assertVerified(
        handler(
            side -> {
              Stopwatch watch = new Stopwatch();
              try {
                return other(side);
              } finally {
                warnIfSlow(watch.millis());
              }
            }));
    assertVerified(
        effects(
            () -> SESSION.uses++,
            api -> {
              LOG.log(DEBUG, "uses: " + SESSION.uses);
              api.send(SESSION.host + closed + (now() < 0));
            }));
  }

  @Test
  void constantsAndWhatIsSetLazilyAreAllowedAndLookAlikeToEverySpec() {
    BooleanSupplier constants =
        () ->
            TABLE.size()
                        + registered
                        + names().size()
                        + LENGTHS.computeIfAbsent("a", key -> key.length())
                    < limit
                || Startup.LONG_AGO;
    Result first = guard(constants);

    assertVerified(first);
    assertThat(guard(constants)).hasToString(first.toString());
  }
}
