package dev.statecheck.checker.internal.value.classfile;

import static org.objectweb.asm.Opcodes.ACC_ABSTRACT;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_INTERFACE;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_RECORD;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.V17;

import java.lang.invoke.MethodType;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Writes the classes that the checker defines at run time. Names are as {@link Class#getName}. */
public final class ClassFileWriter {
  private final ClassWriter out = new ClassWriter(ClassWriter.COMPUTE_MAXS);
  private final String name;

  private ClassFileWriter(int access, String name, Class<?> superclass, String... interfaces) {
    this.name = internal(name);
    String[] parents = Stream.of(interfaces).map(ClassFileWriter::internal).toArray(String[]::new);
    out.visit(V17, access, this.name, null, Type.getInternalName(superclass), parents);
  }

  /** A package-private interface with no members. */
  public static byte[] emptyInterface(String name) {
    return new ClassFileWriter(ACC_INTERFACE | ACC_ABSTRACT, name, Object.class).out.toByteArray();
  }

  public static byte[] sealedInterface(String name, String parent, List<String> variants) {
    ClassWriter out =
        new ClassFileWriter(ACC_PUBLIC | ACC_INTERFACE | ACC_ABSTRACT, name, Object.class, parent)
            .out;
    variants.forEach(variant -> out.visitPermittedSubclass(internal(variant)));
    return out.toByteArray();
  }

  /**
   * A record with these fields, in the map's order.
   *
   * @param delegate has the static methods {@code equalsOf}, {@code hashCodeOf} and {@code
   *     toStringOf}, which the record's own methods call
   */
  public static byte[] record(
      String name, String parent, Map<String, Class<?>> fields, Class<?> delegate) {
    ClassFileWriter file =
        new ClassFileWriter(
            ACC_PUBLIC | ACC_FINAL | ACC_SUPER | ACC_RECORD, name, Record.class, parent);
    file.constructor(fields);
    fields.forEach(file::field);
    file.delegate(delegate, "equals", MethodType.methodType(boolean.class, Object.class));
    file.delegate(delegate, "hashCode", MethodType.methodType(int.class));
    file.delegate(delegate, "toString", MethodType.methodType(String.class));
    return file.out.toByteArray();
  }

  private void constructor(Map<String, Class<?>> fields) {
    Type[] parameters = fields.values().stream().map(ClassFileWriter::erased).toArray(Type[]::new);
    MethodVisitor code = begin("<init>", Type.getMethodDescriptor(Type.VOID_TYPE, parameters));
    code.visitMethodInsn(INVOKESPECIAL, Type.getInternalName(Record.class), "<init>", "()V", false);
    int slot = 1;
    for (Map.Entry<String, Class<?>> field : fields.entrySet()) {
      Type type = erased(field.getValue());
      code.visitVarInsn(ALOAD, 0);
      code.visitVarInsn(type.getOpcode(ILOAD), slot);
      code.visitFieldInsn(PUTFIELD, name, field.getKey(), type.getDescriptor());
      slot += type.getSize();
    }
    end(code, Type.VOID_TYPE);
  }

  private void field(String field, Class<?> type) {
    String descriptor = erased(type).getDescriptor();
    // The generic type is free of access checks, and is what values are derived from.
    String generic = descriptor.equals(type.descriptorString()) ? null : type.descriptorString();
    out.visitRecordComponent(field, descriptor, generic);
    out.visitField(ACC_PRIVATE | ACC_FINAL, field, descriptor, generic, null);
    MethodVisitor code = begin(field, "()" + descriptor);
    code.visitFieldInsn(GETFIELD, name, field, descriptor);
    end(code, erased(type));
  }

  private void delegate(Class<?> delegate, String method, MethodType type) {
    MethodVisitor code = begin(method, type.descriptorString());
    if (type.parameterCount() == 1) {
      code.visitVarInsn(ALOAD, 1);
    }
    String target = type.insertParameterTypes(0, Object.class).descriptorString();
    code.visitMethodInsn(
        INVOKESTATIC, Type.getInternalName(delegate), method + "Of", target, false);
    end(code, Type.getType(type.returnType()));
  }

  /** Starts a method with {@code this} on the stack. None branches, so none needs a stack map. */
  private MethodVisitor begin(String method, String descriptor) {
    MethodVisitor code = out.visitMethod(ACC_PUBLIC, method, descriptor, null, null);
    code.visitCode();
    code.visitVarInsn(ALOAD, 0);
    return code;
  }

  private static void end(MethodVisitor code, Type result) {
    code.visitInsn(result.getOpcode(IRETURN));
    code.visitMaxs(0, 0);
  }

  /** Reflection refuses a descriptor that names a type to which the record has no access. */
  private static Type erased(Class<?> type) {
    return Type.getType(Modifier.isPublic(type.getModifiers()) ? type : Object.class);
  }

  private static String internal(String className) {
    return className.replace('.', '/');
  }
}
