package dev.statecheck.junit.internal.engine;

import dev.statecheck.checker.internal.spec.discovery.SpecMethods;
import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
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

  /** Whether it has specs, or a class nested in it has. */
  static boolean holdsSpecs(Class<?> type) {
    return !specMethods(type).isEmpty() || membersWithSpecs(type).findAny().isPresent();
  }

  private static List<Method> specMethods(Class<?> type) {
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
          .filter(SpecResolver::holdsSpecs);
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
    Set<DiscoverySelector> children = childrenOf(type);
    return children.isEmpty() ? Resolution.unresolved() : Resolution.selectors(children);
  }

  private static Set<DiscoverySelector> childrenOf(Class<?> type) {
    Set<DiscoverySelector> children = new LinkedHashSet<>();
    specMethods(type)
        .forEach(method -> children.add(DiscoverySelectors.selectMethod(type, method)));
    membersWithSpecs(type).forEach(member -> children.add(DiscoverySelectors.selectClass(member)));
    return children;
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
    List<UniqueId.Segment> segments = all.subList(engine.getSegments().size(), all.size());
    int classes =
        (int)
            segments.stream()
                .takeWhile(one -> one.getType().equals(ClassDescriptor.SEGMENT))
                .count();
    List<UniqueId.Segment> inClass = segments.subList(classes, segments.size());
    if (classes == 0 || inClass.size() > 2) {
      return Resolution.unresolved();
    }
    Class<?> type =
        ReflectionSupport.tryToLoadClass(segments.get(classes - 1).getValue())
            .toOptional()
            .orElse(null);
    if (type == null || !holdsSpecs(type)) {
      return Resolution.unresolved();
    }
    if (inClass.isEmpty()) {
      return add(type, context)
          .map(owner -> Resolution.match(Match.exact(owner, () -> childrenOf(type))))
          .orElse(Resolution.unresolved());
    }
    Optional<SpecDescriptor> found =
        specMethods(type).stream()
            .filter(method -> inClass.get(0).getType().equals(SpecDescriptor.SEGMENT))
            .filter(method -> SpecDescriptor.idOf(method).equals(inClass.get(0).getValue()))
            .findFirst()
            .flatMap(method -> add(type, method, context));
    if (inClass.size() == 2) {
      found.ifPresent(spec -> spec.select(spec.getUniqueId().append(inClass.get(1))));
    } else {
      found.ifPresent(SpecDescriptor::selectAll);
    }
    return found.map(spec -> Resolution.match(Match.partial(spec))).orElse(Resolution.unresolved());
  }

  private Optional<ClassDescriptor> add(Class<?> type, Context context) {
    Optional<ClassDescriptor> added = Optional.of(new ClassDescriptor(engine, type));
    Class<?> outer = type.getDeclaringClass();
    return outer == null
        ? context.addToParent(parent -> added)
        : context.addToParent(() -> selectorOf(outer), parent -> added);
  }

  private Optional<SpecDescriptor> add(Class<?> type, Method method, Context context) {
    return context.addToParent(
        () -> selectorOf(type),
        parent -> Optional.of(new SpecDescriptor(parent.getUniqueId(), type, method)));
  }

  private DiscoverySelector selectorOf(Class<?> type) {
    return DiscoverySelectors.selectUniqueId(ClassDescriptor.idOf(engine, type));
  }
}
