package dev.statecheck.checker.internal.environment;

import dev.statecheck.checker.internal.environment.CallGraph.Value;
import dev.statecheck.checker.internal.value.classfile.Instruction;
import dev.statecheck.checker.internal.value.classfile.Instruction.Sort;
import dev.statecheck.checker.internal.value.classfile.MethodCode;
import dev.statecheck.model.Scope;
import dev.statecheck.model.StateScope;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What an effect does with plain futures: those of the JDK, as from {@code allOf} or {@code
 * completedFuture}. Nothing outside the JDK can watch one, so this is read from the effect's code.
 */
final class PlainFutures {
  private static final Pattern STAGE =
      Pattern.compile("java.util.concurrent.(CompletableFuture|CompletionStage|Future)\\b");
  private static final Pattern FUNCTION =
      Pattern.compile("java.(util.function..*|lang.Runnable|util.concurrent.Callable)");
  private static final Pattern SEES_FAILURE =
      Pattern.compile("(handle|exceptionally|whenComplete).*|join|get|getNow");
  private static final Pattern WAITS_FOR_ALL = Pattern.compile("allOf|thenCombine.*|.*Both.*");
  private static final Pattern TAKES_THE_FIRST = Pattern.compile("anyOf|.*Either.*");

  private final CallGraph code;
  private final EnvironmentTypes environment;

  /**
   * Whether a plain future is put in a field, an array or a collection, or given to unknown code.
   */
  private boolean storesPlain;

  private final boolean hasHandler;
  private final boolean handlesLater;
  private final boolean awaitsIgnoreFailures;

  PlainFutures(CallGraph code, EnvironmentTypes environment) {
    this.code = code;
    this.environment = environment;
    this.storesPlain = code.instructions().anyMatch(this::storesPlain);
    this.hasHandler =
        code.instructions()
            .anyMatch(
                use ->
                    isStageMethod(use, SEES_FAILURE)
                        && (isOnPlain(use) || !mentionsStage(use.instruction().type())));
    this.awaitsIgnoreFailures =
        code.instructions()
            .filter(use -> isAwait(use.instruction()))
            .allMatch(
                use ->
                    use.instruction().isCall() && use.operand(3).allMatch(this::ignoresArgument));
    this.handlesLater =
        code.instructions()
            .anyMatch(
                use ->
                    isStageMethod(use, WAITS_FOR_ALL)
                        || (use.instruction().sort() == Sort.LAMBDA
                            && mentionsStage(
                                use.instruction().descriptor().replaceFirst("\\).*", ""))));
  }

  static boolean mentionsStage(String text) {
    return STAGE.matcher(text).find();
  }

  /**
   * Whether it can see a failure unnoticed: by a handler on a plain future, or by joining a stage.
   */
  boolean hasHandler() {
    return hasHandler;
  }

  /**
   * Whether a stage that has failed may yet be combined with another, or be awaited by a callback.
   */
  boolean handlesLater() {
    return handlesLater;
  }

  /** Whether it keeps a plain future among others, or calls a function that may make one unseen. */
  boolean mayHideFutures() {
    return storesPlain
        || code.instructions()
            .anyMatch(
                use ->
                    use.instruction().sort() == Sort.CALL
                        && FUNCTION.matcher(use.instruction().owner()).matches()
                        && use.operand(0).anyMatch(this::isStored));
  }

  /**
   * Whether each {@code await} has a lambda as its {@code onFailure} that does not use the failure.
   */
  boolean awaitsIgnoreFailures() {
    return awaitsIgnoreFailures;
  }

  private boolean ignoresArgument(Value function) {
    MethodCode target =
        function.isParameter() || function.instruction().sort() != Sort.LAMBDA
            ? null
            : code.targetOf(function);
    return target != null
        && !target.name().equals("<init>")
        && CallGraph.usesOf(
                new Value(target, MethodCode.parameter(function.instruction().operands().size())))
            .findAny()
            .isEmpty();
  }

  private static boolean isAwait(Instruction call) {
    return isOnScope(call) && call.name().equals("await");
  }

  /** The calls that give a plain future a callback whose exception nothing would see. */
  List<Value> unwatchedCallbacks() {
    return code.instructions()
        .filter(use -> isStageMethod(use) && isOnPlain(use) && losesException(use))
        .toList();
  }

