package dev.statecheck.checker.internal.value.coverage;

import dev.statecheck.checker.internal.value.classfile.Instruction;
import dev.statecheck.checker.internal.value.classfile.Instruction.Sort;
import dev.statecheck.checker.internal.value.classfile.KnownCalls;
import dev.statecheck.checker.internal.value.classfile.ProbedClass;
import dev.statecheck.checker.internal.value.classfile.ProbedMethod;
import dev.statecheck.model.internal.Location;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds where running code takes the time, a random value or a mutable static field, and acts on
 * it.
 */
final class HiddenInputs {
  private static final StackWalker STACK =
      StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

  /**
   * A read whose value leaves its method.
   *
   * @param how completes "The handler …"
   * @param forEffects whether an effect may not make it either
   * @param maybeSeeded whether it draws from a generator that the running code may have seeded
   *     itself
   */
  record Read(
      String how,
      Location location,
      boolean forEffects,
      boolean maybeSeeded,
      ValueFlow flow,
      boolean alwaysActs) {}

  private record Frame(ProbedMethod method, int line) {}

  private record Context(Read read, boolean inEffect, List<Frame> stack) {}

  private final Set<Field> changed;
  private final Map<Field, Boolean> assigned = new HashMap<>();
  private final Map<Context, Boolean> judged = new HashMap<>();

  /** {@code changed} are the fields that the feature's own code is known to change. */
  HiddenInputs(Set<Field> changed) {
    this.changed = changed;
  }

  /** The reads between a probe and the next. */
  synchronized List<Read> after(ProbedMethod method, int probe) {
    int start = Objects.requireNonNull(method.starts().get(probe));
    Instruction first = method.at(start);
    if (first.isCall() && method.probesAt(start).contains(probe)) {
      String how =
          KnownCalls.asksClock(first)
              ? "reads the system's clock with "
              : "gets the time or a random value through ";
      return read(method, start, how + KnownCalls.text(first), false, false).toList();
    }

    return MethodFlow.straightFrom(method, start).stream()
        .flatMap(index -> readAt(method, index))
        .toList();
  }

  /** Those of {@code fields} whose value one of the methods lets out. */
  static Set<Field> usedBy(Collection<ProbedMethod> methods, Set<Field> fields) {
    return fields.stream()
        .filter(
            field ->
                methods.stream()
                    .anyMatch(
                        method ->
                            StaticWrites.uses(method, Sort.READ_FIELD, field).stream()
                                .anyMatch(
                                    index ->
                                        ValueFlow.of(method, index).leaves()
                                            || isCalledOn(method, index))))
        .collect(Collectors.toSet());
  }

  private Stream<Read> readAt(ProbedMethod method, int index) {
    Instruction use = method.at(index);
    if (KnownCalls.readsClock(use)) {
      return read(method, index, "reads the clock with " + KnownCalls.text(use), false, false);
    }

    int generator = KnownCalls.generatorOf(use);
    if (generator >= 0 || KnownCalls.isUnseeded(use)) {
      boolean maybeSeeded =
          !KnownCalls.isUnseeded(use)
              && MethodFlow.givers(method, index, generator).noneMatch(Instruction::readsStatic);
      return read(
          method, index, "draws a random value with " + KnownCalls.text(use), false, maybeSeeded);
    }

    Field field =
        use.sort() == Sort.READ_FIELD && (use.readsStatic() || !changed.isEmpty())
            ? method.fieldAt(index)
            : null;
    if (field == null) {
      return Stream.empty();
    }
    String name = field.getDeclaringClass().getSimpleName() + "." + field.getName();
    if (changed.contains(field)) {
      String what =
          use.readsStatic() ? "the static field " + name : name + " of an object in a static field";
      return read(
          method, index, "depends on " + what + ", which a handler or effect changes", true, false);
    } else if (!use.readsStatic() || field.isEnumConstant()) {
      return Stream.empty();
    }

    if (field.getType().isInterface()
        && !Iterable.class.isAssignableFrom(field.getType())
        && holdsSource(field)) {
      return read(method, index, "gets the time or a random value through " + name, false, false);
    }
    return Modifier.isFinal(field.getModifiers())
        ? Stream.empty()
        : read(
                method,
                index,
                "depends on the static field " + name + ", which other code assigns",
                false,
                false)
            .filter(read -> assigned.computeIfAbsent(field, Assignments::exist));
  }

