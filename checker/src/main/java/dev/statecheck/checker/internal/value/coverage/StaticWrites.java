package dev.statecheck.checker.internal.value.coverage;

import dev.statecheck.checker.internal.value.classfile.Instruction;
import dev.statecheck.checker.internal.value.classfile.Instruction.Sort;
import dev.statecheck.checker.internal.value.classfile.KnownCalls;
import dev.statecheck.checker.internal.value.classfile.MethodCode;
import dev.statecheck.checker.internal.value.classfile.ProbedMethod;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The static fields that some methods set or change, and likewise the fields of objects that static
 * fields hold. It goes by their code and not by what ran, which may depend on an earlier spec.
 */
final class StaticWrites {

  private record Use(ProbedMethod method, int index) {}

  private final List<ProbedMethod> methods;
  private final Map<ProbedMethod, List<Use>> callers = new HashMap<>();
  private final Set<Field> changed = new HashSet<>();
  private final Set<Field> written = new HashSet<>();

  /** Of {@code roots}, and all of the project's code that they can call. */
  StaticWrites(Collection<ProbedMethod> roots) {
    methods = MethodFlow.withCallees(roots);
    for (ProbedMethod method : methods) {
      for (int index = 0; index < method.instructions().size(); index++) {
        ProbedMethod target = method.targetAt(index);
        if (target != null) {
          callers.computeIfAbsent(target, unused -> new ArrayList<>()).add(new Use(method, index));
        }
      }
    }
    methods.forEach(
        method ->
            MethodFlow.where(method, StaticWrites::writes).forEach(index -> add(method, index)));
  }

  /** Those whose value can differ from one read to the next. */
  Set<Field> changed() {
    return changed;
  }

  /** Those, and the ones that are only set lazily. */
  Set<Field> written() {
    return written;
  }

  private static boolean writes(Instruction use) {
    return use.sort() == Sort.WRITE_FIELD || use.writesElement() || KnownCalls.changes(use);
  }

  private void add(ProbedMethod method, int index) {
    Instruction write = method.at(index);
    Set<Field> fields = new HashSet<>();
    if (write.sort() != Sort.WRITE_FIELD) {
      findHolders(method, write.operands().get(0), null, new HashSet<>(), fields);
    } else if (write.operands().size() == 1) {
      Optional.ofNullable(method.fieldAt(index)).ifPresent(fields::add);
    } else if (!method.name().equals("<init>")) {
      findHolders(method, write.operands().get(0), method.fieldAt(index), new HashSet<>(), fields);
    }
    for (Field field : fields) {
      written.add(field);
      // What a lambda sets, other code cannot make sure is set.
      if (!isLazy(method, index, field) || (method.isLambda() && isReadOutside(method, field))) {
        changed.add(field);
      }
    }
  }

  /**
   * Goes back from an object to a static field that holds it, and then notes the field that is
   * {@code nearest} to the object.
   */
  private void findHolders(
      ProbedMethod method,
      Set<Integer> sources,
      @Nullable Field nearest,
      Set<Use> seen,
      Set<Field> found) {
    for (int source : sources) {
      if (!seen.add(new Use(method, source))) {
        continue;
      }
      if (source < 0) {
        for (Use call : callers.getOrDefault(method, List.of())) {
          List<Set<Integer>> operands = call.method.at(call.index).operands();
          if (MethodCode.parameter(source) < operands.size()) {
            findHolders(
                call.method, operands.get(MethodCode.parameter(source)), nearest, seen, found);
          }
        }
        continue;
      }
      Instruction giver = method.at(source);
      Field field = nearest != null ? nearest : method.fieldAt(source);
      ProbedMethod target = giver.isCall() ? method.targetAt(source) : null;
      if (giver.readsStatic()) {
        Optional.ofNullable(field).ifPresent(found::add);
      } else if (target != null) {
        for (int exit : MethodFlow.where(target, one -> one.sort() == Sort.RETURN)) {
          findHolders(target, target.at(exit).operands().get(0), nearest, seen, found);
        }
      } else if (giver.sort() == Sort.READ_FIELD
          || giver.sort() == Sort.READ_ELEMENT
          || (giver.isCall() && KnownCalls.isOnContainer(giver))) {
        findHolders(method, giver.operands().get(0), field, seen, found);
      }
    }
  }

