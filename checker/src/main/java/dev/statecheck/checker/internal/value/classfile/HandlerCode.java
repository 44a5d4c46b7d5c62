package dev.statecheck.checker.internal.value.classfile;

import dev.statecheck.model.StateBuilder;
import dev.statecheck.model.internal.Handler;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Reaction;
import dev.statecheck.model.internal.ValueTypes;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Reads which records a handler's code can build, and which enum constants it names, without
 * running it. This may miss some, or find too many, so it only serves to explain a finding.
 */
public final class HandlerCode {
  private static final String BUILDER = Type.getInternalName(StateBuilder.class);

  /** Keeps a handler that calls into a large library from reading all of it. */
  private static final int MAX_MEMBERS = 500;

  /** A method or, by the code that sets it, a field. */
  private record MemberName(String owner, String name) {}

  /** A stretch of instructions. */
  private record Code(Set<String> values, Set<String> classLiterals, Set<MemberName> uses) {
    Code() {
      this(new HashSet<>(), new HashSet<>(), new LinkedHashSet<>());
    }
  }

  private record SourceLine(String owner, int number) {}

  private final @Nullable ClassLoader loader;
  private final Set<String> read = new HashSet<>();
  private final Map<MemberName, Code> members = new HashMap<>();

  /** The code that computes the arguments of each {@code on(…)}. */
  private final Map<SourceLine, List<Code>> declarations = new HashMap<>();

  public HandlerCode(@Nullable ClassLoader loader) {
    this.loader = loader;
  }

  /** What {@link #valuesOf} calls a kind. */
  public static String nameOf(Kind kind) {
    String type = Type.getInternalName(ValueTypes.implementation(kind.type()));
    return kind.constant() == null ? type : type + "." + kind.constant().name();
  }

  /** The kinds in the handler and in all that it calls; empty if its class file is not at hand. */
  public Set<String> valuesOf(Reaction reaction) {
    if (reaction.handler() instanceof Handler.Always always) {
      return Set.of(nameOf(Kind.ofValue(always.target())));
    }
    String owner = reaction.location().className().replace('.', '/');
    read(owner);
    String action = nameOf(reaction.action());
    List<Code> onLine =
        declarations.entrySet().stream()
            .filter(
                one ->
                    one.getKey().owner.equals(owner)
                        && reaction.location().isAt(one.getKey().number))
            .flatMap(one -> one.getValue().stream())
            .toList();
    List<Code> own =
        onLine.stream()
            .filter(code -> code.classLiterals.contains(action) || code.values.contains(action))
            .toList();

    Set<String> values = new HashSet<>();
    Set<MemberName> seen = new HashSet<>();
    ArrayDeque<Code> left = new ArrayDeque<>(own.isEmpty() ? onLine : own);
    while (!left.isEmpty()) {
      Code code = left.remove();
      values.addAll(code.values);
      for (MemberName used : code.uses) {
        if (seen.size() < MAX_MEMBERS && seen.add(used)) {
          read(used.owner);
          left.add(members.getOrDefault(used, new Code()));
        }
      }
    }
    values.remove(action);
    return values;
  }

  private void read(String owner) {
    boolean users = !owner.startsWith("java/") && !owner.startsWith("dev/statecheck/model/");
    if (loader == null || !users || !read.add(owner)) {
      return;
    }
    try (InputStream file = loader.getResourceAsStream(owner + ".class")) {
      if (file != null) {
        ClassVisitor methods =
            new ClassVisitor(Opcodes.ASM9) {
              @Override
              public MethodVisitor visitMethod(
                  int access, String name, String descriptor, String generic, String[] thrown) {
                return new Instructions(new MemberName(owner, name + descriptor));
              }
            };
        new ClassFileReader(file.readAllBytes()).visit(methods, ClassReader.SKIP_FRAMES);
      }
    } catch (IOException e) {
      // The finding stands without its explanation.
    }
  }

  /** Cuts a method where it sets a field or calls the builder; the rest is the method's own. */
  private final class Instructions extends MethodVisitor {
    private final MemberName method;
    private Code code = new Code();
    private int line = -1;

    Instructions(MemberName method) {
      super(Opcodes.ASM9);
      this.method = method;
    }

    @Override
    public void visitLineNumber(int number, Label start) {
      line = number;
    }

    @Override
    public void visitLdcInsn(Object constant) {
      if (constant instanceof Type type) {
        code.classLiterals.add(type.getInternalName());
      }
    }

    @Override
    public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
      if (opcode == Opcodes.GETSTATIC || opcode == Opcodes.GETFIELD) {
        // A Kotlin object is built once, and then read from this field.
        code.values.addAll(
            name.equals("INSTANCE")
                ? List.of(owner, owner + "." + name)
                : List.of(owner + "." + name));
        use(owner, name);
      } else if (method.name.startsWith("<")) {
        members.put(new MemberName(owner, name), code);
        code = new Code();
      }
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String name, String descriptor, boolean isInterface) {
      if (!owner.equals(BUILDER)) {
        call(owner, name, descriptor);
        return;
      }
      if (name.equals("on")) {
        declarations
            .computeIfAbsent(new SourceLine(method.owner, line), any -> new ArrayList<>())
            .add(code);
      }
      code = new Code();
    }

    @Override
    public void visitInvokeDynamicInsn(
        String name, String descriptor, Handle bootstrap, Object... arguments) {
      for (Object argument : arguments) {
        if (argument instanceof Handle target) {
          call(target.getOwner(), target.getName(), target.getDesc());
        }
      }
    }

    @Override
    public void visitEnd() {
      members.put(method, code);
    }

    private void call(String owner, String name, String descriptor) {
      if (name.equals("<init>")) {
        code.values.add(owner);
      } else {
        use(owner, name + descriptor);
      }
    }

    private void use(String owner, String name) {
      // A compiler's table for a switch names every constant of the enum.
      if (!name.startsWith("$SwitchMap$") && !name.startsWith("$SWITCH_TABLE$")) {
        code.uses.add(new MemberName(owner, name));
      }
    }
  }
}
