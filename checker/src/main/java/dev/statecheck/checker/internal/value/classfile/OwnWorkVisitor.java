package dev.statecheck.checker.internal.value.classfile;

import dev.statecheck.checker.internal.value.instrument.hooks.OwnWork;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Makes a class tell {@link OwnWork} of its threads, pools and timers, and of the system's clock.
 */
final class OwnWorkVisitor extends ClassVisitor {
  private static final String HOOKS = OwnWork.class.getName().replace('.', '/');
  private static final String TAKES_OBJECT = "(Ljava/lang/Object;)V";

  private String className = "";

  OwnWorkVisitor(ClassVisitor next) {
    super(Opcodes.ASM9, next);
  }

  @Override
  public void visit(
      int version, int access, String name, String generic, String parent, String[] interfaces) {
    className = name.replace('/', '.');
    super.visit(version, access, name, generic, parent, interfaces);
  }

  @Override
  public MethodVisitor visitMethod(
      int access, String name, String descriptor, String generic, String[] thrown) {
    return new Calls(super.visitMethod(access, name, descriptor, generic, thrown));
  }

  private final class Calls extends MethodVisitor {
    private int line;

    Calls(MethodVisitor next) {
      super(Opcodes.ASM9, next);
    }

    @Override
    public void visitLineNumber(int number, Label start) {
      line = number;
      super.visitLineNumber(number, start);
    }

    @Override
    public void visitMethodInsn(
        int opcode, String internalOwner, String name, String descriptor, boolean onInterface) {
      String owner = internalOwner.replace('/', '.');
      boolean onReceiver = opcode == Opcodes.INVOKEVIRTUAL || opcode == Opcodes.INVOKEINTERFACE;
      String always = OwnWorkCalls.alwaysStarts(owner, name, descriptor);
      if (always != null) {
        super.visitLdcInsn(always);
        hook("starts", "(Ljava/lang/String;)V");
      } else if (onReceiver && name.equals("start") && descriptor.equals("()V")) {
        showTop("starting");
      } else if (onReceiver && OwnWorkCalls.givesTask(name, descriptor)) {
        super.visitInsn(Opcodes.DUP2);
        super.visitInsn(Opcodes.POP);
        hook("givesTask", TAKES_OBJECT);
      } else if (name.endsWith("Async")
          && descriptor.contains("Ljava/util/concurrent/Executor;)")) {
        showTop("givesTask");
      } else if (KnownCalls.readsClock(owner, name, descriptor)) {
        readsClock(Opcodes.ACONST_NULL);
      } else if (KnownCalls.asksClock(owner, name, descriptor)) {
        readsClock(Opcodes.DUP);
      }
      super.visitMethodInsn(opcode, internalOwner, name, descriptor, onInterface);
      if (descriptor.endsWith(")Ljava/util/concurrent/ScheduledFuture;")
          && name.startsWith("schedule")) {
        showTop("scheduled");
      }
    }

    /** A method reference is heard of as it is made, since its calls are the JDK's code. */
    @Override
    public void visitInvokeDynamicInsn(
        String name, String descriptor, Handle bootstrap, Object... arguments) {
      if (arguments.length > 1 && arguments[1] instanceof Handle target) {
        if (KnownCalls.readsClock(
            target.getOwner().replace('/', '.'), target.getName(), target.getDesc())) {
          readsClock(Opcodes.ACONST_NULL);
        } else if (OwnWorkCalls.givesTask(target.getName(), target.getDesc())
            && descriptor.startsWith("(L")) {
          showTop("givesTask");
        }
      }
      super.visitInvokeDynamicInsn(name, descriptor, bootstrap, arguments);
    }

    private void showTop(String hook) {
      super.visitInsn(Opcodes.DUP);
      hook(hook, TAKES_OBJECT);
    }

    private void readsClock(int pushesClock) {
      super.visitInsn(pushesClock);
      super.visitLdcInsn(className);
      super.visitLdcInsn(line);
      hook("readsClock", "(Ljava/lang/Object;Ljava/lang/String;I)V");
    }

    private void hook(String name, String descriptor) {
      super.visitMethodInsn(Opcodes.INVOKESTATIC, HOOKS, name, descriptor, false);
    }
  }
}
