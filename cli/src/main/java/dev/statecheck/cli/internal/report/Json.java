package dev.statecheck.cli.internal.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import dev.statecheck.checker.internal.value.Shape;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * JSON from records and lists, and to maps and lists: the little of data binding that is needed.
 */
final class Json {
  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

  private Json() {}

  /** It has no {@code <}, and so cannot end the script element that holds it. */
  static String write(Object value) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      write(value, json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString().replace("<", "\\u003c");
  }

  private static void write(@Nullable Object value, JsonGenerator json) throws IOException {
    if (value instanceof List<?> list) {
      json.writeStartArray();
      for (Object element : list) {
        write(element, json);
      }
      json.writeEndArray();
    } else if (value instanceof Record) {
      json.writeStartObject();
      for (Field field : Shape.of(value.getClass()).fields()) {
        json.writeFieldName(field.getName());
        write(Shape.read(field, value), json);
      }
      json.writeEndObject();
    } else if (value instanceof Enum<?> constant) {
      json.writeString(constant.name().toLowerCase(Locale.ROOT));
    } else {
      json.writeObject(value);
    }
  }

  static @Nullable Object read(byte[] content) throws IOException {
    try (JsonParser json = FACTORY.createParser(content)) {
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
    switch (json.currentToken()) {
      case START_OBJECT -> {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        while (!json.nextToken().isStructEnd()) {
          String name = json.currentName();
          json.nextToken();
          fields.put(name, read(json));
        }
        return fields;
      }
      case START_ARRAY -> {
        List<@Nullable Object> elements = new ArrayList<>();
        while (!json.nextToken().isStructEnd()) {
          elements.add(read(json));
        }
        return elements;
      }
      case VALUE_STRING -> {
        return json.getText();
      }
      case VALUE_TRUE, VALUE_FALSE -> {
        return json.getBooleanValue();
      }
      default -> {
        return json.currentToken().isNumeric() ? json.getNumberValue() : null;
      }
    }
  }
}
