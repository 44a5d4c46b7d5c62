package dev.statecheck.cli.internal.layout;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One module of the user's: what is loaded together. All paths are absolute.
 *
 * @param folder the module's own folder
 * @param classes the folders and jars to search for specs
 * @param compiled more classes to search, which exist only in memory
 * @param classPath what those classes need
 * @param resources the test resources' source folder, which need not exist yet. Approved tables and
 *     accepted findings are kept under it
 * @param whole whether these are all of the module's classes, so that a table or an accepted
 *     finding without a spec can be reported as left over
 * @param surefire null unless Maven runs the module's tests
 */
public record ModuleLayout(
    Path folder,
    List<Path> classes,
    Compiled compiled,
    List<Path> classPath,
    SourceFiles sources,
    Path resources,
    boolean whole,
    @Nullable Surefire surefire) {

  /** A whole module that a build tool has compiled. */
  public static ModuleLayout of(
      Path folder, List<Path> classes, List<Path> classPath, List<Path> sources, Path resources) {
    return new ModuleLayout(
        folder,
        classes,
        Compiled.NONE,
        classPath,
        new SourceFiles(sources, Map.of()),
        resources,
        true,
        null);
  }

  public ModuleLayout withClasses(List<Path> searched, List<Path> needed) {
    return new ModuleLayout(
        folder, searched, compiled, needed, sources, resources, whole, surefire);
  }

  public ModuleLayout withCompiled(Compiled more) {
    SourceFiles files = new SourceFiles(sources.roots(), more.sources());
    return new ModuleLayout(folder, classes, more, classPath, files, resources, whole, surefire);
  }

  /** The same, marked as only some of the module's classes. */
  public ModuleLayout inPart() {
    return new ModuleLayout(
        folder, classes, compiled, classPath, sources, resources, false, surefire);
  }

  public ModuleLayout testedBy(Surefire runner) {
    return new ModuleLayout(
        folder, classes, compiled, classPath, sources, resources, whole, runner);
  }
}
