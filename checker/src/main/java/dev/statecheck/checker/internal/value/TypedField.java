package dev.statecheck.checker.internal.value;

import java.lang.reflect.Field;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.List;

/** A field that {@code whole} is built from, with its type as the type arguments make it. */
public record TypedField(JavaType whole, Field field, JavaType type) {
  public String name() {
    return field.getName();
  }

  /** The class that a spec names for it, which may have inherited it. */
  public Class<?> owner() {
    return whole.raw();
  }

  public boolean isNullable() {
    return Shape.isNullable(field);
  }

  /** Its type, had {@code unknown} been given for each type parameter that can be anything. */
  JavaType typeWith(JavaType unknown) {
    TypeVariable<?>[] parameters = owner().getTypeParameters();
    List<JavaType> arguments = new ArrayList<>();
    for (int i = 0; i < parameters.length; i++) {
      Type bound = parameters[i].getBounds()[0];
      JavaType given = whole.argument(i);
      arguments.add(
          given.raw() != Object.class
              ? given
              : bound == Object.class ? unknown : whole.resolve(bound));
    }
    return arguments.isEmpty() ? type : new JavaType(owner(), arguments).typeOf(field);
  }
}
