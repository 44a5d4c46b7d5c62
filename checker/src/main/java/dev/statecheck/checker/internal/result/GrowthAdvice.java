package dev.statecheck.checker.internal.result;

import dev.statecheck.checker.Fields;
import dev.statecheck.checker.internal.spec.MonitorModel;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.PendingTask;
import dev.statecheck.checker.internal.step.finding.Gap;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.Site;
import dev.statecheck.model.internal.ValueTypes;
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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Names what makes a graph endless or huge, from a sample of its nodes, and the bound to add. */
final class GrowthAdvice {
  private static final int SAMPLES = 400;

  /** A monitor with no more values than this is not what makes a graph huge. */
  private static final int FEW_VALUES = 8;

  /** A field of one class of state: {@code access} reads it, and {@code name} is for people. */
  private record Place(String name, int instance, Class<?> state, String access) {
    Place field(String field) {
      return new Place(name + "." + field, instance, state, access + "." + field + "()");
    }
  }

  /** A field's values in the older and the newer half of the sample. */
  private static final class Trend {
    final Place place;

    /** Only the hashes, because the values may be what filled the heap. */
    final Set<Integer> values = new HashSet<>();

    final double[] largest = new double[2];
    @Nullable Object example;

    Trend(Place place) {
      this.place = place;
    }

    boolean grows() {
      return largest[1] > largest[0];
    }
  }

  private final StateGraph graph;
  private final Map<String, Trend> trends = new TreeMap<>();
  private final int[] mostPending = new int[2];
  private final Map<Integer, Trend> monitors = new TreeMap<>();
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
    Trend worst =
        trends.values().stream()
            .filter(trend -> trend.values.size() > 1)
            .max(Comparator.comparing(Trend::grows).thenComparing(trend -> trend.values.size()))
            .orElse(null);
    Trend monitor =
        monitors.values().stream()
            .filter(trend -> trend.values.size() > FEW_VALUES)
            .max(Comparator.comparing(trend -> trend.values.size()))
            .orElse(null);
    // A monitor that only follows a growing state is not the cause.
    if (monitor != null
        && (worst == null
            || monitor.values.size() > 2 * worst.values.size()
            || (monitor.grows() && !worst.grows()))
        && mostPending[1] <= mostPending[0]) {
      return new Gap(
          limit
              + "; the monitor \""
              + monitor.place.name
              + "\" "
              + (monitor.grows() ? "keeps growing" : "takes the most values"),
          "give it few values: cap a count, as in Math.min(count + 1, 3), keep only the last item, or limit it with .always(…)",
          spec.monitors.get(monitor.place.instance).location);
    }
    if (busiest != null && mostPending[1] > mostPending[0] && (worst == null || !worst.grows())) {
      return new Gap(
          limit + "; the timers or calls of " + busiest + " keep piling up",
          "start them from a state, with .after(…) or .effect(…), so that leaving it ends them",
          busiest.location());
    }
    if (worst == null) {
      return new Gap(limit, raise.isEmpty() ? "keep less in one state" : raise, spec.location);
    }
    String symptom = worst.grows() ? " keeps growing" : " takes the most values";
    return new Gap(
        limit + "; " + worst.place.name + symptom,
        "add to the spec: "
            + bound(worst.place, worst.example)
            + (raise.isEmpty() ? "" : ", or " + raise),
        spec.location);
  }

  private String bound(Place place, @Nullable Object example) {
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
    if (example != null && Fields.class.isAssignableFrom(place.state)) {
      String type =
          example instanceof Collection
              ? "Collection"
              : example instanceof Map ? "Map" : example.getClass().getSimpleName();
      String path = place.access.substring(1).replace("()", "");
      return ".bound(\"a small %s\", s -> s.get(\"%s\", %s.class)%s)"
          .formatted(place.name, path, type, test);
    }
    String predicate =
        wiring.instances().get(place.instance).definition().stateType() == place.state
            ? own
            : "!(" + own + " instanceof " + place.state.getSimpleName() + " t) || t";
    return ".bound(\"a small " + place.name + "\", s -> " + predicate + place.access + test + ")";
  }

  private void sample(Configuration configuration, int half) {
    for (Instance instance : configuration.wiring().instances()) {
      Object state = configuration.stateOf(instance.index());
      if (state != null && !(state instanceof Enum)) {
        String name =
            graph.spec().wiring.prefix(instance.definition())
                + ValueTypes.declared(state.getClass()).getSimpleName();
        walk(new Place(name, instance.index(), state.getClass(), ""), state, half, new HashSet<>());
      }
    }
    List<MonitorModel.Reading> readings = configuration.memory().monitors();
    for (int i = 0; i < readings.size(); i++) {
      Object value = readings.get(i).value();
      Place place = new Place(graph.spec().monitors.get(i).name, i, value.getClass(), "");
      Trend trend = monitors.computeIfAbsent(i, unused -> new Trend(place));
      trend.values.add(readings.get(i).hashCode());
      trend.largest[half] = Math.max(trend.largest[half], wholeSize(value));
    }
    List<PendingTask> pending = configuration.pending();
    if (pending.size() > mostPending[half]) {
      mostPending[half] = pending.size();
      busiest = pending.get(pending.size() - 1).run().site();
    }
  }

  private void walk(Place place, @Nullable Object value, int half, Set<Class<?>> around) {
    if (value == null) {
      return;
    }
    Shape shape = Shape.of(value.getClass());
    if (shape.form() == Shape.Form.RECORD && around.add(value.getClass())) {
      @Nullable Object[] parts = shape.parts(value);
      for (int i = 0; i < parts.length; i++) {
        walk(place.field(shape.fields().get(i).getName()), parts[i], half, around);
      }
      around.remove(value.getClass());
      return;
    }
    Trend trend = trends.computeIfAbsent(place.name, unused -> new Trend(place));
    trend.values.add(Identity.loosely(value).hashCode());
    double size = size(value, shape);
    if (size >= trend.largest[half]) {
      trend.largest[half] = size;
      trend.example = value;
    }
  }

  private static double wholeSize(@Nullable Object value) {
    if (value == null) {
      return 0;
    }
    Shape shape = Shape.of(value.getClass());
    return size(value, shape)
        + Stream.of(shape.parts(value)).mapToDouble(GrowthAdvice::wholeSize).sum();
  }

  private static double size(Object value, Shape shape) {
    if (value instanceof Number number) {
      return Math.abs(number.doubleValue());
    }
    return value instanceof String text ? text.length() : shape.parts(value).length;
  }
}
