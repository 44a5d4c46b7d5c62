package dev.statecheck.checker.internal.value.classfile;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Modifier;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.TypePath;
import org.objectweb.asm.TypeReference;

/** Reads a class file of any Java version, without loading its class. */
public final class ClassFileReader {
  /** In {@link #nullableMembers}, follows a member whose type's first argument is nullable. */
  public static final String FIRST_ARGUMENT = "0;";

  private static final String MAGIC = "\u00CA\u00FE\u00BA\u00BE";

  private final ClassReader reader;

  /** The bytes as text. Searching it is much quicker than decoding, and rules out most classes. */
  private final String text;

  private final String name;
  private final List<String> supertypes = new ArrayList<>();

  /** Throws if the bytes are no class file. */
  public ClassFileReader(byte[] bytes) throws IOException {
    text = new String(bytes, StandardCharsets.ISO_8859_1);
    if (!text.startsWith(MAGIC)) {
      throw new IOException("not a class file");
    }
    try {
      // ASM refuses a version newer than itself, though what we read is the same in all of them.
      ByteBuffer file = ByteBuffer.wrap(bytes.clone());
      reader = new ClassReader(file.putInt(4, Math.min(file.getChar(6), Opcodes.V17)).array());
      name = reader.getClassName().replace('/', '.');
      if (reader.getSuperName() != null) {
        supertypes.add(reader.getSuperName().replace('/', '.'));
      }
      for (String parent : reader.getInterfaces()) {
        supertypes.add(parent.replace('/', '.'));
      }
    } catch (RuntimeException e) {
      throw new IOException("a damaged class file", e);
    }
  }

  /** Null if the class has no file, as one that is generated at run time. */
  public static @Nullable ClassFileReader of(Class<?> type) throws IOException {
    try (InputStream file =
        type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
      return file == null ? null : new ClassFileReader(file.readAllBytes());
    }
  }

  public String name() {
    return name;
  }

  /** The names of the superclass and the interfaces. */
  public List<String> supertypes() {
    return supertypes;
  }

  /** Whether {@code type} is in any of its descriptors, as an annotation is where it is used. */
  public boolean mentions(Class<?> type) {
    return text.contains(type.descriptorString());
  }

  public boolean hasStaticField(Class<?> type) throws IOException {
    Set<String> types = new HashSet<>();
    if (mentions(type)) {
      visit(
          new ClassVisitor(Opcodes.ASM9) {
            @Override
            public @Nullable FieldVisitor visitField(
                int access, String field, String descriptor, String generic, Object value) {
              if (Modifier.isStatic(access)) {
                types.add(descriptor);
              }
              return null;
            }
          });
    }
    return types.contains(type.descriptorString());
  }

  /** The fields and methods with an annotation named {@code Nullable}, as name and descriptor. */
  public Set<String> nullableMembers() throws IOException {
    NullableMembers members = new NullableMembers();
    if (text.contains("Nullable;")) {
      visit(members);
    }
    return members.found;
  }

  /** The name of its source file, or else "", and its methods that have code. */
  public record Code(String file, List<MethodCode> methods) {}

  public Code code() throws IOException {
    return code(method -> true);
  }

  /** {@code wanted} is given each method's name and descriptor. */
  Code code(Predicate<String> wanted) throws IOException {
    StringBuilder file = new StringBuilder();
    List<MethodCode> methods = new ArrayList<>();
    visit(
        new ClassVisitor(Opcodes.ASM9) {
          @Override
          public void visitSource(@Nullable String source, @Nullable String debug) {
            file.append(source == null ? "" : source);
          }

          @Override
          public @Nullable MethodVisitor visitMethod(
              int access, String method, String descriptor, String generic, String[] thrown) {
            return wanted.test(method + descriptor)
                ? new MethodCodeReader(access, method, descriptor, methods::add)
                : null;
          }
        },
        ClassReader.SKIP_FRAMES);
    return new Code(file.toString(), methods);
  }

  /** A writer for a changed copy of this class. It keeps the constant pool's order. */
  ClassWriter writer() {
    return new ClassWriter(reader, ClassWriter.COMPUTE_MAXS);
  }

  private void visit(ClassVisitor visitor) throws IOException {
    visit(visitor, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
  }

  void visit(ClassVisitor visitor, int skipped) throws IOException {
    try {
      reader.accept(visitor, skipped);
    } catch (RuntimeException e) {
      throw new IOException("a damaged class file", e);
    }
  }

  private static final class NullableMembers extends ClassVisitor {
    final Set<String> found = new HashSet<>();

    NullableMembers() {
      super(Opcodes.ASM9);
    }

    @Override
    public FieldVisitor visitField(
        int access, String name, String descriptor, String generic, Object value) {
      return new FieldVisitor(api) {
        @Override
        public @Nullable AnnotationVisitor visitAnnotation(String annotation, boolean visible) {
          return note(name + descriptor, null, annotation);
        }

        @Override
        public @Nullable AnnotationVisitor visitTypeAnnotation(
            int target, @Nullable TypePath path, String annotation, boolean visible) {
          return note(name + descriptor, path, annotation);
        }
      };
    }

    @Override
    public MethodVisitor visitMethod(
        int access, String name, String descriptor, String generic, String[] thrown) {
      return new MethodVisitor(api) {
        @Override
        public @Nullable AnnotationVisitor visitAnnotation(String annotation, boolean visible) {
          return note(name + descriptor, null, annotation);
        }

        @Override
        public @Nullable AnnotationVisitor visitTypeAnnotation(
            int target, @Nullable TypePath path, String annotation, boolean visible) {
          boolean onResult = new TypeReference(target).getSort() == TypeReference.METHOD_RETURN;
          return onResult ? note(name + descriptor, path, annotation) : null;
        }
      };
    }

    /** Returns null, which tells ASM to skip the annotation's values. */
    private @Nullable AnnotationVisitor note(
        String member, @Nullable TypePath path, String annotation) {
      if (annotation.matches(".*[L/$]Nullable;")) {
        // A dot in a path only leads from an outer class to its inner class.
        found.add(member + (path == null ? "" : path.toString().replace(".", "")));
      }
      return null;
    }
  }
}
