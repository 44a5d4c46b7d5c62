package dev.statecheck.checker.internal.value.generated;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.value.Domains;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.Positional;
import dev.statecheck.checker.internal.value.Text;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Defines a family of records. Each has a loader of its own, so any names will do. */
public final class GeneratedRecords extends ClassLoader {
  private static final String PACKAGE = GeneratedRecords.class.getPackageName() + ".made.";

  /** The JVM's limit on a constructor's parameters. */
  private static final int MAX_SLOTS = 254;

  private static final ClassValue<Constructor<?>> CONSTRUCTORS =
      new ClassValue<>() {
        @Override
        protected Constructor<?> computeValue(Class<?> type) {
          return Domains.canonicalConstructor(type);
        }
      };

  /** One component of a record; {@code source} is the field that it mirrors, if any. */
  public record Component(String name, Class<?> type, @Nullable Field source) {
    /** The type in descriptors, where reflection refuses one that the record has no access to. */
    Class<?> erased() {
      return Modifier.isPublic(type.getModifiers()) ? type : Object.class;
    }

    int slots() {
      return type == long.class || type == double.class ? 2 : 1;
    }
  }

  private final Map<String, byte[]> written = new ConcurrentHashMap<>();
  private final Map<String, Class<?>> mentioned = new ConcurrentHashMap<>();
  private final List<Component> components;
  private final UnaryOperator<Object> rebuild;

  private GeneratedRecords(List<Component> components, UnaryOperator<Object> rebuild) {
    super(GeneratedRecords.class.getClassLoader());
    this.components = components;
    this.rebuild = rebuild;
  }

  /** A record for an object's fields; {@code rebuild} makes an object from such a record. */
  public static Class<?> ofFields(
      String name, List<Component> components, UnaryOperator<Object> rebuild) {
    if (components.stream().mapToInt(Component::slots).sum() > MAX_SLOTS) {
      throw new SpecException(
          name + " has too many fields to read. Pick those that matter with .observing(…).");
    }
    GeneratedRecords loader = new GeneratedRecords(components, rebuild);
    loader.write(name, FieldsRecord.class.getName(), components);
    return loader.load(name);
  }

  /** A sealed interface with a record for each call, in the map's order. */
  public static Class<?> ofCalls(Map<String, List<Component>> calls) {
    // Not an identifier, so no call has this name.
    String name = "method call";
    GeneratedRecords loader = new GeneratedRecords(List.of(), UnaryOperator.identity());
    calls.forEach((call, arguments) -> loader.write(call, PACKAGE + name, arguments));
    List<String> members = calls.keySet().stream().map(call -> PACKAGE + call).toList();
    loader.written.put(
        PACKAGE + name,
        ClassFile.sealedInterface(PACKAGE + name, Positional.class.getName(), members));
    return loader.load(name);
  }

  public static Object make(Class<?> mirror, @Nullable Object[] values) {
    try {
      return CONSTRUCTORS.get(mirror).newInstance(values);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("a mirror's constructor only assigns", e);
    }
  }

  /** The field, as its author declared it, behind a field that may be a mirror's. */
  public static Field declared(Field field) {
    if (field.getDeclaringClass().getClassLoader() instanceof GeneratedRecords loader) {
      for (Component component : loader.components) {
        if (component.name.equals(field.getName()) && component.source != null) {
          return component.source;
        }
      }
    }
    return field;
  }

  static Object rebuild(FieldsRecord state) {
    return ((GeneratedRecords) state.getClass().getClassLoader()).rebuild.apply(state);
  }

  /** A mirror's {@code equals}. */
  public static boolean equalsOf(Object mirror, @Nullable Object other) {
    return Identity.loosely(mirror).equals(Identity.loosely(other));
  }

  /** A mirror's {@code hashCode}. */
  public static int hashCodeOf(Object mirror) {
    return Identity.loosely(mirror).hashCode();
  }

  /** A mirror's {@code toString}. */
  public static String toStringOf(Object mirror) {
    return Text.of(mirror);
  }

  private void write(String name, String parent, List<Component> own) {
    own.forEach(component -> mention(component.type));
    written.put(PACKAGE + name, ClassFile.record(PACKAGE + name, parent, own));
  }

  private void mention(Class<?> type) {
    if (type.isArray()) {
      mention(type.getComponentType());
    } else {
      mentioned.put(type.getName(), type);
    }
  }

  private Class<?> load(String name) {
    try {
      return loadClass(PACKAGE + name);
    } catch (ClassNotFoundException e) {
      throw new LinkageError("it was just written", e);
    }
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    // The user's types may come from any loader.
    Class<?> type = mentioned.get(name);
    return type != null ? type : super.loadClass(name, resolve);
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    byte[] bytes = written.get(name);
    if (bytes == null) {
      throw new ClassNotFoundException(name);
    }
    return defineClass(name, bytes, 0, bytes.length);
  }
}
