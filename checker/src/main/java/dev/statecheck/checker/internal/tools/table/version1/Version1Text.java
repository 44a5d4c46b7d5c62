package dev.statecheck.checker.internal.tools.table.version1;

import dev.statecheck.checker.internal.tools.table.Wording;
import dev.statecheck.checker.internal.value.NamedProxy;
import dev.statecheck.checker.internal.value.Positional;
import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.checker.internal.value.generated.FieldsRecord;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import dev.statecheck.model.Addressed;
import dev.statecheck.model.internal.Send;
import dev.statecheck.model.internal.ValueTypes;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The wording of version 1. Users hold tables with this text, so it must never change. */
final class Version1Text implements Wording {
  private static final int MAX_DEPTH = 200;

  @Override
  public int version() {
    return 1;
  }

  @Override
  public String value(String place, @Nullable Object value) {
    return of(value, 0);
  }

  @Override
  public String call(EnvCall call) {
    return call.arguments().stream()
        .map(argument -> of(argument, 0))
        .collect(
            Collectors.joining(", ", call.receiver() + call.key().method().getName() + "(", ")"));
  }

  private static String of(@Nullable Object value, int depth) {
    if (value == null) {
      return "null";
    }
    if (depth > MAX_DEPTH) {
      return "…";
    }
    if (value instanceof Send message) {
      return "send " + of(message.action(), depth + 1) + " to " + message.to();
    }
    if (value instanceof Addressed addressed) {
      return addressed.feature() + ": " + of(addressed.action(), depth + 1);
    }
    Shape shape = Shape.of(value.getClass());
    if (shape.form() == Shape.Form.THROWABLE) {
      String message = ((Throwable) value).getMessage();
      return name(value) + (message == null ? "" : "(" + Text.quote(message, '"') + ")");
    }
    List<String> parts = new ArrayList<>();
    for (Object part : shape.parts(value)) {
      parts.add(of(part, depth + 1));
    }
    return switch (shape.form()) {
      case RECORD, CLASS -> {
        if (value instanceof Positional) {
          yield name(value) + "(" + String.join(", ", parts) + ")";
        }
        if (!ValueTypes.hasEquals(value.getClass())) {
          // A Kotlin object.
          yield "<" + name(value) + ">";
        }
        StringJoiner fields = new StringJoiner(", ", "(", ")").setEmptyValue("");
        for (Field field : shape.isJavaRecord() ? shape.fields() : Shape.byName(shape.fields())) {
          if (Shape.read(field, value) != FieldsRecord.Omitted.FIELD) {
            fields.add(field.getName() + "=" + parts.get(shape.fields().indexOf(field)));
          }
        }
        yield name(value) + fields;
      }
      case SEQUENCE, ARRAY -> "[" + String.join(", ", parts) + "]";
      case SET -> parts.stream().sorted().collect(Collectors.joining(", ", "{", "}"));
      case MAP ->
          IntStream.range(0, parts.size() / 2)
              .mapToObj(i -> parts.get(2 * i) + ": " + parts.get(2 * i + 1))
              .sorted()
              .collect(Collectors.joining(", ", "{", "}"));
      case OPTIONAL -> parts.isEmpty() ? "Optional.empty" : "Optional(" + parts.get(0) + ")";
      case ENTRY -> parts.get(0) + ": " + parts.get(1);
      case SNAPSHOT -> Text.of(value);
      case PROXY -> {
        NamedProxy handle = NamedProxy.of(value);
        yield handle == null ? "<proxy>" : "<" + handle.keep() + ">";
      }
      case LEAF -> leaf(value);
      case OPAQUE, THROWABLE ->
          value instanceof CharSequence text
              ? Text.quote(text.toString(), '"')
              : "<" + (Shape.isFunction(value.getClass()) ? "lambda" : name(value)) + ">";
    };
  }

  private static String leaf(Object value) {
    if (value instanceof Enum<?> constant) {
      return constant.name();
    }
    if (value instanceof String text) {
      return Text.quote(text, '"');
    }
    if (value instanceof Character letter) {
      return Text.quote(letter.toString(), '\'');
    }
    return value instanceof Class<?> type
        ? type.getSimpleName() + ".class"
        : Text.oneLine(value.toString());
  }

  private static String name(Object value) {
    Class<?> type = value.getClass();
    return (type.isAnonymousClass() ? type.getSuperclass() : type).getSimpleName();
  }
}
