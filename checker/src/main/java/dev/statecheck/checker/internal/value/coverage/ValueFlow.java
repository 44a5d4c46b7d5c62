package dev.statecheck.checker.internal.value.coverage;

import dev.statecheck.checker.internal.value.classfile.Instruction;
import dev.statecheck.checker.internal.value.classfile.Instruction.Sort;
import dev.statecheck.checker.internal.value.classfile.KnownCalls;
import dev.statecheck.checker.internal.value.classfile.MethodCode;
import dev.statecheck.checker.internal.value.classfile.ProbedMethod;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Follows a value through one call of a method, and the project's methods that it is given to, to
 * see whether anything but a log, a metric or a static field comes to depend on it.
 */
final class ValueFlow {
  /** In place of an operand's position: the value decides whether the instruction runs at all. */
  private static final int WHETHER = -1;

  private record Call(ProbedMethod method, int position) {}

  private final ProbedMethod method;
  private final Map<Call, ValueFlow> calls;
  private final Set<Integer> dependent = new HashSet<>();
  private final Set<Integer> branches = new HashSet<>();
  private final Set<Integer> holders = new HashSet<>();

  /** The parameters whose objects are handed the value. */
  private final Set<Integer> fed = new TreeSet<>();

  private boolean decides;
  private boolean returned;
  private boolean logged;

  private ValueFlow(ProbedMethod method, Map<Call, ValueFlow> calls) {
    this.method = method;
    this.calls = calls;
  }

  /** Of what the instruction at {@code index} gives or makes. */
  static ValueFlow of(ProbedMethod method, int index) {
    ValueFlow flow = new ValueFlow(method, new HashMap<>());
    flow.depend(index);
    Instruction source = method.at(index);
    if (source.isCall() && source.descriptor().endsWith("V")) {
      // A constructor, a shuffle or nextBytes leaves it in an operand.
      flow.feed(source.operands().get(source.name().equals("nextBytes") ? 1 : 0));
    }
    return flow;
  }

  /** Of the way that a branch goes. */
  static ValueFlow ofBranch(ProbedMethod method, int index) {
    ValueFlow flow = new ValueFlow(method, new HashMap<>());
    flow.branch(index);
    return flow;
  }

  /** How it goes on in {@code caller}, which has made one of the calls at {@code indexes}. */
  ValueFlow backIn(ProbedMethod caller, List<Integer> indexes) {
    ValueFlow flow = new ValueFlow(caller, calls);
    indexes.forEach(index -> flow.after(index, this));
    return flow;
  }

  /** Whether it makes the method throw, or choose between values that could not be followed. */
  boolean decides() {
    return decides;
  }

  boolean isReturned() {
    return returned;
  }

  /** Whether anything outside the method may come to depend on it. */
  boolean leaves() {
    return decides || returned || !fed.isEmpty();
  }

  boolean onlyLogs() {
    return logged && !leaves();
  }

  private void depend(int source) {
    if (dependent.add(source)) {
      for (int use : MethodFlow.usesOf(method, source)) {
        List<Set<Integer>> operands = method.at(use).operands();
        IntStream.range(0, operands.size())
            .filter(position -> operands.get(position).contains(source))
            .forEach(position -> use(use, position));
      }
    }
  }

  private void use(int index, int position) {
    Instruction use = method.at(index);
    if (use.isBranch()) {
      branch(index);
    } else if (use.sort() == Sort.RETURN) {
      returned |= !use.operands().isEmpty();
    } else if (use.sort() == Sort.THROW) {
      decides = true;
    } else if (use.sort() == Sort.WRITE_FIELD || use.writesElement()) {
      if (use.operands().size() > 1 && position != 0) {
        feed(use.operands().get(0));
      }
    } else if (use.isCall() || use.sort() == Sort.LAMBDA) {
      call(index, position);
    } else if (!use.onlyMoves()) {
      depend(index);
    }
  }

  private void branch(int index) {
    if (branches.add(index)) {
      List<Integer> decided = MethodFlow.decidedBy(method, index);
      // It only picks one of two variables, and the code that was read does not tell which is
      // which.
      decides |= decided.stream().allMatch(one -> method.at(one).onlyMoves());
      decided.forEach(one -> use(one, WHETHER));
    }
  }

  private void call(int index, int position) {
    Instruction call = method.at(index);
    if (KnownCalls.logs(call)) {
      logged = true;
      depend(index);
      return;
    }
    ProbedMethod target = method.targetAt(index);
    if (target != null) {
      after(index, inside(new Call(target, position)));
      if (position == WHETHER) {
        depend(index);
      }
      return;
    }
    decides |= position != WHETHER && KnownCalls.checks(call);
    depend(index);
    if (position != 0 && KnownCalls.mayFeedReceiver(call)) {
      feed(call.operands().get(0));
    }
    if (position != WHETHER && call.isCall()) {
      // As in list.forEach(…), it decides whether and with what a function runs.
      call.operands().stream()
          .flatMap(Set::stream)
          .filter(
              source ->
                  source >= 0
                      && method.at(source).sort() == Sort.LAMBDA
                      && !dependent.contains(source))
          .forEach(lambda -> call(lambda, WHETHER));
    }
  }

  private ValueFlow inside(Call call) {
    ValueFlow flow = calls.get(call);
    if (flow == null) {
      flow = new ValueFlow(call.method, calls);
      calls.put(call, flow);
      if (call.position != WHETHER) {
        flow.depend(MethodCode.parameter(call.position));
      } else {
        for (int index = 0; index < call.method.instructions().size(); index++) {
          Instruction one = call.method.at(index);
          if (!one.isBranch() && one.sort() != Sort.THROW) {
            flow.use(index, WHETHER);
          }
        }
      }
    }
    return flow;
  }

  private void after(int index, ValueFlow callee) {
    decides |= callee.decides;
    logged |= callee.logged;
    if (callee.returned) {
      depend(index);
    }
    Instruction call = method.at(index);
    boolean constructs = call.sort() == Sort.LAMBDA && call.name().equals("<init>");
    for (int parameter : List.copyOf(callee.fed)) {
      if (parameter < call.operands().size() && !constructs) {
        feed(call.operands().get(parameter));
      } else {
        depend(index);
      }
    }
  }

  /**
   * The object from one of {@code sources} now holds the value, and so does whatever holds that.
   */
  private void feed(Set<Integer> sources) {
    for (int source : sources) {
      if (source < 0) {
        fed.add(MethodCode.parameter(source));
      } else if (!method.at(source).readsStatic() && holders.add(source)) {
        depend(source);
        Sort sort = method.at(source).sort();
        if (sort == Sort.CALL || sort == Sort.READ_FIELD || sort == Sort.READ_ELEMENT) {
          feed(method.at(source).operands().get(0));
        }
      }
    }
  }
}
