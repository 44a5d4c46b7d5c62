package dev.statecheck.checker.internal.tools.plan;

import dev.statecheck.checker.internal.result.Edge;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.step.finding.RestartWording;
import dev.statecheck.checker.internal.step.finding.TraceBuilder;
import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Wiring;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Names tests for what they do, such as "Pay, TimedOut, Charged ends in Paid". */
final class Titles {
  /** A longer test is named by its two ends. */
  private static final int MAX_INPUTS = 6;

  private static final int MAX_LENGTH = 200;
  private static final int MAX_VALUE = 40;

  private final Wiring wiring;

  Titles(Wiring wiring) {
    this.wiring = wiring;
  }

  /** Values are shown only where types do not tell two tests apart, and numbers last of all. */
  List<PlannedTest> name(List<List<Edge>> paths) {
    List<String> plain = paths.stream().map(path -> title(path, false)).toList();
    Map<String, Integer> sharing = new HashMap<>();
    plain.forEach(title -> sharing.merge(title, 1, Integer::sum));
    Map<String, Integer> used = new HashMap<>();
    List<PlannedTest> tests = new ArrayList<>();
    for (int i = 0; i < paths.size(); i++) {
      String title = plain.get(i);
      if (sharing.getOrDefault(title, 0) > 1) {
        String exact = title(paths.get(i), true);
        title = exact.length() <= MAX_LENGTH ? exact : title;
      }
      int number = used.merge(title, 1, Integer::sum);
      tests.add(new PlannedTest(number == 1 ? title : title + " #" + number, paths.get(i)));
    }
    return List.copyOf(tests);
  }

  private String title(List<Edge> path, boolean values) {
    String end = state(path.get(path.size() - 1).step(), values);
    if (path.size() == 1) {
      return (path.get(0).step().restarts() ? "restarts as it starts in " : "starts in ") + end;
    }
    List<String> inputs = new ArrayList<>();
    String previous = "";
    int repeats = 0;
    for (Edge edge : path.subList(1, path.size())) {
      String input = input(edge.step(), values);
      repeats = input.equals(previous) ? repeats + 1 : 1;
      if (repeats == 1) {
        inputs.add(input);
      } else {
        inputs.set(inputs.size() - 1, input + " " + repeats + " times");
      }
      previous = input;
    }
    if (inputs.size() > MAX_INPUTS) {
      List<String> middle = inputs.subList(MAX_INPUTS - 3, inputs.size() - 2);
      middle.clear();
      middle.add("…");
      end += " after " + Text.count(path.size() - 1, "step");
    }
    return String.join(", ", inputs) + " ends in " + end;
  }

  private String input(Step step, boolean values) {
    Input input = step.input();
    String text;
    if (input instanceof Input.Transit transit) {
      text =
          value(transit.message(), values)
              + switch (transit.fate()) {
                case DELIVERED -> "";
                case LOST -> " is lost";
                case DUPLICATED -> " is duplicated";
              };
    } else if (step.action() != null) {
      text = value(step.action(), values);
    } else if (!values
        && input instanceof Input.Answer answer
        && answer.pending().task() instanceof Task.OfCall waiting) {
      text = waiting.call().method() + " answers";
    } else {
      return (values ? label(input.instance()) : "") + TraceBuilder.input(step);
    }
    return (values ? label(input.instance()) : "") + text + RestartWording.afterInput(step);
  }

  /** In a composition, that of the feature which got the last input. */
  private String state(Step step, boolean values) {
    int instance = Math.max(0, step.input().instance());
    Object state = wiring.statesIn(step.lastState(wiring))[instance];
    boolean whole = values && Text.of(state).length() <= 2 * MAX_VALUE;
    return label(instance) + (state == null ? "stopped" : value(state, whole));
  }

  private String label(int instance) {
    return Text.oneLine(wiring.label(instance, ": "));
  }

  private static String value(Object value, boolean whole) {
    boolean named =
        Shape.of(value.getClass()).form() == Shape.Form.RECORD || value instanceof Enum<?>;
    String text = whole || !named ? Text.of(value) : Kind.ofValue(value).name();
    return whole || text.length() <= MAX_VALUE ? text : Kind.ofValue(value).name();
  }
}
