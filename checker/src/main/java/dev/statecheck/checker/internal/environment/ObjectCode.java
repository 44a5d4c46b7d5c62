package dev.statecheck.checker.internal.environment;

import dev.statecheck.checker.internal.environment.CallGraph.Value;
import dev.statecheck.checker.internal.step.finding.Gap;
import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.checker.internal.value.classfile.Instruction;
import dev.statecheck.checker.internal.value.classfile.Instruction.Sort;
import dev.statecheck.checker.internal.value.classfile.KnownCalls;
import dev.statecheck.checker.internal.value.classfile.MethodCode;
import dev.statecheck.checker.internal.value.classfile.OwnWorkCalls;
import dev.statecheck.checker.internal.value.instrument.ProjectCode;
import dev.statecheck.checker.internal.value.instrument.hooks.OwnWork;
import dev.statecheck.model.internal.Location;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ForkJoinPool;
import java.util.function.BinaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The code that a mutable object's calls can reach, read from class files. It shows what
 * instrumenting cannot: the pools and timers that a library uses, and whether a reading of the
 * system's clock decides anything.
 */
public final class ObjectCode {
  private static final Pattern POOL =
      Pattern.compile("Ljava/util/(Timer|concurrent/\\w*(ExecutorService|PoolExecutor|Pool));");

  /** A line of a class. */
  public record Line(String className, int number) {}

  /** The classes of the objects that were seen, with their superclasses. */
  private final Set<Class<?>> seen = new HashSet<>();

  private final Map<MethodCode, Class<?>> owners = new LinkedHashMap<>();
  private final Map<Value, List<MethodCode>> targets = new HashMap<>();
  private final List<Value> instructions = new ArrayList<>();
  private final Set<Line> clockReadings;
  private final boolean holdsPool;

  /**
   * @param host the class that has the spec
   * @param classes those of the object, and of all that it was seen to hold
   * @param clockReadings where instrumented code read the system's clock
   */
  public ObjectCode(
      String host, ClassLoader loader, Set<Class<?>> classes, Set<Line> clockReadings) {
    this.clockReadings = clockReadings;
    this.holdsPool = classes.stream().anyMatch(OwnWork::hasThreads);
    for (Class<?> type : classes) {
      Stream.<Class<?>>iterate(
              type, level -> level != null && !Shape.isJdks(level), Class::getSuperclass)
          .forEach(seen::add);
    }
    if (!clockReadings.isEmpty()
        || !seen.stream().allMatch(type -> type.isHidden() || ProjectCode.isInstrumented(type))) {
      Stream.concat(Stream.of(host), clockReadings.stream().map(Line::className))
          .forEach(name -> load(name, loader).ifPresent(this::addAll));
      seen.stream().filter(ProjectCode::isInstrumented).forEach(this::addAll);
      for (int i = 0; i < instructions.size(); i++) {
        follow(instructions.get(i));
      }
    }
  }

  private static Optional<Class<?>> load(String className, ClassLoader loader) {
    try {
      return Optional.of(Class.forName(className, false, loader));
    } catch (ClassNotFoundException | LinkageError absent) {
      return Optional.empty();
    }
  }

  private void addAll(Class<?> type) {
    CallGraph.methodsOf(type).forEach(method -> add(type, method));
  }

  private void add(Class<?> owner, MethodCode method) {
    if (owners.putIfAbsent(method, owner) == null) {
      IntStream.range(0, method.instructions().size())
          .forEach(i -> instructions.add(new Value(method, i)));
    }
  }

  private Class<?> ownerOf(Value use) {
    return Objects.requireNonNull(owners.get(use.method()));
  }

  /** A call may reach any seen class that has the method, and the helpers beside such a class. */
  private void follow(Value use) {
    Instruction call = use.instruction();
    Class<?> from = ownerOf(use);
    Class<?> named =
        call.isCall() || call.sort() == Sort.LAMBDA ? CallGraph.load(call.owner(), from) : null;
    if (named == null || named == Object.class) {
      return;
    }
    List<Class<?>> candidates =
        new ArrayList<>(
            seen.stream()
                .filter(type -> named.isAssignableFrom(type) || type.isAssignableFrom(named))
                .toList());
    boolean beside =
        !Shape.isJdks(named)
            && Objects.equals(
                named.getProtectionDomain().getCodeSource(),
                from.getProtectionDomain().getCodeSource());
    if (beside) {
      candidates.add(named);
    }
    for (Class<?> type : candidates) {
      for (MethodCode method : CallGraph.methodsOf(type)) {
        if (method.name().equals(call.name()) && method.descriptor().equals(call.descriptor())) {
          add(type, method);
          targets.computeIfAbsent(use, unused -> new ArrayList<>()).add(method);
        }
      }
    }
    if (beside && named.isAnonymousClass()) {
      addAll(named);
    }
  }

  /**
   * Whether a class makes futures of the JDK's own that may be complete at once, as {@code allOf}
   * does.
   */
  public static boolean makesPlainFutures(String className, ClassLoader loader) {
    return load(className, loader).stream()
        .flatMap(type -> CallGraph.methodsOf(type).stream())
        .flatMap(method -> method.instructions().stream())
        .anyMatch(
            call ->
                PlainFutures.mentionsStage(call.owner())
                    && call.name().matches("allOf|anyOf|completed.*"));
  }

