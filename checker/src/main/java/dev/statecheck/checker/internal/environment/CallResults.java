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
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The values to try as the result of a call, or of its stage. */
public final class CallResults {
  private CallResults() {}

  /**
   * What the call returns. A type variable of the method is the class that the call passes for it,
   * since the caller casts the result to that. Values listed for its erasure win.
   */
  public static JavaType typeOf(EnvCall call, Predicate<Class<?>> isListed) {
    MethodKey key = call.key();
    Method method = key.method();
    Map<Type, JavaType> bound = new HashMap<>();
    for (TypeVariable<?> variable : method.getTypeParameters()) {
      Class<?> erasure = variable.getBounds()[0] instanceof Class<?> limit ? limit : Object.class;
      JavaType widest = key.owner().resolve(variable);
      if (isListed.test(erasure)) {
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

  /** {@code type} is that of the call or of its stage. */
  static List<@Nullable Object> valuesOf(MethodKey key, JavaType type, Domains domains) {
    String where = "The result of " + key;
    Class<?> valueClass = KotlinTypes.unboxedIn(key.method());
    if (valueClass == null) {
      return domains.of(type, where);
    }
    List<@Nullable Object> contents = new ArrayList<>();
    domains
        .of(JavaType.of(valueClass), where)
        .forEach(boxed -> contents.add(KotlinTypes.unbox(valueClass, boxed)));
    return contents;
  }
}
