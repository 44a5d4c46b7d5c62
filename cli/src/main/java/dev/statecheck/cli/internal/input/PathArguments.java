package dev.statecheck.cli.internal.input;

import dev.statecheck.cli.internal.command.BadInput;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.compile.SpecSources;
import dev.statecheck.cli.internal.layout.FileTree;
import dev.statecheck.cli.internal.layout.ModuleLayout;
import dev.statecheck.cli.internal.project.BuildOptions;
import dev.statecheck.cli.internal.project.Projects;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Works out what each PATH is, and turns them all into modules. */
final class PathArguments {
  private static final int MAX_LISTED = 8;

  private final CommandContext context;
  private final Set<Path> projects = new LinkedHashSet<>();
  private final Set<Path> sources = new LinkedHashSet<>();
  private final Set<Path> classes = new LinkedHashSet<>();

  private PathArguments(CommandContext context) {
    this.context = context;
  }

  static SelectedInput select(List<Path> paths, BuildOptions options, CommandContext context) {
    PathArguments inputs = new PathArguments(context);
    paths.forEach(inputs::classify);
    return inputs.select(options);
  }

  private SelectedInput select(BuildOptions options) {
    Projects builds = new Projects(context, options);
    StandaloneCode standalone = new StandaloneCode(builds, options, context);
    Map<Path, ModuleLayout> modules = new LinkedHashMap<>();
    for (Path project : projects) {
      builds.layouts(project).forEach(layout -> modules.putIfAbsent(layout.folder(), layout));
    }
    Map<Path, List<Path>> named = takeByModule(sources, Projects::withSource);
    named.keySet().removeAll(modules.keySet());
    for (Path folder : named.keySet()) {
      builds.layouts(folder).stream()
          .filter(layout -> layout.folder().equals(folder))
          .forEach(layout -> modules.put(folder, layout));
    }
    takeByModule(classes, Projects::withOutput)
        .forEach(
            (folder, output) -> {
              named.remove(folder);
              modules.computeIfAbsent(folder, any -> standalone.outputOf(folder, output));
            });
    List<ModuleLayout> layouts = new ArrayList<>(modules.values());
    if (!sources.isEmpty() || !classes.isEmpty()) {
      layouts.add(standalone.alone(List.copyOf(sources), List.copyOf(classes)));
    }
    builds.requireArgumentsUsed();
    return new SelectedInput(layouts, named);
  }

  /** Removes the paths that belong to a module, and groups them by its folder. */
  private static Map<Path, List<Path>> takeByModule(
      Set<Path> paths, Function<Path, Optional<Path>> moduleOf) {
    Map<Path, List<Path>> groups = new LinkedHashMap<>();
    for (Path path : List.copyOf(paths)) {
      Optional<Path> module = moduleOf.apply(path);
      if (module.isPresent()) {
        groups.computeIfAbsent(module.get(), any -> new ArrayList<>()).add(path);
        paths.remove(path);
      }
    }
    return groups;
  }

  static boolean isJar(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".jar");
  }

  private void classify(Path given) {
    Path path = real(given);
    String name = String.valueOf(context.resolve(given).getFileName());
    if (Files.isDirectory(path)) {
      classifyFolder(path);
    } else if (name.toLowerCase(Locale.ROOT).endsWith(".java")) {
      sources.add(path);
    } else if (name.endsWith(".kt")) {
      if (Projects.withSource(path).isEmpty()) {
        throw new BadInput(
            given
                + " is in no Maven or Gradle project, and only those can compile Kotlin. Move it into one, or give its classes.");
      }
      sources.add(path);
    } else if (isJar(given)) {
      classes.add(path);
    } else if (name.matches("pom\\.xml|(build|settings)\\.gradle(\\.kts)?")) {
      projects.add(path.resolve("..").normalize());
    } else {
      throw new BadInput(
          given
              + (name.endsWith(".class")
                  ? " is a single class. Give the folder in which its package starts."
                  : " is not something to check. Give a Maven or Gradle project, .java files, a folder of classes or a jar."));
    }
  }

  private void classifyFolder(Path folder) {
    if (Projects.isProject(folder)) {
      projects.add(folder);
      return;
    }
    List<Path> nested = new ArrayList<>();
    List<Path> files =
        FileTree.files(
            folder,
            inside -> {
              if (Projects.isProject(inside)) {
                nested.add(inside);
                return false;
              }
              return !inside.endsWith("node_modules");
            });
    // Building whatever lies below a folder would surprise, and skipping it would hide specs.
    if (!nested.isEmpty()) {
      throw new BadInput(
          "%s is not a project, but has some under it. Give those as PATH: %s%s"
              .formatted(
                  folder.equals(context.folder()) ? "This folder" : context.display(folder),
                  nested.stream()
                      .sorted()
                      .limit(MAX_LISTED)
                      .map(context::display)
                      .collect(Collectors.joining(" ")),
                  nested.size() > MAX_LISTED ? " …" : ""));
    }
    List<Path> java =
        SpecSources.among(files.stream().filter(f -> f.toString().endsWith(".java")).toList());
    // A build may copy sources in among its classes, as resources.
    boolean output =
        Projects.withOutput(folder).isPresent()
            && files.stream().anyMatch(file -> file.toString().endsWith(".class"));
    if (java.isEmpty() || output) {
      classes.add(folder);
    } else {
      sources.addAll(java);
    }
  }

  private Path real(Path given) {
    Path path = context.resolve(given);
    if (!Files.exists(path)) {
      boolean name = given.getNameCount() == 1 && !given.toString().contains(".");
      throw new BadInput(
          "%s does not exist%s. Give a Maven or Gradle project, .java files, a folder of classes or a jar.%s"
              .formatted(
                  given,
                  given.isAbsolute() ? "" : " in " + context.folder(),
                  name ? " To pick a spec by name, use --spec." : ""));
    }
    try {
      return path.toRealPath();
    } catch (IOException e) {
      throw BadInput.cannot("read " + given, e);
    }
  }
}
