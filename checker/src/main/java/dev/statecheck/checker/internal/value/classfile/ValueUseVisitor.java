package dev.statecheck.checker.internal.value.classfile;

import dev.statecheck.checker.internal.value.instrument.hooks.Relation;
import dev.statecheck.checker.internal.value.instrument.hooks.ValueHooks;
import dev.statecheck.checker.internal.value.instrument.hooks.ValueUse;
import dev.statecheck.model.internal.Location;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Makes a class tell {@link ValueHooks} of each comparison, and of each field that it reads. */
final class ValueUseVisitor extends ClassVisitor {
  private static final String HOOKS = Type.getInternalName(ValueHooks.class);
  private static final String ALL_HOOKS = HOOKS.substring(0, HOOKS.lastIndexOf('/'));
  private static final String OBJECT = "Ljava/lang/Object;";
  private static final Set<String> OBJECT_METHODS = Set.of("equals", "hashCode", "toString");
  private static final Set<String> WRAPPED =
      Stream.of(Predicate.class, Function.class, IntPredicate.class, BiPredicate.class)
          .map(Type::getDescriptor)
          .collect(Collectors.toSet());

  private final WeakReference<ClassLoader> loader;
  private String className = "";
  private String file = "";

  ValueUseVisitor(ClassLoader loader, ClassVisitor next) {
    super(Opcodes.ASM9, next);
    this.loader = new WeakReference<>(loader);
  }

  @Override
  public void visit(
      int version, int access, String name, String generic, String parent, String[] interfaces) {
    className = name.replace('/', '.');
    super.visit(version, access, name, generic, parent, interfaces);
  }

  @Override
  public void visitSource(@Nullable String source, @Nullable String debug) {
    file = Objects.requireNonNullElse(source, "");
    super.visitSource(source, debug);
  }

  @Override
  public MethodVisitor visitMethod(
      int access, String name, String descriptor, String generic, String[] thrown) {
    return new OfMethod(
        super.visitMethod(access, name, descriptor, generic, thrown),
        OBJECT_METHODS.contains(name));
  }

  private final class OfMethod extends MethodVisitor {
    private final boolean isObjectMethod;

    /** The switches on a string, by the hash code of each case. Its text comes later. */
    private final Map<Integer, ValueUse.Compare> stringSwitches = new HashMap<>();

    /** The comparison whose result is on top of the stack. */
    private ValueUse.@Nullable Compare last;

    /** Whether a branch on what is on top of the stack would tell nothing new. */
    private boolean isSpent;

    private int line;

    OfMethod(MethodVisitor next, boolean isObjectMethod) {
      super(Opcodes.ASM9, next);
      this.isObjectMethod = isObjectMethod;
    }

    private void leaves(ValueUse.@Nullable Compare comparison, boolean spent) {
      last = comparison;
      isSpent = spent;
    }

    @Override
    public void visitLineNumber(int number, Label start) {
      line = number;
      super.visitLineNumber(number, start);
    }

    @Override
    public void visitInsn(int opcode) {
      String operands =
          switch (opcode) {
            case Opcodes.LCMP -> "JJ";
            case Opcodes.FCMPL, Opcodes.FCMPG -> "FF";
            case Opcodes.DCMPL, Opcodes.DCMPG -> "DD";
            default -> null;
          };
      if (opcode == Opcodes.POP && last != null && last.relation == Relation.MEMBER) {
        last.relation = Relation.UNASKED;
      }
      if (operands != null) {
        leaves(compare(Relation.ORDER, operands), true);
      } else if (opcode > Opcodes.ICONST_5 && opcode != Opcodes.DUP) {
        // The others may be another visitor's, between a comparison and its branch.
        leaves(null, false);
      }
      super.visitInsn(opcode);
    }

    @Override
    public void visitVarInsn(int opcode, int variable) {
      leaves(null, false);
      super.visitVarInsn(opcode, variable);
    }

    @Override
    public void visitLdcInsn(Object value) {
      if (value instanceof String text && stringSwitches.containsKey(text.hashCode())) {
        stringSwitches.get(text.hashCode()).constants.add(text);
      }
      super.visitLdcInsn(value);
    }

