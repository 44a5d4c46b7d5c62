package dev.statecheck.checker.internal.spec.discovery;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Snapshot;
import dev.statecheck.model.internal.Wiring;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A {@code @Statecheck} method or a feature field, with its spec or why it has none. */
public sealed interface FoundSpec {
  /** The method or field. */
  Member origin();

  /** Such as {@code LoaderTest.loader()}. */
  default String where() {
    return SpecMethods.describe(origin());
  }

  record Usable(Member origin, SpecModel spec) implements FoundSpec {}

  /**
   * One that has no spec.
   *
   * @param problem the cause and the fix
   * @param begun the features for which its code began a spec before it failed
   */
  record Broken(Member origin, String problem, List<Wiring> begun) implements FoundSpec {
    Broken(Member origin, String problem) {
      this(origin, problem, List.of());
    }

    /**
     * False only if it is clear that, once fixed, it will not cover {@code feature}. Names are
     * compared, since each module has its own classes.
     */
    public boolean mayCover(Wiring feature) {
      String declared = declaredStates();
      Predicate<Wiring> fits = one -> declared == null || declared.equals(statesOf(one));
      List<Wiring> meant = begun.stream().filter(fits).toList();
      if (origin instanceof Field && !Snapshot.class.getName().equals(declared)) {
        return false;
      } else if (meant.isEmpty()) {
        return fits.test(feature) || Snapshot.class.getName().equals(declared);
      }
      return meant.stream()
          .anyMatch(
              one ->
                  one.name().equals(feature.name())
                      || one.instances().stream()
                          .anyMatch(instance -> instance.name().equals(feature.name())));
    }

    /** The {@code S} of {@code Spec<S, E>} or {@code Feature<S, A, E>}; null if it is left open. */
    private @Nullable String declaredStates() {
      Type type =
          origin instanceof Method method
              ? method.getGenericReturnType()
              : ((Field) origin).getGenericType();
      return type instanceof ParameterizedType generic
              && (generic.getRawType() == Spec.class || generic.getRawType() == Feature.class)
              && generic.getActualTypeArguments()[0] instanceof Class<?> states
              && states != Object.class
          ? states.getName()
          : null;
    }

    private static String statesOf(Wiring wiring) {
      return (wiring.composed()
              ? Snapshot.class
              : wiring.instances().get(0).definition().stateType())
          .getName();
    }
  }
}
