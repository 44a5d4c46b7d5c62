package dev.statecheck.checker.internal.value.coverage;

import dev.statecheck.checker.internal.value.classfile.Instruction;
import dev.statecheck.checker.internal.value.classfile.Instruction.Sort;
import dev.statecheck.checker.internal.value.classfile.KnownCalls;
import dev.statecheck.checker.internal.value.classfile.MethodCode;
import dev.statecheck.checker.internal.value.classfile.ProbedClass;
import dev.statecheck.checker.internal.value.classfile.ProbedMethod;
import dev.statecheck.model.internal.Location;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What ran of one method, and what did not. */
final class MethodCoverage {
  /** {@code what} is as in {@link MissedCode}. */
  record Miss(Location location, String what) {}

  private final ProbedMethod method;
  private final BitSet probes;
  private final CompilerBranches compiler;
  private final Set<Integer> reached = new TreeSet<>();
  private final Set<Integer> reachedLines = new HashSet<>();

  /** What runs or not as logging, assertions, the time or an earlier spec has it. */
  private final Set<Integer> leftOut = new HashSet<>();

  /**
   * {@code written} are the static fields that the feature's code writes, and {@code logs} whether
   * any of that code logs.
   */
  MethodCoverage(ProbedMethod method, BitSet probes, Set<Field> written, boolean logs) {
    this.method = method;
    this.probes = probes;
    this.compiler = new CompilerBranches(method);
    method
        .starts()
        .forEach(
            (probe, start) -> {
              if (probes.get(probe)) {
                reached.addAll(MethodFlow.straightFrom(method, start));
              }
            });
    reached.stream()
        .map(method::at)
        .filter(one -> !one.isGoto())
        .forEach(one -> reachedLines.add(one.line()));
    for (int branch : MethodFlow.where(method, Instruction::isBranch)) {
      if (!leftOut.contains(branch)
          && (MethodFlow.originsOf(method, branch).stream()
                  .anyMatch(source -> source >= 0 && varies(source, written))
              || (logs && ValueFlow.ofBranch(method, branch).onlyLogs()))) {
        leftOut.add(branch);
        leftOut.addAll(MethodFlow.decidedBy(method, branch));
      }
    }
    MethodFlow.where(method, Instruction::isCall).forEach(call -> leaveOutArguments(call, written));
  }

  /** What is worked out only for a log, or to fill a static cache. */
  private void leaveOutArguments(int index, Set<Field> written) {
    Instruction call = method.at(index);
    if (KnownCalls.logs(call)) {
      MethodFlow.originsOf(method, index).stream()
          .filter(source -> source >= 0 && !ValueFlow.of(method, source).leaves())
          .forEach(leftOut::add);
    } else if (call.name().equals("computeIfAbsent")
        && call.operands().size() == 3
        && call.operands().get(0).stream().anyMatch(map -> map >= 0 && varies(map, written))) {
      leftOut.addAll(call.operands().get(2));
    }
  }

  private boolean varies(int index, Set<Field> written) {
    Instruction source = method.at(index);
    return KnownCalls.logs(source)
        || KnownCalls.readsClock(source)
        || KnownCalls.isUnseeded(source)
        || source.name().equals("$assertionsDisabled")
        || source.owner().equals("kotlin._Assertions")
        || (!written.isEmpty() && written.contains(method.fieldAt(index)));
  }

  /** The project's methods that it calls in code that counts, or else in code that is left out. */
  Stream<ProbedMethod> callees(boolean counted) {
    return IntStream.range(0, method.instructions().size())
        .filter(index -> counted ? counts(index) : leftOut.contains(index))
        .mapToObj(method::targetAt)
        .filter(Objects::nonNull);
  }

  private boolean counts(int index) {
    return reached.contains(index) && !leftOut.contains(index);
  }

