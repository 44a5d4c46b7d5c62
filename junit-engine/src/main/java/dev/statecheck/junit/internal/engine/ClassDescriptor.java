package dev.statecheck.junit.internal.engine;

import java.util.Set;
import org.junit.platform.engine.TestTag;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.AbstractTestDescriptor;
import org.junit.platform.engine.support.descriptor.ClassSource;

/**
 * A class with spec methods, or around one that has them. Surefire loses the failures of tests that
 * have no such container, and Gradle's filters find a nested class only through the one around it.
 */
final class ClassDescriptor extends AbstractTestDescriptor {
  static final String SEGMENT = "class";

  private final Class<?> type;

  ClassDescriptor(UniqueId engine, Class<?> type) {
    super(
        idOf(engine, type), Labels.displayName(type, type.getSimpleName()), ClassSource.from(type));
    this.type = type;
  }

  static UniqueId idOf(UniqueId engine, Class<?> type) {
    Class<?> outer = type.getDeclaringClass();
    return (outer == null ? engine : idOf(engine, outer)).append(SEGMENT, type.getName());
  }

  @Override
  public Type getType() {
    return Type.CONTAINER;
  }

  @Override
  public Set<TestTag> getTags() {
    return Labels.tags(Labels.around(type));
  }

  @Override
  public String getLegacyReportingName() {
    return type.getName();
  }
}
