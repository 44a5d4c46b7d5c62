package dev.statecheck.cli.internal.input;

import dev.statecheck.cli.internal.layout.ModuleLayout;
import dev.statecheck.model.internal.Location;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What the PATH arguments come to.
 *
 * @param files the source files that were named, by the folder of their module. The whole module is
 *     still loaded, or a feature would be checked without its spec
 */
record SelectedInput(List<ModuleLayout> layouts, Map<Path, List<Path>> files) {

  /** Whether the spec, or a feature in it, is written in what was named. */
  boolean includes(LoadedSpec spec) {
    List<Path> named = files.get(spec.layout().folder());
    if (named == null) {
      return true;
    }
    Stream<Location> instances =
        spec.model().wiring.instances().stream().map(instance -> instance.definition().location());
    return Stream.concat(
                Stream.of(spec.model().location, spec.model().wiring.location()), instances)
            .flatMap(location -> spec.layout().sources().find(location).stream())
            .anyMatch(named::contains)
        || SourceMentions.sourceOf(spec.found().origin().getDeclaringClass(), spec.layout())
            .filter(named::contains)
            .isPresent();
  }
}
