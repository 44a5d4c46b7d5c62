package dev.statecheck.checker.internal.tools.table;

import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.value.Description;
import dev.statecheck.checker.internal.value.Description.Part;
import dev.statecheck.checker.internal.value.Description.Sort;
import dev.statecheck.checker.internal.value.JavaType;
import dev.statecheck.checker.internal.value.JdkContents;
import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import dev.statecheck.checker.internal.value.proxy.MethodKey;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The wording of version 2. It is part of the format, so it must never change.
 *
 * <p>An argument shows all that the environment could tell: its order, and its type unless the
 * parameter's settles that. Any other value shows those only where it would otherwise read like
 * another at the same {@link Position}.
 */
public final class ExactText implements Wording {
  private static final String LEFT_OUT = "<varies>";
  private static final JavaType ANYTHING = JavaType.of(Object.class);

  /** Their literals read like no other type's, once those say what they are. */
  private static final Set<Class<?>> PLAIN =
      Set.of(Void.class, String.class, Character.class, Boolean.class, Integer.class, Double.class);

  /** Text that could be taken for several values, or for none. */
  private static final Pattern UNCLEAR =
      Pattern.compile("null|true|false|.*[\\s,(){}\"'<>].*|\\[.*|.*]|");

  private final ListedObjects listed;
  private final Variations variations;
  private final Map<String, Position> places = new HashMap<>();
  private final Set<String> unread = new TreeSet<>();
  private boolean startOver;

  // Of the whole value that is being worded.
  private boolean isArgument;
  private boolean holdsObjects;

  /** {@code leftOut} is as {@link Variations#in} gives it. */
  public ExactText(SpecModel spec, Collection<String> leftOut) {
    this.listed = new ListedObjects(spec.given.objects());
    this.variations = new Variations(leftOut);
  }

  @Override
  public int version() {
    return 2;
  }

  @Override
  public boolean mustStartOver() {
    boolean must = startOver;
    startOver = false;
    return must;
  }

  @Override
  public List<String> header() {
    return variations.header();
  }

  public Variations variations() {
    return variations;
  }

  /** What counts by its type alone, such as {@code <lambda> as argument 1 of sort(…)}. */
  public List<String> unread() {
    return List.copyOf(unread);
  }

  @Override
  public String value(String place, @Nullable Object value) {
    return whole(place, Description.of(value), null);
  }

  @Override
  public String call(EnvCall call) {
    MethodKey key = call.key();
    List<List<Class<?>>> overloads = overloadsOf(key);
    StringJoiner text =
        new StringJoiner(", ", call.receiver(this::call) + call.method() + "(", ")");
    Type[] parameters = key.method().getGenericParameterTypes();
    for (int i = 0; i < parameters.length; i++) {
      JavaType declared = key.owner().resolve(parameters[i]);
      Set<Class<?>> rivals = new HashSet<>();
      for (List<Class<?>> overload : overloads) {
        rivals.add(overload.get(i));
      }
      String cast = rivals.size() > 1 ? "(" + TypeLabels.among(declared.raw(), rivals) + ") " : "";
      text.add(
          cast + whole("argument " + (i + 1) + " of " + key, call.described().get(i), declared));
    }
    return text.toString();
  }

  /** The parameters of each method with this name and as many of them. */
  private static List<List<Class<?>>> overloadsOf(MethodKey key) {
    return Stream.of(key.owner().raw().getMethods())
        .filter(method -> method.getName().equals(key.name()) && !method.isBridge())
        .filter(method -> !Modifier.isStatic(method.getModifiers()))
        .filter(method -> method.getParameterCount() == key.method().getParameterCount())
        .map(
            method ->
                Stream.of(method.getGenericParameterTypes())
                    .<Class<?>>map(type -> key.owner().resolve(type).raw())
                    .toList())
        .toList();
  }

  private String whole(String place, Description value, @Nullable JavaType parameter) {
    isArgument = parameter != null;
    holdsObjects = value.holdsObjects();
    return text(value, places.computeIfAbsent(place, unused -> new Position(place, "")), parameter);
  }

  /** {@code declared} is null where it does not matter. */
  private String text(Description found, Position position, @Nullable JavaType declared) {
    Description value = isArgument || !holdsObjects ? found : listed.asListed(found);
    if (holdsObjects && variations.leavesOut(position, value)) {
      return LEFT_OUT;
    }
    String label = value.source() == null ? "" : listed.label(value);
    String type = typeToShow(value, position, declared);
    List<String> parts = parts(value, position, declared);
    return switch (value.sort()) {
      case LITERAL -> literal(value, type);
      case CLASS -> (type == null ? value.name() : type) + ".class";
      case FIELDS, EXCEPTION ->
          Text.join(value, type == null ? value.name() : type, parts, true) + label;
      case OPAQUE -> {
        String text = type == null ? Text.of(value, true) : "<" + type + ">";
        if (label.isEmpty()) {
          unread.add(text + " as " + position);
        }
        yield text + label;
      }
      case ARRAY -> (type == null ? "" : type + " ") + Text.join(value, "", parts, true);
      case BAG -> Text.join(value, "", parts.stream().sorted().toList(), true);
      case SET, MAP -> type != null && parts.isEmpty() ? "{:}" : members(value, position, parts);
      case LIST, OPTIONAL, PHRASE -> Text.join(value, "", parts, true);
    };
  }

