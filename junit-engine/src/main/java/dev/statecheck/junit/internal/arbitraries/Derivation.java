package dev.statecheck.junit.internal.arbitraries;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.spec.SpecKind;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.value.ContainerValues;
import dev.statecheck.checker.internal.value.Domains;
import dev.statecheck.checker.internal.value.JavaType;
import dev.statecheck.checker.internal.value.KotlinTypes;
import dev.statecheck.checker.internal.value.ListedValues;
import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.checker.internal.value.TypedField;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.JqwikException;
import net.jqwik.api.RandomGenerator;
import net.jqwik.api.Tuple;
import org.jspecify.annotations.Nullable;

/**
 * Makes an arbitrary for a type: the user's, or else one over the whole type. Listed and learnt
 * values are mixed in, so that a walk still gets past a guard that only they satisfy.
 */
@SuppressWarnings({"unchecked", "NullAway"}) // Values are only passed on, by reflection.
final class Derivation {
  private static final int MAX_ELEMENTS = 8;
  private static final int MAX_NESTING = 3;
  private static final int TRIALS = 200;

  private final GivenArbitraries given;
  private final ListedValues listed;
  private final Domains domains;
  private final boolean replaysObject;
  private final List<JavaType> enclosing = new ArrayList<>();

  Derivation(GivenArbitraries given, SpecModel spec) {
    this.given = given;
    this.listed = spec.given;
    this.replaysObject = spec.kind() == SpecKind.OBJECT;
    this.domains = new Domains(listed);
  }

  Arbitrary<Object> of(JavaType type) {
    Arbitrary<Object> derived = derive(type);
    return derived != null ? derived : Arbitraries.of(domains.of(type, type.toString()));
  }

  /** Null if there is none, as at the bottom of a recursive type. */
  private @Nullable Arbitrary<Object> derive(JavaType type) {
    Class<?> raw = JavaType.boxed(type.raw());
    if (type.nullable()) {
      Arbitrary<Object> present = derive(new JavaType(type.raw(), type.arguments()));
      return present == null ? Arbitraries.just(null) : present.injectNull(0.1);
    }
    Arbitrary<Object> own = (Arbitrary<Object>) given.ofType(raw);
    if (own != null) {
      return own;
    }
    Arbitrary<Object> inherited = (Arbitrary<Object>) given.ofSupertype(raw);
    if (inherited != null && yields(inherited, raw::isInstance)) {
      return inherited.filter(raw::isInstance);
    }
    List<Object> learnt = listed.learnt().ofClass(raw);
    return mixed(
        anyValue(type, raw),
        learnt.isEmpty() || listed.ofType(raw) != null ? listed.ofType(raw) : learnt);
  }

  private static @Nullable Arbitrary<Object> mixed(
      @Nullable Arbitrary<Object> anyValue, @Nullable List<Object> values) {
    if (values == null || anyValue == null) {
      return values == null ? anyValue : Arbitraries.of(values);
    }
    return Arbitraries.frequencyOf(Tuple.of(2, anyValue), Tuple.of(1, Arbitraries.of(values)));
  }

  private @Nullable Arbitrary<Object> anyValue(JavaType type, Class<?> raw) {
    if (raw == Void.class) {
      return Arbitraries.just(null);
    } else if (raw.isEnum()) {
      return Arbitraries.of((Object[]) raw.getEnumConstants());
    } else if (type.shape().isBuiltFromFields()) {
      return record(type);
    } else if (!type.variants().isEmpty()) {
      List<Arbitrary<?>> variants = new ArrayList<>();
      for (JavaType variant : type.variants()) {
        Optional.ofNullable(derive(variant)).ifPresent(variants::add);
      }
      return variants.isEmpty() ? null : Arbitraries.oneOf(variants);
    }
    Arbitrary<?> container = container(type, raw);
    return (Arbitrary<Object>) (container != null ? container : leaf(raw));
  }

  private @Nullable Arbitrary<?> container(JavaType type, Class<?> raw) {
    if (raw == Optional.class) {
      Arbitrary<Object> element = derive(type.argument(0));
      return element == null ? Arbitraries.just(Optional.empty()) : element.optional(0.8);
    } else if (raw == Map.class) {
      Arbitrary<Object> keys = derive(type.argument(0));
      Arbitrary<Object> values = derive(type.argument(1));
      boolean both = keys != null && values != null;
      return lists(both ? Combinators.combine(List.of(keys, values)).as(pair -> pair) : null)
          .map(Derivation::map);
    }
    return ContainerValues.isContainer(raw)
        ? lists(derive(type.argument(0))).map(list -> ContainerValues.make(raw, list))
        : null;
  }