  private boolean losesException(Value use) {
    Instruction call = use.instruction();
    if (!call.descriptor().matches(".*Ljava/(util/function/|lang/Runnable).*")) {
      return false;
    }
    int callback = call.operands().size() - (call.descriptor().contains("Executor;)") ? 2 : 1);
    CallbackSafety safety =
        new CallbackSafety(
            code,
            environment,
            !isStageMethod(use, SEES_FAILURE) && !isStageMethod(use, TAKES_THE_FIRST));
    // After a failure, whenComplete passes that on and drops what its callback throws.
    return !use.operand(callback).allMatch(safety::cannotThrow)
        && (call.name().startsWith("whenComplete") || !isHandled(use, new HashSet<>()));
  }

  static boolean isStageMethod(Value use) {
    return use.instruction().isCall() && mentionsStage(use.instruction().owner());
  }

  private static boolean isStageMethod(Value use, Pattern name) {
    return isStageMethod(use) && name.matcher(use.instruction().name()).matches();
  }

  static boolean isOnScope(Instruction call) {
    return call.owner().equals(Scope.class.getName())
        || call.owner().equals(StateScope.class.getName());
  }

  private boolean isOnPlain(Value use) {
    return mayBePlain(use, new HashSet<>());
  }

  /** A stage that is chained on another is of the same class. */
  private boolean mayBePlain(Value value, Set<Value> seen) {
    if (!seen.add(value)) {
      return false;
    } else if (value.isParameter()) {
      int number = MethodCode.parameter(value.source());
      return isStored(value)
          ? storesPlain
          : code.callersOf(value.method()).stream()
              .flatMap(caller -> caller.operand(number))
              .anyMatch(argument -> mayBePlain(argument, seen));
    }
    Instruction made = value.instruction();
    MethodCode target = code.targetOf(value);
    if (isStageMethod(value)) {
      return made.sort() == Sort.STATIC_CALL
          || value.operand(0).anyMatch(receiver -> mayBePlain(receiver, seen));
    } else if (made.isCall() && target != null && !isPlaceholder(made, target)) {
      return resultsOf(target).anyMatch(result -> mayBePlain(result, seen));
    } else if (made.sort() == Sort.NEW) {
      return mentionsStage(made.owner());
    }
    return isStored(value) && (storesPlain || comesFromOutside(made));
  }

  /** A default method that does not use the environment is answered by the stand-in. */
  private boolean isPlaceholder(Instruction call, MethodCode target) {
    return environment.contains(call.owner())
        && target.hasReceiver()
        && CallGraph.usesOf(new Value(target, MethodCode.parameter(0))).findAny().isEmpty();
  }

  private static Stream<Value> resultsOf(MethodCode method) {
    return IntStream.range(0, method.instructions().size())
        .mapToObj(i -> new Value(method, i))
        .filter(
            exit ->
                exit.instruction().sort() == Sort.RETURN
                    && !exit.instruction().operands().isEmpty())
        .flatMap(exit -> exit.operand(0));
  }

  /** Whether it comes out of a field, an array, a collection or unknown code. */
  private boolean isStored(Value value) {
    if (value.isParameter()) {
      List<Value> callers = code.callersOf(value.method());
      return callers.isEmpty()
          || callers.stream()
              .anyMatch(
                  caller ->
                      caller.instruction().operands().size()
                          <= MethodCode.parameter(value.source()));
    }
    Instruction made = value.instruction();
    return made.sort() == Sort.READ_FIELD
        || made.sort() == Sort.READ_ELEMENT
        || (isUnknownCall(value) && !environment.contains(made.owner()));
  }

  private boolean isUnknownCall(Value use) {
    return use.instruction().isCall()
        && !isStageMethod(use)
        && !isOnScope(use.instruction())
        && code.targetOf(use) == null;
  }

  private boolean comesFromOutside(Instruction made) {
    if (made.sort() != Sort.READ_FIELD) {
      return mentionsStage(made.type()) || made.owner().startsWith("java.util.function.");
    }
    return mentionsStage(made.type())
        && code.instructions()
            .map(Value::instruction)
            .noneMatch(
                other ->
                    other.sort() == Sort.WRITE_FIELD
                        && other.owner().equals(made.owner())
                        && other.name().equals(made.name()));
  }

