package dev.statecheck.checker.internal.value.classfile;

import dev.statecheck.checker.internal.value.classfile.Instruction.Sort;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Reads a method, and follows each value through its stack and local variables. */
final class MethodCodeReader extends MethodVisitor {
  /** By opcode, the stack slots that an instruction takes, where that is fixed. */
  private static final String TAKES =
      "00000000000000000000000000000000000000000000002222"
          + "22220000000000000000000000000343433331200000002424"
          + "24242424242424241212232323242424011122211122211142"
          + "24411111122222222000111212100000000000111111110011";

  /** By opcode, the stack slots that an instruction gives, where that is fixed. */
  private static final String GIVES =
      "01111111122111221100000000000000000000000000001212"
          + "11110000000000000000000000000000000000000000001212"
          + "12121212121212121212121212121212021211212212111111"
          + "11100000000000000010000000000000000001111011000000";

  /** An instruction as it is read. {@code takes} has the slots of each operand. */
  private static final class Read {
    final int opcode;
    final int line;
    final List<Label> jumps = new ArrayList<>();
    Sort sort = Sort.OTHER;
    String owner = "";
    String name = "";
    String descriptor = "";
    String type = "";
    List<Integer> takes;
    int gives;
    int variable;

    Read(int opcode, int line) {
      this.opcode = opcode;
      this.line = line;
      this.takes = Collections.nCopies(TAKES.charAt(opcode) - '0', 1);
      this.gives = GIVES.charAt(opcode) - '0';
    }

    void names(Sort sort, String owner, String name, String descriptor) {
      this.sort = sort;
      this.owner = owner.replace('/', '.');
      this.name = name;
      this.descriptor = descriptor;
    }

    void acts(boolean onReceiver, Type result, Type... arguments) {
      takes = new ArrayList<>(onReceiver ? List.of(1) : List.of());
      Stream.of(arguments).forEach(argument -> takes.add(argument.getSize()));
      gives = result.getSize();
      type = result.getDescriptor();
    }
  }

  private record Catch(Label from, Label to, Label handler, boolean isFinally) {}

  private final String name;
  private final String descriptor;
  private final boolean hasReceiver;
  private final Consumer<MethodCode> done;
  private final List<Read> code = new ArrayList<>();
  private final Map<Label, Integer> places = new HashMap<>();
  private final List<Catch> catches = new ArrayList<>();

  /**
   * Before each instruction that is reached, the sources of each variable and then each stack slot.
   */
  private final Map<Integer, List<Set<Integer>>> frames = new HashMap<>();

  private final TreeSet<Integer> due = new TreeSet<>();
  private int line;

  MethodCodeReader(int access, String name, String descriptor, Consumer<MethodCode> done) {
    super(Opcodes.ASM9);
    this.name = name;
    this.descriptor = descriptor;
    this.hasReceiver = !Modifier.isStatic(access);
    this.done = done;
  }

  private Read add(int opcode) {
    Read read = new Read(opcode, line);
    code.add(read);
    return read;
  }

  @Override
  public void visitLabel(Label label) {
    places.put(label, code.size());
  }

  @Override
  public void visitLineNumber(int number, Label start) {
    line = number;
  }

  @Override
  public void visitTryCatchBlock(Label start, Label end, Label handler, @Nullable String type) {
    catches.add(new Catch(start, end, handler, type == null));
  }

  @Override
  public void visitInsn(int opcode) {
    boolean onArray =
        (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD)
            || (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE);
    add(opcode).sort =
        switch (opcode) {
          case Opcodes.AALOAD -> Sort.READ_ELEMENT;
          case Opcodes.AASTORE -> Sort.WRITE_ELEMENT;
          case Opcodes.ATHROW -> Sort.THROW;
          case Opcodes.IDIV,
              Opcodes.LDIV,
              Opcodes.IREM,
              Opcodes.LREM,
              Opcodes.ARRAYLENGTH,
              Opcodes.MONITORENTER ->
              Sort.MAY_THROW;
          default ->
              opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN
                  ? Sort.RETURN
                  : onArray ? Sort.MAY_THROW : Sort.OTHER;
        };
  }

