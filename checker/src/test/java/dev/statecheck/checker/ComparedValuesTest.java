package dev.statecheck.checker;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each guard hides a fault from the usual values of its input's type. */
@SuppressWarnings({
  "JavaUtilDate",
  "StringSplitter",
  "BigDecimalEquals",
  "StringCaseLocaleUsage"
}) // Users write these.
class ComparedValuesTest {
  record Count(int n) {}

  record Cents(long n) {}

  record Ratio(double x) {}

  record Share(float x) {}

  record Key(char c) {}

  record Boxed(Integer n) {}

  record Price(BigDecimal amount) {}

  record Word(String text) {}

  record Pair(int a, int b) {}

  record Login(String user, String again) {}

  record At(Instant when) {}

  record On(LocalDate day) {}

  record Since(Date when) {}

  record Lasts(Duration time) {}

  record Items(List<String> all) {}

  record Tags(Set<String> all) {}

  record Stock(Map<String, Integer> all) {}

  record Maybe(Optional<String> text) {}

  record Id(UUID id) {}

  record Nested(Word word, Count count) {}

  record Email(String text) {
    Email {
      if (!text.contains("@")) {
        throw new IllegalArgumentException("no address");
      }
    }
  }

  enum Colour {
    RED,
    GREEN
  }

  record Gate(boolean open) {}

  private static final String CODE = "WELCOME10";
  private static final Instant DEADLINE = Instant.parse("2030-05-06T07:08:09Z");
  private static final UUID ROOT = new UUID(7, 7);

  static <A> Result check(Class<A> type, Predicate<A> guard) {
    return Checker.standard()
        .check(
            Spec.ofReducer(
                    "gate",
                    Gate.class,
                    new Gate(false),
                    type,
                    (gate, action) -> new Gate(guard.test(action)))
                .terminal(gate -> true)
                .invariant("shut", gate -> !gate.open()));
  }

  private static <A> Named<Supplier<Result>> guard(String name, Class<A> type, Predicate<A> guard) {
    return Named.of(name, () -> check(type, guard));
  }

  private static boolean atLeast(int value, int least) {
    return value >= least;
  }

  private static boolean isGreen(String name) {
    try {
      return Colour.valueOf(name) == Colour.GREEN;
    } catch (IllegalArgumentException unknown) {
      return false;
    }
  }

  private static int parsed(String text) {
    try {
      return Integer.parseInt(text);
    } catch (NumberFormatException notANumber) {
      return 0;
    }
  }

  private static List<String> faultsOf(String password) {
    List<String> faults = new ArrayList<>();
    boolean digit = false;
    boolean upper = false;
    for (int i = 0; i < password.length(); i++) {
      char c = password.charAt(i);
      digit |= Character.isDigit(c);
      upper |= Character.isUpperCase(c);
    }
    if (password.length() < 8) {
      faults.add("short");
    }
    if (!digit || !upper) {
      faults.add("plain");
    }
    if (!password.contains("!")) {
      faults.add("dull");
    }
    return faults;
  }

  private static int tier(int points) {
    int tier = 0;
    for (int least : new int[] {10, 250, 3_000, 70_000}) {
      if (points < least) {
        break;
      }
      tier++;
    }
    return tier;
  }

