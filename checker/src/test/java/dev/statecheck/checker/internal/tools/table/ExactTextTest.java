package dev.statecheck.checker.internal.tools.table;

import static dev.statecheck.model.Next.to;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.model.Events;
import dev.statecheck.model.Feature;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Calendar;
import java.util.Collections;
import java.util.Comparator;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TimeZone;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What a table of version 2 tells apart, and what it does not. */
@SuppressWarnings({
  "JavaUtilDate",
  "UnnecessaryStringBuilder",
  "unused"
}) // The table reads the fields.
class ExactTextTest {
  enum Light {
    OFF,
    ON
  }

  enum Press {
    PRESS
  }

  enum Ping {
    PING
  }

  static class Request {
    String user = "ada";
  }

  static final class Charge extends Request {
    int cents;
    @Nullable Object more;

    Charge(int cents, @Nullable Object more) {
      this.cents = cents;
      this.more = more;
    }
  }

  static final class ApiError extends RuntimeException {
    private static final long serialVersionUID = 1;
    final int status;

    ApiError(int status) {
      this.status = status;
    }
  }

  sealed interface Answer {}

  interface Card {
    record Failed() implements Answer {}

    enum Code implements Answer {
      OK
    }
  }

  interface Stock {
    record Failed() implements Answer {}

    enum Code implements Answer {
      OK
    }
  }

  record Holding(Object value) {}

  sealed interface Desk {}

  record Free() implements Desk {}

  record Taken(String user) implements Desk {}

  interface Spinner {
    void hide();
  }

  interface Env {
    void take(Object anything);

    void answer(Answer answer);

    void list(List<String> names);

    void count(int n);

    void count(long n);

    void release(Charge charge);

    Spinner spinner();

    Spinner showSpinner();

    Spinner spinnerFor(Charge charge);

    Events<Ping> topic(String name);

    Events<Boolean> power();

    Object load();
  }

  private static Feature.Builder<Light, Press, Env> lamp() {
    return Feature.builder("lamp", Light.class, Press.class, Env.class)
        .initial(Light.OFF)
        .in(Light.OFF, s -> s.on(Press.PRESS, Light.ON))
        .in(Light.ON, s -> s.on(Press.PRESS, Light.OFF));
  }

  private static Spec<Light, Env> doing(Consumer<Env> effect) {
    return Spec.of(lamp().in(Light.ON, s -> s.effect((state, env) -> effect.accept(env))).build());
  }

  private static Spec<Light, Env> passing(Object argument) {
    return doing(env -> env.take(argument));
  }

  private static Charge cyclic(int cents) {
    Charge charge = new Charge(1, null);
    charge.more = new Charge(cents, charge);
    return charge;
  }

  private static Charge by(String user) {
    Charge charge = new Charge(1, null);
    charge.user = user;
    return charge;
  }

  private static Calendar day(int day, String zone) {
    Calendar calendar = new GregorianCalendar(2020, Calendar.MAY, day);
    calendar.setTimeZone(TimeZone.getTimeZone(zone));
    return calendar;
  }

  private static HttpRequest post(String token, String body) {
    return HttpRequest.newBuilder(URI.create("https://shop.example/pay"))
        .header("Token", token)
        .POST(HttpRequest.BodyPublishers.ofString(body))
        .build();
  }

  private static Map<String, Integer> linked(String first, String second) {
    Map<String, Integer> map = new LinkedHashMap<>();
    map.put(first, 0);
    map.put(second, 0);
    return Collections.unmodifiableMap(map);
  }

  private static Set<String> sorted(Comparator<String> order) {
    Set<String> set = new TreeSet<>(order);
    Collections.addAll(set, "a", "b");
    return set;
  }

