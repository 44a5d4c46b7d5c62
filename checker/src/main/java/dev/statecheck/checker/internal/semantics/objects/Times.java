package dev.statecheck.checker.internal.semantics.objects;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import org.jspecify.annotations.Nullable;

/** The forms in which an object holds a moment in time. */
final class Times {
  /** A long in this range counts as milliseconds since 1970, and a thousandth of one as seconds. */
  private static final long EARLIEST = Instant.parse("1999-01-01T00:00:00Z").toEpochMilli();

  private static final long LATEST = Instant.parse("2038-01-01T00:00:00Z").toEpochMilli();
  private static final long ROUND = 100_000_000;

  private Times() {}

  /**
   * In milliseconds since 1970; null unless it is a time that the stand-in clock could get near.
   */
  static @Nullable Long millis(Object value) {
    if (value instanceof Long number) {
      return number % (ROUND * (isInRange(number) ? 1000 : 1)) == 0
          ? null
          : isInRange(number)
              ? number
              : number < LATEST / 1000 && number >= EARLIEST / 1000
                  ? Long.valueOf(number * 1000)
                  : null;
    }
    Instant instant = instant(value);
    long seconds = instant == null ? 0 : instant.getEpochSecond();
    return instant != null && seconds >= EARLIEST / 1000 && seconds < LATEST / 1000
        ? instant.toEpochMilli()
        : null;
  }

  private static boolean isInRange(long millis) {
    return millis >= EARLIEST && millis < LATEST;
  }

  private static @Nullable Instant instant(Object value) {
    if (value instanceof Instant
        || value instanceof ZonedDateTime
        || value instanceof OffsetDateTime) {
      return Instant.from((Temporal) value);
    } else if (value instanceof LocalDateTime time) {
      return time.toInstant(ZoneOffset.UTC);
    }
    return value instanceof LocalDate day ? day.atStartOfDay().toInstant(ZoneOffset.UTC) : null;
  }

  /** A time of the same form as {@code time}, which is {@code millis} later. */
  static Object plus(Object time, long millis) {
    if (time instanceof Long number) {
      return number + (isInRange(number) ? millis : millis / 1000);
    } else if (time instanceof LocalDate day) {
      return day.atStartOfDay().plus(millis, ChronoUnit.MILLIS).toLocalDate();
    }
    return ((Temporal) time).plus(millis, ChronoUnit.MILLIS);
  }
}
