package dev.statecheck.checker.internal.value;

import java.io.File;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Currency;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The few values that are tried for the JDK's types unless a spec lists its own. */
final class DefaultValues {
  private DefaultValues() {}

  /** Null if {@code type}, which is boxed, has none. */
  static @Nullable List<?> of(Class<?> type) {
    return switch (type.getName()) {
      case "java.lang.String", "java.lang.CharSequence" -> List.of("", "a");
      case "java.lang.Character" -> List.of('a', 'b');
      case "java.lang.Byte" -> List.of((byte) 0, (byte) 1, (byte) -1);
      case "java.lang.Short" -> List.of((short) 0, (short) 1, (short) -1);
      case "java.lang.Integer", "java.lang.Number" -> List.of(0, 1, -1);
      case "java.lang.Long" -> List.of(0L, 1L, -1L);
      case "java.lang.Float" -> List.of(0f, 1f, -1f);
      case "java.lang.Double" -> List.of(0d, 1d, -1d);
      case "java.math.BigDecimal" ->
          List.of(BigDecimal.ZERO, BigDecimal.ONE, BigDecimal.ONE.negate());
      case "java.math.BigInteger" ->
          List.of(BigInteger.ZERO, BigInteger.ONE, BigInteger.ONE.negate());
      case "java.util.OptionalInt" ->
          List.of(OptionalInt.empty(), OptionalInt.of(0), OptionalInt.of(1));
      case "java.util.OptionalLong" ->
          List.of(OptionalLong.empty(), OptionalLong.of(0), OptionalLong.of(1));
      case "java.util.OptionalDouble" ->
          List.of(OptionalDouble.empty(), OptionalDouble.of(0), OptionalDouble.of(1));
      case "java.util.UUID" -> List.of(new UUID(0, 1), new UUID(0, 2));
      case "java.net.URI" ->
          List.of(URI.create("https://a.example/"), URI.create("https://b.example/c"));
      case "java.util.Currency" ->
          List.of(Currency.getInstance("EUR"), Currency.getInstance("USD"));
      case "java.util.Locale" -> List.of(Locale.US, Locale.GERMANY);
      case "java.nio.file.Path" -> List.of(Path.of("a"), Path.of("b", "c.txt"));
      case "java.io.File" -> List.of(new File("a"), new File("b", "c.txt"));
      case "java.nio.charset.Charset" ->
          List.of(StandardCharsets.UTF_8, StandardCharsets.ISO_8859_1);
      case "java.util.Date" -> moments(moment -> MadeObjects.add(Date.from(moment.toInstant())));
      case "java.lang.Throwable", "java.lang.Exception", "java.lang.RuntimeException" ->
          List.of(Domains.failure());
      case "java.time.Duration" -> List.of(Duration.ZERO, Duration.ofSeconds(1));
      case "java.time.Period" -> List.of(Period.ZERO, Period.ofDays(1));
      case "java.time.ZoneId", "java.time.ZoneOffset" ->
          List.of(ZoneOffset.UTC, ZoneOffset.ofHours(1));
      case "java.time.Clock" -> moments(moment -> Clock.fixed(moment.toInstant(), ZoneOffset.UTC));
      case "java.time.Instant" -> moments(Instant::from);
      case "java.time.LocalDate" -> moments(LocalDate::from);
      case "java.time.LocalTime" -> moments(LocalTime::from);
      case "java.time.LocalDateTime" -> moments(LocalDateTime::from);
      case "java.time.OffsetTime" -> moments(OffsetTime::from);
      case "java.time.OffsetDateTime" -> moments(OffsetDateTime::from);
      case "java.time.ZonedDateTime" -> moments(ZonedDateTime::from);
      case "java.time.Year" -> moments(Year::from);
      case "java.time.YearMonth" -> moments(YearMonth::from);
      case "java.time.MonthDay" -> moments(MonthDay::from);
      default -> null;
    };
  }

  private static List<?> moments(Function<ZonedDateTime, Object> view) {
    return List.of(
        view.apply(ZonedDateTime.of(2000, 1, 1, 0, 0, 0, 0, ZoneOffset.UTC)),
        view.apply(ZonedDateTime.of(2001, 2, 3, 4, 5, 0, 0, ZoneOffset.UTC)));
  }
}