  static Stream<Named<Supplier<Result>>> guards() {
    return Stream.of(
        guard(
            "nested",
            Count.class,
            c -> c.n > 100 && c.n < 200 && c.n != 101 && c.n != 199 && c.n > 150),
        guard("product", Count.class, c -> c.n * 2 > 1_000 && c.n * 2 < 1_004),
        guard("quotient", Count.class, c -> c.n / 100 == 5),
        guard("square", Count.class, c -> c.n * c.n == 1_369),
        guard("remainder", Count.class, c -> c.n % 100 == 0 && c.n > 1_050),
        guard("large remainder", Count.class, c -> c.n % 1_000 == 0 && c.n > 1_050),
        guard("floor", Count.class, c -> Math.max(c.n, 0) == 0 && c.n < -70),
        guard("odd", Count.class, c -> c.n % 2 == 1 && c.n > 1_001),
        guard("bit", Count.class, c -> c.n > 0 && (c.n & 64) == 64),
        guard("abs", Count.class, c -> Math.abs(c.n) > 90),
        guard("max", Count.class, c -> Math.max(c.n, 40) != 40),
        guard("clamp", Count.class, c -> Math.min(Math.max(c.n, 10), 20) == 15),
        guard("compare", Count.class, c -> Integer.compare(c.n, 77) == 0),
        guard(
            "switch",
            Count.class,
            c ->
                switch (c.n) {
                  case 401, 402, 403 -> false;
                  case 429 -> true;
                  default -> false;
                }),
        guard("tiers", Count.class, c -> tier(c.n) == 4),
        guard("in a set", Count.class, c -> Set.of(502, 503).contains(c.n)),
        guard("in a text", Count.class, c -> ("id-" + c.n).equals("id-17")),
        guard("long", Cents.class, c -> c.n == 5_000_000_000L),
        guard("long floor", Cents.class, c -> Math.max(c.n, 0) == 0 && c.n < -70),
        guard("days", Cents.class, c -> c.n / 86_400_000 > 30),
        guard("long signum", Cents.class, c -> Long.signum(c.n - 90) > 0),
        guard("fraction", Ratio.class, r -> r.x > 0 && r.x < 1),
        guard("double", Ratio.class, r -> r.x > 0.5 && r.x < 0.7),
        guard("float", Share.class, s -> s.x * 100 > 250),
        guard("char", Key.class, k -> k.c == '#'),
        guard("digit", Key.class, k -> Character.isDigit(k.c)),
        guard("boxed", Boxed.class, b -> Objects.equals(b.n, 404)),
        guard("signum", Price.class, p -> p.amount.subtract(new BigDecimal("19.99")).signum() > 0),
        guard("scale", Price.class, p -> p.amount.equals(new BigDecimal("0.00"))),
        guard(
            "tax",
            Price.class,
            p -> p.amount.multiply(new BigDecimal("1.19")).compareTo(BigDecimal.TEN) > 0),
        guard(
            "string switch",
            Word.class,
            w ->
                switch (w.text) {
                  case "Aa", "start" -> false;
                  case "BB" -> true;
                  default -> false;
                }),
        guard(
            "other case", Word.class, w -> w.text.equalsIgnoreCase("vip") && !w.text.equals("vip")),
        guard(
            "normalised",
            Word.class,
            w -> w.text.trim().toLowerCase().equals("admin") && w.text.length() != 5),
        guard("blank", Word.class, w -> w.text.isBlank() && !w.text.isEmpty()),
        guard(
            "prefix and length",
            Word.class,
            w -> w.text.length() == 10 && w.text.startsWith("DE") && w.text.endsWith("9")),
        guard(
            "length and prefix",
            Word.class,
            w -> w.text.startsWith("DE") && w.text.endsWith("9") && w.text.length() == 10),
        guard(
            "address",
            Word.class,
            w -> w.text.contains("@") && w.text.contains(".") && w.text.length() > 254),
        guard(
            "substring",
            Word.class,
            w -> w.text.startsWith("x-") && w.text.substring(2).equals("trace")),
        guard(
            "split",
            Word.class,
            w -> w.text.split(":").length == 2 && w.text.split(":")[1].equals("ro")),
        guard("first", Word.class, w -> !w.text.isEmpty() && w.text.charAt(0) == '/'),
        guard(
            "password",
            Word.class,
            w ->
                w.text.length() >= 8
                    && w.text.chars().anyMatch(Character::isDigit)
                    && w.text.chars().anyMatch(Character::isUpperCase)),
        guard("every check", Word.class, w -> faultsOf(w.text).isEmpty()),
        guard(
            "even and large",
            Count.class,
            c -> List.of(c.n % 10 == 0, c.n > 1_234).equals(List.of(true, true))),
        guard("parsed", Word.class, w -> parsed(w.text) > 65_535),
        guard("constant's name", Word.class, w -> isGreen(w.text)),
        guard("key", Word.class, w -> Map.of("gold", 3, "iron", 1).getOrDefault(w.text, 0) == 3),
        guard("text order", Word.class, w -> w.text.compareTo("m") > 0),
        guard("reference", Maybe.class, m -> m.text.filter(CODE::equals).isPresent()),
        guard("optional", Maybe.class, m -> m.text.equals(Optional.of(CODE))),
        guard("two fields", Pair.class, p -> atLeast(p.a, 18) && atLeast(p.b, 18)),
        guard("difference", Pair.class, p -> p.a - p.b > 500),
        guard("sum", Pair.class, p -> p.a > 500 && p.a + p.b == 100),
        guard("each other", Pair.class, p -> p.a > 500 && p.b > p.a),
        guard("equal first", Login.class, l -> l.user.equals(l.again) && l.user.startsWith("root")),
        guard("equal last", Login.class, l -> l.user.equals("root") && l.again.equals(l.user)),
        guard("record", Nested.class, n -> n.equals(new Nested(new Word(CODE), new Count(12)))),
        guard("after", At.class, a -> a.when.isAfter(DEADLINE)),
        guard("hours", At.class, a -> Duration.between(a.when, DEADLINE).toHours() == 48),
        guard("day", On.class, o -> o.day.plusDays(30).isBefore(LocalDate.of(1990, 1, 1))),
        guard("year", On.class, o -> o.day.getYear() > 2050),
        guard("date", Since.class, s -> s.when.before(new Date(1_000))),
        guard("duration", Lasts.class, l -> l.time.compareTo(Duration.ofMinutes(5)) > 0),
        guard("negative", Lasts.class, l -> l.time.isNegative()),
        guard("size", Items.class, i -> i.all.size() > 3),
        guard("element", Items.class, i -> i.all.contains("admin")),
        guard("size and element", Items.class, i -> i.all.size() > 3 && i.all.contains("admin")),
        guard("both elements", Items.class, i -> i.all.contains("read") && i.all.contains("write")),
        guard("set's size", Tags.class, t -> t.all.size() == 5),
        guard("entry", Stock.class, s -> s.all.getOrDefault("figs", 0) > 12),
        guard("uuid", Id.class, i -> ROOT.equals(i.id)),
        guard("constructor", Email.class, e -> e.text.endsWith(".org")),
        guard("no record", String.class, text -> text.equals(CODE)));
  }

