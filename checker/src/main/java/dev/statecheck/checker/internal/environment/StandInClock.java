package dev.statecheck.checker.internal.environment;

import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;

/** The clock of a mutable object. It stands still until it is set. */
public final class StandInClock extends Clock {
  /** It lies between the two times that are tried by default, so one is past and one to come. */
  public static final long START = Instant.parse("2000-06-01T00:00:00Z").toEpochMilli();

  /** Shared by the views of one clock in other zones. */
  private static final class Time {
    long now = START;
    int readings;
  }

  private final Time time;
  private final ZoneId zone;

  StandInClock() {
    this(new Time(), ZoneOffset.UTC);
  }

  private StandInClock(Time time, ZoneId zone) {
    this.time = time;
    this.zone = zone;
  }

  /** The time in milliseconds. Unlike {@link #millis}, it does not count as a reading. */
  public long now() {
    return time.now;
  }

  public void moveTo(long millis) {
    time.now = Math.max(time.now, millis);
  }

  public int readings() {
    return time.readings;
  }

  @Override
  public long millis() {
    time.readings++;
    return time.now;
  }

  @Override
  public Instant instant() {
    return Instant.ofEpochMilli(millis());
  }

  @Override
  public ZoneId getZone() {
    return zone;
  }

  @Override
  public Clock withZone(ZoneId other) {
    return new StandInClock(time, other);
  }
}
