package dev.statecheck.checker.internal.value;

import dev.statecheck.model.Snapshot;
import dev.statecheck.model.internal.Access;
import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.ValueTypes;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.concurrent.CompletionException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How values read for people: on one line, and the same on every machine. */
public final class Text {
  /** A state whose text is longer than this is shown by what changed. */
  private static final int LARGE = 60;

  /** A bean's text is cut short after this many characters. */
  private static final int MAX_BEAN = 400;

  private Text() {}

  /**
   * Such as {@code FetchFailed(reason="")}. Never uses a record's or bean's own {@code toString}.
   */
  public static String of(@Nullable Object value) {
    return of(Description.of(value), true);
  }

  /**
   * The text of something as it was when it was described.
   *
   * @param objectsToo whether to show what is not a value by its fields, or only as {@code <Dto>}.
   *     The latter names parts of the environment, in approved tables too, so it must not change.
   */
  public static String of(Description value, boolean objectsToo) {
    if (value.sort() == Description.Sort.OPAQUE
        || (value.sort() == Description.Sort.FIELDS && value.source() != null && !objectsToo)) {
      return "<" + (value.type() == Proxy.class ? "proxy" : value.name()) + ">";
    } else if (value.sort() == Description.Sort.EXCEPTION) {
      return exception(value, objectsToo);
    }
    List<String> parts = new ArrayList<>(value.parts().size());
    for (Description.Part part : value.parts()) {
      parts.add(of(part.value(), objectsToo));
    }
    String text =
        join(value, value.sort() == Description.Sort.FIELDS ? value.name() : "", parts, false);
    return value.source() != null
            && value.sort() == Description.Sort.FIELDS
            && text.length() > MAX_BEAN
        ? text.substring(0, text.offsetByCodePoints(MAX_BEAN, -1)) + "…)"
        : text;
  }

  /**
   * Puts a value's text together from that of its parts.
   *
   * @param name of its type, where that is shown
   * @param inOrder false to sort the members of a set or map
   */
  public static String join(Description value, String name, List<String> parts, boolean inOrder) {
    return switch (value.sort()) {
      case LITERAL, CLASS -> value.text();
      case FIELDS, EXCEPTION -> {
        StringJoiner fields = new StringJoiner(", ", "(", ")").setEmptyValue("");
        if (!value.text().isEmpty()) {
          fields.add(value.text());
        }
        for (int i = 0; i < parts.size(); i++) {
          String field = value.parts().get(i).name();
          fields.add(field.isEmpty() ? parts.get(i) : field + "=" + parts.get(i));
        }
        yield name
            + (parts.isEmpty() && Positional.class.isAssignableFrom(value.type()) ? "()" : fields);
      }
      case LIST, ARRAY, BAG -> "[" + value.text() + String.join(", ", parts) + "]";
      case SET, MAP -> {
        Stream<String> members =
            value.sort() == Description.Sort.SET
                ? parts.stream()
                : IntStream.range(0, parts.size() / 2)
                    .mapToObj(i -> parts.get(2 * i) + ": " + parts.get(2 * i + 1));
        yield (inOrder ? members : members.sorted()).collect(Collectors.joining(", ", "{", "}"));
      }
      case OPTIONAL -> parts.isEmpty() ? "Optional.empty" : "Optional(" + parts.get(0) + ")";
      case PHRASE -> String.join("", parts);
      case OPAQUE -> "<" + name + ">";
    };
  }

  /** Its message, and the plain fields that its constructor takes, such as a status. */
  private static String exception(Description error, boolean withFields) {
    StringJoiner text = new StringJoiner(", ", "(", ")").setEmptyValue("");
    if (!error.text().isEmpty()) {
      text.add(error.text());
    }
    for (Description.Part part : withFields ? error.parts() : List.<Description.Part>of()) {
      Description held = part.value();
      if (held.sort() == Description.Sort.LITERAL
          && Shape.of(error.type()).components().stream()
              .anyMatch(field -> field.getName().equals(part.name()))) {
        text.add(part.name() + "=" + held.text());
      } else if (error.type() == CompletionException.class
          && held.sort() == Description.Sort.EXCEPTION
          && !Shape.of(held.type()).components().isEmpty()) {
        return error.name() + "(" + exception(held, true) + ")";
      }
    }
    return error.name() + text;
  }

  private static String name(Object value) {
    Class<?> type = value.getClass();
    return (type.isAnonymousClass() ? type.getSuperclass() : ValueTypes.declared(type))
        .getSimpleName();
  }

  /** Between two of {@code mark}, as in Java. */
  public static String quote(String text, char mark) {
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

  static String snapshot(Snapshot snapshot, @Nullable Snapshot before) {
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

  /** Such as "cart and stock", or "cart, stock, bank and 4 more". */
  public static String some(List<String> names) {
    int shown = Math.min(3, names.size() - 1);
    String last = names.size() - shown == 1 ? names.get(shown) : names.size() - shown + " more";
    return shown == 0 ? last : String.join(", ", names.subList(0, shown)) + " and " + last;
  }
}
