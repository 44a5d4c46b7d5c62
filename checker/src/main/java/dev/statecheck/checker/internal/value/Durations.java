package dev.statecheck.checker.internal.value;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.StringJoiner;

/** How a duration reads. */
public final class Durations {
  private Durations() {}

  /**
   * Such as {@code 14 days}, {@code 1 h 30 min}, {@code 1.5 s} or {@code 250 ms}. Nothing is
   * rounded, so no two durations share a text.
   */
  public static String text(Duration duration) {
    BigDecimal signed =
        BigDecimal.valueOf(duration.getSeconds()).add(BigDecimal.valueOf(duration.getNano(), 9));
    BigDecimal rest = signed.abs();
    StringJoiner text = new StringJoiner(" ", signed.signum() < 0 ? "-" : "", "");
    if (rest.signum() > 0 && rest.compareTo(BigDecimal.ONE) < 0) {
      return text.add(plain(rest.movePointRight(3)) + " ms").toString();
    }
    for (Unit unit : Unit.values()) {
      BigDecimal[] split = rest.divideAndRemainder(BigDecimal.valueOf(unit.seconds));
      long count = split[0].longValueExact();
      if (count > 0) {
        text.add(unit == Unit.DAY ? Text.count(count, unit.symbol) : count + " " + unit.symbol);
      }
      rest = split[1];
    }
    if (rest.signum() > 0 || duration.isZero()) {
      text.add(plain(rest) + " s");
    }
    return text.toString();
  }

  private static String plain(BigDecimal number) {
    return number.stripTrailingZeros().toPlainString();
  }

  private enum Unit {
    DAY("day", 86_400),
    HOUR("h", 3_600),
    MINUTE("min", 60);

    private final String symbol;
    private final int seconds;

    Unit(String symbol, int seconds) {
      this.symbol = symbol;
      this.seconds = seconds;
    }
  }
}
