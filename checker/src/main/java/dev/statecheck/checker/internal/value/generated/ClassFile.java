package dev.statecheck.checker.internal.value.generated;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodType;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes the two kinds of class that are needed: a plain record and a sealed interface (JVM
 * specification, chapter 4). No method branches, so none needs a stack map.
 */
final class ClassFile {
  private static final int JAVA_17 = 61;
  private static final int PUBLIC = 0x1;
  private static final int PRIVATE_FINAL = 0x12;
  private static final int PUBLIC_FINAL_CLASS = 0x31;
  private static final int PUBLIC_INTERFACE = 0x601;

  private static final int UTF8 = 1;
  private static final int CLASS = 7;
  private static final int FIELD = 9;
  private static final int METHOD = 10;
  private static final int NAME_AND_TYPE = 12;

  private static final int ILOAD = 0x15;
  private static final int ALOAD_0 = 0x2a;
  private static final int ALOAD_1 = 0x2b;
  private static final int IRETURN = 0xac;
  private static final int RETURN = 0xb1;
  private static final int GETFIELD = 0xb4;
  private static final int PUTFIELD = 0xb5;
  private static final int INVOKESPECIAL = 0xb7;
  private static final int INVOKESTATIC = 0xb8;

  /** The order in which the opcodes for loading and returning follow that for an int. */
  private static final List<Class<?>> OPCODE_ORDER = List.of(long.class, float.class, double.class);

  private static final class Bytes extends ByteArrayOutputStream {
    Bytes u1(int value) {
      write(value);
      return this;
    }

    Bytes u2(int value) {
      return u1(value >>> 8).u1(value);
    }

    Bytes add(Bytes more) {
      writeBytes(more.toByteArray());
      return this;
    }

    Bytes sized(Bytes more) {
      return u2(more.size() >>> 16).u2(more.size()).add(more);
    }

    Bytes counted(List<Bytes> items) {
      u2(items.size());
      items.forEach(this::add);
      return this;
    }
  }

  private final Bytes pool = new Bytes();
  private final Map<String, Integer> constants = new HashMap<>();
  private final List<Bytes> fields = new ArrayList<>();
  private final List<Bytes> methods = new ArrayList<>();
  private final String name;

  private ClassFile(String name) {
    this.name = name;
  }

  static byte[] sealedInterface(String name, String parent, List<String> members) {
    ClassFile file = new ClassFile(name);
    List<Bytes> permitted = members.stream().map(m -> new Bytes().u2(file.type(m))).toList();
    return file.finish(PUBLIC_INTERFACE, Object.class, parent, "PermittedSubclasses", permitted);
  }

  static byte[] record(String name, String parent, List<GeneratedRecords.Component> components) {
    ClassFile file = new ClassFile(name);
    file.constructor(components);
    file.delegate("equals", MethodType.methodType(boolean.class, Object.class));
    file.delegate("hashCode", MethodType.methodType(int.class));
    file.delegate("toString", MethodType.methodType(String.class));
    List<Bytes> described = components.stream().map(file::component).toList();
    return file.finish(PUBLIC_FINAL_CLASS, Record.class, parent, "Record", described);
  }

  private void constructor(List<GeneratedRecords.Component> components) {
    Bytes code = new Bytes().u1(ALOAD_0).u1(INVOKESPECIAL);
    code.u2(member(METHOD, Record.class.getName(), "<init>", "()V"));
    MethodType type = MethodType.methodType(void.class);
    int slot = 1;
    for (GeneratedRecords.Component component : components) {
      code.u1(ALOAD_0).u1(opcode(ILOAD, component.erased())).u1(slot);
      code.u1(PUTFIELD).u2(field(component));
      slot += component.slots();
      type = type.appendParameterTypes(component.erased());
    }
    method("<init>", type, slot, code.u1(RETURN));
  }

  /** Adds the field and its accessor, and returns the entry for the Record attribute. */
  private Bytes component(GeneratedRecords.Component component) {
    Bytes entry =
        new Bytes().u2(text(component.name())).u2(text(component.erased().descriptorString()));
    if (component.erased() == component.type()) {
      entry.u2(0);
    } else {
      // The generic type is free of access checks, and is what values are derived from.
      Bytes signature = new Bytes().u2(text(component.type().descriptorString()));
      entry.u2(1).u2(text("Signature")).sized(signature);
    }
    fields.add(new Bytes().u2(PRIVATE_FINAL).add(entry));
    Bytes code = new Bytes().u1(ALOAD_0).u1(GETFIELD).u2(field(component));
    code.u1(opcode(IRETURN, component.erased()));
    method(component.name(), MethodType.methodType(component.erased()), 1, code);
    return entry;
  }

  /**
   * Implements a method of Object by the static method of {@link GeneratedRecords} named after it.
   */
  private void delegate(String method, MethodType type) {
    Bytes code = new Bytes().u1(ALOAD_0);
    if (type.parameterCount() == 1) {
      code.u1(ALOAD_1);
    }
    String target = type.insertParameterTypes(0, Object.class).descriptorString();
    code.u1(INVOKESTATIC)
        .u2(member(METHOD, GeneratedRecords.class.getName(), method + "Of", target));
    method(method, type, 2, code.u1(opcode(IRETURN, type.returnType())));
  }

  private void method(String method, MethodType type, int locals, Bytes code) {
    int stack = 3;
    Bytes body = new Bytes().u2(stack).u2(locals).sized(code).u2(0).u2(0);
    Bytes head = new Bytes().u2(PUBLIC).u2(text(method)).u2(text(type.descriptorString()));
    methods.add(head.u2(1).u2(text("Code")).sized(body));
  }

  private byte[] finish(
      int access, Class<?> superclass, String parent, String attribute, List<Bytes> entries) {
    Bytes body = new Bytes().u2(access).u2(type(name)).u2(type(superclass.getName()));
    body.u2(1).u2(type(parent)).counted(fields).counted(methods);
    body.u2(1).u2(text(attribute)).sized(new Bytes().counted(entries));
    Bytes head = new Bytes().u2(0xcafe).u2(0xbabe).u2(0).u2(JAVA_17);
    return head.u2(constants.size() + 1).add(pool).add(body).toByteArray();
  }

  private static int opcode(int forInt, Class<?> type) {
    return forInt + 1 + (type.isPrimitive() ? OPCODE_ORDER.indexOf(type) : OPCODE_ORDER.size());
  }

  private int field(GeneratedRecords.Component component) {
    return member(FIELD, name, component.name(), component.erased().descriptorString());
  }

  private int member(int tag, String owner, String member, String descriptor) {
    int signature = constant(new Bytes().u1(NAME_AND_TYPE).u2(text(member)).u2(text(descriptor)));
    return constant(new Bytes().u1(tag).u2(type(owner)).u2(signature));
  }

  private int type(String className) {
    return constant(new Bytes().u1(CLASS).u2(text(className.replace('.', '/'))));
  }

  private int text(String text) {
    Bytes entry = new Bytes().u1(UTF8);
    try {
      new DataOutputStream(entry).writeUTF(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return constant(entry);
  }

  private int constant(Bytes entry) {
    String key = entry.toString(StandardCharsets.ISO_8859_1);
    if (constants.putIfAbsent(key, constants.size() + 1) == null) {
      pool.add(entry);
    }
    return constants.getOrDefault(key, 0);
  }
}
