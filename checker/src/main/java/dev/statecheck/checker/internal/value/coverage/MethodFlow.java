package dev.statecheck.checker.internal.value.coverage;

import dev.statecheck.checker.internal.value.classfile.Instruction;
import dev.statecheck.checker.internal.value.classfile.Instruction.Sort;
import dev.statecheck.checker.internal.value.classfile.ProbedMethod;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Questions on the order of a method's instructions, and on where their values come from. */
final class MethodFlow {
  private MethodFlow() {}

  /** The methods, and all of the project's that they can call by name. */
  static List<ProbedMethod> withCallees(Collection<ProbedMethod> roots) {
    Set<ProbedMethod> seen = new HashSet<>(roots);
    List<ProbedMethod> all = new ArrayList<>(seen);
    for (int i = 0; i < all.size(); i++) {
      ProbedMethod method = all.get(i);
      IntStream.range(0, method.instructions().size())
          .mapToObj(method::targetAt)
          .filter(Objects::nonNull)
          .filter(seen::add)
          .forEach(all::add);
    }
    return all;
  }

  /** What runs from {@code start} on, up to and with the next branch. */
  static List<Integer> straightFrom(ProbedMethod method, int start) {
    return from(method, List.of(start), index -> !method.at(index).isBranch());
  }

  /**
   * What can run from {@code starts} on, nearest first, going on only after those that {@code
   * passes}.
   */
  static List<Integer> from(ProbedMethod method, List<Integer> starts, IntPredicate passes) {
    Set<Integer> seen = new HashSet<>();
    List<Integer> found = new ArrayList<>(starts.stream().filter(seen::add).toList());
    for (int i = 0; i < found.size(); i++) {
      if (passes.test(found.get(i))) {
        method.at(found.get(i)).next().stream().filter(seen::add).forEach(found::add);
      }
    }
    return found;
  }

  /** What runs or not as {@code branch} decides: all up to where its ways have met again. */
  static List<Integer> decidedBy(ProbedMethod method, int branch) {
    List<Integer> ways = method.at(branch).next();
    List<Integer> all = from(method, ways, index -> true);
    Sort exit =
        all.stream().anyMatch(index -> method.at(index).sort() == Sort.RETURN)
            ? Sort.RETURN
            : Sort.THROW;
    for (int join : all) {
      List<Integer> before =
          from(method, ways, index -> index != join).stream()
              .filter(index -> index != join)
              .toList();
      if (before.stream().noneMatch(index -> method.at(index).sort() == exit)) {
        return before;
      }
    }
    return all;
  }

  /** The instructions and parameters from which the operands of {@code index} are worked out. */
  static Set<Integer> originsOf(ProbedMethod method, int index) {
    Set<Integer> origins = new HashSet<>();
    ArrayDeque<Integer> left = new ArrayDeque<>(List.of(index));
    while (!left.isEmpty()) {
      for (Set<Integer> operand : method.at(left.remove()).operands()) {
        operand.stream().filter(origins::add).filter(source -> source >= 0).forEach(left::add);
      }
    }
    return origins;
  }

  /** The instructions that give operand {@code position} of {@code index}. */
  static Stream<Instruction> givers(ProbedMethod method, int index, int position) {
    return method.at(index).operands().get(position).stream()
        .filter(source -> source >= 0)
        .map(method::at);
  }

  /** The instructions that do something with what {@code source} gives. */
  static List<Integer> usesOf(ProbedMethod method, int source) {
    return where(
        method,
        use -> !use.onlyMoves() && use.operands().stream().anyMatch(from -> from.contains(source)));
  }

  static List<Integer> where(ProbedMethod method, Predicate<Instruction> wanted) {
    List<Instruction> code = method.instructions();
    return IntStream.range(0, code.size())
        .filter(index -> wanted.test(code.get(index)))
        .boxed()
        .toList();
  }
}
