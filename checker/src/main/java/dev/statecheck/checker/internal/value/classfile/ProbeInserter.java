package dev.statecheck.checker.internal.value.classfile;

import dev.statecheck.checker.internal.value.instrument.hooks.Probes;
import dev.statecheck.checker.internal.value.instrument.hooks.ValueHooks;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Puts {@link Probes} at the start of each method and catch block, and on each way out of a branch.
 */
final class ProbeInserter extends ClassVisitor {
  private static final String PROBES = Type.getInternalName(Probes.class);
  private static final String VALUE_HOOKS = Type.getInternalName(ValueHooks.class);
  private static final String OBJECT = "Ljava/lang/Object;";

  /** The hook for each jump on two operands, in the order of their opcodes. */
  private static final List<String> JUMPS =
      List.of(
          "ifEqual",
          "ifNotEqual",
          "ifLess",
          "ifAtLeast",
          "ifGreater",
          "ifAtMost",
          "ifSame",
          "ifNotSame");

  /** Two operands of a jump, and a number. */
  private static final int EXTRA_STACK = 3;

  private final ProbedClass probed;
  private boolean isRecord;

  ProbeInserter(ProbedClass probed, ClassVisitor next) {
    super(Opcodes.ASM9, next);
    this.probed = probed;
  }

  @Override
  public void visit(
      int version, int access, String name, String generic, String parent, String[] interfaces) {
    isRecord = "java/lang/Record".equals(parent);
    super.visit(version, access, name, generic, parent, interfaces);
  }

  @Override
  public void visitSource(@Nullable String source, @Nullable String debug) {
    probed.source(source, debug);
    super.visitSource(source, debug);
  }

  @Override
  public MethodVisitor visitMethod(
      int access, String name, String descriptor, String generic, String[] thrown) {
    MethodVisitor next =
        new SourceReferences(super.visitMethod(access, name, descriptor, generic, thrown));
    if ((access & (Opcodes.ACC_ABSTRACT | Opcodes.ACC_NATIVE)) != 0) {
      return next;
    }
    ProbedMethod method = probed.add(name, descriptor, (access & Opcodes.ACC_SYNTHETIC) != 0);
    if (name.equals("<clinit>")) {
      return new Initialiser(next);
    }
    // The checker calls these too, and their code is mostly generated.
    boolean skipped =
        name.startsWith("$")
            || name.equals("equals")
            || name.equals("hashCode")
            || name.equals("toString");
    return skipped
        ? next
        : new Branches(
            method, isRecord && !Modifier.isStatic(access) && descriptor.startsWith("()"), next);
  }

  private static void call(MethodVisitor code, String hook, String operands, int number) {
    code.visitLdcInsn(number);
    code.visitMethodInsn(Opcodes.INVOKESTATIC, PROBES, hook, "(" + operands + "I)V", false);
  }

  /**
   * A reference such as {@code Instant::now} has no code for a probe, so it is noted as it is made.
   */
  private static final class SourceReferences extends MethodVisitor {
    SourceReferences(MethodVisitor next) {
      super(Opcodes.ASM9, next);
    }

    @Override
    public void visitInvokeDynamicInsn(
        String name, String descriptor, Handle bootstrap, Object... arguments) {
      super.visitInvokeDynamicInsn(name, descriptor, bootstrap, arguments);
      if (arguments.length > 1
          && arguments[1] instanceof Handle target
          && KnownCalls.isSource(
              target.getOwner().replace('/', '.'), target.getName(), target.getDesc())) {
        mv.visitInsn(Opcodes.DUP);
        mv.visitMethodInsn(Opcodes.INVOKESTATIC, PROBES, "source", "(" + OBJECT + ")V", false);
      }
    }

    @Override
    public void visitMaxs(int stack, int variables) {
      super.visitMaxs(stack + EXTRA_STACK, variables);
    }
  }

  private static final class Initialiser extends MethodVisitor {
    Initialiser(MethodVisitor next) {
      super(Opcodes.ASM9, next);
    }

    @Override
    public void visitCode() {
      super.visitCode();
      call(mv, "initialiser", "", 1);
    }

    @Override
    public void visitInsn(int opcode) {
      if (opcode == Opcodes.RETURN) {
        call(mv, "initialiser", "", -1);
      }
      super.visitInsn(opcode);
    }
  }

  private static final class Branches extends MethodVisitor {
    private final ProbedMethod method;
    private final Map<Label, Integer> atLabels = new HashMap<>();
    private final Set<Label> passed = new HashSet<>();

    /** The probes to put before the next instruction, which comes after its label's frame. */
    private final List<Integer> due = new ArrayList<>();

    /**
     * A record's accessor gets no probe. It has only the hook for its field, with that one's
     * number.
     */
    private boolean mayBeGetter;

    private boolean begun;

    Branches(ProbedMethod method, boolean mayBeGetter, MethodVisitor next) {
      super(Opcodes.ASM9, next);
      this.method = method;
      this.mayBeGetter = mayBeGetter;
    }

    private void insertDue() {
      mayBeGetter = false;
      if (!begun) {
        begun = true;
        call(mv, "reach", "", method.addEntry());
      }
      due.forEach(probe -> call(mv, "reach", "", probe));
      due.clear();
    }

