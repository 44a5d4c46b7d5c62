package dev.statecheck.cli.internal.classes;

import dev.statecheck.checker.Statecheck;
import dev.statecheck.checker.internal.value.classfile.ClassFileReader;
import dev.statecheck.model.Feature;
import java.io.IOException;
import java.util.List;

/**
 * What a class file says about specs. A class for a newer Java is read too, so that it is reported
 * only if it matters.
 *
 * @param annotated whether it mentions {@code @Statecheck}
 * @param hasFeature whether it has a static {@code Feature} field
 */
record ClassSummary(String name, List<String> supertypes, boolean annotated, boolean hasFeature) {
  /** Throws if it is no class file. */
  static ClassSummary of(byte[] bytes) throws IOException {
    ClassFileReader file = new ClassFileReader(bytes);
    return new ClassSummary(
        file.name(),
        file.supertypes(),
        file.mentions(Statecheck.class),
        file.hasStaticField(Feature.class));
  }
}
