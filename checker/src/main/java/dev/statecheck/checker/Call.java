package dev.statecheck.checker;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A call that an effect made on the environment. Not for users to implement. */
public interface Call {
  /** The method's name. */
  String method();

  /** The arguments, in order. */
  List<@Nullable Object> arguments();

  /** One argument, counted from 0. {@code int.class} and {@code Integer.class} both work. */
  <T> T argument(int index, Class<T> type);
}
