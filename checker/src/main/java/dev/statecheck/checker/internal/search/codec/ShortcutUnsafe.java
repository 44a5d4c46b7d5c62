package dev.statecheck.checker.internal.search.codec;

/** Packed states have proved unsafe for this spec. Search again, with the real objects. */
public final class ShortcutUnsafe extends RuntimeException {
  private static final long serialVersionUID = 1;

  public ShortcutUnsafe() {
    super(null, null, false, false);
  }

  /** Throws {@code cause} if it is the JVM's own error. */
  static ShortcutUnsafe unless(Throwable cause) {
    if (cause instanceof VirtualMachineError error) {
      throw error;
    }
    return new ShortcutUnsafe();
  }
}
