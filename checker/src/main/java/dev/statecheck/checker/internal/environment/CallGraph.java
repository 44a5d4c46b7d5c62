package dev.statecheck.checker.internal.environment;

import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.checker.internal.value.classfile.ClassFileReader;
import dev.statecheck.checker.internal.value.classfile.Instruction;
import dev.statecheck.checker.internal.value.classfile.Instruction.Sort;
import dev.statecheck.checker.internal.value.classfile.MethodCode;
import dev.statecheck.model.internal.Location;
import dev.statecheck.model.internal.Site;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The user's methods that an effect can run, read from their class files, and who calls each. */
final class CallGraph {
  /** A method that was seen to run. */
  record Root(Class<?> owner, String name, String descriptor) {}

  /**
   * What the source numbered {@code source} gives in {@code method}; for an instruction, also that.
   */
  record Value(MethodCode method, int source) {
    Instruction instruction() {
      return method.instructions().get(source);
    }

    boolean isParameter() {
      return source < 0;
    }

    /** Where an operand of this instruction can come from. */
    Stream<Value> operand(int position) {
      return instruction().operands().get(position).stream().map(from -> new Value(method, from));
    }
  }

  private static final ClassValue<Optional<ClassFileReader.Code>> CODE =
      new ClassValue<>() {
        @Override
        protected Optional<ClassFileReader.Code> computeValue(Class<?> type) {
          try (InputStream file =
              type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
            return file == null
                ? Optional.empty()
                : Optional.of(new ClassFileReader(file.readAllBytes()).code());
          } catch (IOException unreadable) {
            return Optional.empty();
          }
        }
      };

  private final Map<MethodCode, Class<?>> owners = new HashMap<>();
  private final Map<Value, MethodCode> targets = new HashMap<>();
  private final Map<MethodCode, List<Value>> callers = new HashMap<>();
  private final Set<Value> abstractCalls = new HashSet<>();
  private final List<Value> instructions = new ArrayList<>();

  CallGraph(Collection<Root> roots) {
    roots.forEach(root -> find(root.owner, root.name, root.descriptor));
    for (int i = 0; i < instructions.size(); i++) {
      follow(instructions.get(i));
    }
  }

  /**
   * The methods that may be the body of an effect. A lambda's class does not name its method, so
   * that is the lambda on the line that declares the effect, or else any that a helper is given.
   */
  static List<Root> bodiesOf(Site site, Class<?> effect) {
    Class<?> host =
        effect.isHidden()
            ? load(effect.getName().replaceFirst("\\$\\$Lambda.*", ""), effect)
            : effect;
    if (host == null) {
      return List.of();
    } else if (!effect.isHidden()) {
      return methodsOf(host).stream()
          .filter(method -> method.name().equals("run"))
          .map(method -> new Root(host, method.name(), method.descriptor()))
          .toList();
    }
    List<Root> declaredHere = new ArrayList<>();
    List<Root> passedOn = new ArrayList<>();
    for (MethodCode method : methodsOf(host)) {
      List<Instruction> code = method.instructions();
      for (int i = 0; i < code.size(); i++) {
        Instruction lambda = code.get(i);
        if (lambda.sort() == Sort.LAMBDA
            && lambda.type().equals(effect.getInterfaces()[0].descriptorString())
            && lambda.operands().size() == effect.getDeclaredFields().length) {
          Root root =
              new Root(
                  Objects.requireNonNullElse(load(lambda.owner(), host), host),
                  lambda.name(),
                  lambda.descriptor());
          Instruction user = code.get(i + 1);
          if (!user.isCall()
              || !user.owner().startsWith(Site.class.getPackageName().replace("internal", ""))) {
            passedOn.add(root);
          } else if (site.location().isAt(user.line())
              && host.getName().equals(site.location().className())) {
            declaredHere.add(root);
          }
        }
      }
    }
    return declaredHere.isEmpty() ? passedOn : declaredHere;
  }

  static boolean canRead(Class<?> type) {
    return CODE.get(type).isPresent();
  }

  static List<MethodCode> methodsOf(Class<?> type) {
    return CODE.get(type).map(ClassFileReader.Code::methods).orElse(List.of());
  }

  static @Nullable Class<?> load(String name, Class<?> from) {
    try {
      return Class.forName(name, false, from.getClassLoader());
    } catch (ClassNotFoundException | LinkageError absent) {
      return null;
    }
  }

  /** It goes into a library only with a stage, or for one. */
  private void follow(Value use) {
    Instruction call = use.instruction();
    Class<?> from = ownerOf(use.method);
    Class<?> owner = call.isCall() || call.sort() == Sort.LAMBDA ? load(call.owner(), from) : null;
    if (owner != null
        && (Objects.equals(
                owner.getProtectionDomain().getCodeSource(),
                from.getProtectionDomain().getCodeSource())
            || PlainFutures.mentionsStage(call.descriptor()))) {
      MethodCode target = find(owner, call.name(), call.descriptor());
      if (target != null) {
        targets.put(use, target);
        callers.computeIfAbsent(target, unused -> new ArrayList<>()).add(use);
      } else if (Modifier.isAbstract(owner.getModifiers()) && !Shape.isJdks(owner)) {
        abstractCalls.add(use);
      }
    }
  }

  private @Nullable MethodCode find(Class<?> owner, String name, String descriptor) {
    for (Class<?> type = owner; type != null && !Shape.isJdks(type); type = type.getSuperclass()) {
      for (MethodCode method : methodsOf(type)) {
        if (method.name().equals(name) && method.descriptor().equals(descriptor)) {
          if (owners.putIfAbsent(method, type) == null) {
            IntStream.range(0, method.instructions().size())
                .forEach(i -> instructions.add(new Value(method, i)));
          }
          return method;
        }
      }
    }
    return null;
  }

  private Class<?> ownerOf(MethodCode method) {
    return Objects.requireNonNull(owners.get(method));
  }

  Stream<Value> instructions() {
    return instructions.stream();
  }

  /** The code that a call or a lambda runs; null if it is not the user's, or is not known. */
  @Nullable MethodCode targetOf(Value use) {
    return targets.get(use);
  }

  /** Whether it calls a method of the user's that has no code of its own. */
  boolean isAbstract(Value use) {
    return abstractCalls.contains(use);
  }

  /** The calls and lambdas that run {@code method}. */
  List<Value> callersOf(MethodCode method) {
    return callers.getOrDefault(method, List.of());
  }

  /** The instructions that take {@code value} as an operand. */
  static Stream<Value> usesOf(Value value) {
    return IntStream.range(0, value.method.instructions().size())
        .mapToObj(i -> new Value(value.method, i))
        .filter(
            use ->
                use.instruction().operands().stream()
                    .anyMatch(from -> from.contains(value.source)));
  }

  Location locationOf(Value at) {
    return locationOf(ownerOf(at.method), at.instruction().line());
  }

  static Location locationOf(Class<?> owner, int line) {
    return new Location(
        owner.getName(), CODE.get(owner).map(ClassFileReader.Code::file).orElse(""), line);
  }
}
