package dev.statecheck.checker.internal.tools.census;

import dev.statecheck.checker.internal.tools.census.StatePart.Pick;
import dev.statecheck.checker.internal.value.JavaType;
import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.checker.internal.value.generated.GeneratedRecords;
import dev.statecheck.model.Snapshot;
import dev.statecheck.model.internal.Access;
import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Wiring;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes a state type apart, guided by its declarations and, where those are open, by its values.
 */
final class StateParts {
  /** A longer list is not studied place by place. */
  private static final int MAX_PLACES = 64;

  private final Wiring wiring;

  private StateParts(Wiring wiring) {
    this.wiring = wiring;
  }

  static StatePart of(Wiring wiring, List<Object> states) {
    Class<?> type =
        wiring.composed() ? Snapshot.class : wiring.instances().get(0).definition().stateType();
    JavaType fitted = fit(JavaType.of(type), states);
    StatePart root = new StatePart(null, "", List.of(), fitted, states, state -> state);
    new StateParts(wiring).expand(root);
    return root;
  }

  private void expand(StatePart part) {
    Class<?> raw = part.type.raw();
    Shape shape = Shape.of(raw);
    if (raw.isEnum() || shape.form() == Shape.Form.LEAF || isWithinItself(part)) {
      return;
    }
    if (raw == Snapshot.class) {
      part.structure = StatePart.Structure.PRODUCT;
      wiring.instances().forEach(instance -> addInstance(part, instance));
    } else if (raw == Optional.class) {
      part.structure = StatePart.Structure.OPTIONAL;
      Pick content =
          value -> ((Optional<?>) value).map(Object.class::cast).orElse(StatePart.MISSING);
      add(part, part.name, "", part.type.argument(0), content);
    } else if (shape.form() == Shape.Form.RECORD || shape.form() == Shape.Form.CLASS) {
      part.structure = StatePart.Structure.PRODUCT;
      shape.fields().forEach(field -> addField(part, field));
    } else if (isCollection(raw)) {
      expandCollection(part);
    } else {
      expandChoice(part);
    }
    part.children.forEach(this::expand);
  }

  private static void addInstance(StatePart whole, Instance instance) {
    JavaType type = JavaType.of(instance.definition().stateType());
    Pick state = snapshot -> Access.get().states((Snapshot) snapshot)[instance.index()];
    StatePart part = add(whole, instance.label(), instance.label(), type, state);
    part.nullable |= instance.parent() != null;
  }

  private static void addField(StatePart owner, Field field) {
    Field declared = GeneratedRecords.declared(field);
    String name = (owner.name.isEmpty() ? "" : owner.name + ".") + field.getName();
    JavaType type = owner.type.resolve(declared.getGenericType());
    StatePart part = add(owner, name, field.getName(), type, value -> Shape.read(field, value));
    part.field = field;
    part.nullable |= Shape.isNullable(declared);
  }

  private static void expandCollection(StatePart part) {
    int[] sizes =
        part.values.stream().mapToInt(value -> partsOf(value).length).distinct().toArray();
    Class<?> raw = part.type.raw();
    boolean ordered = raw.isArray() || List.class.isAssignableFrom(raw);
    if (ordered && sizes.length == 1 && sizes[0] > 1 && sizes[0] <= MAX_PLACES) {
      part.structure = StatePart.Structure.PRODUCT;
      for (int i = 0; i < sizes[0]; i++) {
        int place = i;
        Pick element = list -> partsOf(list)[place];
        add(part, part.name + "[" + i + "]", "" + i, part.type.argument(0), element);
      }
      return;
    }
    part.structure = StatePart.Structure.COLLECTION;
    int stride = Map.class.isAssignableFrom(raw) ? 2 : 1;
    for (int side = 0; side < stride; side++) {
      List<@Nullable Object> elements = elements(part.values, side, stride);
      add(part, part.name, "", part.type.argument(side), any -> StatePart.MISSING, elements);
    }
  }

  /** What the containers hold. A stride of 2 gives only the keys, or only the values, of maps. */
  static List<@Nullable Object> elements(List<Object> containers, int first, int stride) {
    List<@Nullable Object> elements = new ArrayList<>();
    for (Object container : containers) {
      @Nullable Object[] parts = partsOf(container);
      for (int i = first; i < parts.length; i += stride) {
        elements.add(parts[i]);
      }
    }
    return elements;
  }

  static @Nullable Object[] partsOf(Object value) {
    return Shape.of(value.getClass()).parts(value);
  }

  private static void expandChoice(StatePart part) {
    Class<?> raw = part.type.raw();
    boolean sealed = Shape.of(raw).isSealed() && !Shape.isJdks(raw);
    Set<Class<?>> members = new LinkedHashSet<>();
    if (sealed) {
      Kind.of(raw).leaves().forEach(leaf -> members.add(leaf.type()));
    }
    part.values.stream()
        .filter(value -> members.stream().noneMatch(member -> member.isInstance(value)))
        .forEach(value -> members.add(classOf(value)));
    if (members.isEmpty() || members.contains(raw) || Throwable.class.isAssignableFrom(raw)) {
      return;
    }
    part.structure = StatePart.Structure.CHOICE;
    for (Class<?> member : members) {
      String name = (part.name.isEmpty() ? "" : part.name + ".") + member.getSimpleName();
      JavaType type = sealed ? part.type.variant(member) : JavaType.of(member);
      add(part, name, "", type, value -> member.isInstance(value) ? value : StatePart.MISSING);
    }
  }

  private static StatePart add(
      StatePart parent, String name, String word, JavaType type, Pick pick) {
    return add(parent, name, word, type, pick, parent.values.stream().map(pick::from).toList());
  }

  private static StatePart add(
      StatePart parent, String name, String word, JavaType type, Pick pick, List<?> seen) {
    List<Object> present = new ArrayList<>(seen);
    present.removeIf(value -> value == null || !StatePart.exists(value));
    List<Object> values = StatePart.distinct(present);
    List<String> words = Stream.concat(parent.words.stream(), Stream.of(word)).toList();
    StatePart child = new StatePart(parent, name, words, fit(type, values), values, pick);
    child.nullable = seen.contains(null);
    parent.children.add(child);
    return child;
  }

  /** The declared type, unless the values are copies of another class or it says nothing. */
  private static JavaType fit(JavaType declared, List<Object> values) {
    Class<?> raw = JavaType.boxed(declared.raw());
    if (raw != Object.class && values.stream().allMatch(raw::isInstance)) {
      return new JavaType(raw, declared.arguments());
    }
    List<Class<?>> seen = values.stream().<Class<?>>map(StateParts::classOf).distinct().toList();
    Class<?> only = seen.size() == 1 ? seen.get(0) : Object.class;
    return new JavaType(
        only, isCollection(raw) && isCollection(only) ? declared.arguments() : List.of());
  }

  /** Collections count by their kind, and constants by their enum. */
  static Class<?> classOf(Object value) {
    return switch (Shape.of(value.getClass()).form()) {
      case SEQUENCE -> value instanceof List ? List.class : Collection.class;
      case SET -> Set.class;
      case MAP -> Map.class;
      default -> Kind.ofValue(value).type();
    };
  }

  static boolean isCollection(Class<?> type) {
    return type.isArray()
        || Collection.class.isAssignableFrom(type)
        || Map.class.isAssignableFrom(type);
  }

  private static boolean isWithinItself(StatePart part) {
    Class<?> raw = part.type.raw();
    for (StatePart outer = part.parent; outer != null && !Shape.isJdks(raw); outer = outer.parent) {
      if (outer.type.raw() == raw) {
        return true;
      }
    }
    return false;
  }
}