  @ParameterizedTest
  @MethodSource("guards")
  void aValueGetsPastTheGuard(Supplier<Result> check) {
    Result result = check.get();
    assertThat(result.findings())
        .as(result.toString())
        .extracting(Finding::subject)
        .containsExactly("shut");
    assertThat(result.toString()).doesNotContain("none was found");
  }

  @Test
  void theScopeHasEachValueWithItsLine() {
    assertThat(check(Count.class, c -> c.n == 429 || c.n >= 500).toString())
        .containsPattern("Count.n: also 429, 499, 500, 501 \\(ComparedValuesTest.java:\\d+\\)");
  }

  @Test
  void usualValuesThatGiveEachOutcomeAreEnough() {
    assertThat(check(Pair.class, p -> p.a > p.b || p.b < 0).toString()).doesNotContain(": also");
  }

  @Test
  void theScopeSaysWhatIsNotSeenThrough() {
    assertThat(check(Word.class, w -> w.text.matches("\\d{5}")).toString())
        .contains(
            "Word.text: none is made to fit the regular expression at ComparedValuesTest.java:");
    assertThat(check(Word.class, w -> w.text.hashCode() == 1_234_567_891).toString())
        .contains(
            "Word.text: none was found that changes the comparison at ComparedValuesTest.java:");
    assertThat(check(Word.class, w -> w.text.length() > 65_535).toString())
        .contains("Word.text: none was found");
  }

  @Test
  void aLoopIsRunAFewTimes() {
    Predicate<Count> loops =
        c -> {
          int sum = 0;
          for (int i = 0; i < c.n; i++) {
            sum ^= i;
          }
          return sum < 0;
        };
    assertThat(check(Count.class, loops).toString()).contains("verified", "Count.n: also 2, 3 (");
  }
}
