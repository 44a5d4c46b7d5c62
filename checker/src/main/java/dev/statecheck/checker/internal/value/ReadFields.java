package dev.statecheck.checker.internal.value;

import dev.statecheck.checker.internal.value.instrument.ProjectCode;
import dev.statecheck.checker.internal.value.instrument.hooks.ValueUse;
import dev.statecheck.model.internal.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Which fields the project's code has read, for a spec that is too large to vary the others.
 * Thread-safe.
 */
public final class ReadFields {
  private static final StackWalker STACK = StackWalker.getInstance();
  private static final Set<String> OBJECT_METHODS = Set.of("equals", "hashCode", "toString");

  private final Set<String> read = ConcurrentHashMap.newKeySet();

  /** The names under which a read would be of a field that has been given one value. */
  private final Set<String> takenAsUnread = ConcurrentHashMap.newKeySet();

  private volatile boolean narrows;
  private volatile boolean outdated;

  /** From now on, only what is read is varied. Returns whether that is new. */
  public boolean startNarrowing() {
    boolean isNew = !narrows;
    narrows = true;
    outdated |= isNew;
    return isNew;
  }

  public boolean narrows() {
    return narrows;
  }

  /** Whether some field has been given one value, so that a search must watch for reads. */
  public boolean assumesUnread() {
    return !takenAsUnread.isEmpty();
  }

  /** Whether the values that have been derived must be derived again. */
  public boolean isOutdated() {
    return outdated;
  }

  boolean takeOutdated() {
    boolean was = outdated;
    outdated = false;
    if (was) {
      takenAsUnread.clear();
    }
    return was;
  }

  public void note(ValueUse.FieldRead use) {
    // A walk of the stack is slow, so it waits until the answer matters.
    if (!read.contains(use.field)
        && (!use.inObjectMethod || (takenAsUnread.contains(use.field) && !isForChecker()))) {
      add(use.field);
    }
  }

  /** Counts every field of {@code type} as read. Returns whether that is new. */
  public boolean noteAllOf(Class<?> type) {
    return add(Shape.of(type).implementation().getName() + "." + ValueUse.FieldRead.EVERY_FIELD);
  }

  private boolean add(String field) {
    if (takenAsUnread.contains(field) && !read.contains(field)) {
      outdated = true;
    }
    return read.add(field);
  }

  /**
   * Whether it is the checker that compares or hashes a value, rather than the user's code or a
   * store.
   */
  private static boolean isForChecker() {
    return STACK.walk(
        frames ->
            frames
                .dropWhile(frame -> !OBJECT_METHODS.contains(frame.getMethodName()))
                .filter(frame -> !OBJECT_METHODS.contains(frame.getMethodName()))
                .filter(frame -> !frame.getClassName().matches("(java|jdk)\\..*"))
                .findFirst()
                .filter(frame -> frame.getClassName().startsWith("dev.statecheck.checker."))
                .filter(
                    frame ->
                        Location.firstIn(new StackTraceElement[] {frame.toStackTraceElement()})
                            .isEmpty())
                .isPresent());
  }

  /** Whether the field may be given one value. */
  boolean takeAsUnread(TypedField field) {
    if (!narrows || !ProjectCode.isInstrumented(field.field().getDeclaringClass())) {
      return false;
    }
    List<String> names = new ArrayList<>();
    for (Class<?> type = Shape.of(field.owner()).implementation();
        type != null;
        type = type.getSuperclass()) {
      names.add(type.getName() + "." + field.field().getName());
      names.add(type.getName() + "." + ValueUse.FieldRead.EVERY_FIELD);
    }
    boolean unread = names.stream().noneMatch(read::contains);
    if (unread) {
      takenAsUnread.addAll(names);
    }
    return unread;
  }
}
