package dev.statecheck.checker.internal.value.classfile;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.BiFunction;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;

/**
 * Rewrites a class so that it calls the hooks in {@code value.instrument.hooks}. Each visitor only
 * inserts code that does not jump, so the stack maps stay right. None may add a member, which the
 * JVM refuses for a class that is already loaded.
 */
public final class Instrumenter {
  private static final int VERSION_AT = 4;

  /** Each is given the class's loader and the next visitor. The last in the list sees it first. */
  private static final List<BiFunction<ClassLoader, ClassVisitor, ClassVisitor>> VISITORS =
      List.of((loader, next) -> new OwnWorkVisitor(next), ValueUseVisitor::new);

  private Instrumenter() {}

  /** Throws if the bytes are no class file, or a method would grow too long. */
  public static byte[] rewrite(ClassLoader loader, byte[] bytes) throws IOException {
    ClassFileReader reader = new ClassFileReader(bytes);
    ClassWriter writer = reader.writer();
    // It sees the class last, so that no other visitor has to look past its probes.
    ProbedClass probed = new ProbedClass(loader, reader.name(), bytes);
    ClassVisitor first = new ProbeInserter(probed, writer);
    for (BiFunction<ClassLoader, ClassVisitor, ClassVisitor> visitor : VISITORS) {
      first = visitor.apply(loader, first);
    }
    reader.visit(first, 0);
    try {
      byte[] rewritten = writer.toByteArray();
      probed.register();
      // The reader lowers a version above 17.
      return ByteBuffer.wrap(rewritten)
          .putInt(VERSION_AT, ByteBuffer.wrap(bytes).getInt(VERSION_AT))
          .array();
    } catch (MethodTooLargeException | ClassTooLargeException e) {
      throw new IOException("too large to instrument", e);
    }
  }
}
