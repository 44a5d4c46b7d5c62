package dev.statecheck.checker.internal.value;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How one search tells values apart, and which differences it has had to pass over. Thread-safe.
 */
public final class ValueKeys {
  private final boolean exact;
  private volatile boolean metHashOrder;
  private volatile boolean metUnreadObject;

  /** As {@link Identity#exact} does if {@code exact}, and otherwise as {@link Identity#of}. */
  public ValueKeys(boolean exact) {
    this.exact = exact;
  }

  public boolean areExact() {
    return exact;
  }

  /** The key of a value that will stand for all others with that key. */
  public Object of(@Nullable Object value) {
    return exact ? Identity.exact(value, this) : Identity.of(value);
  }

  /** A key for comparing, which also takes things that are not values. */
  public Object loosely(@Nullable Object value) {
    return exact ? Identity.exactLoosely(value) : Identity.loosely(value);
  }

  void noteHashOrder() {
    if (!metHashOrder) {
      metHashOrder = true;
    }
  }

  void noteUnreadObject() {
    if (!metUnreadObject) {
      metUnreadObject = true;
    }
  }

  /** What a verdict assumes because of the values so far. */
  public List<String> assumptions() {
    List<String> lines = new ArrayList<>();
    if (metHashOrder) {
      lines.add("no code depends on the order of a HashSet, a HashMap, Set.of or Map.of");
    }
    if (metUnreadObject) {
      lines.add(
          "no code depends on what a comparator or an exception holds in a closed class of the JDK, or many objects deep");
    }
    return lines;
  }
}
