package dev.statecheck.checker.internal.value.classfile;

import java.util.List;
import java.util.Set;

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

  public boolean isCall() {
    return sort == Sort.CALL || sort == Sort.STATIC_CALL;
  }
}