    @Override
    public void visitJumpInsn(int opcode, Label label) {
      if (opcode >= Opcodes.IF_ICMPEQ && opcode <= Opcodes.IF_ICMPLE) {
        compare(askedBy(opcode - Opcodes.IF_ICMPEQ), "II");
      } else if (opcode <= Opcodes.IFLE && !isSpent) {
        compare(askedBy(opcode - Opcodes.IFEQ), "I").constants.add(0);
      } else if (opcode <= Opcodes.IFLE && last != null && last.relation == Relation.ORDER) {
        last.relation = askedBy(opcode - Opcodes.IFEQ);
      }
      leaves(null, false);
      super.visitJumpInsn(opcode, label);
    }

    /** The conditions of jumps come in the order ==, !=, <, >=, >, <=. */
    private Relation askedBy(int condition) {
      return List.of(Relation.LEVEL, Relation.BELOW, Relation.ABOVE).get(condition / 2);
    }

    @Override
    public void visitTableSwitchInsn(int min, int max, Label otherwise, Label... labels) {
      cases(IntStream.rangeClosed(min, max).filter(key -> !labels[key - min].equals(otherwise)));
      super.visitTableSwitchInsn(min, max, otherwise, labels);
    }

    @Override
    public void visitLookupSwitchInsn(Label otherwise, int[] keys, Label[] labels) {
      cases(IntStream.of(keys));
      super.visitLookupSwitchInsn(otherwise, keys, labels);
    }

    private void cases(IntStream keys) {
      ValueUse.Compare hashed = last;
      if (hashed != null && hashed.relation == Relation.EQUAL) {
        keys.forEach(key -> stringSwitches.put(key, hashed));
      } else if (!isSpent) {
        compare(Relation.LEVEL, "I").constants.addAll(keys.boxed().toList());
      }
      leaves(null, false);
    }

    @Override
    public void visitTypeInsn(int opcode, String type) {
      if (opcode == Opcodes.INSTANCEOF) {
        inspect().constants.add(named(Type.getObjectType(type)));
      }
      leaves(null, opcode == Opcodes.INSTANCEOF);
      super.visitTypeInsn(opcode, type);
    }

    @Override
    public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
      if (opcode == Opcodes.GETFIELD && !name.startsWith("this$") && !name.startsWith("val$")) {
        hook(
            new ValueUse.FieldRead(owner.replace('/', '.'), name, isObjectMethod), "read", "", "V");
      }
      leaves(null, descriptor.equals("Z"));
      super.visitFieldInsn(opcode, owner, name, descriptor);
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String name, String descriptor, boolean onInterface) {
      if (!owner.startsWith(ALL_HOOKS)) {
        ComparingCall call =
            ComparingCall.of(opcode != Opcodes.INVOKESTATIC, owner, name, descriptor);
        if (call != null) {
          leaves(before(call, name), true);
        } else if (owner.equals("java/lang/String") && name.equals("hashCode")) {
          leaves(compare(Relation.EQUAL, OBJECT), false);
        } else {
          // The project's own method has told of its comparisons, and the JDK's has not.
          leaves(
              null,
              name.equals("ordinal")
                  || name.equals("hasNext")
                  || (descriptor.endsWith("Z") && !owner.startsWith("java/")));
        }
      }
      super.visitMethodInsn(opcode, owner, name, descriptor, onInterface);
    }

    @Override
    public void visitInvokeDynamicInsn(
        String name, String descriptor, Handle bootstrap, Object... arguments) {
      leaves(null, false);
      if (bootstrap.getOwner().endsWith("/ObjectMethods")) {
        hook(
            new ValueUse.FieldRead(className, ValueUse.FieldRead.EVERY_FIELD, true),
            "read",
            "",
            "V");
      } else if (bootstrap.getName().equals("typeSwitch")) {
        patternSwitch(arguments);
      }
      ComparingCall call =
          bootstrap.getName().equals("metafactory") && arguments[1] instanceof Handle target
              ? ComparingCall.of(
                  target.getTag() != Opcodes.H_INVOKESTATIC,
                  target.getOwner(),
                  target.getName(),
                  target.getDesc())
              : null;
      String function = Type.getReturnType(descriptor).getDescriptor();
      if (call == null || !WRAPPED.contains(function)) {
        super.visitInvokeDynamicInsn(name, descriptor, bootstrap, arguments);
        return;
      }
      super.visitInsn(descriptor.startsWith("()") ? Opcodes.ACONST_NULL : Opcodes.DUP);
      super.visitInvokeDynamicInsn(name, descriptor, bootstrap, arguments);
      hook(useOf(call), "wrap", OBJECT + function, function);
    }

