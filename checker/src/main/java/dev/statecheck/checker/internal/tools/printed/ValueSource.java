package dev.statecheck.checker.internal.tools.printed;

import dev.statecheck.checker.internal.value.Domains;
import dev.statecheck.checker.internal.value.JavaType;
import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.checker.internal.value.proxy.StandIn;
import java.io.File;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Currency;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a value as a Java expression that builds it. */
final class ValueSource {
  private final TypeNames types;

  ValueSource(TypeNames types) {
    this.types = types;
  }

  /** Whether the expression is equal to the value, by the value's own {@code equals}. */
  boolean canCompare(@Nullable Object value) {
    if (value == null) {
      return true;
    }
    Shape shape = Shape.of(value.getClass());
    return switch (shape.form()) {
      case LEAF ->
          value instanceof Enum<?> || new ValueSource(new TypeNames("")).leaf(value) != null;
      case RECORD, SET, MAP, OPTIONAL -> Stream.of(shape.parts(value)).allMatch(this::canCompare);
      case SEQUENCE -> value instanceof List<?> list && list.stream().allMatch(this::canCompare);
      default -> false;
    };
  }

  String of(@Nullable Object value) {
    if (value == null) {
      return "null";
    } else if (value instanceof Enum<?> constant) {
      return constant(constant);
    }
    Shape shape = Shape.of(value.getClass());
    @Nullable Object[] parts = shape.parts(value);
    String source =
        switch (shape.form()) {
          case LEAF -> leaf(value);
          case RECORD -> construct(Domains.canonicalConstructor(value.getClass()), parts);
          case THROWABLE -> error((Throwable) value);
          case OPTIONAL -> call(Optional.class, parts.length == 0 ? "empty" : "of", parts);
          case ENTRY -> call(Map.class, "entry", parts);
          case SEQUENCE, SET, MAP -> collection(value, parts);
          case ARRAY -> array(value.getClass(), parts);
          case CLASS -> rebuilt(value, parts);
          default -> null;
        };
    return source == null ? types.buildByHand(value) : source;
  }

  private String constant(Enum<?> constant) {
    Class<?> type = constant.getDeclaringClass();
    if (types.sees(type)) {
      return types.of(type) + "." + constant.name();
    }
    try {
      return types.reach(type.getField(constant.name()), "null");
    } catch (NoSuchFieldException e) {
      throw new LinkageError("an enum has a field for each constant", e);
    }
  }

  /** An exception of the same class, with the same message if a constructor takes one. */
  String error(Throwable error) {
    List<Constructor<?>> constructors =
        new ArrayList<>(List.of(error.getClass().getDeclaredConstructors()));
    List<Class<?>> plain = error.getMessage() == null ? List.of() : List.of(String.class);
    constructors.removeIf(
        one -> Shape.isJdks(error.getClass()) && !Modifier.isPublic(one.getModifiers()));
    constructors.sort(
        Comparator.comparing(
                (Constructor<?> one) -> !List.of(one.getParameterTypes()).equals(plain))
            .thenComparing(Constructor::getParameterCount)
            .thenComparing(Constructor::toString));
    if (constructors.isEmpty() || error.getClass().isAnonymousClass()) {
      return types.buildByHand(error);
    }
    Shape shape = Shape.of(error.getClass());
    List<@Nullable Object> spare = new ArrayList<>(Arrays.asList(shape.parts(error)));
    Class<?>[] parameters = constructors.get(0).getParameterTypes();
    @Nullable Object[] arguments = new Object[parameters.length];
    for (int i = 0; i < arguments.length; i++) {
      Object fitting =
          spare.stream().filter(JavaType.boxed(parameters[i])::isInstance).findFirst().orElse(null);
      spare.remove(fitting);
      arguments[i] = fitting == null ? StandIn.zero(parameters[i]) : fitting;
    }
    return construct(constructors.get(0), arguments);
  }

  /** A value class: some constructor, given its fields in some order, may build an equal one. */
  private @Nullable String rebuilt(Object value, @Nullable Object[] byName) {
    List<Field> sorted = Shape.of(value.getClass()).fields();
    Object[] declared =
        Stream.of(value.getClass().getDeclaredFields())
            .filter(sorted::contains)
            .map(field -> byName[sorted.indexOf(field)])
            .toArray();
    for (Constructor<?> constructor : value.getClass().getDeclaredConstructors()) {
      try {
        if (constructor.trySetAccessible() && value.equals(constructor.newInstance(declared))) {
          return construct(constructor, declared);
        }
      } catch (ReflectiveOperationException | IllegalArgumentException other) {
        // Another constructor may do.
      }
    }
    return null;
  }

  private String construct(Constructor<?> constructor, @Nullable Object[] arguments) {
    Class<?> type = constructor.getDeclaringClass();
    if (!types.sees(type)
        || !types.sees(constructor)
        || !Stream.of(arguments).allMatch(this::isSeen)) {
      return types.make(type, Stream.of(arguments).map(this::of).toList());
    }
    StringJoiner source = new StringJoiner(", ", "(", ")");
    boolean overloaded = type.getDeclaredConstructors().length > 1;
    for (int i = 0; i < arguments.length; i++) {
      Class<?> parameter = constructor.getParameterTypes()[i];
      boolean ambiguous = arguments[i] == null && overloaded && types.sees(parameter);
      source.add(ambiguous ? "(" + types.of(parameter) + ") null" : of(arguments[i]));
    }
    return "new " + types.of(type) + (type.getTypeParameters().length > 0 ? "<>" : "") + source;
  }

