package dev.statecheck.checker.internal.value.coverage;

import dev.statecheck.checker.internal.value.classfile.KnownCalls;
import dev.statecheck.checker.internal.value.classfile.ProbedMethod;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Picks, among the methods that ran, those that are the feature's own, and lists what they missed.
 */
final class CoverageSummary {
  private final Set<ProbedMethod> entered;
  private final Map<ProbedMethod, MethodCoverage> coverage = new HashMap<>();

  CoverageSummary(Set<ProbedMethod> entered, BitSet probes, Set<Field> written) {
    this.entered = entered;
    boolean logs =
        MethodFlow.withCallees(entered).stream()
            .anyMatch(method -> method.instructions().stream().anyMatch(KnownCalls::logs));
    entered.forEach(
        method -> coverage.put(method, new MethodCoverage(method, probes, written, logs)));
  }

  List<MissedCode> missed() {
    List<MissedCode> missed = new ArrayList<>();
    for (ProbedMethod method : counted()) {
      if (!method.isGenerated()) {
        of(method)
            .misses(entered)
            .forEach(
                miss -> missed.add(new MissedCode(miss.location(), miss.what(), nameOf(method))));
      }
    }
    return missed;
  }

  private MethodCoverage of(ProbedMethod method) {
    return Objects.requireNonNull(coverage.get(method));
  }

  /**
   * Code that is left out may call a method, and the checker calls constructors. Those count only
   * if code that counts calls them too.
   */
  private Set<ProbedMethod> counted() {
    Set<ProbedMethod> doubtful =
        new HashSet<>(
            MethodFlow.withCallees(
                entered.stream().flatMap(method -> of(method).callees(false)).toList()));
    List<ProbedMethod> counted =
        new ArrayList<>(
            entered.stream()
                .filter(method -> !doubtful.contains(method) && !method.name().equals("<init>"))
                .toList());
    Set<ProbedMethod> seen = new HashSet<>(counted);
    for (int i = 0; i < counted.size(); i++) {
      of(counted.get(i))
          .callees(true)
          .filter(entered::contains)
          .filter(seen::add)
          .forEach(counted::add);
    }
    return seen;
  }

  private String nameOf(ProbedMethod method) {
    String name = method.name().replaceAll("^lambda\\$|\\$.*", "").replace("<init>", "new");
    boolean declaredOutside =
        method.isLambda()
            && entered.stream()
                .noneMatch(
                    other -> other.owner().equals(method.owner()) && other.name().equals(name));
    // An anonymous class has a number, which changes with the code around it.
    String type =
        method.owner().name().replaceFirst(".*\\.", "").replaceAll("\\$\\d+", "").replace('$', '.');
    return declaredOutside ? "" : type + "." + name;
  }
}
