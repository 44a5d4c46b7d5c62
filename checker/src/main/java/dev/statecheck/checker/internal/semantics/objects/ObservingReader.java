package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.internal.spec.Modelling;
import java.lang.reflect.Field;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Takes what the spec's function gives for an object's state. */
public record ObservingReader(Function<Object, ?> function, FieldSelection selection)
    implements StateReader {
  @Override
  public Object read(Object object, @Nullable Object reference, Modelling modelling) {
    return function.apply(object);
  }

  @Override
  public boolean includesReference() {
    return false;
  }

  @Override
  public boolean ignores(Field field) {
    return selection.ignores(field);
  }

  @Override
  public List<String> notes() {
    return selection.notes();
  }
}
