package dev.statecheck.junit.internal.engine;

import java.lang.reflect.Type;
import java.util.Set;
import org.junit.platform.engine.TestTag;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.AbstractTestDescriptor;
import org.junit.platform.engine.support.descriptor.MethodSource;

/** A generated test. Surefire tells a spec's tests apart only by their numbered legacy names. */
final class LeafDescriptor extends AbstractTestDescriptor {
  private final SpecDescriptor spec;
  private final int number;

  LeafDescriptor(SpecDescriptor spec, UniqueId id, String name, int number) {
    super(id, name, MethodSource.from(spec.type, spec.method));
    this.spec = spec;
    this.number = number;
  }

  @Override
  public Type getType() {
    return Type.TEST;
  }

  @Override
  public Set<TestTag> getTags() {
    return spec.getTags();
  }

  @Override
  public String getLegacyReportingName() {
    return spec.getLegacyReportingName() + "[" + number + "]";
  }
}
