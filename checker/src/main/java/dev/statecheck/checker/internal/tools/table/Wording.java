package dev.statecheck.checker.internal.tools.table;

import dev.statecheck.checker.internal.value.proxy.EnvCall;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How one version of the format words values and calls. One instance serves one table. */
public interface Wording {
  int version();

  /**
   * On one line.
   *
   * @param place such as "the state of cart". Values need only be told apart within one place
   */
  String value(String place, @Nullable Object value);

  String call(EnvCall call);

  /** Whether all must be worded again, as two values came out alike and will no longer do so. */
  default boolean mustStartOver() {
    return false;
  }

  /** The lines of the header that say how it has worded the table. */
  default List<String> header() {
    return List.of();
  }
}
