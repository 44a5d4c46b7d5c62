package dev.statecheck.model.internal;

import java.lang.annotation.Annotation;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What the Kotlin compiler says of a class in its {@code kotlin.Metadata} annotation, read without
 * Kotlin's libraries. The numbers of fields and flags are those of Kotlin's {@code metadata.proto}.
 */
public final class KotlinClass {
  private static final int FLAGS = 1;
  private static final int SEALED_SUBCLASSES = 16;

  private static final int PUBLIC_FINAL_CLASS = 6;
  private static final int SEALED = 3;
  private static final int OBJECT = 5;
  private static final int VALUE_CLASS_BIT = 1 << 13;

  private static final ClassValue<Optional<KotlinClass>> CLASSES =
      new ClassValue<>() {
        @Override
        protected Optional<KotlinClass> computeValue(Class<?> type) {
          return Stream.of(type.getDeclaredAnnotations())
              .filter(annotation -> annotation.annotationType().getName().equals("kotlin.Metadata"))
              // The other kinds are files and lambdas.
              .filter(metadata -> element(metadata, "k").equals(1))
              .filter(metadata -> ((String[]) element(metadata, "d1")).length > 0)
              .findFirst()
              .map(metadata -> new KotlinClass(type, metadata));
        }
      };

  private final Class<?> type;
  private final String[] strings;
  private final ProtobufMessage declaration;
  private final int flags;

  private KotlinClass(Class<?> type, Annotation metadata) {
    this.type = type;
    strings = (String[]) element(metadata, "d2");
    // After a marker, each character is a byte. A block on how to read the strings comes first.
    String text = String.join("", (String[]) element(metadata, "d1")).substring(1);
    ByteBuffer bytes = ByteBuffer.wrap(text.getBytes(StandardCharsets.ISO_8859_1));
    ProtobufMessage.block(bytes);
    declaration = new ProtobufMessage(bytes);
    flags = declaration.number(FLAGS, PUBLIC_FINAL_CLASS);
  }

  /** Empty unless {@code type} was declared in Kotlin. */
  public static Optional<KotlinClass> of(Class<?> type) {
    return ValueTypes.isJdks(type) || type.isArray() ? Optional.empty() : CLASSES.get(type);
  }

  private static Object element(Annotation metadata, String name) {
    try {
      return metadata.annotationType().getMethod(name).invoke(metadata);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("kotlin.Metadata has " + name, e);
    }
  }

  public ProtobufMessage declaration() {
    return declaration;
  }

  public String string(int index) {
    return strings[index];
  }

  /** The class that a string names; empty for those built into Kotlin, and for absent ones. */
  public Optional<Class<?>> classNamed(int index) {
    String name = strings[index].replaceFirst("^L(.*);$", "$1").replace('.', '$').replace('/', '.');
    try {
      return Optional.of(Class.forName(name, false, type.getClassLoader()));
    } catch (ClassNotFoundException absent) {
      return Optional.empty();
    }
  }

  boolean isSealed() {
    return ((flags >> 4) & 3) == SEALED;
  }

  /** Only a class file for Java 17 or later also lists them as its permitted subclasses. */
  List<Class<?>> sealedSubclasses() {
    return declaration.packed(SEALED_SUBCLASSES).stream()
        .flatMap(index -> classNamed(index).stream())
        .toList();
  }

  /**
   * Whether it is an {@code object}, which has one instance and keeps its properties in statics.
   */
  public boolean isObject() {
    return ((flags >> 6) & 7) == OBJECT;
  }

  public boolean isValueClass() {
    return (flags & VALUE_CLASS_BIT) != 0;
  }
}
