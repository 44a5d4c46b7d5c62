package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.internal.value.Identity;
import org.jspecify.annotations.Nullable;

/**
 * What the search keeps of a live object. Objects with equal views are one configuration.
 *
 * @param key the state's exact identity
 */
record ObjectView(Object state, Object key, ObjectWork work) {
  ObjectView(Object state, ObjectWork work) {
    this(state, Identity.exact(state), work);
  }

  /** Unlike {@link #equals}, it does not mind a collection's class or order. */
  boolean looksLike(@Nullable ObjectView other) {
    return other != null
        && work.equals(other.work)
        && (key.equals(other.key) || Identity.of(state).equals(Identity.of(other.state)));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ObjectView view && key.equals(view.key) && work.equals(view.work);
  }

  @Override
  public int hashCode() {
    return Identity.mix(key.hashCode(), work.hashCode());
  }
}
