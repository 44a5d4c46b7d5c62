package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.internal.environment.Handles;
import dev.statecheck.checker.internal.environment.StandInClock;
import dev.statecheck.checker.internal.value.CollectionForm;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.NamedProxy;
import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.checker.internal.value.Text;
import java.io.PrintStream;
import java.lang.ref.Reference;
import java.lang.reflect.Field;
import java.security.SecureRandom;
import java.text.Format;
import java.time.Clock;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lists what live objects hold, lambdas and futures too, as tokens that keep none of them alive.
 * Two heaps with equal tokens have the same contents, and share the same objects.
 */
final class HeapReader {
  private static final int MAX_TOKENS = 10_000;

  /** They lead to the whole JVM, or only keep caches, and decide nothing for an object. */
  private static final List<Class<?>> INERT =
      List.of(
          Thread.class,
          ClassLoader.class,
          PrintStream.class,
          Pattern.class,
          DateTimeFormatter.class,
          Format.class,
          Clock.class,
          Executor.class,
          SecureRandom.class);

  /** How a class is read. */
  private enum Way {
    LEAF,
    INERT,
    STAND_IN,
    EXCEPTION,
    CONTAINER,
    FIELDS,
    FUTURE
  }

  private static final ClassValue<Way> WAYS =
      new ClassValue<>() {
        @Override
        protected Way computeValue(Class<?> type) {
          return wayOf(type);
        }
      };

  /** A time, and the field or call that holds it. */
  record HeldTime(Object place, long millis) {}

  record Visit(Object value, Object place) {}

  final List<@Nullable Object> tokens = new ArrayList<>();

  /** For each token, the field or call that holds it. */
  final List<Object> places = new ArrayList<>();

  final List<HeldTime> times = new ArrayList<>(0);
  final Set<String> handles = new TreeSet<>();

  /** Each object so far, with the token for meeting it again. */
  final IdentityHashMap<Object, Object> names = new IdentityHashMap<>(8);

  /** The ignored fields that it has passed by, with what they hold. */
  final List<Visit> leftOut = new ArrayList<>(0);

  private final Map<Object, Integer> counts = new HashMap<>(4);
  private final ArrayDeque<Visit> waiting = new ArrayDeque<>(4);
  private final boolean hidesTimes;
  private @Nullable List<Visit> code;
  private @Nullable String unreadable;
  private Predicate<Field> ignored = field -> false;

  /** With {@code hidesTimes}, all times have one token. */
  HeapReader(boolean hidesTimes) {
    this.hidesTimes = hidesTimes;
  }

  /** From now on lambdas and futures are put aside, and the JDK's other objects stay closed. */
  HeapReader settingCodeAside() {
    code = new ArrayList<>();
    return this;
  }

  /** From now on it does not go into these fields. */
  HeapReader ignoring(Predicate<Field> fields) {
    ignored = fields;
    return this;
  }

  /** Reads what {@code other} has put aside. All that it did read is only named. */
  void readCodeOf(HeapReader other) {
    other.names.forEach((object, name) -> names.put(object, List.of(name)));
    Objects.requireNonNull(other.code).forEach(visit -> read(visit.value, visit.place));
  }

  /** What it could not read, such as "a Spliterator"; null if it read all. */
  @Nullable String unreadable() {
    return unreadable;
  }

  HeapReader read(@Nullable Object value, Object place) {
    enter(value, place);
    int limit = tokens.size() + MAX_TOKENS;
    while (!waiting.isEmpty() && tokens.size() < limit) {
      Visit next = waiting.remove();
      try {
        open(next.value, next.place);
      } catch (RuntimeException cannotBeListed) {
        unreadable = "a collection that cannot be listed";
      }
    }
    if (!waiting.isEmpty()) {
      unreadable = "more than " + Text.number(MAX_TOKENS) + " values";
      waiting.clear();
    }
    return this;
  }

  void add(@Nullable Object token, Object place) {
    tokens.add(token);
    places.add(place);
  }

  void append(HeapReader other) {
    tokens.addAll(other.tokens);
    places.addAll(other.places);
  }

  private void enter(@Nullable Object value, Object place) {
    if (value == null) {
      add(null, place);
      return;
    }
    Way way = WAYS.get(value.getClass());
    if (way == Way.LEAF) {
      add(noteTime(value, place) && hidesTimes ? Times.class : value, place);
    } else if (names.containsKey(value)) {
      add(names.get(value), place);
    } else if (way == Way.INERT) {
      add(value.getClass(), place);
    } else if (code != null && isCode(value, way)) {
      code.add(new Visit(value, place));
    } else {
      // Counted by place, so that a growing log renames nothing else.
      names.put(value, List.of(place, counts.merge(place, 1, Integer::sum)));
      add(value.getClass(), place);
      waiting.add(new Visit(value, place));
    }
  }

  private boolean noteTime(Object leaf, Object place) {
    Long time = Times.millis(leaf);
    return time != null && times.add(new HeldTime(place, time));
  }

  private static boolean isCode(Object value, Way way) {
    return way == Way.FUTURE
        || value.getClass().isHidden()
        || (way == Way.FIELDS && PrivateFields.captures(value.getClass()));
  }

