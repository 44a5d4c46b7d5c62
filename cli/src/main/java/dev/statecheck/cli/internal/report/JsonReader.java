package dev.statecheck.cli.internal.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads JSON into maps and lists. */
final class JsonReader {
  private JsonReader() {}

  static @Nullable Object read(byte[] content) throws IOException {
    try (JsonParser json = new JsonFactory().createParser(content)) {
      if (json.nextToken() == null) {
        throw new JsonParseException(json, "it is empty");
      }
      Object value = read(json);
      if (json.nextToken() != null) {
        throw new JsonParseException(json, "there is more after its end");
      }
      return value;
    }
  }

  private static @Nullable Object read(JsonParser json) throws IOException {
    return switch (json.currentToken()) {
      case START_OBJECT -> {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        while (!json.nextToken().isStructEnd()) {
          String name = json.currentName();
          json.nextToken();
          fields.put(name, read(json));
        }
        yield fields;
      }
      case START_ARRAY -> {
        List<@Nullable Object> elements = new ArrayList<>();
        while (!json.nextToken().isStructEnd()) {
          elements.add(read(json));
        }
        yield elements;
      }
      case VALUE_STRING -> json.getText();
      case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
      default -> json.currentToken().isNumeric() ? json.getNumberValue() : null;
    };
  }
}
