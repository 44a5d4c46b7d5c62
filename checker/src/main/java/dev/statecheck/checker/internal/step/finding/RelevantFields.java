package dev.statecheck.checker.internal.step.finding;

import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.Positional;
import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Wiring;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** Words a long state of a trace without the fields that play no part there. */
final class RelevantFields {
  /** A state's text up to this length is left whole. */
  private static final int SHORT = 80;

  private RelevantFields() {}

  /** The first state of a trace, with the fields that one of the {@code later} states changes. */
  static String ofStart(Wiring wiring, Object start, List<Object> later) {
    String whole = Text.of(start);
    if (whole.length() <= SHORT || later.isEmpty()) {
      return whole;
    }
    StringJoiner text = new StringJoiner(", ");
    for (Instance instance : wiring.instances()) {
      int index = instance.index();
      Object state = wiring.statesIn(start)[index];
      if (state != null) {
        List<Object> others =
            later.stream()
                .map(one -> wiring.statesIn(one)[index])
                .filter(Objects::nonNull)
                .toList();
        String label = wiring.composed() ? instance.label() + ": " : "";
        text.add(
            label
                + keeping(
                    state,
                    (name, value) ->
                        others.stream()
                            .anyMatch(other -> has(other, name) && !holds(other, name, value))));
      }
    }
    return text.toString();
  }

  /** A state after a step, without what it has from the state before, even one of another kind. */
  static String ofChange(Object from, Object to) {
    boolean sameKind = from.getClass() == to.getClass();
    return sameKind
        ? Text.change(from, to)
        : keeping(to, (name, value) -> !holds(from, name, value));
  }

  private static String keeping(Object state, BiPredicate<String, @Nullable Object> relevant) {
    String whole = Text.of(state);
    Shape shape = Shape.of(state.getClass());
    if (whole.length() <= SHORT || !hasNamedFields(state)) {
      return whole;
    }
    @Nullable Object[] values = shape.parts(state);
    List<String> kept = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      String name = shape.fieldNames().get(i);
      if (relevant.test(name, values[i])) {
        kept.add(name + "=" + Text.of(values[i]));
      }
    }
    if (kept.size() == values.length) {
      return whole;
    }
    kept.add("…");
    return Kind.ofValue(state).name() + "(" + String.join(", ", kept) + ")";
  }

  private static boolean hasNamedFields(Object state) {
    Shape.Form form = Shape.of(state.getClass()).form();
    return (form == Shape.Form.RECORD || form == Shape.Form.CLASS)
        && !(state instanceof Positional);
  }

  private static boolean has(Object state, String field) {
    return hasNamedFields(state) && Shape.of(state.getClass()).fieldNames().contains(field);
  }

  private static boolean holds(Object state, String field, @Nullable Object value) {
    if (!has(state, field)) {
      return false;
    }
    Object own = Shape.read(Shape.of(state.getClass()).field(field), state);
    return Identity.loosely(own).equals(Identity.loosely(value));
  }
}
