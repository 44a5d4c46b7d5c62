package dev.statecheck.checker.internal.environment;

import dev.statecheck.checker.internal.environment.CallGraph.Value;
import dev.statecheck.checker.internal.value.classfile.Instruction;
import dev.statecheck.checker.internal.value.classfile.Instruction.Sort;
import dev.statecheck.checker.internal.value.classfile.MethodCode;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells a callback that cannot throw, such as one that only dispatches, from one that might. */
final class CallbackSafety {
  private static final Pattern HARMLESS =
      Pattern.compile(
          "java\\.lang\\.((Object|Record)\\.<init>.*|[A-Za-z]+\\.valueOf\\([A-Z]\\).*|String\\.valueOf\\(Ljava/lang/Object;.*)"
              + "|java\\.util\\.concurrent\\.CompletableFuture\\.(complete|completeExceptionally|completedFuture|cancel)\\(.*");

  private final CallGraph code;
  private final EnvironmentTypes environment;
  private final boolean afterSuccess;
  private final Set<MethodCode> entered = new HashSet<>();

  /**
   * {@code afterSuccess} says that it runs only when its stages have values, which it may then
   * join.
   */
  CallbackSafety(CallGraph code, EnvironmentTypes environment, boolean afterSuccess) {
    this.code = code;
    this.environment = environment;
    this.afterSuccess = afterSuccess;
  }

  boolean cannotThrow(Value callback) {
    return !callback.isParameter()
        && callback.instruction().sort() == Sort.LAMBDA
        && isSafeCall(callback);
  }

  private boolean isSafeCall(Value use) {
    Instruction call = use.instruction();
    MethodCode target = code.targetOf(use);
    if (target == null) {
      return (PlainFutures.isOnScope(call) && !call.name().equals("after"))
          || environment.neverThrows(call)
          || isJoin(use)
          // The callback that it is given is judged in its turn.
          || (PlainFutures.isStageMethod(use) && call.name().startsWith("then"))
          || HARMLESS.matcher(call.owner() + "." + call.name() + call.descriptor()).matches();
    }
    boolean receiverIsThere =
        !target.hasReceiver()
            || target.name().equals("<init>")
            || (!call.operands().isEmpty() && isThere(use));
    return receiverIsThere
        && (!entered.add(target)
            || IntStream.range(0, target.instructions().size())
                .allMatch(i -> isSafe(new Value(target, i))));
  }

  private boolean isJoin(Value use) {
    return afterSuccess
        && !use.isParameter()
        && PlainFutures.isStageMethod(use)
        && use.instruction().name().equals("join");
  }

  private boolean isSafe(Value use) {
    Instruction instruction = use.instruction();
    return switch (instruction.sort()) {
      case CALL, STATIC_CALL -> isSafeCall(use);
      case READ_FIELD -> instruction.operands().isEmpty() || isThere(use);
      case WRITE_FIELD -> instruction.operands().size() == 1 || isThere(use);
      case CAST -> use.operand(0).allMatch(this::isJoin);
      case LAMBDA, NEW, RETURN, OTHER -> true;
      case NEW_ARRAY, READ_ELEMENT, WRITE_ELEMENT, THROW, MAY_THROW -> false;
    };
  }

  /** Whether the receiver of {@code use} cannot be null. */
  private static boolean isThere(Value use) {
    return use.operand(0)
        .allMatch(
            receiver ->
                receiver.isParameter()
                    ? receiver.source() == MethodCode.parameter(0) && use.method().hasReceiver()
                    : receiver.instruction().sort() == Sort.NEW);
  }
}
