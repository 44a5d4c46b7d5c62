package dev.statecheck.cli.internal.input;

import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.spec.discovery.FoundSpec;
import dev.statecheck.cli.internal.layout.ModuleLayout;

/**
 * A spec that is ready to explore.
 *
 * @param found the spec with its method or field
 * @param layout the module that it was found in
 * @param loader that module's classes
 */
public record LoadedSpec(FoundSpec.Usable found, ModuleLayout layout, ClassLoader loader) {
  public SpecModel model() {
    return found.spec();
  }

  public String name() {
    return found.spec().name();
  }
}