  private boolean isSeen(@Nullable Object value) {
    if (value == null) {
      return true;
    }
    Shape shape = Shape.of(value.getClass());
    Class<?> type =
        value instanceof Enum<?> constant ? constant.getDeclaringClass() : value.getClass();
    return (types.sees(type) || (Shape.isJdks(type) && !type.isArray()))
        && (value instanceof Throwable || Stream.of(shape.parts(value)).allMatch(this::isSeen));
  }

  private String collection(Object value, @Nullable Object[] parts) {
    boolean nulls = Arrays.asList(parts).contains(null);
    String made;
    if (value instanceof Map) {
      List<String> entries = new ArrayList<>();
      for (int i = 0; i < parts.length; i += 2) {
        entries.add(call(Map.class, "entry", new Object[] {parts[i], parts[i + 1]}));
      }
      made =
          parts.length <= 20
              ? call(Map.class, "of", parts)
              : types.of(Map.class) + ".ofEntries(" + String.join(", ", entries) + ")";
      if (nulls) {
        return types.buildByHand(value);
      }
    } else if (nulls) {
      made =
          call(Arrays.class, "asList", parts)
              .replace("asList(null)", "asList(null, null).subList(0, 1)");
      made = value instanceof Set ? "new " + types.of(HashSet.class) + "<>(" + made + ")" : made;
    } else {
      made = call(value instanceof Set ? Set.class : List.class, "of", parts);
    }
    // A field may be declared as the sorted or concrete type.
    Class<?> type = value.getClass();
    boolean concrete =
        Shape.isJdks(type)
            && types.sees(type)
            && type.getTypeParameters().length > 0
            && !type.getSimpleName().startsWith("Enum");
    return concrete ? "new " + types.of(type) + "<>(" + made + ")" : made;
  }

  private @Nullable String array(Class<?> type, @Nullable Object[] parts) {
    return types.sees(type)
        ? Stream.of(parts)
            .map(this::of)
            .collect(Collectors.joining(", ", "new " + types.of(type) + " {", "}"))
        : null;
  }

  private String call(Class<?> owner, String method, @Nullable Object[] arguments) {
    return Stream.of(arguments)
        .map(this::of)
        .collect(Collectors.joining(", ", types.of(owner) + "." + method + "(", ")"));
  }

  private @Nullable String leaf(Object value) {
    if (value instanceof String text) {
      return StringLiterals.string(text);
    } else if (value instanceof Character letter) {
      return StringLiterals.quoted(letter.toString(), '\'');
    } else if (value instanceof Boolean || value instanceof Integer) {
      return value.toString();
    } else if (value instanceof Long) {
      return value + "L";
    } else if (value instanceof Byte || value instanceof Short) {
      return (value instanceof Byte ? "(byte) " : "(short) ") + value;
    } else if (value instanceof Double || value instanceof Float) {
      return Double.isFinite(((Number) value).doubleValue())
          ? value + (value instanceof Float ? "f" : "")
          : fromText(value.getClass(), "valueOf", value);
    } else if (value instanceof BigDecimal
        || value instanceof BigInteger
        || value instanceof File) {
      return "new "
          + types.of(value.getClass())
          + "("
          + StringLiterals.string(value.toString())
          + ")";
    } else if (value instanceof Class<?> type) {
      return types.literal(type);
    } else if (value instanceof OptionalInt number) {
      return optional(value, number.stream().boxed().toArray());
    } else if (value instanceof OptionalLong number) {
      return optional(value, number.stream().boxed().toArray());
    } else if (value instanceof OptionalDouble number) {
      return optional(value, number.stream().boxed().toArray());
    } else if (value instanceof Locale locale) {
      return fromText(Locale.class, "forLanguageTag", locale.toLanguageTag());
    }
    return parsed(value);
  }

  private String optional(Object value, Object[] content) {
    return call(value.getClass(), content.length == 0 ? "empty" : "of", content);
  }

  /** The types that can read back their own text. */
  private @Nullable String parsed(Object value) {
    if (value instanceof UUID) {
      return fromText(UUID.class, "fromString", value);
    } else if (value instanceof URI) {
      return fromText(URI.class, "create", value);
    } else if (value instanceof Currency) {
      return fromText(Currency.class, "getInstance", value);
    } else if (value instanceof Path) {
      return fromText(Path.class, "of", value);
    } else if (value instanceof ZoneId) {
      return fromText(value instanceof ZoneOffset ? ZoneOffset.class : ZoneId.class, "of", value);
    }
    boolean time =
        value.getClass().getPackageName().equals("java.time") && types.sees(value.getClass());
    return time ? fromText(value.getClass(), "parse", value) : null;
  }

  private String fromText(Class<?> owner, String method, Object value) {
    return call(owner, method, new Object[] {value.toString()});
  }
}