    private int probeAt(Label label) {
      return passed.contains(label)
          ? ProbedMethod.NO_PROBE
          : atLabels.computeIfAbsent(label, unused -> method.newProbe());
    }

    @Override
    public void visitTryCatchBlock(Label start, Label end, Label handler, @Nullable String type) {
      if (type != null) {
        method.addCatch(probeAt(handler));
      }
      super.visitTryCatchBlock(start, end, handler, type);
    }

    @Override
    public void visitLabel(Label label) {
      super.visitLabel(label);
      passed.add(label);
      Optional.ofNullable(atLabels.get(label)).ifPresent(due::add);
    }

    @Override
    public void visitJumpInsn(int opcode, Label label) {
      insertDue();
      if (opcode == Opcodes.GOTO || opcode == Opcodes.JSR) {
        super.visitJumpInsn(opcode, label);
        return;
      }
      int taken = method.newProbe();
      int notTaken = method.newProbe();
      method.addPoint(List.of(taken, notTaken));
      int binary = copyOperands(opcode);
      call(
          mv,
          JUMPS.get(binary - Opcodes.IF_ICMPEQ),
          binary >= Opcodes.IF_ACMPEQ ? OBJECT + OBJECT : "II",
          taken);
      super.visitJumpInsn(opcode, label);
      call(mv, "reach", "", notTaken);
    }

    /**
     * A jump on one operand gets zero or null as its second. Returns the jump that takes those two.
     */
    private int copyOperands(int opcode) {
      if (opcode >= Opcodes.IF_ICMPEQ && opcode <= Opcodes.IF_ACMPNE) {
        mv.visitInsn(Opcodes.DUP2);
        return opcode;
      }
      boolean onNull = opcode >= Opcodes.IFNULL;
      mv.visitInsn(Opcodes.DUP);
      mv.visitInsn(onNull ? Opcodes.ACONST_NULL : Opcodes.ICONST_0);
      return opcode
          + (onNull ? Opcodes.IF_ACMPEQ - Opcodes.IFNULL : Opcodes.IF_ICMPEQ - Opcodes.IFEQ);
    }

    @Override
    public void visitTableSwitchInsn(int min, int max, Label otherwise, Label... labels) {
      beforeSwitch(otherwise, labels);
      super.visitTableSwitchInsn(min, max, otherwise, labels);
    }

    @Override
    public void visitLookupSwitchInsn(Label otherwise, int[] keys, Label[] labels) {
      beforeSwitch(otherwise, labels);
      super.visitLookupSwitchInsn(otherwise, keys, labels);
    }

    private void beforeSwitch(Label otherwise, Label[] labels) {
      insertDue();
      method.addPoint(
          Stream.concat(Stream.of(otherwise), Stream.of(labels)).map(this::probeAt).toList());
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String name, String descriptor, boolean onInterface) {
      if (!mayBeGetter || !owner.equals(VALUE_HOOKS)) {
        insertDue();
      }
      String type = owner.replace('/', '.');
      if (KnownCalls.mayAskSource(opcode, type, name, descriptor)) {
        int probe = method.newProbe();
        method.addPoint(List.of(probe));
        mv.visitInsn(Opcodes.DUP);
        call(
            mv, KnownCalls.asksClock(type, name, descriptor) ? "clock" : "function", OBJECT, probe);
      }
      super.visitMethodInsn(opcode, owner, name, descriptor, onInterface);
    }

    @Override
    public void visitTypeInsn(int opcode, String type) {
      // A frame names an object under construction by the label of its NEW, so nothing may part
      // them.
      if (opcode == Opcodes.NEW) {
        super.visitTypeInsn(opcode, type);
        insertDue();
      } else {
        insertDue();
        super.visitTypeInsn(opcode, type);
      }
    }

    @Override
    public void visitInsn(int opcode) {
      if (!mayBeGetter || opcode < Opcodes.IRETURN || opcode > Opcodes.ARETURN) {
        insertDue();
      }
      super.visitInsn(opcode);
    }

    @Override
    public void visitVarInsn(int opcode, int variable) {
      if (!mayBeGetter || opcode != Opcodes.ALOAD) {
        insertDue();
      }
      super.visitVarInsn(opcode, variable);
    }

    @Override
    public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
      if (!mayBeGetter || opcode != Opcodes.GETFIELD) {
        insertDue();
      }
      super.visitFieldInsn(opcode, owner, name, descriptor);
    }

    @Override
    public void visitIntInsn(int opcode, int operand) {
      if (!mayBeGetter) {
        insertDue();
      }
      super.visitIntInsn(opcode, operand);
    }

    @Override
    public void visitLdcInsn(Object value) {
      insertDue();
      super.visitLdcInsn(value);
    }

    @Override
    public void visitIincInsn(int variable, int increment) {
      insertDue();
      super.visitIincInsn(variable, increment);
    }

    @Override
    public void visitInvokeDynamicInsn(
        String name, String descriptor, Handle bootstrap, Object... arguments) {
      insertDue();
      super.visitInvokeDynamicInsn(name, descriptor, bootstrap, arguments);
    }
  }
}