  private void open(Object value, Object place) {
    switch (WAYS.get(value.getClass())) {
      case STAND_IN -> {
        Optional.ofNullable(Handles.nameOf(value)).ifPresent(handles::add);
        add(NamedProxy.of(value) == null ? "a proxy" : value.toString(), place);
      }
      case EXCEPTION -> add(Identity.loosely(value), place);
      case CONTAINER -> elements(value, place);
      case FUTURE -> fields(value, place);
      default -> {
        Object held =
            value instanceof Reference<?> reference ? reference.get() : PrivateFields.unwrap(value);
        held =
            isSame(held, value)
                ? Objects.requireNonNullElse(Synchronizers.read(value), value)
                : held;
        if (isSame(held, value)) {
          fields(value, place);
        } else {
          enter(held, place);
        }
      }
    }
  }

  @SuppressWarnings("ReferenceEquality") // What is no holder comes back as it is.
  private static boolean isSame(@Nullable Object one, Object other) {
    return one == other;
  }

  private void fields(Object value, Object place) {
    for (Field field :
        isCheckers(value.getClass())
            ? List.<Field>of()
            : PrivateFields.fieldsOf(value.getClass())) {
      Object held = Shape.read(field, value);
      if (!ignored.test(field)) {
        enter(held, field);
      } else if (held != null) {
        leftOut.add(new Visit(held, field));
        if (WAYS.get(held.getClass()) == Way.LEAF) {
          noteTime(held, field);
        } else if (code != null) {
          names.putIfAbsent(held, field);
        }
      }
    }
    if (value instanceof Collection || value instanceof Map) {
      if (Shape.of(value.getClass()).form() == Shape.Form.OPAQUE) {
        elements(
            value instanceof Map<?, ?> map
                ? new LinkedHashMap<>(map)
                : new ArrayList<>((Collection<?>) value),
            place);
      }
    } else if (code == null) {
      Map<Field, @Nullable Object> closed = ClosedFields.of(value);
      if (closed == null) {
        unreadable =
            value.getClass().isHidden()
                ? "a function that the JDK made"
                : "a " + value.getClass().getSimpleName();
      } else {
        closed.values().forEach(held -> enter(held, place));
      }
    }
  }

  private void elements(Object container, Object place) {
    Shape shape = Shape.of(container.getClass());
    @Nullable Object[] parts = shape.parts(container);
    add(parts.length, place);
    int stride = shape.form() == Shape.Form.MAP ? 2 : 1;
    List<Integer> order =
        IntStream.range(0, parts.length / stride)
            .mapToObj(i -> i * stride)
            .collect(Collectors.toList());
    if (order.size() > 1
        && (stride == 2 || shape.form() == Shape.Form.SET)
        && CollectionForm.of(container).hashed()) {
      // The order of identity hash codes differs between replays.
      order.sort(Comparator.comparing(i -> sketch(parts[i], 2) + sketch(parts[i + stride - 1], 2)));
    }
    for (int first : order) {
      for (int i = first; i < first + stride; i++) {
        enter(parts[i], place);
      }
    }
  }

  private static String sketch(@Nullable Object value, int depth) {
    if (value == null || WAYS.get(value.getClass()) == Way.LEAF || NamedProxy.of(value) != null) {
      return String.valueOf(value);
    }
    StringBuilder text = new StringBuilder(value.getClass().getName());
    if (depth > 0 && WAYS.get(value.getClass()) == Way.FIELDS) {
      PrivateFields.fieldsOf(value.getClass())
          .forEach(field -> text.append(sketch(Shape.read(field, value), depth - 1)));
    }
    return text.toString();
  }

  private static Way wayOf(Class<?> type) {
    Shape.Form form = Shape.of(type).form();
    if (form == Shape.Form.LEAF) {
      return Way.LEAF;
    } else if (CompletableFuture.class.isAssignableFrom(type)
        || (Shape.isJdks(type)
            && Future.class.isAssignableFrom(type)
            && form != Shape.Form.PROXY)) {
      return Way.FUTURE;
    } else if (isCheckers(type)
        || isLogger(type)
        || (Shape.isJdks(type)
            && (Comparator.class.isAssignableFrom(type)
                || INERT.stream().anyMatch(inert -> inert.isAssignableFrom(type))))) {
      return Way.INERT;
    }
    return switch (form) {
      case PROXY -> Way.STAND_IN;
      case THROWABLE -> Way.EXCEPTION;
      case SEQUENCE, SET, MAP, ARRAY, OPTIONAL, ENTRY -> Way.CONTAINER;
      default -> Way.FIELDS;
    };
  }

  /**
   * Whether it is a part of the stand-in. Its lambdas are not, since they wrap the object's
   * callbacks.
   */
  static boolean isCheckers(Class<?> type) {
    return !type.isHidden() && type.getPackageName().equals(StandInClock.class.getPackageName());
  }

  /**
   * False for a logger, a value or a part of the stand-in, whose code starts no work for an object.
   */
  static boolean hasCode(Class<?> type) {
    return WAYS.get(type) == Way.FIELDS || WAYS.get(type) == Way.CONTAINER || Shape.isJdks(type);
  }

  private static boolean isLogger(Class<?> type) {
    return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
        .flatMap(level -> Stream.concat(Stream.of(level), Stream.of(level.getInterfaces())))
        .anyMatch(one -> one.getName().matches(".*(logging|slf4j|log4j|System).*[.$]Log(ger)?"));
  }
}
