package dev.statecheck.junit.internal.engine;

import java.lang.reflect.Type;
import java.util.Set;
import org.junit.platform.engine.TestTag;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.AbstractTestDescriptor;
import org.junit.platform.engine.support.descriptor.ClassSource;

/** A class with spec methods. Surefire loses the failures of tests that have no such container. */
final class ClassDescriptor extends AbstractTestDescriptor {
  static final String SEGMENT = "class";

  private final Class<?> type;

  ClassDescriptor(UniqueId engine, Class<?> type) {
    super(
        engine.append(SEGMENT, type.getName()),
        Labels.displayName(type, type.getName().substring(type.getName().lastIndexOf('.') + 1)),
        ClassSource.from(type));
    this.type = type;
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