  static Stream<Arguments> different() {
    return Stream.of(
        arguments(new Charge(1, null), new Charge(2, null)),
        arguments(by("ada"), by("bob")),
        arguments(cyclic(1), cyclic(2)),
        arguments(new Holding(new Charge(1, 1)), new Holding(new Charge(1, 1L))),
        arguments(new Date(0), new Date(1)),
        arguments(day(1, "Pacific/Fiji"), day(2, "Pacific/Fiji")),
        arguments(day(3, "Pacific/Fiji"), day(3, "Pacific/Guam")),
        arguments(new AtomicInteger(1), new AtomicInteger(2)),
        arguments(new AtomicReference<>(by("ada")), new AtomicReference<>(by("bob"))),
        arguments(new StringBuilder("a"), "a"),
        arguments(ByteBuffer.wrap(new byte[] {1}), ByteBuffer.wrap(new byte[] {2})),
        arguments(BitSet.valueOf(new long[] {1}), BitSet.valueOf(new long[] {2})),
        arguments(Pattern.compile("a"), Pattern.compile("a", Pattern.CASE_INSENSITIVE)),
        arguments(post("a", "1"), post("b", "1")),
        arguments(post("c", "1"), post("c", "2")),
        arguments(new ApiError(401), new ApiError(500)),
        arguments(
            new IllegalStateException("a", new ApiError(1)),
            new IllegalStateException("a", new ApiError(2))),
        arguments(new SQLException("a", "23000"), new SQLException("a", "40001")),
        arguments(linked("a", "b"), linked("b", "a")),
        arguments(linked("c", "d"), Map.of("c", 0, "d", 0)),
        arguments(sorted(Comparator.naturalOrder()), sorted(Comparator.reverseOrder())),
        arguments(1, 1L),
        arguments(1.5, 1.5f),
        arguments(List.of(), new int[0]),
        arguments(Set.of(), Map.of()),
        arguments(List.of(Path.of("a, b")), List.of(Path.of("a"), Path.of("b"))),
        arguments(new Card.Failed(), new Stock.Failed()),
        arguments(Card.Code.OK, Stock.Code.OK),
        arguments(Card.Failed.class, Stock.Failed.class));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("different")
  void seesAnotherArgument(Object before, Object after) {
    assertThat(Tables.changes(passing(before), passing(before))).isEmpty();
    assertThat(Tables.changes(passing(before), passing(after))).isNotEmpty();
  }

  @Test
  void theWordingOfArgumentsIsPartOfTheFormat() {
    List<Object> all = different().flatMap(pair -> Stream.of(pair.get())).toList();
    String text = Tables.text(doing(env -> all.forEach(env::take)));

    assertThat(text.replace(ExactTextTest.class.getName(), "app.Shop").lines().map(String::strip))
        .containsSequence(TableFileTest.fixture("version-2-arguments.txt").lines().toList());
  }

  static Stream<Arguments> alike() {
    Function<Integer, Object> lambda = n -> (Supplier<Integer>) () -> n;
    return Stream.of(
        arguments(1, 1L),
        arguments(List.of(), new int[0]),
        arguments(Set.of(), Map.of()),
        arguments(new Card.Failed(), new Stock.Failed()),
        arguments(Card.Code.OK, Stock.Code.OK),
        arguments(new ApiError(401), new ApiError(500)),
        arguments(new Charge(1, null), new Charge(2, null)),
        arguments(new Charge(3, null), new Charge(3, null)),
        arguments(new Object(), new Object()),
        arguments(lambda.apply(1), lambda.apply(2)));
  }

  private static Spec<Light, Env> guarded(Object one, Object other, Predicate<Object> guard) {
    return doing(env -> env.count(guard.test(env.load()) ? 1 : 2)).values(Object.class, one, other);
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("alike")
  void seesAGuardInverted(Object one, Object other) {
    Predicate<Object> isFirst = value -> value == one;

    assertThat(Tables.changes(guarded(one, other, isFirst), guarded(one, other, isFirst)))
        .isEmpty();
    assertThat(Tables.changes(guarded(one, other, isFirst), guarded(one, other, isFirst.negate())))
        .isNotEmpty();
  }

  private static String states(Object first, Object second) {
    return Tables.text(
        Spec.ofReducer(
            "r",
            Holding.class,
            new Holding(first),
            Press.class,
            (state, press) -> new Holding(second)));
  }

  @Test
  void aStateShowsItsTypesOnlyWhereItWouldReadLikeAnother() {
    assertThat(states(1, 1L)).contains("in Holding(value=1)\n  on PRESS -> Holding(value=1L)");
    assertThat(states(1L, 2L)).contains("in Holding(value=1)\n  on PRESS -> Holding(value=2)");
    assertThat(states(new Card.Failed(), new Stock.Failed()))
        .contains("in Holding(value=Card.Failed)\n  on PRESS -> Holding(value=Stock.Failed)");
    assertThat(states(new Card.Failed(), Stock.Code.OK))
        .contains("in Holding(value=Failed)\n  on PRESS -> Holding(value=OK)");
  }

  @Test
  void aStateShowsItsOrderOnlyWhereItWouldReadLikeAnother() {
    assertThat(states(linked("a", "b"), linked("b", "a")))
        .contains("on PRESS -> Holding(value={\"b\": 0, \"a\": 0})");
    assertThat(states(Map.of("a", 0, "b", 0), linked("b", "a"))).doesNotContain("{\"b\"");
  }

  @Test
  void aCollectionsClassChangesNothing() {
    assertThat(states(new ArrayList<>(List.of(1)), new HashSet<>(Set.of(1, 2))))
        .isEqualTo(states(List.of(1), Set.of(2, 1)));
    assertThat(states(List.of(1), new ArrayList<>(List.of(1))))
        .isEqualTo(states(List.of(1), List.of(1)));
    assertThat(
            Tables.changes(
                doing(env -> env.list(new ArrayList<>(List.of("a")))),
                doing(env -> env.list(List.of("a")))))
        .isEmpty();
  }

  @Test
  void readsABeanAsItWasAtTheCall() {
    Spec<Light, Env> spec =
        doing(
            env -> {
              Charge charge = new Charge(1, null);
              env.release(charge);
              charge.cents = 2;
            });

    assertThat(Tables.text(spec))
        .contains("calls release(Charge(cents=1, more=null, user=\"ada\"))");
  }

  @Test
  void namesTheOverloadAndTheVariant() {
    assertThat(Tables.changes(doing(env -> env.count(1)), doing(env -> env.count(1L))))
        .contains("    - calls count((int) 1)", "    + calls count((long) 1)");
    assertThat(
            Tables.changes(
                doing(env -> env.answer(Card.Code.OK)), doing(env -> env.answer(Stock.Code.OK))))
        .isNotEmpty();
  }

  @Test
  void seesACallThatGivesAPartButNotAMereAccessor() {
    assertThat(Tables.changes(doing(Env::spinner), doing(env -> {})))
        .contains("    - calls spinner()");
    assertThat(Tables.text(doing(env -> env.spinner().hide())))
        .contains("calls spinner.hide()")
        .doesNotContain("calls spinner()");
    assertThat(Tables.text(doing(env -> env.showSpinner().hide()))).contains("calls showSpinner()");
    assertThat(Tables.text(doing(env -> env.spinnerFor(by("bob")).hide())))
        .contains("user=\"bob\")).hide()");
  }

  private static Spec<Light, Env> subscribing(String topic) {
    return Spec.of(
        lamp()
            .subscribe(Ping.class, env -> env.topic(topic))
            .in(Light.class, s -> s.on(Ping.PING, Light.OFF))
            .build());
  }

  @Test
  void seesASubscriptionsSource() {
    assertThat(Tables.changes(subscribing("orders"), subscribing("typo")))
        .containsExactly(
            "~ the header",
            "    - subscribes to Ping with topic(\"orders\")",
            "    + subscribes to Ping with topic(\"typo\")");
  }

  private static Spec<Light, Env> converting(boolean on) {
    return Spec.of(
        lamp()
            .subscribe(
                Ping.class,
                env ->
                    listener ->
                        env.power()
                            .subscribe(
                                power -> {
                                  if (power == on) {
                                    listener.accept(Ping.PING);
                                  }
                                }))
            .in(Light.class, s -> s.on(Ping.PING, Light.OFF))
            .build());
  }

  @Test
  void seesWhatASubscriptionMakesOfEvents() {
    assertThat(Tables.changes(converting(true), converting(false)))
        .containsExactly(
            "~ the header",
            "    - subscribes to Ping, and makes PING of true",
            "    + subscribes to Ping, and makes PING of false");
  }

  private static Spec<Light, Env> cleaningUp(Consumer<Env> cleanUp) {
    return Spec.of(
        lamp()
            .in(
                Light.class,
                s -> s.effect((state, env, scope) -> scope.onExit(() -> cleanUp.accept(env))))
            .build());
  }

  @Test
  void seesACleanUpThatOnlyClosingTheStoreRuns() {
    assertThat(Tables.changes(cleaningUp(env -> env.take(1)), cleaningUp(env -> env.take(2))))
        .contains("~ ON on (close) → (closed)", "    + cleans up: calls take(2)");
  }

  @Test
  void cleanUpsThatDifferOnlyInABeanAreBothListed() {
    Feature<Desk, Taken, Env> feature =
        Feature.builder("desk", Desk.class, Taken.class, Env.class)
            .initial(new Free())
            .in(Free.class, s -> s.on(Taken.class, (free, taken) -> to(taken)))
            .in(
                Taken.class,
                s ->
                    s.on(Taken.class, new Free())
                        .effect(
                            (state, env, scope) ->
                                scope.onExit(() -> env.release(by(state.user())))))
            .build();

    assertThat(Tables.text(Spec.of(feature).values(String.class, "ada", "bob")))
        .contains("more=null, user=\"ada\"", "more=null, user=\"bob\"");
  }

  @Test
  void aTraceShowsABeanByItsFields() {
    assertThat(Text.of(cyclic(2)))
        .isEqualTo(
            "Charge(cents=1, more=Charge(cents=2, more=<cycle 2 up>, user=\"ada\"), user=\"ada\")");
    assertThat(Text.of(List.of(new Date(0), new ApiError(1), linked("b", "a"))))
        .isEqualTo("[Date(1970-01-01T00:00:00Z), ApiError(status=1), {\"a\": 0, \"b\": 0}]");
  }
}