  /**
   * Only the first of the code that lies behind each way not taken. {@code entered} are the methods
   * that ran.
   */
  List<Miss> misses(Set<ProbedMethod> entered) {
    List<Miss> misses = new ArrayList<>();
    for (int index : reached.stream().filter(this::counts).toList()) {
      if (method.at(index).isBranch()) {
        addWays(index, misses);
      } else if (method.owner().hasLine(method.at(index).line())) {
        functionsMadeAt(index, entered).forEach(misses::add);
      }
    }
    for (MethodCode.Catch block : method.code().catches()) {
      if (!block.isFinally()
          && !reached.contains(block.handler())
          && IntStream.range(block.from(), block.to()).anyMatch(this::counts)
          && !compiler.isHiddenCatch(block.handler())) {
        misses.add(at(block.handler(), "a catch block"));
      }
    }
    return misses;
  }

  private void addWays(int branch, List<Miss> misses) {
    Instruction own = method.at(branch);

    for (int way = 0; way < own.next().size(); way++) {
      int start = own.next().get(way);
      if (isTaken(List.of(branch), way)
          || isTaken(compiler.copiesOf(branch), way)
          || (own.isSwitch() && reached.contains(compiler.pastCoverageProbe(start)))
          || compiler.isDeadEnd(start)
          || compiler.triesNextPattern(branch, start)
          || rejectsArguments(start)) {
        continue;
      }
      Optional<Integer> line =
          MethodFlow.from(method, List.of(start), index -> !reached.contains(index)).stream()
              .sorted()
              .filter(this::isOnMissedLine)
              .findFirst();
      if (line.isPresent()) {
        misses.add(at(line.get(), ""));
      } else if (!compiler.isHidden(branch)) {
        misses.add(
            own.isSwitch()
                ? at(start, "a case of a switch")
                : at(branch, "one outcome of a condition"));
      }
    }
  }

  private boolean isTaken(List<Integer> copies, int way) {
    return copies.stream()
        .map(copy -> method.probesAt(copy).get(way))
        .anyMatch(probe -> probe == ProbedMethod.NO_PROBE || probes.get(probe));
  }

  private boolean isOnMissedLine(int index) {
    Instruction one = method.at(index);
    return !reachedLines.contains(one.line())
        && !one.isGoto()
        && method.owner().hasLine(one.line())
        && !compiler.isDeadEnd(index);
  }

  /** A constructor's check is an invariant, which sound code never breaks. */
  private boolean rejectsArguments(int start) {
    return method.name().equals("<init>")
        && MethodFlow.from(method, List.of(start), index -> true).stream()
            .noneMatch(index -> method.at(index).sort() == Sort.RETURN);
  }

  /**
   * The lambda, or the methods of the anonymous class, that the instruction makes and that never
   * ran.
   */
  private Stream<Miss> functionsMadeAt(int index, Set<ProbedMethod> entered) {
    Instruction maker = method.at(index);
    if (maker.sort() == Sort.NEW) {
      Class<?> type = method.owner().load(maker.owner());
      ProbedClass made = type != null && type.isAnonymousClass() ? ProbedClass.of(type) : null;
      return Stream.ofNullable(made)
          .flatMap(one -> one.methods().stream())
          .filter(
              callback ->
                  neverRan(callback, entered)
                      && !callback.isGenerated()
                      && callback.instructions().size() > 1)
          .map(callback -> startOf(callback, "the method " + callback.name()));
    }
    ProbedMethod target = maker.sort() == Sort.LAMBDA ? method.targetAt(index) : null;
    if (target == null || !neverRan(target, entered)) {
      return Stream.empty();
    } else if (target.isLambda()) {
      return Stream.of(startOf(target, "a lambda"));
    }
    boolean overridden =
        target.code().hasReceiver()
            && !maker.name().equals("<init>")
            && entered.stream().anyMatch(other -> other.answers(maker));
    return overridden ? Stream.empty() : Stream.of(at(index, "a method reference"));
  }

  private static boolean neverRan(ProbedMethod function, Set<ProbedMethod> entered) {
    return function.entryProbe() != ProbedMethod.NO_PROBE && !entered.contains(function);
  }

  private static Miss startOf(ProbedMethod function, String what) {
    int line =
        function.instructions().stream()
            .mapToInt(Instruction::line)
            .filter(one -> one > 0)
            .findFirst()
            .orElse(0);
    return new Miss(function.owner().at(line), what);
  }

  private Miss at(int index, String what) {
    return new Miss(method.owner().at(method.at(index).line()), what);
  }
}
