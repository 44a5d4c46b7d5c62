package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.internal.spec.Modelling;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the state of a mutable object. */
public interface StateReader {
  /** {@code modelling} says how much of it a search follows. */
  Object read(Object object, @Nullable Object reference, Modelling modelling);

  /** What a search keeps of an object that has no environment. */
  default ObjectView view(Object object, @Nullable Object reference, Modelling modelling) {
    return new ObjectView(
        ObjectView.requireState(read(object, reference, modelling)), ObjectWork.NONE);
  }

  /** Whether a state holds that of the reference object too. */
  boolean includesReference();

  /** Whether the state holds all that is in one of the object's fields. */
  default boolean covers(Field field) {
    return false;
  }

  /** Whether the spec itself leaves out this field, at whatever depth. */
  boolean ignores(Field field);

  /** The object's own fields behind which something is left out although the spec asked for it. */
  default Set<String> partlyRead() {
    return Set.of();
  }

  /** Says what is left out. */
  List<String> notes();
}
