package dev.statecheck.cli.internal.command;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Fields in the order in which {@link JsonText} is to write them. */
public final class JsonObject {
  final Map<String, Object> fields = new LinkedHashMap<>();

  private JsonObject() {}

  public static JsonObject of(String name, @Nullable Object value) {
    return new JsonObject().with(name, value);
  }

  /** Adds a field, unless {@code value} is null. */
  public JsonObject with(String name, @Nullable Object value) {
    if (value != null) {
      fields.put(name, value);
    }
    return this;
  }
}
