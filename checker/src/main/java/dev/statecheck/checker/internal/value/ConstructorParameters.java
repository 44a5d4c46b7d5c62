package dev.statecheck.checker.internal.value;

import dev.statecheck.checker.internal.value.classfile.ClassFileReader;
import dev.statecheck.checker.internal.value.classfile.Instruction;
import dev.statecheck.checker.internal.value.classfile.MethodCode;
import java.io.IOException;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Finds, from a constructor's code, the field that each of its parameters is stored in. */
final class ConstructorParameters {
  private static final int THIS = MethodCode.parameter(0);

  private final List<Field> fields;
  private final Map<Class<?>, List<MethodCode>> methods = new HashMap<>();

  /** {@code fields} are those that count, of a class and its superclasses. */
  ConstructorParameters(List<Field> fields) {
    this.fields = fields;
  }

  /** The fields by the index of their parameter, for those parameters that have one. */
  SortedMap<Integer, Field> of(Constructor<?> constructor) {
    Class<?>[] types = constructor.getParameterTypes();
    SortedMap<Integer, Field> stored =
        stored(
            constructor.getDeclaringClass(),
            MethodType.methodType(void.class, types).descriptorString());
    stored
        .entrySet()
        .removeIf(one -> !types[one.getKey()].isAssignableFrom(one.getValue().getType()));
    return stored;
  }

  private SortedMap<Integer, Field> stored(Class<?> owner, String descriptor) {
    SortedMap<Integer, Field> stored = new TreeMap<>();
    for (MethodCode method : methods.computeIfAbsent(owner, ConstructorParameters::methodsOf)) {
      if (method.name().equals("<init>") && method.descriptor().equals(descriptor)) {
        for (Instruction instruction : method.instructions()) {
          if (!instruction.operands().isEmpty()
              && instruction.operands().get(0).equals(Set.of(THIS))) {
            storedBy(instruction, owner)
                .forEach(
                    (operand, field) -> {
                      Set<Integer> from = new HashSet<>();
                      addParameters(
                          method, instruction.operands().get(operand + 1), from, new HashSet<>());
                      if (from.size() == 1
                          && !from.contains(THIS)
                          && !stored.containsValue(field)) {
                        stored.putIfAbsent(MethodCode.parameter(from.iterator().next()) - 1, field);
                      }
                    });
          }
        }
      }
    }
    return stored;
  }

  /** Where an instruction on {@code this} stores each of its other operands. */
  private Map<Integer, Field> storedBy(Instruction instruction, Class<?> owner) {
    if (instruction.sort() == Instruction.Sort.WRITE_FIELD) {
      return fields.stream()
          .filter(
              field ->
                  field.getDeclaringClass().isAssignableFrom(owner)
                      && field.getName().equals(instruction.name()))
          .limit(1)
          .collect(Collectors.toMap(field -> 0, field -> field));
    }
    Class<?> parent = owner.getSuperclass();
    if (instruction.name().equals("<init>")) {
      return stored(
          instruction.owner().equals(owner.getName()) ? owner : parent, instruction.descriptor());
    }
    return Map.of();
  }

  /** It looks through calls, such as a null check or a defensive copy. */
  private static void addParameters(
      MethodCode method, Set<Integer> sources, Set<Integer> found, Set<Integer> seen) {
    for (int source : sources) {
      if (source < 0) {
        found.add(source);
      } else if (seen.add(source)) {
        for (int i = 0; i < method.instructions().size(); i++) {
          Instruction call = method.instructions().get(i);
          boolean makesSource =
              i == source
                  ? call.isCall()
                  : call.isCall()
                      && call.name().equals("<init>")
                      && call.operands().get(0).equals(Set.of(source));
          if (makesSource) {
            call.operands().forEach(operand -> addParameters(method, operand, found, seen));
          }
        }
      }
    }
  }

  private static List<MethodCode> methodsOf(Class<?> type) {
    try {
      ClassFileReader file = Shape.isJdks(type) ? null : ClassFileReader.of(type);
      return file == null ? List.of() : file.code().methods();
    } catch (IOException damaged) {
      return List.of();
    }
  }
}
