package dev.statecheck.checker.internal.value.classfile;

import dev.statecheck.checker.internal.value.classfile.Instruction.Sort;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A method with probes in it. Its code is only read when it is asked for. Compared by identity. */
public final class ProbedMethod {
  /** For a way that cannot have a probe. */
  public static final int NO_PROBE = -1;

  private static final List<ProbedMethod> BY_PROBE = new ArrayList<>();

  private final ProbedClass owner;
  private final String name;
  private final String descriptor;
  private final boolean synthetic;

  /** The probes of each branch and each call that may ask a clock, in the order of the code. */
  private final List<List<Integer>> points = new ArrayList<>(0);

  private final List<Integer> catches = new ArrayList<>(0);
  private int entry = NO_PROBE;
  private volatile @Nullable Layout layout;

  /**
   * @param probes by instruction; those of a branch are in the order of {@link Instruction#next}
   * @param starts for each probe, the instruction that runs next
   */
  private record Layout(
      MethodCode code,
      Map<Integer, List<Integer>> probes,
      Map<Integer, Integer> starts,
      Map<Integer, Optional<ProbedMethod>> targets,
      Map<Integer, Optional<Field>> fields) {}

  ProbedMethod(ProbedClass owner, String name, String descriptor, boolean synthetic) {
    this.owner = owner;
    this.name = name;
    this.descriptor = descriptor;
    this.synthetic = synthetic;
  }

  public static ProbedMethod of(int probe) {
    synchronized (BY_PROBE) {
      return BY_PROBE.get(probe);
    }
  }

  int newProbe() {
    synchronized (BY_PROBE) {
      BY_PROBE.add(this);
      return BY_PROBE.size() - 1;
    }
  }

  int addEntry() {
    entry = newProbe();
    return entry;
  }

  void addPoint(List<Integer> probes) {
    points.add(probes);
  }

  void addCatch(int probe) {
    catches.add(probe);
  }

  private Layout layout() {
    Layout known = layout;
    if (known == null) {
      known = readLayout();
      layout = known;
    }
    return known;
  }

  private Layout readLayout() {
    MethodCode code = owner.read(name, descriptor);
    Map<Integer, List<Integer>> probes = new HashMap<>();
    Map<Integer, Integer> starts = new HashMap<>(Map.of(entry, 0));
    for (int i = 0; i < code.instructions().size() && probes.size() < points.size(); i++) {
      Instruction one = code.instructions().get(i);
      if (one.isBranch() || KnownCalls.mayAskSource(one)) {
        List<Integer> own = points.get(probes.size());
        probes.put(i, own);
        for (int way = 0; way < own.size(); way++) {
          starts.put(own.get(way), one.isBranch() ? one.next().get(way) : i);
        }
      }
    }
    List<MethodCode.Catch> typed = code.catches().stream().filter(one -> !one.isFinally()).toList();
    for (int i = 0; i < catches.size(); i++) {
      starts.put(catches.get(i), typed.get(i).handler());
    }
    starts.remove(NO_PROBE);
    return new Layout(code, probes, starts, new ConcurrentHashMap<>(), new ConcurrentHashMap<>());
  }

  public ProbedClass owner() {
    return owner;
  }

  public String name() {
    return name;
  }

  public boolean isLambda() {
    return name.contains("lambda$");
  }

  /** Whether the compiler made it up, as it does a bridge. */
  public boolean isGenerated() {
    return synthetic && !isLambda();
  }

  /** Whether it is, or may override, the method that {@code call} names. */
  public boolean answers(Instruction call) {
    return name.equals(call.name()) && descriptor.equals(call.descriptor());
  }

  public MethodCode code() {
    return layout().code;
  }

  public List<Instruction> instructions() {
    return code().instructions();
  }

  public Instruction at(int index) {
    return instructions().get(index);
  }

  public int entryProbe() {
    return entry;
  }

  /** Those of the branch or the call at {@code index}. */
  public List<Integer> probesAt(int index) {
    return layout().probes.getOrDefault(index, List.of());
  }

  /** Each of its probes, and the instruction that runs after it. */
  public Map<Integer, Integer> starts() {
    return layout().starts;
  }

  /**
   * What the call or lambda at {@code index} runs, unless that is overridden; null if that is not
   * the project's code.
   */
  public @Nullable ProbedMethod targetAt(int index) {
    Instruction call = at(index);
    if (!call.isCall() && call.sort() != Sort.LAMBDA) {
      return null;
    }
    return layout()
        .targets
        .computeIfAbsent(index, unused -> Optional.ofNullable(find(owner.load(call.owner()), call)))
        .orElse(null);
  }

  private static @Nullable ProbedMethod find(@Nullable Class<?> type, Instruction call) {
    ProbedClass probed = ProbedClass.of(type);
    if (type == null || probed == null) {
      return null;
    }
    ProbedMethod own = probed.method(call.name(), call.descriptor());
    return own != null ? own : find(type.getSuperclass(), call);
  }

  /**
   * The field that the instruction at {@code index} reads or writes; null if that is not the
   * project's.
   */
  public @Nullable Field fieldAt(int index) {
    Instruction use = at(index);
    if ((use.sort() != Sort.READ_FIELD && use.sort() != Sort.WRITE_FIELD)
        || use.name().startsWith("$")) {
      return null;
    }
    return layout()
        .fields
        .computeIfAbsent(index, unused -> Optional.ofNullable(fieldOf(use)))
        .orElse(null);
  }

  private @Nullable Field fieldOf(Instruction use) {
    for (Class<?> type = owner.load(use.owner());
        type != null && ProbedClass.of(type) != null;
        type = type.getSuperclass()) {
      try {
        return type.getDeclaredField(use.name());
      } catch (NoSuchFieldException | LinkageError inherited) {
        // Its superclass may have it.
      }
    }
    return null;
  }
}
