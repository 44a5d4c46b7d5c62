package dev.statecheck.cli.internal.command;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.PrettyPrinter;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import dev.statecheck.checker.internal.value.Shape;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes a {@link JsonObject}, list or record as JSON. An enum constant is its lower-case name. */
public final class JsonText {
  private JsonText() {}

  /** Indented, with the same line ends on every system. */
  public static String of(Object document) {
    DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
    PrettyPrinter printer =
        new DefaultPrettyPrinter().withObjectIndenter(indenter).withArrayIndenter(indenter);
    // CI runners take "##[" anywhere in a log's line for a command.
    return write(document, json -> json.setPrettyPrinter(printer)).replace("##", "#\\u0023") + "\n";
  }

  /** In ASCII and with no {@code <}, so that it cannot end the script element that holds it. */
  public static String forScript(Object document) {
    return write(document, json -> json.setHighestNonEscapedChar(127)).replace("<", "\\u003c");
  }

  private static String write(Object document, Consumer<JsonGenerator> setUp) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      setUp.accept(json);
      writeValue(document, json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void writeValue(@Nullable Object value, JsonGenerator json) throws IOException {
    if (value instanceof List<?> list) {
      json.writeStartArray();
      for (Object element : list) {
        writeValue(element, json);
      }
      json.writeEndArray();
    } else if (value instanceof JsonObject object) {
      json.writeStartObject();
      for (Map.Entry<String, Object> field : object.fields.entrySet()) {
        json.writeFieldName(field.getKey());
        writeValue(field.getValue(), json);
      }
      json.writeEndObject();
    } else if (value instanceof Record) {
      json.writeStartObject();
      for (Field field : Shape.of(value.getClass()).fields()) {
        json.writeFieldName(field.getName());
        writeValue(Shape.read(field, value), json);
      }
      json.writeEndObject();
    } else if (value instanceof Enum<?> constant) {
      json.writeString(constant.name().toLowerCase(Locale.ROOT));
    } else {
      json.writeObject(value);
    }
  }
}
