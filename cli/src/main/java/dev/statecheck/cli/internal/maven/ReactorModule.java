package dev.statecheck.cli.internal.maven;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.statecheck.cli.internal.layout.FileTree;
import dev.statecheck.cli.internal.layout.Freshness;
import dev.statecheck.cli.internal.layout.ModuleLayout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.maven.MavenExecutionException;
import org.apache.maven.artifact.DependencyResolutionRequiredException;
import org.apache.maven.model.Resource;
import org.apache.maven.project.MavenProject;

/** One module as Maven knows it; {@code tests} says whether they are compiled. */
public record ReactorModule(MavenProject project, boolean tests) {

  static Path folderOf(MavenProject project) {
    try {
      return project.getBasedir().toPath().toRealPath();
    } catch (IOException e) {
      return project.getBasedir().toPath();
    }
  }

  /** What a person edits to change this module's classes, in the build under {@code root}. */
  List<Path> inputs(Path root) {
    Path folder = folderOf(project);
    Path sources = resolve(tests ? "src" : "src/main");
    List<Path> more = new ArrayList<>(sourceRoots());
    project.getResources().forEach(resource -> more.add(resolve(resource.getDirectory())));
    if (tests) {
      project.getTestResources().forEach(resource -> more.add(resolve(resource.getDirectory())));
    }
    project.getBuild().getFilters().forEach(filter -> more.add(resolve(filter)));
    project.getBuildPlugins().stream()
        .flatMap(plugin -> PluginSettings.namedPaths(plugin, folder).stream())
        .filter(path -> path.startsWith(root) || Files.isRegularFile(path))
        .forEach(more::add);
    // A resource folder may be the whole project, for the sake of one file in it.
    more.removeIf(
        path ->
            path.startsWith(sources) || (folder.startsWith(path) && !sourceRoots().contains(path)));
    more.add(sources);
    return more;
  }

  public List<Path> sourceRoots() {
    List<Path> roots = new ArrayList<>(paths(project.getCompileSourceRoots()));
    if (tests) {
      roots.addAll(paths(project.getTestCompileSourceRoots()));
    }
    return roots;
  }

  Path resources() {
    return resolve(
        project.getTestResources().stream()
            .map(Resource::getDirectory)
            .findFirst()
            .orElse("src/test/resources"));
  }

  /** {@code siblings} are the source roots of other modules, in which a finding may lie. */
  public ModuleLayout layout(List<Path> siblings) {
    List<Path> classes = List.of(testClasses(), mainClasses());
    List<Path> classPath;
    try {
      classPath = new ArrayList<>(paths(project.getTestClasspathElements()));
    } catch (DependencyResolutionRequiredException e) {
      throw new IllegalStateException("Compiling has resolved the class path.", e);
    }
    classPath.removeAll(classes);
    List<Path> sources =
        Stream.concat(sourceRoots().stream(), siblings.stream()).distinct().toList();
    ModuleLayout layout =
        ModuleLayout.of(folderOf(project), classes, classPath, sources, resources());
    return PluginSettings.surefire(project).map(layout::testedBy).orElse(layout);
  }

  /** A build that skips the compiler must not pass for one without specs. */
  void requireClasses() throws MavenExecutionException {
    requireClasses(project.getCompileSourceRoots(), mainClasses());
    requireClasses(project.getTestCompileSourceRoots(), testClasses());
  }

  private void requireClasses(List<String> roots, Path output) throws MavenExecutionException {
    if (FileTree.files(output, ".class").isEmpty()) {
      for (Path root : paths(roots)) {
        if (FileTree.files(root, "").stream()
            .filter(Freshness::isSource)
            .anyMatch(ReactorModule::mayHoldSpec)) {
          throw new MavenExecutionException(
              "It compiled nothing of " + root + ". Take the skip out of the compiler's settings.",
              project.getFile());
        }
      }
    }
  }

  private static boolean mayHoldSpec(Path source) {
    try {
      String code =
          Files.readString(source, ISO_8859_1).replaceAll("(?s)/\\*.*?\\*/|//[^\\n]*", "");
      return code.contains("@Statecheck") || code.contains("Feature<");
    } catch (IOException e) {
      return true;
    }
  }

  private Path mainClasses() {
    return resolve(project.getBuild().getOutputDirectory());
  }

  private Path testClasses() {
    return resolve(project.getBuild().getTestOutputDirectory());
  }

  private List<Path> paths(List<String> names) {
    return names.stream().map(this::resolve).toList();
  }

  private Path resolve(String name) {
    return folderOf(project).resolve(name).normalize();
  }
}