    /** Its value lies under the number of the case to start from. */
    private void patternSwitch(Object[] labels) {
      super.visitInsn(Opcodes.SWAP);
      List<Object> types = inspect().constants;
      List<Object> values = compare(Relation.EQUAL, OBJECT).constants;
      super.visitInsn(Opcodes.SWAP);
      for (Object label : labels) {
        if (label instanceof Type type) {
          types.add(named(type));
        } else if (label instanceof String || label instanceof Integer) {
          values.add(label);
        }
      }
      leaves(null, true);
    }

    private ValueUse.NamedType named(Type type) {
      return new ValueUse.NamedType(type.getClassName(), loader);
    }

    /** Null if its operands are of types that no hook takes, or lie too deep in the stack. */
    private ValueUse.@Nullable Compare before(ComparingCall call, String name) {
      String operands = call.operands().stream().map(this::onStack).collect(Collectors.joining());
      // The last argument of such a method of Kotlin's is always null.
      boolean endsInNull = name.endsWith("$default");
      int above = call.after().stream().mapToInt(Type::getSize).sum() - (endsInNull ? 1 : 0);
      if (call.relation() == Relation.INSTANCE_OF && operands.equals(OBJECT)) {
        return inspect();
      } else if (above == 0 && Set.of("J", "D").contains(operands)) {
        ValueUse.Compare use = use(call.relation());
        super.visitInsn(Opcodes.DUP2);
        super.visitInsn(operands.equals("J") ? Opcodes.LCONST_0 : Opcodes.DCONST_0);
        hook(use, "compare", operands + operands, operands);
        super.visitInsn(Opcodes.POP2);
        return use;
      } else if (!(Set.of(OBJECT + OBJECT, OBJECT + "I").contains(operands)
          ? above <= 2 && call.after().stream().allMatch(type -> type.getSize() == 1)
          : above == 0 && Set.of(OBJECT, "I", "II", "FF", "JJ", "DD").contains(operands))) {
        return null;
      }
      insertIf(endsInNull, Opcodes.POP);
      insertIf(above == 1, Opcodes.DUP_X2, Opcodes.POP);
      insertIf(above == 2, Opcodes.DUP2_X2, Opcodes.POP2);
      ValueUse.Compare use = compare(useOf(call), operands);
      insertIf(above == 1, Opcodes.DUP2_X1, Opcodes.POP2);
      insertIf(above == 2, Opcodes.DUP2_X2, Opcodes.POP2);
      insertIf(endsInNull, Opcodes.ACONST_NULL);
      return use;
    }

    private String onStack(Type type) {
      return type.getSort() >= Type.ARRAY
          ? OBJECT
          : type.getSort() <= Type.INT ? "I" : type.getDescriptor();
    }

    private void insertIf(boolean wanted, int... opcodes) {
      for (int i = 0; wanted && i < opcodes.length; i++) {
        super.visitInsn(opcodes[i]);
      }
    }

    private ValueUse.Compare use(Relation relation) {
      return new ValueUse.Compare(relation, new Location(className, file, line));
    }

    private ValueUse.Compare useOf(ComparingCall call) {
      ValueUse.Compare use = use(call.relation());
      if (call.operands().size() == 1 && call.relation() != Relation.INSTANCE_OF) {
        use.constants.add(0);
      }
      return use;
    }

    private ValueUse.Compare inspect() {
      ValueUse.Compare use = use(Relation.INSTANCE_OF);
      super.visitInsn(Opcodes.DUP);
      hook(use, "inspect", OBJECT, "V");
      return use;
    }

    private ValueUse.Compare compare(Relation relation, String operands) {
      return compare(use(relation), operands);
    }

    /** Shows the hook the operands on top of the stack, and leaves them there. */
    private ValueUse.Compare compare(ValueUse.Compare use, String operands) {
      boolean wide = operands.equals("JJ") || operands.equals("DD");
      boolean alone = operands.equals("I") || operands.equals(OBJECT);
      super.visitInsn(wide ? Opcodes.DUP2_X2 : alone ? Opcodes.DUP : Opcodes.DUP2);
      hook(use, "compare", operands, wide ? operands.substring(1) : "V");
      insertIf(wide, Opcodes.DUP2_X2, Opcodes.POP2);
      return use;
    }

    private void hook(ValueUse use, String name, String operands, String result) {
      if (use.number <= Short.MAX_VALUE) {
        super.visitIntInsn(Opcodes.SIPUSH, use.number);
      } else {
        super.visitLdcInsn(use.number);
      }
      super.visitMethodInsn(
          Opcodes.INVOKESTATIC, HOOKS, name, "(" + operands + "I)" + result, false);
    }
  }
}
