package dev.statecheck.checker.internal.result;

import dev.statecheck.checker.internal.spec.MonitorModel;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.ChannelContents;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.ValueTypes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A part of a configuration that can take many values.
 *
 * @param name for people
 * @param number of its instance or monitor
 * @param access what reads a field from a {@code state}
 */
record ConfigurationPart(Sort sort, String name, int number, Class<?> state, String access) {
  enum Sort {
    FIELD,
    MONITOR,
    TASKS,
    CHANNELS,
    /** Which kind of state an instance is in. */
    KIND
  }

  private ConfigurationPart(Sort sort, String name, int number) {
    this(sort, name, number, Object.class, "");
  }

  private ConfigurationPart field(String field) {
    return new ConfigurationPart(
        sort, name + "." + field, number, state, access + "." + field + "()");
  }

  /** Each with its value. */
  static Map<ConfigurationPart, Object> allIn(SpecModel spec, Configuration configuration) {
    Map<ConfigurationPart, Object> found = new LinkedHashMap<>();
    for (Instance instance : spec.wiring.instances()) {
      Object state = configuration.stateOf(instance.index());
      if (state != null) {
        String owner = spec.wiring.composed() ? instance.label() + "." : "";
        Class<?> type = instance.definition().stateType();
        found.put(
            new ConfigurationPart(Sort.KIND, owner + type.getSimpleName(), instance.index()),
            state instanceof Enum ? state : state.getClass());
        if (!(state instanceof Enum)) {
          String name = owner + ValueTypes.declared(state.getClass()).getSimpleName();
          addFields(
              new ConfigurationPart(Sort.FIELD, name, instance.index(), state.getClass(), ""),
              state,
              new HashSet<>(),
              found);
        }
      }
    }
    List<MonitorModel.Reading> readings = configuration.memory().monitors();
    for (int i = 0; i < readings.size(); i++) {
      found.put(
          new ConfigurationPart(
              Sort.MONITOR, "the monitor \"" + spec.monitors.get(i).name + "\"", i),
          readings.get(i).value());
    }
    found.put(
        new ConfigurationPart(Sort.TASKS, "the calls and timers under way", 0),
        configuration.pending().stream()
            .map(
                task ->
                    task.run().instance()
                        + " "
                        + task.run().site().id()
                        + " "
                        + (task.run().alive() && task.run().site().endsWithState()
                            ? ""
                            : task.run().order()))
            .toList());
    found.put(
        new ConfigurationPart(Sort.CHANNELS, "the channels", 0),
        configuration.channels().stream().map(ChannelContents::messages).toList());
    return found;
  }

  private static void addFields(
      ConfigurationPart place,
      @Nullable Object value,
      Set<Class<?>> around,
      Map<ConfigurationPart, Object> found) {
    if (value == null) {
      return;
    }
    Shape shape = Shape.of(value.getClass());
    if (shape.form() == Shape.Form.RECORD && around.add(value.getClass())) {
      @Nullable Object[] parts = shape.parts(value);
      for (int i = 0; i < parts.length; i++) {
        addFields(place.field(shape.fields().get(i).getName()), parts[i], around, found);
      }
      around.remove(value.getClass());
    } else {
      found.put(place, value);
    }
  }

  /** What increases as its value grows. */
  double wholeSize(@Nullable Object value) {
    return switch (sort) {
      case FIELD, MONITOR -> withParts(value).stream().mapToDouble(ConfigurationPart::size).sum();
      case TASKS -> size(value);
      case KIND, CHANNELS -> 0;
    };
  }

  /** The value and all that is inside it, as far as a state may go. */
  static List<Object> withParts(@Nullable Object value) {
    List<Object> all = new ArrayList<>(Stream.ofNullable(value).toList());
    for (int i = 0; i < all.size() && i < Identity.MAX_ELEMENTS; i++) {
      for (Object part : Shape.of(all.get(i).getClass()).parts(all.get(i))) {
        if (part != null) {
          all.add(part);
        }
      }
    }
    return all;
  }

  static double size(@Nullable Object value) {
    if (value instanceof Number number) {
      return Math.abs(number.doubleValue());
    } else if (value instanceof String text) {
      return text.length();
    }
    return value == null ? 0 : Shape.of(value.getClass()).parts(value).length;
  }
}
