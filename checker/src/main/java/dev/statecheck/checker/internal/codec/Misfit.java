package dev.statecheck.checker.internal.codec;

/** Packed states have proved unsafe for this spec. Search again, with the real objects. */
public final class Misfit extends RuntimeException {
  private static final long serialVersionUID = 1;

  public Misfit() {
    super(null, null, false, false);
  }

  /** Throws {@code cause} if it is the JVM's own error. */
  static Misfit unless(Throwable cause) {
    if (cause instanceof VirtualMachineError error) {
      throw error;
    }
    return new Misfit();
  }
}
