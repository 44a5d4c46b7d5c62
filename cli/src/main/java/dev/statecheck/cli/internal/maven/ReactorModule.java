package dev.statecheck.cli.internal.maven;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.statecheck.cli.internal.layout.FileTree;
import dev.statecheck.cli.internal.layout.Freshness;
import dev.statecheck.cli.internal.layout.ModuleLayout;
import dev.statecheck.cli.internal.layout.Surefire;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.maven.MavenExecutionException;
import org.apache.maven.artifact.DependencyResolutionRequiredException;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.Resource;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** One module as {@link LayoutExtension} sees it; {@code tests} says whether they are compiled. */
record ReactorModule(MavenProject project, boolean tests) {

  static Path folderOf(MavenProject project) {
    try {
      return project.getBasedir().toPath().toRealPath();
    } catch (IOException e) {
      return project.getBasedir().toPath();
    }
  }

  /**
   * Maven misses a source that was replaced by an older file, a class whose source is gone, and a
   * constant that another module changed in an earlier build. Without classes it compiles afresh.
   */
  void discardStaleClasses(List<ReactorModule> upstream) throws MavenExecutionException {
    List<Path> inputs = new ArrayList<>(paths(project.getCompileSourceRoots()));
    inputs.add(project.getFile().toPath());
    boolean stale = false;
    for (ReactorModule other : upstream) {
      inputs.add(other.project.getFile().toPath());
      Freshness.newestClass(other.mainClasses()).ifPresent(inputs::add);
      stale |= other.awaitsCompiling();
    }
    stale = stale || Freshness.changedSince(inputs, List.of(mainClasses())).isPresent();
    if (stale) {
      discard(mainClasses());
    }
    inputs.addAll(paths(project.getTestCompileSourceRoots()));
    Freshness.newestClass(mainClasses()).ifPresent(inputs::add);
    if (tests && (stale || Freshness.changedSince(inputs, List.of(testClasses())).isPresent())) {
      discard(testClasses());
    }
  }

  /** What a person edits to change this module's classes. */
  List<Path> inputs() {
    List<Path> inputs = new ArrayList<>(List.of(resolve(tests ? "src" : "src/main")));
    List<Path> more = new ArrayList<>(sourceRoots());
    project.getResources().forEach(resource -> more.add(resolve(resource.getDirectory())));
    if (tests) {
      project.getTestResources().forEach(resource -> more.add(resolve(resource.getDirectory())));
    }
    // A resource folder may be the whole project, for the sake of one file in it.
    more.stream()
        .filter(path -> !path.startsWith(inputs.get(0)) && !path.startsWith(target()))
        .filter(path -> !folderOf(project).startsWith(path) || sourceRoots().contains(path))
        .forEach(inputs::add);
    return inputs;
  }

  List<Path> sourceRoots() {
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

  /** {@code allSources} are the build's, since a finding may lie in a sibling module. */
  ModuleLayout layout(List<Path> allSources)
      throws DependencyResolutionRequiredException, MavenExecutionException {
    requireClasses(project.getCompileSourceRoots(), mainClasses());
    requireClasses(project.getTestCompileSourceRoots(), testClasses());
    // The filter is that of the last goal, which may have wanted no dependencies.
    project.setArtifactFilter(artifact -> true);
    List<Path> classes = List.of(testClasses(), mainClasses());
    List<Path> classPath = new ArrayList<>(paths(project.getTestClasspathElements()));
    classPath.removeAll(classes);
    List<Path> sources =
        Stream.concat(sourceRoots().stream(), allSources.stream()).distinct().toList();
    ModuleLayout layout =
        ModuleLayout.of(folderOf(project), classes, classPath, sources, resources());
    Plugin surefire = project.getPlugin("org.apache.maven.plugins:maven-surefire-plugin");
    return surefire == null
        ? layout
        : layout.testedBy(
            new Surefire(
                surefire.getVersion() == null ? "" : surefire.getVersion(),
                patterns(surefire, "includes"),
                patterns(surefire, "excludes")));
  }

  private void requireClasses(List<String> roots, Path output) throws MavenExecutionException {
    if (Freshness.newestClass(output).isEmpty()) {
      for (Path root : paths(roots)) {
        if (FileTree.files(root, ".java").stream().anyMatch(ReactorModule::mayHoldSpec)) {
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

  private boolean awaitsCompiling() {
    return Freshness.newestClass(mainClasses()).isEmpty()
        && !"pom".equals(project.getPackaging())
        && Freshness.changedSince(paths(project.getCompileSourceRoots()), List.of()).isPresent();
  }

  /** Only what {@code mvn clean} would delete, and no classes that were unpacked once for all. */
  private void discard(Path output) throws MavenExecutionException {
    if (!output.startsWith(target())
        || Files.exists(target().resolve("dependency-maven-plugin-markers"))) {
      return;
    }
    try {
      for (Path file : FileTree.files(output, ".class")) {
        Files.deleteIfExists(file);
      }
    } catch (IOException e) {
      throw new MavenExecutionException("Cannot delete the stale classes in " + output, e);
    }
  }

  private static List<String> patterns(Plugin surefire, String element) {
    return Stream.concat(
            Stream.ofNullable(surefire.getConfiguration()),
            surefire.getExecutions().stream()
                .flatMap(execution -> Stream.ofNullable(execution.getConfiguration())))
        .flatMap(configuration -> Stream.ofNullable(((Xpp3Dom) configuration).getChild(element)))
        .flatMap(list -> Stream.of(list.getChildren()))
        .flatMap(pattern -> Stream.ofNullable(pattern.getValue()))
        .distinct()
        .toList();
  }

  private Path target() {
    return resolve(project.getBuild().getDirectory());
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
