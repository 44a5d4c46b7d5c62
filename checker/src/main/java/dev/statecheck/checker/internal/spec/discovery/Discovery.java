package dev.statecheck.checker.internal.spec.discovery;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.value.instrument.ProjectCode;
import dev.statecheck.model.Feature;
import dev.statecheck.model.internal.Wiring;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Finds every spec in some classes, and makes one for each feature that none covers. */
public final class Discovery {
  private Discovery() {}

  /** The usable ones by name, then the broken ones. It calls the methods, but searches nothing. */
  public static List<FoundSpec> in(Collection<Class<?>> classes) {
    ProjectCode.instrument();
    List<Class<?>> sorted =
        classes.stream().distinct().sorted(Comparator.comparing(Class::getName)).toList();
    List<FoundSpec> found = new ArrayList<>();
    for (Class<?> type : sorted) {
      for (Method method : SpecMethods.in(type)) {
        found.add(attempt(method, () -> SpecMethods.call(type, method)));
      }
      orphans(type, sorted).forEach(found::add);
    }
    addUncovered(sorted, found);
    List<FoundSpec> checked = found.stream().map(one -> requireOwnName(one, found)).toList();
    return checked.stream()
        .sorted(
            Comparator.comparing((FoundSpec one) -> one instanceof FoundSpec.Broken)
                .thenComparing(
                    one -> one instanceof FoundSpec.Usable usable ? usable.spec().name() : ""))
        .toList();
  }

  /** Methods of an abstract class that no class found can run would otherwise be skipped unseen. */
  private static Stream<FoundSpec> orphans(Class<?> type, List<Class<?>> classes) {
    if (classes.stream()
        .anyMatch(c -> type.isAssignableFrom(c) && !Modifier.isAbstract(c.getModifiers()))) {
      return Stream.empty();
    }
    return Stream.of(type.getDeclaredMethods())
        .filter(
            method ->
                method.isAnnotationPresent(Statecheck.class)
                    && !Modifier.isStatic(method.getModifiers()))
        .sorted(Comparator.comparing(Method::getName))
        .map(
            method ->
                new FoundSpec.Broken(
                    method,
                    SpecMethods.describe(method)
                        + " cannot be called, because its class is abstract and has no subclass here. Make it static, or add a subclass."));
  }

  private static void addUncovered(List<Class<?>> classes, List<FoundSpec> found) {
    List<FoundSpec> fields = new ArrayList<>();
    for (Class<?> type : classes) {
      Stream.of(type.getDeclaredFields())
          .filter(
              field -> field.getType() == Feature.class && Modifier.isStatic(field.getModifiers()))
          .sorted(Comparator.comparing(Field::getName))
          .forEach(field -> fields.add(attempt(field, () -> read(field))));
    }
    // Compositions go first, because they cover their instances.
    fields.sort(
        Comparator.comparing(
            one -> !(one instanceof FoundSpec.Usable usable && usable.spec().wiring.composed())));
    for (FoundSpec field : fields) {
      if (!(field instanceof FoundSpec.Usable usable)
          || found.stream().noneMatch(one -> covers(one, usable.spec().wiring))) {
        found.add(field);
      }
    }
  }

  private static SpecModel read(Field field) {
    field.trySetAccessible();
    Feature<?, ?, ?> feature =
        (Feature<?, ?, ?>) SpecMethods.guarded(SpecMethods.describe(field), () -> field.get(null));
    return SpecModel.byDefault(feature);
  }

  private static boolean covers(FoundSpec one, Wiring feature) {
    return one instanceof FoundSpec.Usable usable
        && (feature.composed()
            ? usable.spec().wiring == feature
            : usable.spec().wiring.instances().stream()
                .anyMatch(
                    instance -> instance.definition() == feature.instances().get(0).definition()));
  }

  private static FoundSpec attempt(Member origin, Supplier<SpecModel> spec) {
    List<Wiring> begun = new CopyOnWriteArrayList<>();
    SpecModel.BEGUN.set(begun);
    try {
      return new FoundSpec.Usable(origin, spec.get());
    } catch (SpecException e) {
      return new FoundSpec.Broken(origin, String.valueOf(e.getMessage()), List.copyOf(begun));
    } finally {
      SpecModel.BEGUN.remove();
    }
  }

  private static FoundSpec requireOwnName(FoundSpec one, List<FoundSpec> all) {
    if (one instanceof FoundSpec.Usable usable) {
      for (FoundSpec other : all) {
        if (other != one
            && other instanceof FoundSpec.Usable twin
            && twin.spec().name().equals(usable.spec().name())) {
          String problem =
              twin.spec() == usable.spec()
                  ? "%s and %s return the same Spec object, '%s'. Make a new one in each."
                  : "%s and %s are both named '%s'. Give one another name with .named(\"…\").";
          return new FoundSpec.Broken(
              one.origin(), problem.formatted(one.where(), other.where(), usable.spec().name()));
        }
      }
    }
    return one;
  }
}