  private static Arbitrary<List<Object>> lists(@Nullable Arbitrary<Object> element) {
    return element == null ? Arbitraries.just(List.of()) : element.list().ofMaxSize(MAX_ELEMENTS);
  }

  private static Object map(List<Object> pairs) {
    Map<Object, Object> map = new LinkedHashMap<>();
    pairs.forEach(pair -> map.put(((List<?>) pair).get(0), ((List<?>) pair).get(1)));
    return Collections.unmodifiableMap(map);
  }

  private @Nullable Arbitrary<?> leaf(Class<?> raw) {
    if (raw == Double.class) {
      return Arbitraries.doubles().withStandardSpecialValues();
    } else if (raw == Float.class) {
      return Arbitraries.floats().withStandardSpecialValues();
    } else if (raw == UUID.class) {
      return Combinators.combine(Arbitraries.longs(), Arbitraries.longs()).as(UUID::new);
    } else if (raw != Object.class && Shape.of(raw).form() == Shape.Form.LEAF) {
      try {
        Arbitrary<Object> standard = (Arbitrary<Object>) Arbitraries.defaultFor(raw);
        if (yields(standard, raw::isInstance)) {
          return standard;
        }
      } catch (JqwikException hasNone) {
        // The search's values will do.
      }
    }
    return triedBySearch(JavaType.of(raw));
  }

  private @Nullable Arbitrary<Object> triedBySearch(JavaType type) {
    try {
      return Arbitraries.of(domains.of(type, type.toString()));
    } catch (SpecException hasNoValues) {
      return null;
    }
  }

  private @Nullable Arbitrary<Object> record(JavaType type) {
    if (type.recursionsIn(enclosing) >= MAX_NESTING) {
      return null;
    }
    enclosing.add(type);
    List<Arbitrary<Object>> fields = new ArrayList<>();
    for (TypedField field : type.fields()) {
      fields.add(field(type, field));
    }
    enclosing.remove(enclosing.size() - 1);
    if (fields.contains(null)) {
      return null;
    }
    Shape shape = type.shape();
    Arbitrary<Optional<Object>> attempts =
        fields.isEmpty()
            ? Arbitraries.just(construct(shape, List.of()))
            : Combinators.combine(fields).as(values -> construct(shape, values));
    // Where a constructor rejects nearly everything, the search's values are all there is.
    return yields(attempts, Optional::isPresent)
        ? attempts.filter(Optional::isPresent).map(Optional::get)
        : triedBySearch(type);
  }

  private @Nullable Arbitrary<Object> field(JavaType owner, TypedField field) {
    Arbitrary<Object> own = (Arbitrary<Object>) given.ofField(owner.raw(), field.name());
    JavaType type = listed.typeToDerive(field);
    Class<?> valueClass = KotlinTypes.unboxedIn(field.field());
    if (valueClass != null) {
      own = own != null ? own : (Arbitrary<Object>) given.ofType(valueClass);
      own = own == null ? null : own.map(value -> KotlinTypes.unbox(valueClass, value));
    }
    if (own != null) {
      if (yields(own, v -> v != null && !JavaType.boxed(type.raw()).isInstance(v))) {
        throw new SpecException(
            "The Arbitrary for %s.%s gives values that are not of type %s."
                .formatted(owner, field.name(), type));
      }
      return own;
    }
    List<Object> values = listed.ofField(owner.raw(), field.name());
    if (replaysObject && values != null) {
      // These are the arguments listed for a method, whose type is only guessed from them.
      return Arbitraries.of(values);
    }
    Arbitrary<Object> anyValue = derive(type);
    if (field.isNullable()) {
      anyValue = anyValue == null ? Arbitraries.just(null) : anyValue.injectNull(0.1);
    }
    boolean typeIsGiven = given.ofType(JavaType.boxed(type.raw())) != null;
    return typeIsGiven ? anyValue : mixed(anyValue, values);
  }

  private static Optional<Object> construct(Shape shape, List<Object> values) {
    try {
      return Optional.of(shape.build(values.toArray()));
    } catch (ReflectiveOperationException rejected) {
      return Optional.empty();
    }
  }

  private static <T> boolean yields(Arbitrary<T> arbitrary, Predicate<T> wanted) {
    try {
      RandomGenerator<T> generator = arbitrary.generator(Sampler.SIZE);
      Random random = new Random(0);
      return IntStream.range(0, TRIALS).anyMatch(n -> wanted.test(generator.next(random).value()));
    } catch (JqwikException cannotGenerate) {
      return false;
    }
  }
}
