package dev.statecheck.checker.internal.value;

import dev.statecheck.checker.SpecException;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.annotation.Annotation;
import java.lang.invoke.MethodType;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Finds annotations named {@code Nullable}, from any library. It reads the class file too, because
 * reflection shows neither those of class retention nor those whose jar is absent at run time.
 */
public final class Nullability {
  private static final String FIRST_ARGUMENT = "<0>";

  /** The nullable fields and methods of each class, as name and descriptor. */
  private static final ClassValue<Set<String>> MARKED =
      new ClassValue<>() {
        @Override
        protected Set<String> computeValue(Class<?> type) {
          try (InputStream file =
              type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
            byte[] bytes = file == null ? new byte[0] : file.readAllBytes();
            boolean mentioned =
                new String(bytes, StandardCharsets.ISO_8859_1).contains("Nullable;");
            return mentioned ? new Nullability(bytes).read() : Set.of();
          } catch (IOException e) {
            throw new SpecException(
                "The class file of " + type.getName() + " cannot be read. Build it again.", e);
          }
        }
      };

  private final DataInputStream in;
  private final Map<Integer, String> texts = new HashMap<>();
  private final Set<String> marked = new HashSet<>();

  private Nullability(byte[] classFile) {
    in = new DataInputStream(new ByteArrayInputStream(classFile));
  }

  public static boolean of(RecordComponent field) {
    return isAmong(field.getAnnotations())
        || isAmong(field.getAnnotatedType().getAnnotations())
        || ofResult(field.getAccessor())
        || MARKED
            .get(field.getDeclaringRecord())
            .contains(field.getName() + field.getType().descriptorString());
  }

  public static boolean ofResult(Method method) {
    return isAmong(method.getAnnotations())
        || isAmong(method.getAnnotatedReturnType().getAnnotations())
        || MARKED.get(method.getDeclaringClass()).contains(signature(method));
  }

  /** Of the {@code T} in a result such as {@code CompletableFuture<T>}. */
  public static boolean ofResultArgument(Method method) {
    return (method.getAnnotatedReturnType() instanceof AnnotatedParameterizedType generic
            && isAmong(generic.getAnnotatedActualTypeArguments()[0].getAnnotations()))
        || MARKED.get(method.getDeclaringClass()).contains(signature(method) + FIRST_ARGUMENT);
  }

  private static String signature(Method method) {
    return method.getName()
        + MethodType.methodType(method.getReturnType(), method.getParameterTypes())
            .descriptorString();
  }

  private static boolean isAmong(Annotation[] annotations) {
    for (Annotation annotation : annotations) {
      if (annotation.annotationType().getSimpleName().equals("Nullable")) {
        return true;
      }
    }
    return false;
  }

  // The layout is that of chapter 4 of the JVM specification.

  private Set<String> read() throws IOException {
    in.skipNBytes(8);
    for (int index = 1, count = in.readUnsignedShort(); index < count; index++) {
      switch (in.readUnsignedByte()) {
        case 1 -> texts.put(index, in.readUTF());
        case 5, 6 -> {
          in.skipNBytes(8);
          index++;
        }
        case 7, 8, 16, 19, 20 -> in.skipNBytes(2);
        case 15 -> in.skipNBytes(3);
        default -> in.skipNBytes(4);
      }
    }
    in.skipNBytes(6);
    in.skipNBytes(2L * in.readUnsignedShort());
    readMembers();
    readMembers();
    return marked;
  }

  private void readMembers() throws IOException {
    for (int members = in.readUnsignedShort(); members > 0; members--) {
      in.skipNBytes(2);
      String member = text() + text();
      for (int attributes = in.readUnsignedShort(); attributes > 0; attributes--) {
        String name = text();
        int length = in.readInt();
        if (name.matches("Runtime(Inv|V)isible(Type)?Annotations")) {
          for (int annotations = in.readUnsignedShort(); annotations > 0; annotations--) {
            String place = name.contains("Type") ? readTarget() : "";
            if (readAnnotation().matches(".*[L/$]Nullable;")) {
              marked.add(member + place);
            }
          }
        } else {
          in.skipNBytes(length);
        }
      }
    }
  }

  /** Empty for the type of a field or result itself. */
  private String readTarget() throws IOException {
    int target = in.readUnsignedByte();
    boolean ownType = target == 0x13 || target == 0x14;
    in.skipNBytes(ownType || target == 0x15 ? 0 : target == 0x01 || target == 0x16 ? 1 : 2);
    StringBuilder place = new StringBuilder(ownType ? "" : "elsewhere");
    for (int steps = in.readUnsignedByte(); steps > 0; steps--) {
      int kind = in.readUnsignedByte();
      int argument = in.readUnsignedByte();
      place.append(kind == 1 ? "" : kind == 3 ? "<" + argument + ">" : "[]");
    }
    return place.toString();
  }

  private String readAnnotation() throws IOException {
    String type = text();
    for (int pairs = in.readUnsignedShort(); pairs > 0; pairs--) {
      in.skipNBytes(2);
      skipValue();
    }
    return type;
  }

  private void skipValue() throws IOException {
    switch (in.readUnsignedByte()) {
      case 'e' -> in.skipNBytes(4);
      case '@' -> readAnnotation();
      case '[' -> {
        for (int values = in.readUnsignedShort(); values > 0; values--) {
          skipValue();
        }
      }
      default -> in.skipNBytes(2);
    }
  }

  private String text() throws IOException {
    return texts.getOrDefault(in.readUnsignedShort(), "");
  }
}