  public List<Gap> gaps() {
    List<Gap> gaps = new ArrayList<>();
    // A library may do one such thing on many lines, and one fix cures them all.
    Map<String, Location> firstLines = new TreeMap<>();
    for (Value use : instructions) {
      String work = ProjectCode.isInstrumented(ownerOf(use)) ? null : ownWork(use.instruction());
      if (work != null) {
        firstLines.merge(
            work,
            locationOf(use),
            BinaryOperator.minBy(
                Comparator.comparing(Location::file).thenComparing(Location::line)));
      } else if (isSeenReading(use) && decides(use, new HashSet<>())) {
        gaps.add(
            new Gap(
                "the object compares the system's clock, which the checker cannot move",
                "Let its constructor take a Clock, and give it one that the environment returns: Spec.ofObject(name, World.class, world -> …).",
                locationOf(use)));
      }
    }
    firstLines.forEach(
        (work, line) ->
            gaps.add(new Gap("the object can reach code that " + work, OwnWork.HELP, line)));
    return gaps.stream().distinct().toList();
  }

  private @Nullable String ownWork(Instruction use) {
    if (use.name().equals("commonPool")) {
      // Many libraries name it as their default. A pool with no thread has had no task.
      return ForkJoinPool.commonPool().getStealCount() + ForkJoinPool.commonPool().getPoolSize() > 0
          ? "uses the common pool"
          : null;
    } else if (use.name().equals("delayedExecutor")) {
      return "uses a timer of its own";
    } else if ((use.sort() == Sort.READ_FIELD
            && use.operands().isEmpty()
            && POOL.matcher(use.type()).matches())
        || (holdsPool
            && use.owner().startsWith("java.util.concurrent.")
            && use.name().matches("execute|submit|schedule.*|.*Async"))) {
      return "gives a task to a pool that is not the environment's";
    }
    return OwnWorkCalls.alwaysStarts(use.owner(), use.name(), use.descriptor());
  }

  /** Names the readings of the system's clock, if there are any. */
  public Optional<String> assumption() {
    SortedSet<String> lines = new TreeSet<>();
    for (Value use : instructions) {
      Instruction call = use.instruction();
      if (isSeenReading(use)
          || (!ProjectCode.isInstrumented(ownerOf(use))
              && (KnownCalls.readsClock(call)
                  || (call.owner().startsWith("java.time.")
                      && call.name().matches("system(UTC|DefaultZone)?")
                      && !call.owner().endsWith("ZoneId"))))) {
        lines.add(locationOf(use).toString());
      }
    }
    return lines.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "no time that matters passes on the system's clock, which is read at "
                + lines.stream().limit(3).collect(Collectors.joining(", "))
                + (lines.size() > 3 ? " and elsewhere" : ""));
  }

  private boolean isSeenReading(Value use) {
    Instruction call = use.instruction();
    return clockReadings.contains(new Line(ownerOf(use).getName(), call.line()))
        && (KnownCalls.readsClock(call) || KnownCalls.asksClock(call));
  }

  /**
   * Whether a branch hangs on {@code value}. Fields are not followed: an expiry needs a new reading
   * too.
   */
  private boolean decides(Value value, Set<Value> asked) {
    if (!asked.add(value)) {
      return false;
    }
    String type = value.isParameter() ? "" : value.instruction().type();
    if (!value.isParameter() && value.instruction().name().equals("<init>")) {
      return value.instruction().owner().matches("java.util.(Date|GregorianCalendar)")
          && value.operand(0).anyMatch(made -> decides(made, asked));
    }
    return type.equals("Z")
        || (!type.equals("Ljava/lang/String;")
            && CallGraph.usesOf(value).anyMatch(use -> decidesIn(use, value, asked)));
  }

  private boolean decidesIn(Value use, Value value, Set<Value> asked) {
    Instruction instruction = use.instruction();
    if (instruction.next().size() > 1) {
      return !value.isParameter() && !value.instruction().type().startsWith("L");
    } else if (instruction.sort() == Sort.RETURN) {
      return targets.entrySet().stream()
          .anyMatch(
              call -> call.getValue().contains(use.method()) && decides(call.getKey(), asked));
    } else if (targets.containsKey(use)) {
      return IntStream.range(0, instruction.operands().size())
          .filter(i -> instruction.operands().get(i).contains(value.source()))
          .anyMatch(
              i ->
                  targets.getOrDefault(use, List.of()).stream()
                      .anyMatch(
                          target -> decides(new Value(target, MethodCode.parameter(i)), asked)));
    }
    // Adding a time to a collection gives a boolean that says nothing about the time.
    return !instruction.name().matches("add|offer|put.*|remove|compareAndSet")
        && decides(use, asked);
  }

  private Location locationOf(Value use) {
    return CallGraph.locationOf(ownerOf(use), use.instruction().line());
  }
}
