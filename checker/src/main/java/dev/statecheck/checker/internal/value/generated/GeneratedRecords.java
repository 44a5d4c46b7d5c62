package dev.statecheck.checker.internal.value.generated;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.Positional;
import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.checker.internal.value.classfile.ClassFileWriter;
import java.lang.reflect.Field;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Defines records at run time. Each group gets a loader of its own, so names never clash. */
public final class GeneratedRecords extends ClassLoader {
  private static final String PACKAGE = GeneratedRecords.class.getPackageName() + ".made.";

  /** The JVM's limit on a constructor's parameters. */
  private static final int MAX_SLOTS = 254;

  /**
   * One field of a generated record; {@code source} is the object's field that it copies, if any.
   */
  public record Component(String name, Class<?> type, @Nullable Field source) {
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
    List<String> variants = calls.keySet().stream().map(call -> PACKAGE + call).toList();
    loader.written.put(
        PACKAGE + name,
        ClassFileWriter.sealedInterface(PACKAGE + name, Positional.class.getName(), variants));
    return loader.load(name);
  }

  public static Object make(Class<?> type, @Nullable Object[] values) {
    try {
      return Shape.of(type).build(values);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("a generated constructor only assigns", e);
    }
  }

  /** The field, as its author declared it, behind a field that may be a generated record's. */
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

  /** A generated record's {@code equals}. */
  public static boolean equalsOf(Object record, @Nullable Object other) {
    return Identity.loosely(record).equals(Identity.loosely(other));
  }

  /** A generated record's {@code hashCode}. */
  public static int hashCodeOf(Object record) {
    return Identity.loosely(record).hashCode();
  }

  /** A generated record's {@code toString}. */
  public static String toStringOf(Object record) {
    return Text.of(record);
  }

  private void write(String name, String parent, List<Component> own) {
    Map<String, Class<?>> fields = new LinkedHashMap<>();
    own.forEach(component -> fields.put(component.name, component.type));
    fields.values().forEach(this::mention);
    written.put(
        PACKAGE + name,
        ClassFileWriter.record(PACKAGE + name, parent, fields, GeneratedRecords.class));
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