  @Override
  public void visitIntInsn(int opcode, int operand) {
    add(opcode).sort = opcode == Opcodes.NEWARRAY ? Sort.NEW_ARRAY : Sort.OTHER;
  }

  @Override
  public void visitVarInsn(int opcode, int variable) {
    add(opcode).variable = variable;
  }

  @Override
  public void visitTypeInsn(int opcode, String type) {
    Sort sort =
        switch (opcode) {
          case Opcodes.NEW -> Sort.NEW;
          case Opcodes.ANEWARRAY -> Sort.NEW_ARRAY;
          case Opcodes.CHECKCAST -> Sort.CAST;
          default -> Sort.OTHER;
        };
    add(opcode).names(sort, type, "", "");
  }

  @Override
  public void visitFieldInsn(int opcode, String owner, String field, String type) {
    Read read = add(opcode);
    boolean onReceiver = opcode == Opcodes.GETFIELD || opcode == Opcodes.PUTFIELD;
    if (opcode == Opcodes.GETFIELD || opcode == Opcodes.GETSTATIC) {
      read.names(Sort.READ_FIELD, owner, field, type);
      read.acts(onReceiver, Type.getType(type));
    } else {
      read.names(Sort.WRITE_FIELD, owner, field, type);
      read.acts(onReceiver, Type.VOID_TYPE, Type.getType(type));
    }
  }

  @Override
  public void visitMethodInsn(
      int opcode, String owner, String method, String type, boolean onInterface) {
    Read read = add(opcode);
    boolean onReceiver = opcode != Opcodes.INVOKESTATIC;
    read.names(onReceiver ? Sort.CALL : Sort.STATIC_CALL, owner, method, type);
    read.acts(onReceiver, Type.getReturnType(type), Type.getArgumentTypes(type));
  }

  @Override
  public void visitInvokeDynamicInsn(
      String method, String type, Handle bootstrap, Object... arguments) {
    Read read = add(Opcodes.INVOKEDYNAMIC);
    read.acts(false, Type.getReturnType(type), Type.getArgumentTypes(type));
    if (bootstrap.getOwner().endsWith("/LambdaMetafactory")
        && arguments[1] instanceof Handle target) {
      read.names(Sort.LAMBDA, target.getOwner(), target.getName(), target.getDesc());
    } else if (!bootstrap.getOwner().endsWith("/StringConcatFactory")) {
      read.sort = Sort.MAY_THROW;
    }
  }

  @Override
  public void visitJumpInsn(int opcode, Label label) {
    add(opcode).jumps.add(label);
  }

  @Override
  public void visitLdcInsn(Object value) {
    add(Opcodes.LDC).gives =
        value instanceof ConstantDynamic constant
            ? constant.getSize()
            : value instanceof Long || value instanceof Double ? 2 : 1;
  }

  @Override
  public void visitTableSwitchInsn(int min, int max, Label otherwise, Label... labels) {
    visitLookupSwitchInsn(otherwise, new int[0], labels);
  }

  @Override
  public void visitLookupSwitchInsn(Label otherwise, int[] keys, Label[] labels) {
    Read read = add(Opcodes.LOOKUPSWITCH);
    read.jumps.add(otherwise);
    read.jumps.addAll(List.of(labels));
  }

  @Override
  public void visitMultiANewArrayInsn(String type, int dimensions) {
    Read read = add(Opcodes.MULTIANEWARRAY);
    read.sort = Sort.NEW_ARRAY;
    read.takes = Collections.nCopies(dimensions, 1);
    read.gives = 1;
  }

  @Override
  public void visitMaxs(int stack, int variables) {
    flow(0, entry(variables));
    while (!due.isEmpty()) {
      int index = due.first();
      due.remove(index);
      List<Set<Integer>> frame = new ArrayList<>(Objects.requireNonNull(frames.get(index)));
      for (Catch block : catches) {
        if (place(block.from) <= index && index < place(block.to)) {
          List<Set<Integer>> caught = new ArrayList<>(frame.subList(0, variables));
          caught.add(Set.of());
          flow(place(block.handler), caught);
        }
      }
      execute(index, frame);
      successors(index).forEach(next -> flow(next, frame));
    }
    done.accept(
        new MethodCode(
            name,
            descriptor,
            hasReceiver,
            IntStream.range(0, code.size()).mapToObj(this::instruction).toList(),
            catches.stream()
                .map(
                    one ->
                        new MethodCode.Catch(
                            place(one.from), place(one.to), place(one.handler), one.isFinally))
                .toList()));
  }