  private List<String> parts(Description value, Position position, @Nullable JavaType declared) {
    List<String> texts = new ArrayList<>(value.parts().size());
    for (int i = 0; i < value.parts().size(); i++) {
      Part part = value.parts().get(i);
      Position own = positionOf(value, i, position, texts);
      JavaType type =
          isArgument ? typeOf(value, i, Objects.requireNonNullElse(declared, ANYTHING)) : null;
      boolean zone = value.type() == Calendar.class && part.name().equals(JdkContents.ZONE);
      texts.add(
          zone && variations.leavesOutZone(own, part.value())
              ? LEFT_OUT
              : text(part.value(), own, type));
    }
    return texts;
  }

  /** Elements share a position, unless one of them may have to be left out. */
  private Position positionOf(
      Description whole, int index, Position position, List<String> earlier) {
    return switch (whole.sort()) {
      case LIST, ARRAY -> position.element(holdsObjects ? Integer.toString(index) : "");
      case MAP ->
          position.element(index % 2 == 0 ? "key" : holdsObjects ? earlier.get(index - 1) : "");
      case SET, BAG -> position.element("");
      default -> position.field(whole.type(), index, whole.parts().get(index).name());
    };
  }

  private static @Nullable JavaType typeOf(Description whole, int index, JavaType declared) {
    return switch (whole.sort()) {
      case ARRAY ->
          declared.raw().isArray() ? declared.argument(0) : JavaType.of(whole.type()).argument(0);
      case MAP -> Objects.requireNonNullElse(declared.as(Map.class), ANYTHING).argument(index % 2);
      case LIST, SET, BAG ->
          Objects.requireNonNullElse(declared.as(Iterable.class), ANYTHING).argument(0);
      case OPTIONAL -> declared.argument(0);
      default -> {
        Type field = whole.parts().get(index).declared();
        yield field == null
            ? null
            : (declared.raw() == whole.type() ? declared : declared.variant(whole.type()))
                .resolve(field);
      }
    };
  }

  /** The name of the value's type if the text must have it; null if the usual text will do. */
  private @Nullable String typeToShow(
      Description value, Position position, @Nullable JavaType declared) {
    String word = wordOf(value);
    if (word == null) {
      return null;
    }
    Class<?> type = value.namedType();
    if (declared != null && !isSettled(value, declared.raw())) {
      return TypeLabels.anywhere(type);
    }
    Set<Class<?>> types = position.typesOf(word);
    startOver |= types.add(type) && types.size() > 1;
    return types.size() > 1 && value.sort() != Sort.SET ? TypeLabels.among(type, types) : null;
  }

  private static boolean isSettled(Description value, Class<?> declared) {
    return switch (value.sort()) {
      case LIST, BAG, SET, OPAQUE -> true;
      case MAP -> Map.class.isAssignableFrom(declared);
      case CLASS -> false;
      default -> TypeLabels.isSettled(value, declared);
    };
  }

  /** What its text could share with that of a value of another type; null if nothing. */
  private static @Nullable String wordOf(Description value) {
    return switch (value.sort()) {
      case LITERAL -> {
        if (value.text().startsWith("\"")) {
          yield "\"";
        }
        yield Number.class.isAssignableFrom(value.type()) ? "0" : value.text();
      }
      case CLASS -> value.text();
      case FIELDS, EXCEPTION -> value.name();
      case OPAQUE -> Shape.isFunction(value.type()) ? null : "<" + value.name();
      case LIST, ARRAY, BAG -> "[";
      case SET, MAP -> "{";
      case OPTIONAL, PHRASE -> null;
    };
  }

  private static String literal(Description value, @Nullable String type) {
    String text = value.text();
    if (PLAIN.contains(value.type())) {
      return text;
    } else if (value.type().isEnum()) {
      return type == null ? text : type + "." + text;
    } else if (value.source() == null
        && !value.type().getPackageName().equals("java.time")
        && UNCLEAR.matcher(text).matches()) {
      return value.name() + "(" + Text.quote(text, '"') + ")";
    } else if (type == null) {
      return text;
    }
    return value.type() == Long.class ? text + "L" : type + "(" + text + ")";
  }

  private String members(Description value, Position position, List<String> parts) {
    String sorted = Text.join(value, "", parts, false);
    if (parts.size() <= (value.sort() == Sort.MAP ? 2 : 1)) {
      return sorted;
    }
    boolean ordered = !value.text().isEmpty();
    String inOrder = ordered ? Text.join(value, "", parts, true) : sorted;
    if (isArgument) {
      return ordered ? "ordered " + inOrder : sorted;
    }
    boolean counted = position.orderCounts();
    if (ordered) {
      position.noteOrder(sorted, inOrder);
    } else {
      position.noteHashed();
    }
    startOver |= position.orderCounts() != counted;
    return counted || value.text().equals(Description.COMPARED) ? inOrder : sorted;
  }
}
