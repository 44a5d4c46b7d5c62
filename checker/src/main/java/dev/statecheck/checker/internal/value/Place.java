package dev.statecheck.checker.internal.value;

import java.lang.reflect.Method;

/**
 * Where values come in that the spec does not list, and of which only some can be tried.
 *
 * @param where such as {@code Order.total} or {@code The result of charge(…)}
 * @param type boxed
 */
public record Place(String where, Class<?> type) {
  public static final String IN_SOURCE = "Its source";

  public static String field(TypedField field) {
    return field.owner().getSimpleName() + "." + field.name();
  }

  public static String resultOf(Object method) {
    return "The result of " + method;
  }

  public static String failureOf(Object method) {
    return "The failure of " + method;
  }

  public static String thrownBy(Object method) {
    return "The exception of " + method;
  }

  public static String argumentOf(Method callback, Object method) {
    return "An argument of " + callback.getName() + ", the callback of " + method;
  }

  /** Whether code can tell its values apart only by their class or message. */
  public boolean isPlainException() {
    return Throwable.class.isAssignableFrom(type) && Shape.of(type).components().isEmpty();
  }

  @Override
  public String toString() {
    return where.equals(IN_SOURCE)
        ? type.getSimpleName() + " from a subscription's source"
        : where.contains(" ") ? Character.toLowerCase(where.charAt(0)) + where.substring(1) : where;
  }
}
