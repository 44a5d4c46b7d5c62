package dev.statecheck.junit.internal.suite;

import dev.statecheck.checker.internal.spec.discovery.Discovery;
import dev.statecheck.checker.internal.spec.discovery.FoundSpec;
import dev.statecheck.checker.internal.spec.discovery.SpecMethods;
import dev.statecheck.checker.internal.tools.table.TableFolder;
import dev.statecheck.checker.internal.value.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.platform.commons.support.ReflectionSupport;
import org.opentest4j.TestAbortedException;

/** Reports the approved tables that belong to no spec, once all of a module's specs have run. */
public final class Orphans {
  private Orphans() {}

  /**
   * A skipped test for each.
   *
   * @param names the specs that have run
   * @param selected the class and method of each spec of this run
   */
  public static List<Check> of(
      Class<?> type, ModuleFiles files, Set<String> names, Set<List<Object>> selected) {
    Optional<Path> tests = ModuleFiles.rootOf(type);
    if (tests.isEmpty() || files.tables().orphans(names).isEmpty()) {
      return List.of();
    }
    try {
      for (Class<?> other : classesIn(tests.get())) {
        if (SpecMethods.in(other).stream().anyMatch(m -> !selected.contains(List.of(other, m)))) {
          return List.of();
        }
      }
      // The command line also approves features that have no spec, and specs in the main code.
      List<FoundSpec> found = Discovery.in(moduleClasses(type, files.module));
      Set<String> owners = new HashSet<>(names);
      for (FoundSpec one : found) {
        if (!(one instanceof FoundSpec.Usable usable)) {
          return List.of();
        }
        owners.add(usable.spec().name());
      }
      return files.tables().orphans(owners).stream().map(Orphans::report).toList();
    } catch (LinkageError | IOException cannotTell) {
      return List.of();
    }
  }

  private static List<Class<?>> moduleClasses(Class<?> type, Path module) throws IOException {
    return Collections.list(type.getClassLoader().getResources("")).stream()
        .flatMap(url -> ModuleFiles.pathOf(url).stream())
        .filter(root -> root.startsWith(module))
        .flatMap(root -> classesIn(root).stream())
        .toList();
  }

  private static List<Class<?>> classesIn(Path root) {
    return ReflectionSupport.findAllClassesInClasspathRoot(
        root.toUri(), type -> true, name -> true);
  }

  private static Check report(Path file) {
    String name = String.valueOf(file.getFileName());
    return new Check(
        "orphan",
        name,
        Text.oneLine(name) + " belongs to a spec",
        () -> {
          System.out.println(TableFolder.describeOrphan(file));
          throw new TestAbortedException(TableFolder.describeOrphan(file));
        });
  }
}
