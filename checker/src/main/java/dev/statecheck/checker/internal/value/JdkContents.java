package dev.statecheck.checker.internal.value;

import dev.statecheck.model.internal.ValueTypes;
import java.io.ByteArrayOutputStream;
import java.io.StringWriter;
import java.lang.ref.Reference;
import java.net.HttpCookie;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.text.DecimalFormat;
import java.text.MessageFormat;
import java.text.SimpleDateFormat;
import java.time.format.DateTimeFormatter;
import java.util.BitSet;
import java.util.Calendar;
import java.util.Collections;
import java.util.Date;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TimeZone;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What one of the JDK's objects holds. Its fields are closed, so this asks its public methods, and
 * only those that leave it as it is.
 *
 * @param parts by name; a sole part has the empty one
 * @param declared the type of the parts; null where only one is possible
 */
@SuppressWarnings("JavaUtilDate") // Users' environments take them.
public record JdkContents(
    Class<?> type, Map<String, @Nullable Object> parts, @Nullable Class<?> declared) {
  /** The part of a calendar that is the machine's unless the code says otherwise. */
  public static final String ZONE = "zone";

  /** Their {@code toString} gives all that they hold, though they have no {@code equals}. */
  private static final List<Class<?>> PRINTED =
      List.of(
          AtomicBoolean.class,
          AtomicIntegerArray.class,
          AtomicLongArray.class,
          Number.class,
          StringJoiner.class,
          StringWriter.class,
          DateTimeFormatter.class);

  /** Null if it cannot be read. */
  static @Nullable JdkContents of(Object value) {
    if (value instanceof Date date) {
      return date(date);
    } else if (value instanceof Calendar calendar) {
      return calendar(calendar);
    } else if (value instanceof TimeZone zone) {
      return named(TimeZone.class, "", zone.getID());
    } else if (value instanceof AtomicReference<?> reference) {
      return holding(AtomicReference.class, reference.get());
    } else if (value instanceof Reference<?> reference) {
      return holding(value.getClass(), reference.get());
    } else if (value instanceof AtomicReferenceArray<?> array) {
      return holding(
          value.getClass(), IntStream.range(0, array.length()).mapToObj(array::get).toList());
    } else if (value instanceof BitSet bits) {
      return named(BitSet.class, "", bits.stream().toArray());
    } else if (value instanceof Pattern pattern) {
      return named(Pattern.class, "", pattern.pattern(), "flags", pattern.flags());
    } else if (value instanceof ByteBuffer buffer) {
      boolean little = buffer.order() == ByteOrder.LITTLE_ENDIAN;
      return named(
          ByteBuffer.class, "", hex(buffer), "position", buffer.position(), "littleEndian", little);
    } else if (value instanceof ByteArrayOutputStream bytes) {
      return named(ByteArrayOutputStream.class, "", HexFormat.of().formatHex(bytes.toByteArray()));
    } else if (value instanceof SimpleDateFormat format) {
      return named(SimpleDateFormat.class, "", format.toPattern());
    } else if (value instanceof DecimalFormat format) {
      return named(DecimalFormat.class, "", format.toPattern());
    } else if (value instanceof MessageFormat format) {
      return named(MessageFormat.class, "", format.toPattern());
    } else if (value instanceof HttpCookie cookie) {
      return named(
          HttpCookie.class,
          "name",
          cookie.getName(),
          "value",
          cookie.getValue(),
          "domain",
          cookie.getDomain(),
          "path",
          cookie.getPath(),
          "maxAge",
          cookie.getMaxAge(),
          "secure",
          cookie.getSecure(),
          "httpOnly",
          cookie.isHttpOnly());
    } else if ("java.net.http".equals(value.getClass().getModule().getName())) {
      return HttpContents.of(value);
    }
    return Shape.isJdks(value.getClass()) ? printed(value) : null;
  }

  private static JdkContents date(Date date) {
    // These are a day or a time of day in the machine's zone, so their instant is the machine's.
    return List.of("java.sql.Date", "java.sql.Time").contains(date.getClass().getName())
        ? named(date.getClass(), "", date.toString())
        : named(date.getClass(), "", date.toInstant());
  }

  /** As the code gave it, by its fields or as an instant: the other may depend on the machine. */
  private static JdkContents calendar(Calendar calendar) {
    Calendar copy = (Calendar) calendar.clone();
    String zone = copy.getTimeZone().getID();
    if (!copy.toString().contains("[time=?")) {
      return named(Calendar.class, "time", copy.toInstant(), ZONE, zone);
    }
    String time = String.format(Locale.ROOT, "%tF %<tT", copy);
    return named(
        Calendar.class, "time", time, "millisecond", copy.get(Calendar.MILLISECOND), ZONE, zone);
  }

  /** The bytes that remain. */
  static String hex(ByteBuffer buffer) {
    byte[] bytes = new byte[buffer.remaining()];
    buffer.duplicate().get(bytes);
    return HexFormat.of().formatHex(bytes);
  }

  /** By its {@code toString}, if that gives its contents and no address. */
  private static @Nullable JdkContents printed(Object value) {
    Class<?> type = value.getClass();
    if (!ValueTypes.hasEquals(type)
        && PRINTED.stream().noneMatch(known -> known.isInstance(value))) {
      return null;
    }
    String text = value.toString();
    return text.matches("(?s).*\\w@\\p{XDigit}+\\b(?!\\.).*") || value instanceof Buffer
        ? null
        : named(type, "", text);
  }

  private static JdkContents holding(Class<?> type, @Nullable Object anything) {
    return new JdkContents(type, Collections.singletonMap("", anything), Object.class);
  }

  static JdkContents named(Class<?> type, @Nullable Object... namesAndValues) {
    Map<String, @Nullable Object> parts = new LinkedHashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      parts.put(String.valueOf(namesAndValues[i]), namesAndValues[i + 1]);
    }
    return new JdkContents(type, parts, null);
  }
}
