package dev.statecheck.checker.internal.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DurationsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          PT0S             | 0 s
          PT0.000000001S   | 0.000001 ms
          PT0.25S          | 250 ms
          PT1.5S           | 1.5 s
          PT30S            | 30 s
          PT60S            | 1 min
          PT60.25S         | 1 min 0.25 s
          PT90M            | 1 h 30 min
          P1D              | 1 day
          P14D             | 14 days
          P14DT0.000000001S | 14 days 0.000000001 s
          P1DT1H1M1S       | 1 day 1 h 1 min 1 s
          -PT0.25S         | -250 ms
          -PT90M           | -1 h 30 min
          PT-9223372036854775808S | -106,751,991,167,300 days 15 h 30 min 8 s
          """)
  void readsExactlyInTheLargestUnits(Duration duration, String text) {
    assertThat(Durations.text(duration)).isEqualTo(text);
  }
}
