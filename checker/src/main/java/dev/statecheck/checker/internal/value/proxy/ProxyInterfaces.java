package dev.statecheck.checker.internal.value.proxy;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.value.classfile.ClassFileWriter;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Modifier;
import java.util.stream.Stream;

/**
 * The interfaces to give a proxy. The JDK puts the proxy of a public interface in a package of its
 * own, from where it cannot return a package-private type. One empty package-private interface more
 * moves the proxy into the user's package.
 */
final class ProxyInterfaces {
  private static final ClassValue<Class<?>[]> INTERFACES =
      new ClassValue<>() {
        @Override
        protected Class<?>[] computeValue(Class<?> type) {
          return needsMarker(type) ? new Class<?>[] {type, marker(type)} : new Class<?>[] {type};
        }
      };

  private ProxyInterfaces() {}

  static Class<?>[] of(Class<?> type) {
    return INTERFACES.get(type);
  }

  private static boolean needsMarker(Class<?> type) {
    return isVisible(type)
        && Stream.of(type.getMethods())
            .flatMap(
                m -> Stream.concat(Stream.of(m.getReturnType()), Stream.of(m.getExceptionTypes())))
            .anyMatch(used -> !isVisible(used));
  }

  private static boolean isVisible(Class<?> type) {
    return (type.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0;
  }

  private static synchronized Class<?> marker(Class<?> type) {
    String name = type.getName() + "$$StatecheckAnchor";
    try {
      MethodHandles.Lookup lookup = MethodHandles.privateLookupIn(type, MethodHandles.lookup());
      try {
        return lookup.findClass(name);
      } catch (ClassNotFoundException notYetDefined) {
        return lookup.defineClass(ClassFileWriter.emptyInterface(name));
      }
    } catch (IllegalAccessException e) {
      throw new SpecException(
          type.getSimpleName()
              + " returns or throws a type that is not public. Make that type public.",
          e);
    }
  }
}
