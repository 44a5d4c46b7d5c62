package dev.statecheck.checker.internal.value;

import dev.statecheck.model.Addressed;
import dev.statecheck.model.Snapshot;
import dev.statecheck.model.internal.Access;
import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.Send;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How values read: on one line, and the same on every machine. Approved tables store this text, so
 * changing {@link #of} changes that format.
 */
public final class Text {
  /** A state whose text is longer than this is shown by what changed. */
  private static final int LARGE = 60;

  private static final int MAX_DEPTH = 200;

  private Text() {}

  /** Such as {@code FetchFailed(reason="")}. Never uses a record's own {@code toString}. */
  public static String of(@Nullable Object value) {
    return of(value, 0);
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
      return name(value) + (message == null ? "" : "(" + quote(message, '"') + ")");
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
        StringJoiner fields = new StringJoiner(", ", "(", ")").setEmptyValue("");
        for (int i = 0; i < parts.size(); i++) {
          fields.add(shape.fields().get(i).getName() + "=" + parts.get(i));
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
      case SNAPSHOT -> snapshot((Snapshot) value, null);
      case PROXY -> {
        NamedProxy handle = NamedProxy.of(value);
        yield handle == null ? "<proxy>" : "<" + handle.keep() + ">";
      }
      case LEAF -> leaf(value);
      case OPAQUE, THROWABLE ->
          value instanceof CharSequence text
              ? quote(text.toString(), '"')
              : "<" + (Shape.isFunction(value.getClass()) ? "lambda" : name(value)) + ">";
    };
  }

  private static String leaf(Object value) {
    if (value instanceof Enum<?> constant) {
      return constant.name();
    }
    if (value instanceof String text) {
      return quote(text, '"');
    }
    if (value instanceof Character letter) {
      return quote(letter.toString(), '\'');
    }
    return value instanceof Class<?> type
        ? type.getSimpleName() + ".class"
        : oneLine(value.toString());
  }

  private static String name(Object value) {
    Class<?> type = value.getClass();
    return (type.isAnonymousClass() ? type.getSuperclass() : type).getSimpleName();
  }

  private static String quote(String text, char mark) {
    return mark + oneLine(text.replace("\\", "\\\\").replace("" + mark, "\\" + mark)) + mark;
  }

  /** Escapes line breaks and whatever else a terminal would act on rather than show. */
  public static String oneLine(String text) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
      int point = text.codePointAt(i);
      int escape = "\n\r\t".indexOf(point);
      if (escape >= 0) {
        line.append('\\').append("nrt".charAt(escape));
      } else if (isInvisible(point)) {
        line.append(String.format(Locale.ROOT, "\\u%04x", point));
      } else {
        line.appendCodePoint(point);
      }
    }
    return line.toString();
  }

  private static boolean isInvisible(int point) {
    return Character.isISOControl(point)
        || (point >= 0x2028 && point <= 0x202e)
        || (point >= 0x2066 && point <= 0x2069)
        || (point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE)
        || point == 0xfeff
        || point == 0xfffe
        || point == 0xffff;
  }

  /** {@code to} in full if it is short or unlike {@code from}; otherwise only what changed. */
  public static String change(@Nullable Object from, Object to) {
    if (from instanceof Snapshot before && to instanceof Snapshot after) {
      return snapshot(after, before);
    }
    String full = of(to);
    if (full.length() <= LARGE || from == null || from.getClass() != to.getClass()) {
      return full;
    }
    List<String> changed = new ArrayList<>();
    collectChanges("", from, to, changed);
    if (changed.size() == 1 && changed.get(0).startsWith("=")) {
      return full;
    }
    changed.add("…");
    return name(to) + "(" + String.join(", ", changed) + ")";
  }

  private static void collectChanges(
      String path, @Nullable Object from, @Nullable Object to, List<String> changed) {
    if (Identity.loosely(from).equals(Identity.loosely(to))) {
      return;
    }
    if (from != null && to != null) {
      Shape shape = Shape.of(to.getClass());
      boolean records = shape.form() == Shape.Form.RECORD && from.getClass() == to.getClass();
      @Nullable Object[] before = Shape.of(from.getClass()).parts(from);
      @Nullable Object[] after = shape.parts(to);
      if (records
          || (from instanceof List && to instanceof List && before.length == after.length)) {
        for (int i = 0; i < after.length; i++) {
          String step =
              records
                  ? (path.isEmpty() ? "" : ".") + shape.fields().get(i).getName()
                  : "[" + i + "]";
          collectChanges(path + step, before[i], after[i], changed);
        }
        return;
      }
    }
    changed.add(path + "=" + of(to));
  }

  private static String snapshot(Snapshot snapshot, @Nullable Snapshot before) {
    StringJoiner text = new StringJoiner(", ").setEmptyValue("no change");
    for (Instance instance : Access.get().wiring(snapshot).instances()) {
      Object now = Access.get().states(snapshot)[instance.index()];
      Object earlier = before == null ? null : Access.get().states(before)[instance.index()];
      if (!Identity.loosely(earlier).equals(Identity.loosely(now))) {
        text.add(instance.label() + ": " + (now == null ? "stopped" : change(earlier, now)));
      }
    }
    return text.toString();
  }

  /** Such as {@code 10,340,352}, under any locale. */
  public static String number(long number) {
    StringBuilder digits = new StringBuilder(Long.toString(number));
    for (int i = digits.length() - 3; i > (number < 0 ? 1 : 0); i -= 3) {
      digits.insert(i, ',');
    }
    return digits.toString();
  }

  /** Such as {@code 1 state} or {@code 3 states}. */
  public static String count(long number, String noun) {
    return number(number) + " " + noun + (number == 1 ? "" : "s");
  }
}
