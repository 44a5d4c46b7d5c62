package dev.statecheck.checker.internal.value.coverage;

import dev.statecheck.checker.internal.value.classfile.Instruction;
import dev.statecheck.checker.internal.value.classfile.Instruction.Sort;
import dev.statecheck.checker.internal.value.classfile.MethodCode;
import dev.statecheck.checker.internal.value.classfile.ProbedMethod;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Tells the branches that only a compiler made in one method from those in its source. */
final class CompilerBranches {
  private static final Set<String> NO_MATCH =
      Set.of(
          "java.lang.IncompatibleClassChangeError",
          "java.lang.MatchException",
          "kotlin.NoWhenBranchMatchedException");

  private final ProbedMethod method;

  CompilerBranches(ProbedMethod method) {
    this.method = method;
  }

  /**
   * Whether no condition or case in the source stands for this branch, though lines may lie behind
   * it.
   */
  boolean isHidden(int branch) {
    Instruction own = method.at(branch);
    if (!method.owner().hasLine(own.line())) {
      return true;
    } else if (own.isSwitch()) {
      return isOnHash(branch);
    }
    return (own.operands().size() == 1
            && own.operands().get(0).equals(Set.of(branch - 1))
            && branch > 0
            && method.at(branch - 1).isConstant())
        || comparesInStringSwitch(branch)
        || guardsClose(branch)
        || own.operands().get(0).stream().anyMatch(this::testsComponentForNull);
  }

  private boolean isOnHash(int branch) {
    return MethodFlow.givers(method, branch, 0)
        .anyMatch(key -> key.name().equals("hashCode") && key.owner().equals("java.lang.String"));
  }

  private boolean comparesInStringSwitch(int branch) {
    return MethodFlow.givers(method, branch, 0).anyMatch(test -> test.name().equals("equals"))
        && MethodFlow.where(method, Instruction::isSwitch).stream()
            .filter(this::isOnHash)
            .anyMatch(
                hash ->
                    method.at(hash).line() == method.at(branch).line()
                        || method.at(hash).next().stream()
                            .skip(1)
                            .anyMatch(
                                start -> MethodFlow.straightFrom(method, start).contains(branch)));
  }

  /** The null check of try-with-resources. */
  private boolean guardsClose(int branch) {
    return method.at(branch).testsNull()
        && method.at(branch).next().stream()
            .flatMap(way -> firstAct(way).stream())
            .anyMatch(call -> call.name().equals("close"))
        && !MethodFlow.where(method, call -> call.name().equals("addSuppressed")).isEmpty();
  }

  /** A nested record pattern tests a component for the type that it has anyway. */
  private boolean testsComponentForNull(int test) {
    return test >= 0
        && method.at(test).isInstanceOf()
        && method.at(test).operands().get(0).stream()
            .anyMatch(
                component ->
                    isComponent(component)
                        && method
                            .at(component)
                            .type()
                            .equals("L" + method.at(test).owner().replace('.', '/') + ";"));
  }

  private boolean isComponent(int call) {
    return method.code().catches().stream()
        .anyMatch(block -> block.from() <= call && call < block.to() && isDeadEnd(block.handler()));
  }

  /**
   * Whether the code from {@code start} is only there for a case that the compiler has ruled out.
   */
  boolean isDeadEnd(int start) {
    return firstAct(start)
        .filter(
            first ->
                (first.sort() == Sort.NEW && NO_MATCH.contains(first.owner()))
                    || (first.owner().equals("kotlin.jvm.internal.Intrinsics")
                        && first.name().startsWith("throw"))
                    || (first.sort() == Sort.NEW
                        && first.owner().equals("java.lang.NullPointerException")
                        && method.owner().at(0).file().endsWith(".kt")))
        .isPresent();
  }

  /** Whether a way out of a switch on patterns only goes back to try the next. */
  boolean triesNextPattern(int branch, int start) {
    List<Integer> code = MethodFlow.straightFrom(method, start);
    int last = code.get(code.size() - 1);
    return (method.at(branch).isSwitch()
            || MethodFlow.givers(method, branch, 0).anyMatch(Instruction::isInstanceOf))
        && last <= branch
        && method.at(last).isSwitch()
        && MethodFlow.givers(method, last, 0)
            .anyMatch(key -> key.sort() == Sort.MAY_THROW && key.operands().size() == 2)
        && code.stream()
            .noneMatch(
                index ->
                    method.at(index).isCall() && !method.at(index).name().equals("requireNonNull"));
  }

  /**
   * Whether it is the catch block of a record pattern, of try-with-resources, or of Kotlin's {@code
   * use}.
   */
  boolean isHiddenCatch(int start) {
    List<Instruction> acts =
        MethodFlow.from(method, List.of(start), index -> true).stream()
            .map(method::at)
            .filter(CompilerBranches::acts)
            .toList();
    boolean closes =
        !MethodFlow.where(method, call -> call.name().matches("addSuppressed|closeFinally"))
            .isEmpty();
    return isDeadEnd(start)
        || !method.owner().hasLine(method.at(start).line())
        || (closes
            && acts.stream()
                .allMatch(
                    act -> act.sort() == Sort.THROW || act.name().matches("close|addSuppressed")));
  }

  /** The branch, and its copies if it is in a {@code finally} block. */
  List<Integer> copiesOf(int branch) {
    int line = method.at(branch).line();
    List<Integer> onLine = MethodFlow.where(method, one -> one.isBranch() && one.line() == line);
    for (MethodCode.Catch block : method.code().catches()) {
      List<Integer> copy =
          block.isFinally()
              ? MethodFlow.from(method, List.of(block.handler()), index -> true)
              : List.of();
      long each = onLine.stream().filter(copy::contains).count();
      if (each > 0 && onLine.size() % each == 0) {
        return onLine.stream()
            .filter(other -> (onLine.indexOf(other) - onLine.indexOf(branch)) % each == 0)
            .filter(other -> method.at(other).next().size() == method.at(branch).next().size())
            .toList();
      }
    }
    return List.of(branch);
  }

  /** Where a case goes on, if JaCoCo has led it through a probe of its own; else {@code start}. */
  int pastCoverageProbe(int start) {
    List<Integer> code = MethodFlow.straightFrom(method, start);
    return code.size() > 5
            && method.at(code.get(2)).isConstant()
            && method.at(code.get(3)).writesElement()
            && method.at(code.get(4)).isGoto()
            && method.owner().isUnderJacoco()
        ? code.get(5)
        : start;
  }

  /** The first thing from {@code start} that a coverage tool would not have put there. */
  private Optional<Instruction> firstAct(int start) {
    return MethodFlow.straightFrom(method, start).stream()
        .map(method::at)
        .filter(CompilerBranches::acts)
        .findFirst();
  }

  private static boolean acts(Instruction one) {
    return one.isCall()
        || one.sort() == Sort.NEW
        || one.sort() == Sort.THROW
        || one.sort() == Sort.RETURN;
  }
}
