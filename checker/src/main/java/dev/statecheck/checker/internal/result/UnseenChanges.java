package dev.statecheck.checker.internal.result;

import dev.statecheck.checker.internal.value.JavaType;
import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.checker.internal.value.proxy.MethodKey;
import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Wiring;
import java.io.OutputStream;
import java.lang.reflect.Modifier;
import java.nio.Buffer;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;

/** Words the assumptions about changes in place that the checker neither makes nor sees. */
final class UnseenChanges {
  private static final List<Class<?>> BUFFERS =
      List.of(Buffer.class, Appendable.class, OutputStream.class, AtomicReference.class);

  private UnseenChanges() {}

  static List<String> assumptions(Wiring wiring, Set<MethodKey> called) {
    Set<String> lines = new TreeSet<>();
    for (MethodKey method : called) {
      if (!method.method().isVarArgs()
          && Stream.of(method.method().getParameterTypes()).anyMatch(UnseenChanges::isBuffer)) {
        lines.add(method + " writes nothing into its arguments");
      }
    }
    Set<Class<?>> seen = new HashSet<>();
    for (Instance instance : wiring.instances()) {
      addEnums(JavaType.of(instance.definition().stateType()), seen, lines);
    }
    return List.copyOf(lines);
  }

  private static boolean isBuffer(Class<?> type) {
    return type.isArray() || BUFFERS.stream().anyMatch(buffer -> buffer.isAssignableFrom(type));
  }

  private static void addEnums(JavaType type, Set<Class<?>> seen, Set<String> lines) {
    type.arguments().forEach(argument -> addEnums(argument, seen, lines));
    for (Kind leaf : Kind.of(type.raw()).leaves()) {
      Class<?> own = leaf.type();
      if (!seen.add(own) || Shape.isJdks(own)) {
        continue;
      }
      if (own.isEnum()
          && Stream.of(own.getDeclaredFields())
              .anyMatch(
                  field -> (field.getModifiers() & (Modifier.STATIC | Modifier.FINAL)) == 0)) {
        lines.add("the fields of " + own.getSimpleName() + "'s constants never change");
      }
      Shape.of(own)
          .fields()
          .forEach(field -> addEnums(type.resolve(field.getGenericType()), seen, lines));
    }
  }
}
