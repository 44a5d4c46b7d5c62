package dev.statecheck.junit.internal.engine;

import dev.statecheck.checker.internal.spec.discovery.SpecMethods;
import dev.statecheck.model.Match;
import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.platform.commons.support.ReflectionSupport;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.discovery.ClassSelector;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.engine.discovery.MethodSelector;
import org.junit.platform.engine.discovery.NestedClassSelector;
import org.junit.platform.engine.discovery.NestedMethodSelector;
import org.junit.platform.engine.discovery.UniqueIdSelector;
import org.junit.platform.engine.support.discovery.SelectorResolver;

/** Turns selectors into classes and spec methods. It runs none of the user's code. */
final class SpecResolver implements SelectorResolver {
  private final UniqueId engine;
  private final Predicate<String> classNames;

  SpecResolver(UniqueId engine, Predicate<String> classNames) {
    this.engine = engine;
    this.classNames = classNames;
  }

  static List<Method> specMethods(Class<?> type) {
    try {
      return type.getCanonicalName() == null ? List.of() : SpecMethods.in(type);
    } catch (LinkageError unloadable) {
      return List.of();
    }
  }

  /** Builds leave nested classes out by default, so their specs come with the outer class. */
  private static Stream<Class<?>> membersWithSpecs(Class<?> type) {
    try {
      return Stream.of(type.getDeclaredClasses())
          .sorted(Comparator.comparing(Class::getName))
          .filter(
              member ->
                  !specMethods(member).isEmpty() || membersWithSpecs(member).findAny().isPresent());
    } catch (LinkageError unloadable) {
      return Stream.empty();
    }
  }

  @Override
  public Resolution resolve(ClassSelector selector, Context context) {
    Class<?> type = selector.getJavaClass();
    return isIncluded(type) ? contentsOf(type) : Resolution.unresolved();
  }

  private boolean isIncluded(Class<?> type) {
    return classNames.test(type.getName())
        || (type.getDeclaringClass() != null && isIncluded(type.getDeclaringClass()));
  }

  @Override
  public Resolution resolve(NestedClassSelector selector, Context context) {
    return contentsOf(selector.getNestedClass());
  }

  private static Resolution contentsOf(Class<?> type) {
    Set<DiscoverySelector> children = new LinkedHashSet<>(methodSelectors(type));
    membersWithSpecs(type).forEach(member -> children.add(DiscoverySelectors.selectClass(member)));
    return children.isEmpty() ? Resolution.unresolved() : Resolution.selectors(children);
  }

  @Override
  public Resolution resolve(MethodSelector selector, Context context) {
    return resolve(
        selector.getJavaClass(), selector.getMethodName(), selector::getJavaMethod, context);
  }

  @Override
  public Resolution resolve(NestedMethodSelector selector, Context context) {
    return resolve(
        selector.getNestedClass(), selector.getMethodName(), selector::getMethod, context);
  }

  private Resolution resolve(
      Class<?> type, String name, Supplier<Method> selected, Context context) {
    return specMethods(type).stream()
        .filter(method -> method.getName().equals(name) && method.equals(selected.get()))
        .findFirst()
        .flatMap(method -> add(type, method, context))
        .map(spec -> Resolution.match(Match.exact(spec, spec::selectAll)))
        .orElse(Resolution.unresolved());
  }

  @Override
  public Resolution resolve(UniqueIdSelector selector, Context context) {
    List<UniqueId.Segment> all = selector.getUniqueId().getSegments();
    // Within a suite, other segments come before the engine's own.
    List<UniqueId.Segment> segments = all.subList(engine.getSegments().size() - 1, all.size());
    if (segments.size() < 2
        || segments.size() > 4
        || !segments.get(1).getType().equals(ClassDescriptor.SEGMENT)) {
      return Resolution.unresolved();
    }
    Class<?> type =
        ReflectionSupport.tryToLoadClass(segments.get(1).getValue()).toOptional().orElse(null);
    if (type == null || specMethods(type).isEmpty()) {
      return Resolution.unresolved();
    }
    if (segments.size() == 2) {
      return context
          .addToParent(parent -> Optional.of(new ClassDescriptor(engine, type)))
          .map(owner -> Resolution.match(Match.exact(owner, () -> methodSelectors(type))))
          .orElse(Resolution.unresolved());
    }
    Optional<SpecDescriptor> found =
        specMethods(type).stream()
            .filter(method -> segments.get(2).getType().equals(SpecDescriptor.SEGMENT))
            .filter(method -> SpecDescriptor.idOf(method).equals(segments.get(2).getValue()))
            .findFirst()
            .flatMap(method -> add(type, method, context));
    if (segments.size() == 4) {
      found.ifPresent(spec -> spec.select(selector.getUniqueId()));
    }
    return found.map(spec -> Resolution.match(Match.partial(spec))).orElse(Resolution.unresolved());
  }

  private static Set<MethodSelector> methodSelectors(Class<?> type) {
    return specMethods(type).stream()
        .map(method -> DiscoverySelectors.selectMethod(type, method))
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private Optional<SpecDescriptor> add(Class<?> type, Method method, Context context) {
    return context.addToParent(
        () ->
            DiscoverySelectors.selectUniqueId(
                engine.append(ClassDescriptor.SEGMENT, type.getName())),
        parent -> Optional.of(new SpecDescriptor(parent.getUniqueId(), type, method)));
  }
}
