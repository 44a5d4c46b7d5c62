package dev.statecheck.checker.internal.value.classfile;

import java.util.List;
import java.util.Set;
import org.objectweb.asm.Opcodes;

/**
 * One instruction of a method, with where its operands come from.
 *
 * @param owner the class of the method or field that it names, or the class that it makes
 * @param type the descriptor of what it gives; for a lambda, of its interface
 * @param operands the receiver first, each as the sources that it can have. A source is the index
 *     of an instruction, or a {@link MethodCode#parameter}. Local variables and casts are looked
 *     through
 * @param next the instructions that can follow it, unless it throws
 */
public record Instruction(
    int opcode,
    Sort sort,
    String owner,
    String name,
    String descriptor,
    String type,
    int line,
    List<Set<Integer>> operands,
    List<Integer> next) {
  /** What an instruction does. */
  public enum Sort {
    CALL,
    STATIC_CALL,
    /** It names the method that the lambda calls, whose first arguments are its operands. */
    LAMBDA,
    NEW,
    NEW_ARRAY,
    READ_FIELD,
    WRITE_FIELD,
    READ_ELEMENT,
    WRITE_ELEMENT,
    CAST,
    RETURN,
    THROW,
    /** Any other that can throw, such as a division. */
    MAY_THROW,
    OTHER
  }

  public boolean isBranch() {
    return isCondition() || isSwitch();
  }

  public boolean isCondition() {
    return (opcode >= Opcodes.IFEQ && opcode <= Opcodes.IF_ACMPNE) || testsNull();
  }

  public boolean testsNull() {
    return opcode == Opcodes.IFNULL || opcode == Opcodes.IFNONNULL;
  }

  /** Its default is the first of {@link #next}. */
  public boolean isSwitch() {
    return opcode == Opcodes.LOOKUPSWITCH;
  }

  public boolean isGoto() {
    return opcode == Opcodes.GOTO;
  }

  public boolean isInstanceOf() {
    return opcode == Opcodes.INSTANCEOF;
  }

  public boolean isConstant() {
    return opcode >= Opcodes.ACONST_NULL && opcode <= Opcodes.LDC;
  }

  public boolean readsStatic() {
    return opcode == Opcodes.GETSTATIC;
  }

  public boolean writesElement() {
    return opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE;
  }

  /** Whether it only loads, stores, copies or drops a value, or jumps. */
  public boolean onlyMoves() {
    return (opcode >= Opcodes.ILOAD && opcode <= Opcodes.ALOAD)
        || (opcode >= Opcodes.ISTORE && opcode <= Opcodes.ASTORE)
        || (opcode >= Opcodes.POP && opcode <= Opcodes.SWAP)
        || sort == Sort.CAST
        || isGoto();
  }

  public boolean isCall() {
    return sort == Sort.CALL || sort == Sort.STATIC_CALL;
  }
}