  private boolean isReadOutside(ProbedMethod writer, Field field) {
    return methods.stream()
        .anyMatch(
            method -> !method.equals(writer) && !uses(method, Sort.READ_FIELD, field).isEmpty());
  }

  /** The instructions that read, or write, the field. */
  static List<Integer> uses(ProbedMethod method, Sort sort, Field field) {
    return MethodFlow.where(method, use -> use.sort() == sort && use.name().equals(field.getName()))
        .stream()
        .filter(index -> field.equals(method.fieldAt(index)))
        .toList();
  }

  /** Whether the write only fills in, the first time, what would be the same at any time. */
  static boolean isLazy(ProbedMethod method, int index, Field field) {
    Instruction write = method.at(index);
    if (write.name().equals("computeIfAbsent") && write.operands().size() == 3) {
      Set<Integer> key = withOrigins(method, write.operands().get(1));
      return withOrigins(method, write.operands().get(2)).stream()
          .allMatch(source -> source >= 0 || key.contains(source));
    }
    return MethodFlow.where(method, Instruction::isCondition).stream()
        .anyMatch(guard -> guardsFirstUse(method, guard, index, field));
  }

  private static Set<Integer> withOrigins(ProbedMethod method, Set<Integer> sources) {
    Set<Integer> all = new HashSet<>(sources);
    sources.stream()
        .filter(source -> source >= 0)
        .forEach(source -> all.addAll(MethodFlow.originsOf(method, source)));
    return all;
  }

  private static boolean guardsFirstUse(ProbedMethod method, int guard, int write, Field field) {
    Set<Integer> origins = MethodFlow.originsOf(method, guard);
    List<Field> tested =
        origins.stream()
            .filter(source -> source >= 0)
            .map(method::fieldAt)
            .filter(Objects::nonNull)
            .toList();
    List<Integer> guarded = tested.isEmpty() ? List.of() : MethodFlow.decidedBy(method, guard);
    if (!guarded.contains(write)) {
      return false;
    }
    boolean memo =
        tested.contains(field)
            && method.at(write).name().startsWith("put")
            && method.at(write).isCall();
    boolean unset =
        memo
            ? method.at(guard).testsNull()
                || MethodFlow.givers(method, guard, 0)
                    .anyMatch(test -> test.name().equals("containsKey"))
            : tested.stream().anyMatch(flag -> isSetOnce(method, guard, guarded, flag))
                || (tested.contains(field)
                    && MethodFlow.givers(method, guard, 0)
                        .anyMatch(test -> test.name().equals("isEmpty")));
    boolean ownsField = !Modifier.isStatic(field.getModifiers());
    return unset
        && guarded.stream().noneMatch(index -> KnownCalls.varies(method.at(index)))
        && guarded.stream()
            .flatMap(index -> MethodFlow.originsOf(method, index).stream())
            .allMatch(
                source ->
                    source >= 0
                        || (memo && origins.contains(source))
                        || (ownsField && source == MethodCode.parameter(0)));
  }

  /**
   * Whether the guard tests for the default value of a field that it then sets, though not from
   * itself.
   */
  private static boolean isSetOnce(
      ProbedMethod method, int guard, List<Integer> guarded, Field flag) {
    List<Integer> writes = uses(method, Sort.WRITE_FIELD, flag);
    return writes.size() == 1
        && guarded.contains(writes.get(0))
        && method.at(guard).operands().size() == 1
        && Collections.disjoint(
            MethodFlow.originsOf(method, writes.get(0)), uses(method, Sort.READ_FIELD, flag));
  }
}
