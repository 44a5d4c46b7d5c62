package dev.statecheck.checker.internal.environment;

import dev.statecheck.checker.internal.value.Domains;
import dev.statecheck.checker.internal.value.JavaType;
import dev.statecheck.checker.internal.value.KotlinTypes;
import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import dev.statecheck.checker.internal.value.proxy.MethodKey;
import dev.statecheck.model.internal.Kind;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Works out the type that one call of the environment returns. */
final class ResultType {
  private ResultType() {}

  /**
   * What the call returns. A type variable of the method is the class that the call passes for it,
   * since the caller casts the result to that. Values listed for its erasure win.
   */
  static JavaType of(EnvCall call, Domains domains) {
    MethodKey key = call.key();
    Method method = key.method();
    Map<Type, JavaType> bound = new HashMap<>();
    for (TypeVariable<?> variable : method.getTypeParameters()) {
      Class<?> erasure = variable.getBounds()[0] instanceof Class<?> limit ? limit : Object.class;
      JavaType widest = key.owner().resolve(variable);
      if (domains.isListed(erasure)) {
        bound.put(variable, JavaType.of(erasure));
        continue;
      }
      for (int i = 0; i < method.getParameterCount(); i++) {
        Class<?> passed =
            passedFor(variable, method.getGenericParameterTypes()[i], call.arguments().get(i));
        if (passed != null && passed != widest.raw()) {
          bound.putIfAbsent(variable, widest.variant(passed));
        }
      }
    }
    return KotlinTypes.withNullableArguments(
        method, key.owner().resolve(method.getGenericReturnType(), bound));
  }

  private static @Nullable Class<?> passedFor(
      Type variable, Type parameter, @Nullable Object argument) {
    if (argument != null && parameter.equals(variable)) {
      Class<?> type = Kind.ofValue(argument).type();
      Shape shape = Shape.of(type);
      return shape.isBuiltFromFields()
              || (shape.form() == Shape.Form.LEAF && Modifier.isPublic(type.getModifiers()))
              || type.isEnum()
          ? type
          : null;
    } else if (parameter instanceof ParameterizedType generic
        && generic.getActualTypeArguments()[0].equals(variable)) {
      if (argument instanceof Class<?> type) {
        return type;
      } else if (argument instanceof Collection<?> all) {
        Set<@Nullable Class<?>> types = new HashSet<>();
        all.forEach(element -> types.add(passedFor(variable, variable, element)));
        return types.size() == 1 ? types.iterator().next() : null;
      }
    }
    return null;
  }
}
