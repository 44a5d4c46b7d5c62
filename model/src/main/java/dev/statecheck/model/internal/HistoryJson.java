package dev.statecheck.model.internal;

import dev.statecheck.model.Addressed;
import dev.statecheck.model.Change;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a recorded history, one step a line and in ASCII, so that any log can carry it. */
public record HistoryJson(Wiring wiring) {
  public static final int FORMAT_VERSION = 1;

  /** One change, and when it happened. */
  public record Entry(Instant time, Change<?> change) {}

  public String write(List<Entry> entries, long dropped) {
    return "{\"formatVersion\": %s, \"feature\": %s, \"dropped\": %s,\n \"start\": %s,\n \"steps\": [%s]}\n"
        .formatted(
            FORMAT_VERSION,
            quote(wiring.name()),
            dropped,
            entries.isEmpty() ? "[]" : states(entries.get(0).change.from()),
            entries.stream().map(entry -> "\n  " + step(entry)).collect(Collectors.joining(",")));
  }

  private String step(Entry entry) {
    Change<?> change = entry.change;
    Object action = change.action();
    String receiver = wiring.composed() ? "" : wiring.name();
    if (action instanceof Addressed addressed) {
      receiver = addressed.feature();
      action = addressed.action();
    }
    return "{\"time\": %s, \"receiver\": %s, \"action\": %s, \"ignored\": %s, \"commands\": %s, \"states\": %s}"
        .formatted(
            quote(entry.time.toString()),
            quote(receiver),
            attempt(action::toString),
            change.ignored(),
            array(change.commands().stream().map(command -> attempt(command::toString))),
            states(change.to()));
  }

  private String states(Object whole) {
    @Nullable Object[] states = wiring.statesIn(whole);
    List<String> running = new ArrayList<>();
    for (Instance instance : wiring.instances()) {
      Object state = states[instance.index()];
      if (state != null) {
        running.add(
            "{\"feature\": %s, \"instance\": %s, \"kind\": %s, \"value\": %s}"
                .formatted(
                    quote(instance.name()),
                    quote(instance.label()),
                    kind(instance.definition(), state),
                    attempt(state::toString)));
      }
    }
    return array(running.stream());
  }

  /** The name of the state's kind, then those of its nested states. */
  private static String kind(Definition feature, Object state) {
    Stream<String> variants =
        feature.nested().stream()
            .filter(nested -> nested.owner().matches(state))
            .map(nested -> attempt(() -> variant(nested, state)));
    return array(Stream.concat(Stream.of(quote(feature.states().nameOf(state))), variants));
  }

  private static String variant(Nested nested, Object state) {
    Object variant = nested.field().apply(state);
    return variant == null ? "" : nested.variants().nameOf(variant);
  }

  /** A history is most wanted when something is broken, so one bad value must not lose it. */
  private static String attempt(Supplier<@Nullable String> text) {
    try {
      return quote(String.valueOf(text.get()));
    } catch (RuntimeException | StackOverflowError e) {
      return quote("<threw " + e.getClass().getSimpleName() + ">");
    }
  }

  private static String array(Stream<String> elements) {
    return elements.collect(Collectors.joining(", ", "[", "]"));
  }

  private static String quote(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char letter = text.charAt(i);
      if (letter < ' ' || letter > '~') {
        quoted.append(String.format(Locale.ROOT, "\\u%04x", (int) letter));
      } else {
        quoted.append(letter == '"' || letter == '\\' ? "\\" : "").append(letter);
      }
    }
    return quoted.append('"').toString();
  }
}
