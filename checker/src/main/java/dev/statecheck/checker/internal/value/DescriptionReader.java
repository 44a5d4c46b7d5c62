package dev.statecheck.checker.internal.value;

import static dev.statecheck.checker.internal.value.Description.words;

import dev.statecheck.checker.internal.value.Description.Part;
import dev.statecheck.checker.internal.value.Description.Sort;
import dev.statecheck.model.Addressed;
import dev.statecheck.model.Scope;
import dev.statecheck.model.Snapshot;
import dev.statecheck.model.internal.Send;
import dev.statecheck.model.internal.ValueTypes;
import java.io.File;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.net.InetAddress;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.security.CodeSource;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.Spliterator;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes one {@link Description}. It reads fields, and never calls a bean's methods. */
final class DescriptionReader {
  private static final int MAX_DEPTH = 200;

  /** A bean's field that leads to more than this holds a service rather than data. */
  private static final int MAX_PARTS = 20_000;

  /** Their classes differ between platforms. */
  private static final List<Class<?>> ABSTRACT_LEAVES =
      List.of(Path.class, Charset.class, ZoneId.class, InetAddress.class);

  private static final ClassValue<Optional<List<Field>>> BEAN_FIELDS =
      new ClassValue<>() {
        @Override
        protected Optional<List<Field>> computeValue(Class<?> type) {
          return beanFields(type);
        }
      };

  private final List<Object> enclosing = new ArrayList<>();
  private boolean inBean;
  private int budget;

  @SuppressWarnings("ReferenceEquality") // A cycle leads back to the very same object.
  Description read(@Nullable Object value) {
    budget--;
    if (value == null) {
      return literal(Void.class, "null");
    }
    Shape shape = Shape.of(value.getClass());
    if (value instanceof Class<?> type) {
      return Description.of(Sort.CLASS, type, type.getSimpleName() + ".class", List.of(), null);
    } else if (shape.form() == Shape.Form.LEAF) {
      return literal(typeOfLeaf(value), leaf(value));
    } else if (enclosing.size() > MAX_DEPTH || (inBean && budget < 0)) {
      return opaque(value);
    }
    int depth = enclosing.size();
    for (int i = 0; i < depth; i++) {
      if (enclosing.get(i) == value) {
        return literal(Void.class, "<cycle " + (depth - i) + " up>");
      }
    }
    enclosing.add(value);
    try {
      return takeApart(value, shape);
    } catch (RuntimeException unreadable) {
      // Such as a collection that loads lazily.
      return opaque(value);
    } finally {
      enclosing.remove(depth);
    }
  }

  private Description takeApart(Object value, Shape shape) {
    if (value instanceof Worded worded) {
      return words(worded.text());
    } else if (value instanceof Send message) {
      return phrase(words("send "), read(message.action()), words(" to " + message.to()));
    } else if (value instanceof Addressed addressed) {
      return phrase(words(addressed.feature() + ": "), read(addressed.action()));
    }
    Class<?> type = value.getClass();
    return switch (shape.form()) {
      case RECORD, CLASS ->
          Description.of(
              Sort.FIELDS, ValueTypes.declared(type), "", fields(value, shape.fields()), null);
      case THROWABLE -> exception((Throwable) value, shape);
      case SEQUENCE, SET, MAP -> collection(value);
      case ARRAY -> array(value, shape.parts(value));
      case OPTIONAL -> Description.of(Sort.OPTIONAL, type, "", elements(shape.parts(value)), null);
      case ENTRY -> phrase(read(shape.parts(value)[0]), words(": "), read(shape.parts(value)[1]));
      case SNAPSHOT -> literal(Void.class, Text.snapshot((Snapshot) value, null));
      case PROXY ->
          NamedProxy.of(value) == null
              ? Description.of(Sort.OPAQUE, Proxy.class, "", List.of(), value)
              : literal(Void.class, "<" + value + ">");
      case OPAQUE, LEAF -> object(value);
    };
  }

  private List<Part> fields(Object owner, List<Field> fields) {
    List<Part> parts = new ArrayList<>(fields.size());
    for (Field field : fields) {
      String name = owner instanceof Positional ? "" : field.getName();
      parts.add(new Part(name, field.getGenericType(), read(Shape.read(field, owner))));
    }
    return parts;
  }

  private List<Part> elements(@Nullable Object[] elements) {
    List<Part> parts = new ArrayList<>(elements.length);
    for (Object element : elements) {
      parts.add(new Part("", null, read(element)));
    }
    return parts;
  }

  private Description array(Object array, @Nullable Object[] elements) {
    if (array instanceof Object[]) {
      return Description.of(Sort.ARRAY, array.getClass(), "", elements(elements), null);
    }
    String text =
        Stream.of(elements).map(DescriptionReader::leaf).collect(Collectors.joining(", "));
    return Description.of(Sort.ARRAY, array.getClass(), text, List.of(), null);
  }

