package dev.statecheck.checker.internal.tools.table;

import dev.statecheck.checker.internal.step.Outcome;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import dev.statecheck.model.internal.Wiring;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The values and calls in one table's rows, each worded for the place where it stands. */
final class RowValues {
  static final String STATE = "a state";

  private static final int MAX_REMEMBERED = 4096;

  /** The steps from one node share their state, and all steps share their inputs and calls. */
  private static final class Remembered<T> {
    final IdentityHashMap<T, String> texts = new IdentityHashMap<>();
    final Function<T, String> word;

    Remembered(Function<T, String> word) {
      this.word = word;
    }

    String text(T value) {
      if (texts.size() == MAX_REMEMBERED) {
        texts.clear();
      }
      return texts.computeIfAbsent(value, word);
    }
  }

  private final Wiring wiring;
  private final Wording wording;
  private final Remembered<EnvCall> calls;
  private final Map<String, Remembered<Object>> states = new HashMap<>();
  private final Map<String, Remembered<Object>> inputs = new HashMap<>();

  RowValues(Wiring wiring, Wording wording) {
    this.wiring = wiring;
    this.wording = wording;
    this.calls = new Remembered<>(wording::call);
  }

  /** Whether the table has what version 2 added to its rows and header. */
  boolean isAfterVersion1() {
    return wording.version() > 1;
  }

  String state(int instance, @Nullable Object state) {
    return state(nameOf(instance), state);
  }

  String state(String feature, @Nullable Object state) {
    return state == null ? "null" : remembered(states, STATE, feature).text(state);
  }

  String input(int instance, Object input) {
    return input(nameOf(instance), input);
  }

  String input(String feature, Object input) {
    return remembered(inputs, "an input", feature).text(input);
  }

  String command(int instance, Object command) {
    return value(place("a command", nameOf(instance)), command);
  }

  String event(@Nullable Object event) {
    return value("an event", event);
  }

  String call(EnvCall call) {
    return calls.text(call);
  }

  /** A call, and how it or its stage ends. */
  String call(EnvCall call, Outcome outcome) {
    if (outcome instanceof Outcome.CalledBack back) {
      return call(call) + ", which calls back " + callback(call, back);
    }
    if (outcome instanceof Outcome.Completed completed) {
      return call(call, completed.result()) + " at once";
    }
    if (outcome instanceof Outcome.Threw threw) {
      return call(call) + ", which throws " + value("a failure of " + call.key(), threw.error());
    }
    return outcome instanceof Outcome.Returned returned && returned.value() != null
        ? call(call) + ", which gives " + value("a result of " + call.key(), returned.value())
        : call(call);
  }

  String callback(EnvCall call, Outcome.CalledBack back) {
    return back.arguments().stream()
        .map(argument -> value("an argument of the callback of " + call.key(), argument))
        .collect(Collectors.joining(", ", back.name(call) + "(", ")"));
  }

  private Remembered<Object> remembered(
      Map<String, Remembered<Object>> byFeature, String what, String feature) {
    return byFeature.computeIfAbsent(
        feature,
        unused -> {
          String place = place(what, feature);
          return new Remembered<>(value -> value(place, value));
        });
  }

  private String place(String what, String feature) {
    return wiring.composed() || !feature.equals(nameOf(0))
        ? what + " of " + TableText.name(feature)
        : what;
  }

  private String nameOf(int instance) {
    return wiring.instances().get(Math.max(0, instance)).name();
  }

  /** Never empty, and without the outer spaces that an editor would trim. */
  private String value(String place, @Nullable Object value) {
    String text = wording.value(place, value).strip();
    return text.isEmpty() ? "\"\"" : text;
  }
}