  private boolean storesPlain(Value use) {
    Instruction instruction = use.instruction();
    if (instruction.sort() == Sort.LAMBDA) {
      return mentionsStage(instruction.owner())
          && instruction.name().matches("<init>|(completed|failed).*|a..Of");
    }
    boolean stores =
        switch (instruction.sort()) {
          case WRITE_FIELD, WRITE_ELEMENT -> true;
          case RETURN ->
              code.callersOf(use.method()).stream()
                  .anyMatch(
                      caller ->
                          caller.instruction().sort() == Sort.LAMBDA
                              && composing(caller).isEmpty());
          default -> isUnknownCall(use);
        };
    return stores
        && IntStream.range(0, instruction.operands().size())
            .boxed()
            .flatMap(use::operand)
            .anyMatch(operand -> isStage(operand) && isOnPlain(operand));
  }

  private static boolean isStage(Value value) {
    return value.isParameter()
        || mentionsStage(
            value.instruction().sort() == Sort.NEW
                ? value.instruction().owner()
                : value.instruction().type());
  }

  /** The calls such as {@code thenCompose} that are given this lambda. */
  private List<Value> composing(Value lambda) {
    return CallGraph.usesOf(lambda)
        .filter(use -> isStageMethod(use) && use.instruction().name().contains("Compose"))
        .toList();
  }

  /** Whether, on every path, a failure of {@code stage} goes on to something that sees it. */
  private boolean isHandled(Value stage, Set<Value> asked) {
    if (!asked.add(stage)) {
      // A chain that grows in a loop is as good as its end.
      return true;
    }
    List<Instruction> instructions = stage.method().instructions();
    Deque<Integer> open =
        new ArrayDeque<>(stage.isParameter() ? List.of(0) : stage.instruction().next());
    Set<Integer> reached = new HashSet<>();
    boolean handled = true;
    while (handled && !open.isEmpty()) {
      int index = open.pop();
      if (reached.add(index) && !handles(new Value(stage.method(), index), stage, asked)) {
        handled = instructions.get(index).sort() != Sort.RETURN && index != stage.source();
        open.addAll(instructions.get(index).next());
      }
    }
    if (!handled) {
      asked.remove(stage);
    }
    return handled;
  }

  private boolean handles(Value use, Value stage, Set<Value> asked) {
    List<Set<Integer>> operands = use.instruction().operands();
    return IntStream.range(0, operands.size())
        .anyMatch(i -> operands.get(i).contains(stage.source()) && handles(use, i, asked));
  }

  private boolean handles(Value use, int position, Set<Value> asked) {
    Instruction instruction = use.instruction();
    MethodCode target = code.targetOf(use);
    if (isStageMethod(use)) {
      return isStageMethod(use, SEES_FAILURE)
          || (mentionsStage(instruction.type())
              && !isStageMethod(use, TAKES_THE_FIRST)
              && passesOn(use, asked));
    } else if (target != null) {
      return isHandled(new Value(target, MethodCode.parameter(position)), asked);
    } else if (isOnScope(instruction)) {
      return isAwait(instruction);
    }
    return switch (instruction.sort()) {
      case RETURN -> {
        List<Value> callers = code.callersOf(use.method());
        yield callers.isEmpty()
            ? handlesStored(asked)
            : callers.stream().allMatch(caller -> handlesResult(caller, asked));
      }
      case WRITE_ELEMENT ->
          position == 2
              && (use.operand(0).allMatch(array -> isHandled(array, asked))
                  || handlesStored(asked));
      case WRITE_FIELD, CALL, STATIC_CALL -> handlesStored(asked);
      default -> false;
    };
  }

  /** A stage that is not plain is watched as the effect runs. */
  private boolean passesOn(Value use, Set<Value> asked) {
    return !isOnPlain(use) || isHandled(use, asked);
  }

  private boolean handlesResult(Value caller, Set<Value> asked) {
    if (caller.instruction().isCall()) {
      return isHandled(caller, asked);
    }
    List<Value> composing = composing(caller);
    return composing.isEmpty()
        ? !caller.instruction().type().matches(".*(Runnable|Consumer|/Effect).*")
            && handlesStored(asked)
        : composing.stream().allMatch(use -> passesOn(use, asked));
  }

  /** Stored stages are not told apart: they count as handled if one that is taken out again is. */
  private boolean handlesStored(Set<Value> asked) {
    return code.instructions()
        .anyMatch(
            use -> {
              boolean awaits = isAwait(use.instruction());
              int position = awaits ? 1 : 0;
              if (!(awaits || isStageMethod(use))
                  || use.instruction().operands().isEmpty()
                  || use.operand(position).noneMatch(this::isStored)
                  || asked.contains(use)) {
                return false;
              }
              return handles(use, position, asked);
            });
  }
}
