package dev.statecheck.junit.internal.engine;

import java.util.Set;
import org.junit.platform.engine.TestTag;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.AbstractTestDescriptor;
import org.junit.platform.engine.support.descriptor.MethodSource;

/**
 * A generated test. Runners take two tests of one name for two runs of one test, so each of its
 * names is unique in the outermost class: Gradle goes by the display name, Surefire by the legacy
 * name, and an {@link OldSurefire} by the method's.
 */
final class LeafDescriptor extends AbstractTestDescriptor {
  private final SpecDescriptor spec;
  private final String legacyName;

  private LeafDescriptor(
      SpecDescriptor spec, UniqueId id, String name, String legacyName, MethodSource source) {
    super(id, name, source);
    this.spec = spec;
    this.legacyName = legacyName;
  }

  /** {@code name} and {@code number} must be unique in the spec. */
  static LeafDescriptor of(SpecDescriptor spec, UniqueId id, String name, int number) {
    String legacyName = spec.getLegacyReportingName() + "[" + number + "]";
    return new LeafDescriptor(
        spec,
        id,
        spec.getLegacyReportingName().replaceFirst("\\(\\)$", "") + ": " + name,
        legacyName,
        OldSurefire.IS_RUNNING
            ? MethodSource.from(spec.type.getName(), legacyName, "")
            : MethodSource.from(spec.type, spec.method));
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
    return legacyName;
  }
}
