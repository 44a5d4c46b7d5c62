package dev.statecheck.checker.internal.value.classfile;

import java.util.List;

/** The instructions of one method. Compared by identity. */
public final class MethodCode {
  /**
   * An entry of the exception table: what the instructions from {@code from} to before {@code to}
   * throw goes to {@code handler}.
   */
  public record Catch(int from, int to, int handler, boolean isFinally) {}

  private final String name;
  private final String descriptor;
  private final boolean hasReceiver;
  private final List<Instruction> instructions;
  private final List<Catch> catches;

  MethodCode(
      String name,
      String descriptor,
      boolean hasReceiver,
      List<Instruction> instructions,
      List<Catch> catches) {
    this.catches = catches;
    this.name = name;
    this.descriptor = descriptor;
    this.hasReceiver = hasReceiver;
    this.instructions = instructions;
  }

  /**
   * The source that stands for a parameter, counting the receiver; and from that, the number again.
   */
  public static int parameter(int number) {
    return -1 - number;
  }

  public String name() {
    return name;
  }

  public String descriptor() {
    return descriptor;
  }

  public boolean hasReceiver() {
    return hasReceiver;
  }

  public List<Catch> catches() {
    return catches;
  }

  public List<Instruction> instructions() {
    return instructions;
  }
}
