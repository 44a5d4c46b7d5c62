package dev.statecheck.cli.internal.report;

import com.fasterxml.jackson.core.JsonProcessingException;
import dev.statecheck.cli.internal.command.BadInput;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.model.internal.HistoryJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What {@link dev.statecheck.model.History} wrote to {@code file}. */
record RecordedRun(String file, String feature, long dropped, List<State> start, List<Step> steps) {
  record State(String feature, String instance, List<String> kind, String value) {}

  record Step(
      String time,
      String receiver,
      String action,
      boolean ignored,
      List<String> commands,
      List<State> states) {}

  static RecordedRun read(CommandContext context, Path path) {
    String file = context.display(path);
    try {
      Fields top = Fields.of(file, JsonReader.read(Files.readAllBytes(context.resolve(path))));
      Number version = top.get("formatVersion", Number.class);
      if (!version.equals(HistoryJson.FORMAT_VERSION)) {
        throw new BadInput(
            "%s has format version %s, and this statecheck reads version %d. Use the statecheck that recorded it, or a later one."
                .formatted(file, version, HistoryJson.FORMAT_VERSION));
      }
      return new RecordedRun(
          file,
          top.get("feature", String.class),
          top.get("dropped", Number.class).longValue(),
          states(top, "start"),
          top.objects("steps").stream().map(RecordedRun::step).toList());
    } catch (JsonProcessingException e) {
      int line = e.getLocation() == null ? 1 : e.getLocation().getLineNr();
      throw notAHistory(file, "at line " + line + " it is cut short or is not JSON");
    } catch (IOException e) {
      throw BadInput.cannot("read " + file, e);
    }
  }

  private static Step step(Fields step) {
    return new Step(
        step.get("time", String.class),
        step.get("receiver", String.class),
        step.get("action", String.class),
        step.get("ignored", Boolean.class),
        step.texts("commands"),
        states(step, "states"));
  }

  private static List<State> states(Fields holder, String name) {
    return holder.objects(name).stream()
        .map(
            state ->
                new State(
                    state.get("feature", String.class),
                    state.get("instance", String.class),
                    state.texts("kind"),
                    state.get("value", String.class)))
        .toList();
  }

  private static BadInput notAHistory(String file, String why) {
    return new BadInput(
        "%s is not a history: %s. --history takes what History.toJson() returns."
            .formatted(file, why));
  }

  private record Fields(String file, Map<?, ?> values) {
    static Fields of(String file, @Nullable Object value) {
      if (value instanceof Map<?, ?> map) {
        return new Fields(file, map);
      }
      throw notAHistory(file, "it has something else where an object belongs");
    }

    <T> T get(String name, Class<T> type) {
      return checked(name, values.get(name), type);
    }

    List<String> texts(String name) {
      List<?> elements = get(name, List.class);
      return elements.stream().map(element -> checked(name, element, String.class)).toList();
    }

    List<Fields> objects(String name) {
      List<?> elements = get(name, List.class);
      return elements.stream().map(element -> of(file, element)).toList();
    }

    private <T> T checked(String name, @Nullable Object value, Class<T> type) {
      if (value == null || !type.isInstance(value)) {
        throw notAHistory(file, "\"" + name + "\" is missing or of the wrong type");
      }
      return type.cast(value);
    }
  }
}
