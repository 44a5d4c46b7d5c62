package dev.statecheck.junit.internal.engine;

import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.TestTag;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.AbstractTestDescriptor;
import org.junit.platform.engine.support.descriptor.MethodSource;

/**
 * A spec method. All its tests are registered as it runs: a filter only removes descriptors that
 * have no children, so this one must have none at discovery.
 */
final class SpecDescriptor extends AbstractTestDescriptor {
  static final String SEGMENT = "spec";

  final Class<?> type;
  final Method method;
  private final Set<UniqueId> selected = new LinkedHashSet<>();
  private boolean all;

  SpecDescriptor(UniqueId owner, Class<?> type, Method method) {
    super(
        owner.append(SEGMENT, idOf(method)),
        Labels.displayName(method, method.getName()),
        MethodSource.from(type, method));
    this.type = type;
    this.method = method;
  }

  /** A method with parameters is no spec, but must get a test of its own that says so. */
  static String idOf(Method method) {
    return Stream.of(method.getParameterTypes())
        .map(Class::getName)
        .collect(Collectors.joining(",", method.getName() + "(", ")"));
  }

  Set<DiscoverySelector> selectAll() {
    all = true;
    return Set.of();
  }

  void select(UniqueId test) {
    selected.add(test);
  }

  boolean isWhollySelected() {
    return all;
  }

  /** The tests that were selected one by one. */
  Set<UniqueId> selected() {
    return selected;
  }

  Optional<String> whyDisabled() {
    return Labels.whyDisabled(annotated());
  }

  private Stream<AnnotatedElement> annotated() {
    return Stream.concat(Stream.of(method), Labels.around(type));
  }

  @Override
  public Type getType() {
    return Type.CONTAINER;
  }

  @Override
  public boolean mayRegisterTests() {
    return true;
  }

  @Override
  public Set<TestTag> getTags() {
    return Labels.tags(annotated());
  }

  /** Such as {@code Inner.door()}, since Surefire reports a nested class as the one around it. */
  @Override
  public String getLegacyReportingName() {
    String name = idOf(method);
    for (Class<?> nested = type; nested.isMemberClass(); nested = nested.getDeclaringClass()) {
      name = nested.getSimpleName() + "." + name;
    }
    return name;
  }
}
