package dev.statecheck.cli.internal.input;

import dev.statecheck.cli.internal.command.BadInput;
import dev.statecheck.cli.internal.command.Session;
import dev.statecheck.cli.internal.compile.MemoryCompiler;
import dev.statecheck.cli.internal.compile.SourceText;
import dev.statecheck.cli.internal.layout.Freshness;
import dev.statecheck.cli.internal.layout.Layout;
import dev.statecheck.cli.internal.project.BuildOptions;
import dev.statecheck.cli.internal.project.Projects;
import dev.statecheck.cli.internal.project.StandardModule;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Sources, class folders and jars that were named one by one. Those in a module get its context.
 */
final class LooseCode {
  private static final Pattern PACKAGE = Pattern.compile("(?mU)^\\s*package\\s+([\\w.]+)\\s*;");

  private record Group(List<Path> sources, List<Path> classes) {}

  private final Projects projects;
  private final BuildOptions options;
  private final Session session;
  private final Set<Path> loadedWhole;

  LooseCode(Projects projects, BuildOptions options, Session session, Set<Path> loadedWhole) {
    this.projects = projects;
    this.options = options;
    this.session = session;
    this.loadedWhole = loadedWhole;
  }

  List<Layout> layouts(Collection<Path> sources, Collection<Path> classes) {
    Map<Optional<Path>, Group> groups = new LinkedHashMap<>();
    sources.forEach(file -> group(groups, moduleOfSource(file)).sources().add(file));
    classes.forEach(entry -> group(groups, moduleOfClasses(entry)).classes().add(entry));
    List<Layout> layouts = new ArrayList<>();
    groups.forEach(
        (module, group) -> {
          if (module.isEmpty()) {
            layouts.add(alone(group));
          } else if (!loadedWhole.contains(module.get())) {
            layouts.add(inModule(module.get(), group));
          }
        });
    return layouts;
  }

  private Layout alone(Group group) {
    List<Path> roots = group.sources().stream().map(this::packageRoot).distinct().toList();
    Path folder =
        group.sources().stream()
            .map(file -> file.resolve("..").normalize())
            .sorted()
            .findFirst()
            .orElse(session.folder());
    return compile(
        Layout.of(folder, group.classes(), options.classPath(), roots, folder).inPart(),
        group.sources(),
        roots);
  }

  private Layout inModule(Path folder, Group group) {
    Optional<Layout> built = projects.builtModule(folder);
    Layout module = built.orElseGet(() -> projects.standardModule(folder));
    for (Path entry : group.classes()) {
      if (options.compile() && !(built.isPresent() && module.classes().contains(entry))) {
        requireFresh(entry, StandardModule.in(folder));
      }
    }
    List<Path> classPath =
        Stream.concat(module.classes().stream(), module.classPath().stream()).toList();
    Layout part = module.withClasses(group.classes(), classPath);
    boolean all =
        module.classes().stream().filter(Files::exists).allMatch(group.classes()::contains)
            && !group.classes().isEmpty();
    // Classes that no build tool vouches for give way to their sources.
    List<Path> sourcePath = built.isPresent() ? List.of() : module.sources().roots();
    return compile(all ? part : part.inPart(), group.sources(), sourcePath);
  }

  private Layout compile(Layout layout, List<Path> files, List<Path> sourcePath) {
    List<Path> classPath =
        Stream.concat(layout.classes().stream(), layout.classPath().stream()).toList();
    return layout.withCompiled(MemoryCompiler.compile(files, sourcePath, classPath, session));
  }

  private void requireFresh(Path entry, StandardModule module) {
    boolean tests = module.folder().relativize(entry).toString().matches(".*\\btests?\\b.*");
    Optional<Path> changed =
        tests
            ? Freshness.changedSince(module.test().sources(), List.of(entry))
                .or(() -> Freshness.changedSince(module.main().sources(), module.main().classes()))
            : Freshness.changedSince(module.main().sources(), List.of(entry));
    if (changed.isPresent()) {
      throw new BadInput(
          "%s may be stale: %s has changed since it was built.\nGive the project's folder, which brings it up to date, or vouch for the classes with --no-compile."
              .formatted(session.display(entry), session.display(changed.get())));
    }
  }

  private Path packageRoot(Path file) {
    Path folder = file.resolve("..").normalize();
    Matcher declared = PACKAGE.matcher(SourceText.read(file, session.display(file)));
    if (!declared.find() || !folder.endsWith(declared.group(1).replace('.', '/'))) {
      return folder;
    }
    return folder.resolve(declared.group(1).replaceAll("[^.]+\\.?", "../")).normalize();
  }

  private static Optional<Path> moduleOfSource(Path file) {
    return Projects.around(file)
        .filter(
            folder -> {
              StandardModule module = StandardModule.in(folder);
              return file.startsWith(module.main().sources().get(0))
                  || file.startsWith(module.test().sources().get(0));
            });
  }

  private static Optional<Path> moduleOfClasses(Path entry) {
    return Projects.around(entry)
        .filter(
            folder ->
                Stream.of("target", "build", "out", "bin")
                    .anyMatch(output -> entry.startsWith(folder.resolve(output))));
  }

  private static Group group(Map<Optional<Path>, Group> groups, Optional<Path> module) {
    return groups.computeIfAbsent(module, any -> new Group(new ArrayList<>(), new ArrayList<>()));
  }
}