  private List<Set<Integer>> entry(int variables) {
    List<Set<Integer>> frame = new ArrayList<>();
    int number = 0;
    if (hasReceiver) {
      frame.add(Set.of(MethodCode.parameter(number++)));
    }
    for (Type argument : Type.getArgumentTypes(descriptor)) {
      frame.addAll(Collections.nCopies(argument.getSize(), Set.of(MethodCode.parameter(number++))));
    }
    frame.addAll(Collections.nCopies(variables - frame.size(), Set.of()));
    return frame;
  }

  private int place(Label label) {
    return Objects.requireNonNull(places.get(label));
  }

  private void flow(int index, List<Set<Integer>> frame) {
    List<Set<Integer>> known = frames.get(index);
    List<Set<Integer>> merged = new ArrayList<>(frame);
    for (int slot = 0; known != null && slot < merged.size(); slot++) {
      Set<Integer> sources = new HashSet<>(known.get(slot));
      merged.set(slot, sources.addAll(frame.get(slot)) ? sources : known.get(slot));
    }
    if (!merged.equals(known)) {
      frames.put(index, merged);
      due.add(index);
    }
  }

  private void execute(int index, List<Set<Integer>> frame) {
    Read read = code.get(index);
    int opcode = read.opcode;
    int top = frame.size();
    if (opcode >= Opcodes.ILOAD && opcode <= Opcodes.ALOAD) {
      int size = opcode == Opcodes.LLOAD || opcode == Opcodes.DLOAD ? 2 : 1;
      frame.addAll(Collections.nCopies(size, frame.get(read.variable)));
    } else if (opcode >= Opcodes.ISTORE && opcode <= Opcodes.ASTORE) {
      int size = opcode == Opcodes.LSTORE || opcode == Opcodes.DSTORE ? 2 : 1;
      frame.set(read.variable, frame.get(top - size));
      frame.subList(top - size, top).clear();
    } else if (opcode >= Opcodes.DUP && opcode <= Opcodes.DUP2_X2) {
      int size = opcode < Opcodes.DUP2 ? 1 : 2;
      frame.addAll(
          top - size - (opcode - Opcodes.DUP) % 3, List.copyOf(frame.subList(top - size, top)));
    } else if (opcode == Opcodes.SWAP) {
      Collections.swap(frame, top - 1, top - 2);
    } else if (opcode != Opcodes.CHECKCAST) {
      frame.subList(top - slots(read), top).clear();
      frame.addAll(Collections.nCopies(read.gives, Set.of(index)));
    }
  }

  private static int slots(Read read) {
    return read.takes.stream().mapToInt(Integer::intValue).sum();
  }

  private List<Integer> successors(int index) {
    Read read = code.get(index);
    List<Integer> next = new ArrayList<>(read.jumps.stream().map(this::place).toList());
    if (read.sort != Sort.RETURN
        && read.sort != Sort.THROW
        && !Set.of(Opcodes.GOTO, Opcodes.LOOKUPSWITCH, Opcodes.JSR, Opcodes.RET)
            .contains(read.opcode)) {
      next.add(index + 1);
    }
    return next;
  }

  private Instruction instruction(int index) {
    Read read = code.get(index);
    List<Set<Integer>> frame = frames.get(index);
    List<Set<Integer>> operands = new ArrayList<>();
    int slot = frame == null ? 0 : frame.size() - slots(read);
    for (int size : read.takes) {
      operands.add(frame == null ? Set.of() : frame.get(slot));
      slot += size;
    }
    return new Instruction(
        read.opcode,
        read.sort,
        read.owner,
        read.name,
        read.descriptor,
        read.type,
        read.line,
        operands,
        successors(index));
  }
}
