package dev.statecheck.checker.internal.result;

import dev.statecheck.checker.Fields;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.PendingTask;
import dev.statecheck.checker.internal.step.finding.Gap;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.Site;
import dev.statecheck.model.internal.Wiring;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Names what makes a graph endless or huge, from a sample of its nodes, and the bound to add. */
final class GrowthAdvice {
  private static final int SAMPLES = 400;

  /** A field's values in the older and the newer half of the sample. */
  private static final class Trend {
    final Class<?> state;
    final String access;
    final int instance;
    final Set<Object> values = new HashSet<>();
    final double[] largest = new double[2];
    @Nullable Object example;

    Trend(int instance, Class<?> state, String access) {
      this.instance = instance;
      this.state = state;
      this.access = access;
    }

    boolean grows() {
      return largest[1] > largest[0];
    }
  }

  private final StateGraph graph;
  private final Map<String, Trend> trends = new TreeMap<>();
  private final int[] mostPending = new int[2];
  private @Nullable Site busiest;

  GrowthAdvice(StateGraph graph) {
    this.graph = graph;
    int count = Math.min(SAMPLES, graph.size());
    for (int i = 0; i < count; i++) {
      int node = count == 1 ? 0 : (int) ((long) i * (graph.size() - 1) / (count - 1));
      sample(graph.configuration(node), 2 * i / count);
    }
  }

  /** {@code limit} says which limit was hit, and {@code raise} how to raise it, if one can. */
  Gap explain(String limit, String raise) {
    SpecModel spec = graph.spec();
    Map.Entry<String, Trend> worst =
        trends.entrySet().stream()
            .filter(entry -> entry.getValue().values.size() > 1)
            .max(
                Comparator.comparing((Map.Entry<String, Trend> entry) -> entry.getValue().grows())
                    .thenComparing(entry -> entry.getValue().values.size()))
            .orElse(null);
    if (busiest != null
        && mostPending[1] > mostPending[0]
        && (worst == null || !worst.getValue().grows())) {
      return new Gap(
          limit + "; the timers or calls of " + busiest + " keep piling up",
          "start them from a state, with .after(…) or .effect(…), so that leaving it ends them",
          busiest.location());
    }
    if (worst == null) {
      return new Gap(limit, raise.isEmpty() ? "keep less in one state" : raise, spec.location);
    }
    String field = worst.getKey();
    return new Gap(
        limit
            + "; "
            + field
            + (worst.getValue().grows() ? " keeps growing" : " takes the most values"),
        "add to the spec: "
            + bound(field, worst.getValue())
            + (raise.isEmpty() ? "" : ", or " + raise),
        spec.location);
  }

  private String bound(String field, Trend trend) {
    Object example = trend.example;
    String test = " …";
    if (example instanceof Collection || example instanceof Map) {
      test = ".size() <= 3";
    } else if (example instanceof String) {
      test = ".length() <= 3";
    } else if (example != null && example.getClass().isArray()) {
      test = ".length <= 3";
    } else if (example instanceof BigDecimal || example instanceof BigInteger) {
      test = ".abs().intValue() <= 5";
    } else if (example instanceof Number number) {
      test = number.doubleValue() < 0 ? " >= -5" : " <= 5";
    }
    Wiring wiring = graph.spec().wiring;
    String own = wiring.composed() ? "s.get(peer)" : "s";
    if (example != null && Fields.class.isAssignableFrom(trend.state)) {
      String type =
          example instanceof Collection
              ? "Collection"
              : example instanceof Map ? "Map" : example.getClass().getSimpleName();
      String path = trend.access.substring(1).replace("()", "");
      return ".bound(\"a small %s\", s -> s.get(\"%s\", %s.class)%s)"
          .formatted(field, path, type, test);
    }
    String predicate =
        wiring.instances().get(trend.instance).definition().stateType() == trend.state
            ? own + trend.access + test
            : "!("
                + own
                + " instanceof "
                + trend.state.getSimpleName()
                + " t) || t"
                + trend.access
                + test;
    return ".bound(\"a small " + field + "\", s -> " + predicate + ")";
  }

  private void sample(Configuration configuration, int half) {
    for (Instance instance : configuration.wiring().instances()) {
      Object state = configuration.stateOf(instance.index());
      if (state != null && !(state instanceof Enum)) {
        String name =
            (configuration.wiring().composed() ? instance.name() + "." : "")
                + state.getClass().getSimpleName();
        walk(name, new Trend(instance.index(), state.getClass(), ""), state, half, new HashSet<>());
      }
    }
    List<PendingTask> pending = configuration.pending();
    if (pending.size() > mostPending[half]) {
      mostPending[half] = pending.size();
      busiest = pending.get(pending.size() - 1).run().site();
    }
  }

  private void walk(
      String name, Trend place, @Nullable Object value, int half, Set<Class<?>> around) {
    if (value == null) {
      return;
    }
    Shape shape = Shape.of(value.getClass());
    if (shape.form() == Shape.Form.RECORD && around.add(value.getClass())) {
      @Nullable Object[] parts = shape.parts(value);
      for (int i = 0; i < parts.length; i++) {
        String field = "." + shape.fields().get(i).getName();
        walk(
            name + field,
            new Trend(place.instance, place.state, place.access + field + "()"),
            parts[i],
            half,
            around);
      }
      around.remove(value.getClass());
      return;
    }
    Trend trend = trends.computeIfAbsent(name, unused -> place);
    trend.values.add(Identity.loosely(value));
    double size = size(value, shape);
    if (size >= trend.largest[half]) {
      trend.largest[half] = size;
      trend.example = value;
    }
  }

  private static double size(Object value, Shape shape) {
    if (value instanceof Number number) {
      return Math.abs(number.doubleValue());
    }
    return value instanceof String text ? text.length() : shape.parts(value).length;
  }
}