  private Description collection(Object value) {
    if (value instanceof Map<?, ?> map) {
      List<@Nullable Object> flat = new ArrayList<>();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        flat.add(entry.getKey());
        flat.add(entry.getValue());
      }
      String order =
          map instanceof SortedMap<?, ?> sorted ? order(sorted.comparator()) : order(map.keySet());
      return Description.of(Sort.MAP, Map.class, order, elements(flat.toArray()), null);
    }
    Collection<?> collection = (Collection<?>) value;
    List<Part> parts = elements(collection.toArray());
    if (value instanceof Set<?> set) {
      String order = set instanceof SortedSet<?> sorted ? order(sorted.comparator()) : order(set);
      return Description.of(Sort.SET, Set.class, order, parts, null);
    }
    boolean ordered =
        value instanceof List
            || value instanceof Queue
            || !Shape.isJdks(value.getClass())
            || value.getClass().getEnclosingClass() == EnumMap.class
            || collection.spliterator().hasCharacteristics(Spliterator.ORDERED);
    return Description.of(ordered ? Sort.LIST : Sort.BAG, List.class, "", parts, null);
  }

  private static String order(@Nullable Comparator<?> comparator) {
    return comparator == null ? Description.NATURAL : Description.COMPARED;
  }

  /** Asks the spliterator, which answers through read-only views too. */
  private static String order(Set<?> set) {
    return set instanceof CopyOnWriteArraySet
            || set.spliterator().hasCharacteristics(Spliterator.ORDERED)
        ? Description.LINKED
        : "";
  }

  private Description exception(Throwable error, Shape shape) {
    List<Part> parts = fields(error, shape.fields());
    HiddenParts.ofJdkException(error)
        .forEach((name, held) -> parts.add(new Part(name, null, read(held))));
    if (error.getCause() != null) {
      parts.add(new Part("cause", Throwable.class, read(error.getCause())));
    }
    if (error.getSuppressed().length > 0) {
      parts.add(new Part("suppressed", Throwable[].class, read(error.getSuppressed())));
    }
    String message = error.getMessage();
    return Description.of(
        Sort.EXCEPTION, error.getClass(), message == null ? "" : leaf(message), parts, null);
  }

  /** What is not a value: a bean, one of the JDK's holders, or a bean that extends one. */
  private Description object(Object value) {
    if (value instanceof CharSequence text) {
      return Description.of(
          Sort.LITERAL, value.getClass(), leaf(text.toString()), List.of(), value);
    }
    Optional<List<Field>> fields = BEAN_FIELDS.get(value.getClass());
    if (fields.isEmpty()) {
      return opaque(value);
    }
    List<Part> parts = new ArrayList<>();
    for (Field field : fields.get()) {
      parts.add(new Part(field.getName(), field.getGenericType(), held(Shape.read(field, value))));
    }
    Class<?> base = value.getClass();
    while (!Shape.isJdks(base)) {
      base = base.getSuperclass();
    }
    JdkContents contents = JdkContents.of(value);
    if (value instanceof Collection || value instanceof Map) {
      parts.add(new Part("", null, collection(value)));
    } else if (contents != null) {
      contents
          .parts()
          .forEach((name, held) -> parts.add(new Part(name, contents.declared(), held(held))));
    } else if (!parts.isEmpty()
        && !List.of(Object.class, Number.class, Record.class).contains(base)) {
      parts.add(new Part("", null, Description.of(Sort.OPAQUE, base, "", List.of(), value)));
    }
    Class<?> type =
        contents != null && base == value.getClass() ? contents.type() : value.getClass();
    return parts.isEmpty() ? opaque(value) : Description.of(Sort.FIELDS, type, "", parts, value);
  }

  /** Each field of an outermost bean has a budget of its own, and is read whole or not at all. */
  private Description held(@Nullable Object value) {
    if (inBean || value == null) {
      return read(value);
    }
    inBean = true;
    budget = MAX_PARTS;
    Description whole = read(value);
    inBean = false;
    return budget < 0 ? opaque(value) : whole;
  }

  /** By name, so that moving a field changes nothing. Empty if its objects are not to be read. */
  private static Optional<List<Field>> beanFields(Class<?> type) {
    if (Shape.isFunction(type) || type.getSimpleName().endsWith("Logger") || isStatechecks(type)) {
      return Optional.empty();
    }
    List<Field> fields = new ArrayList<>();
    for (Class<?> level = type; !Shape.isJdks(level); level = level.getSuperclass()) {
      Stream.of(level.getDeclaredFields())
          .filter(
              field ->
                  !Modifier.isStatic(field.getModifiers())
                      && !field.isSynthetic()
                      && !ValueTypes.isCache(field))
          .forEach(fields::add);
    }
    fields.sort(Comparator.comparing(Field::getName));
    return fields.stream().allMatch(Field::trySetAccessible)
        ? Optional.of(fields)
        : Optional.empty();
  }

  /** Such as a scope, which leads to the whole search. */
  private static boolean isStatechecks(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    return type.getName().startsWith("dev.statecheck.")
        && (Scope.class.isAssignableFrom(type)
            || Stream.of(Shape.class, Scope.class)
                .anyMatch(
                    own -> Objects.equals(source, own.getProtectionDomain().getCodeSource())));
  }

  private static Class<?> typeOfLeaf(Object value) {
    if (value instanceof Enum<?> constant) {
      return constant.getDeclaringClass();
    }
    for (Class<?> type : ABSTRACT_LEAVES) {
      if (type.isInstance(value)) {
        return type;
      }
    }
    return value.getClass();
  }

  private static String leaf(Object value) {
    if (value instanceof Enum<?> constant) {
      return constant.name();
    } else if (value instanceof String text) {
      return Text.quote(text, '"');
    } else if (value instanceof Character letter) {
      return Text.quote(letter.toString(), '\'');
    } else if (value instanceof Path || value instanceof File) {
      return Text.oneLine(value.toString().replace(File.separatorChar, '/'));
    }
    return Text.oneLine(value.toString());
  }

  private static Description literal(Class<?> type, String text) {
    return Description.of(Sort.LITERAL, type, text, List.of(), null);
  }

  private static Description phrase(Description... pieces) {
    List<Part> parts = Stream.of(pieces).map(piece -> new Part("", Object.class, piece)).toList();
    return Description.of(Sort.PHRASE, Void.class, "", parts, null);
  }

  private static Description opaque(Object value) {
    return Description.of(Sort.OPAQUE, value.getClass(), "", List.of(), value);
  }
}
