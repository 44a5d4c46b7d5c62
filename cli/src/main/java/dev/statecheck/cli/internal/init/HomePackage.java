package dev.statecheck.cli.internal.init;

import dev.statecheck.cli.internal.layout.FileTree;
import dev.statecheck.cli.internal.maven.Pom;
import dev.statecheck.cli.internal.project.StandardModule;
import java.io.File;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import javax.lang.model.SourceVersion;

/** The package in which a module's own code lives. */
final class HomePackage {
  private HomePackage() {}

  /** The shallowest one with a source; in an empty module, the Maven group. */
  static String of(StandardModule module) {
    Path root = module.main().sources().get(0);
    return FileTree.files(root, ".java").stream()
        .map(file -> root.relativize(file.resolve("..").normalize()))
        .sorted(Comparator.comparingInt(Path::getNameCount))
        .map(folder -> folder.toString().replace(File.separatorChar, '.'))
        .filter(SourceVersion::isName)
        .findFirst()
        .or(() -> group(module.folder()))
        .orElse("example");
  }

  private static Optional<String> group(Path folder) {
    if (!Pom.isIn(folder)) {
      return Optional.empty();
    }
    Pom pom = Pom.in(folder);
    return pom.text("groupId")
        .or(() -> pom.text("parent", "groupId"))
        .map(group -> group.replace("-", ""))
        .filter(SourceVersion::isName);
  }
}