  /**
   * Whether it is set to such as {@code Instant::now}. No probe saw that if the agent came later.
   */
  private static boolean holdsSource(Field field) {
    ProbedClass owner = ProbedClass.of(field.getDeclaringClass());
    ProbedMethod initialiser = owner == null ? null : owner.method("<clinit>", "()V");
    return initialiser != null
        && StaticWrites.uses(initialiser, Sort.WRITE_FIELD, field).stream()
            .flatMap(write -> MethodFlow.givers(initialiser, write, 0))
            .anyMatch(value -> value.sort() == Sort.LAMBDA && KnownCalls.varies(value));
  }

  private static Stream<Read> read(
      ProbedMethod method, int index, String how, boolean forEffects, boolean maybeSeeded) {
    ValueFlow flow = ValueFlow.of(method, index);
    boolean alwaysActs = flow.decides() || (forEffects && isCalledOn(method, index));
    return flow.leaves() || alwaysActs
        ? Stream.of(
            new Read(
                how,
                method.owner().at(method.at(index).line()),
                forEffects,
                maybeSeeded,
                flow,
                alwaysActs))
        : Stream.empty();
  }

  /**
   * Whether the field can be replaced, and is read only to call a method, which then throws or acts
   * as its value has it.
   */
  private static boolean isCalledOn(ProbedMethod method, int index) {
    Field field = method.fieldAt(index);
    return field != null
        && !Modifier.isFinal(field.getModifiers())
        && MethodFlow.usesOf(method, index).stream()
            .anyMatch(
                use ->
                    method.at(use).sort() == Sort.CALL
                        && method.at(use).operands().get(0).contains(index)
                        && !KnownCalls.logs(method.at(use))
                        && !KnownCalls.changes(method.at(use))
                        && MethodFlow.usesOf(method, use).isEmpty());
  }

  /** Whether the handler or effect that is making {@code read} on this thread acts on it. */
  boolean isActedOn(Read read, boolean inEffect) {
    if (read.alwaysActs) {
      return true;
    }
    List<Frame> stack = STACK.walk(frames -> frames.flatMap(HiddenInputs::ofProject).toList());
    synchronized (this) {
      return judged.computeIfAbsent(new Context(read, inEffect, stack), HiddenInputs::judge);
    }
  }

  private static Stream<Frame> ofProject(StackWalker.StackFrame frame) {
    ProbedClass owner = ProbedClass.of(frame.getDeclaringClass());
    return Stream.ofNullable(
            owner == null ? null : owner.method(frame.getMethodName(), frame.getDescriptor()))
        .map(method -> new Frame(method, Math.max(0, frame.getLineNumber())));
  }

  private static boolean judge(Context context) {
    ValueFlow flow = context.read.flow;
    for (int i = 1; i < context.stack.size() && flow.leaves() && !flow.decides(); i++) {
      Frame caller = context.stack.get(i);
      flow = flow.backIn(caller.method, callsOf(context.stack.get(i - 1).method, caller));
    }
    // An effect acts through its environment and scope; a handler only by its result.
    return context.inEffect ? flow.leaves() : flow.decides() || flow.isReturned();
  }

  /**
   * The calls on the caller's line that may have led to {@code callee}. A lambda is called by
   * another name, often by a library.
   */
  private static List<Integer> callsOf(ProbedMethod callee, Frame caller) {
    ProbedMethod method = caller.method;
    List<Integer> onLine =
        MethodFlow.where(method, call -> call.isCall() && call.line() == caller.line);
    List<Integer> named = onLine.stream().filter(call -> callee.answers(method.at(call))).toList();
    return named.isEmpty()
        ? onLine.stream().filter(call -> method.targetAt(call) == null).toList()
        : named;
  }
}
