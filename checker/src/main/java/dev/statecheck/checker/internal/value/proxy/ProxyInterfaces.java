package dev.statecheck.checker.internal.value.proxy;

import dev.statecheck.checker.SpecException;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Modifier;
import java.util.List;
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
          return needsAnchor(type) ? new Class<?>[] {type, anchor(type)} : new Class<?>[] {type};
        }
      };

  private ProxyInterfaces() {}

  static Class<?>[] of(Class<?> type) {
    return INTERFACES.get(type);
  }

  private static boolean needsAnchor(Class<?> type) {
    return isVisible(type)
        && Stream.of(type.getMethods())
            .flatMap(
                m -> Stream.concat(Stream.of(m.getReturnType()), Stream.of(m.getExceptionTypes())))
            .anyMatch(used -> !isVisible(used));
  }

  private static boolean isVisible(Class<?> type) {
    return (type.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0;
  }

  private static synchronized Class<?> anchor(Class<?> type) {
    String name = type.getName() + "$$StatecheckAnchor";
    try {
      MethodHandles.Lookup lookup = MethodHandles.privateLookupIn(type, MethodHandles.lookup());
      try {
        return lookup.findClass(name);
      } catch (ClassNotFoundException notYetDefined) {
        return lookup.defineClass(emptyInterface(name));
      }
    } catch (IllegalAccessException | IOException e) {
      throw new SpecException(
          type.getSimpleName()
              + " returns or throws a type that is not public. Make that type public.",
          e);
    }
  }

  private static byte[] emptyInterface(String name) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.writeInt(0xCAFEBABE);
    out.writeInt(61); // Java 17
    out.writeShort(5); // The constant pool: two names, each followed by its class entry.
    int index = 1;
    for (String className : List.of(name.replace('.', '/'), "java/lang/Object")) {
      out.writeByte(1);
      out.writeUTF(className);
      out.writeByte(7);
      out.writeShort(index);
      index += 2;
    }
    out.writeShort(Modifier.INTERFACE | Modifier.ABSTRACT);
    out.writeShort(2); // This class.
    out.writeShort(4); // Its superclass.
    out.writeLong(0); // No interfaces, fields, methods or attributes.
    return bytes.toByteArray();
  }
}
