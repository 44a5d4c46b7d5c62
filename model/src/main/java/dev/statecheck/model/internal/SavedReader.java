package dev.statecheck.model.internal;

import dev.statecheck.model.Command;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Reads what {@link SavedFormat} wrote, perhaps for an earlier version of the feature. */
public final class SavedReader {
  private static final String RESTORE = "Restore it, or migrate what was saved.";

  private final Wiring wiring;
  private final BiFunction<Object, Class<?>, ?> convert;
  private final SavedData data;

  private SavedReader(Wiring wiring, BiFunction<Object, Class<?>, ?> convert) {
    this.wiring = wiring;
    this.convert = convert;
    this.data = new SavedData(wiring);
  }

  public static SavedData read(
      Wiring wiring, Map<?, ?> map, BiFunction<Object, Class<?>, ?> convert) {
    return new SavedReader(wiring, convert).read(map);
  }

  private SavedData read(Map<?, ?> map) {
    long format = number(map, "format");
    if (format > SavedFormat.VERSION) {
      throw fault(
          "it has format %d, and this statecheck reads up to %d. Upgrade statecheck-model.",
          format, SavedFormat.VERSION);
    }
    if (format < 1) {
      throw damaged("format");
    }
    data.nextId = number(map, "nextId");
    entries(map, "states").forEach(this::readState);
    wiring.instances().forEach(this::requirePresence);
    entries(map, "commands").forEach(this::readCommand);
    readEffects(entries(map, "effects"));
    readTimers(entries(map, "timers"));
    for (Map<?, ?> entry : entries(map, "messages")) {
      Instance to = instance(entry);
      Object action = value(entry, "message", to.definition().actions());
      data.messages.add(new SavedData.InFlight(-1, to.index(), action));
    }
    return data;
  }

  private void readState(Map<?, ?> entry) {
    Instance instance = instance(entry);
    data.states[instance.index()] = value(entry, "state", instance.definition().states());
    data.since[instance.index()] = entry.containsKey("since") ? number(entry, "since") : 0;
  }

  private void requirePresence(Instance instance) {
    boolean runs = instance.parent() == null || data.initialState(instance) != null;
    if (runs && data.stateOf(instance) == null) {
      throw fault("it has no state for '%s'. Add one to what was saved.", instance.label());
    }
    if (!runs && data.stateOf(instance) != null) {
      throw fault(
          "it has a state for the child '%s', which does not run beside its parent's. Remove it from what was saved.",
          instance.label());
    }
  }

  private void readCommand(Map<?, ?> entry) {
    Instance instance = instance(entry);
    Command command = (Command) value(entry, "command", instance.definition().commands());
    Site site = Objects.requireNonNull(instance.definition().effectOf(command));
    data.jobs.add(new Job(id(entry), instance, site, command, null));
  }

  /** These entries only lend their ids, so a state may have gained or lost effects since. */
  private void readEffects(List<Map<?, ?>> entries) {
    for (Instance instance : wiring.instances()) {
      Object state = data.stateOf(instance);
      if (state == null) {
        continue;
      }
      for (Site site : instance.definition().onEntry(state)) {
        if (site.cause() instanceof Site.Cause.Entry) {
          String in = SavedFormat.stateOf(instance.definition(), site);
          Map<?, ?> saved =
              entries.stream()
                  .filter(e -> instance.label().equals(e.get("feature")) && in.equals(e.get("in")))
                  .findFirst()
                  .orElse(null);
          entries.remove(saved);
          data.jobs.add(
              new Job(saved == null ? data.nextId++ : id(saved), instance, site, null, null));
        }
      }
    }
  }

  /** Of a state's timers for one action, the shorter fire first, so the longer are what is left. */
  private void readTimers(List<Map<?, ?>> entries) {
    int first = data.jobs.size();
    for (int i = entries.size() - 1; i >= 0; i--) {
      Map<?, ?> entry = entries.get(i);
      Instance instance = instance(entry);
      Definition feature = instance.definition();
      Object state = data.stateOf(instance);
      Object action = value(entry, "timer's action", feature.actions());
      String in = field(entry, "in", String.class);
      List<Site> declared =
          state == null ? List.of() : SavedFormat.timersFor(feature, state, in, action);
      Site site =
          declared.stream()
              .filter(candidate -> data.find(instance, candidate) == null)
              .max(Comparator.comparing(timer -> ((Site.Cause.Timer) timer.cause()).delay()))
              .orElseThrow(
                  () ->
                      fault(
                          "it has a timer of %s for %s, which '%s' does not have. %s",
                          in, action, feature.name(), RESTORE));
      data.jobs.add(first, new Job(0, instance, site, action, due(entry)));
    }
  }

  private Instance instance(Map<?, ?> entry) {
    String label = field(entry, "feature", String.class);
    return wiring.instances().stream()
        .filter(instance -> instance.label().equals(label))
        .findFirst()
        .orElseThrow(
            () ->
                fault(
                    "it names the feature '%s', which is not one of: %s. %s",
                    label, wiring.labels(), RESTORE));
  }

  private Object value(Map<?, ?> entry, String what, Kinds kinds) {
    String name = field(entry, "type", String.class);
    Kind kind =
        kinds.leaves().stream()
            .filter(leaf -> kinds.name(leaf).equals(name))
            .findFirst()
            .orElseThrow(
                () ->
                    fault(
                        "it has the %s %s, which '%s' does not have (it has: %s). %s",
                        what,
                        name,
                        entry.get("feature"),
                        kinds.size() == 0 ? "none" : kinds,
                        RESTORE));
    Enum<?> constant = kind.constant();
    if (constant != null) {
      return constant;
    }
    Object stored = field(entry, "value", Object.class);
    Object value;
    try {
      value = convert.apply(stored, kind.type());
    } catch (RuntimeException e) {
      throw new IllegalArgumentException(
          sentence("its %s %s no longer fits that class: %s", what, name, e.getMessage()), e);
    }
    if (!kind.matches(value)) {
      throw fault("the converter gave %s for the %s %s.", value, what, name);
    }
    return Objects.requireNonNull(value);
  }

  private Instant due(Map<?, ?> entry) {
    try {
      return Instant.parse(field(entry, "due", String.class));
    } catch (DateTimeParseException e) {
      throw damaged("due");
    }
  }

  private long id(Map<?, ?> entry) {
    long id = number(entry, "id");
    if (id < 1 || id >= data.nextId || data.has(id)) {
      throw damaged("id");
    }
    return id;
  }

  private List<Map<?, ?>> entries(Map<?, ?> map, String name) {
    List<Map<?, ?>> entries = new ArrayList<>();
    for (Object item : field(map, name, List.class)) {
      if (!(item instanceof Map<?, ?> entry)) {
        throw damaged(name);
      }
      entries.add(entry);
    }
    return entries;
  }

  private long number(Map<?, ?> map, String name) {
    return field(map, name, Number.class).longValue();
  }

  private <T> T field(Map<?, ?> map, String name, Class<T> type) {
    Object value = map.get(name);
    if (value == null || !type.isInstance(value)) {
      throw damaged(name);
    }
    return type.cast(value);
  }

  private IllegalArgumentException damaged(String field) {
    return fault(
        "\"%s\" is missing or wrong. Store all that SavedState.toMap() gives, unchanged.", field);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
  private IllegalArgumentException fault(String reason, @Nullable Object... values) {
    return new IllegalArgumentException(sentence(reason, values));
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private String sentence(String reason, @Nullable Object... values) {
    return "'" + wiring.name() + "' cannot read what was saved: " + reason.formatted(values);
  }
}
