package dev.statecheck.cli.internal.project;

import dev.statecheck.cli.internal.layout.Freshness;
import dev.statecheck.cli.internal.maven.Pom;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Where a module's files are by its build tool's conventions. */
public record StandardModule(Path folder, SourceSet main, SourceSet test) {
  private static final List<String> LANGUAGES = List.of("java", "kotlin", "groovy", "scala");

  /** The first of {@code sources} is for Java. */
  public record SourceSet(List<Path> sources, List<Path> classes, Path resources) {
    Optional<Path> changedSource() {
      return Freshness.changedSince(sources, classes);
    }
  }

  public static StandardModule in(Path folder) {
    if (!Pom.isIn(folder)) {
      return new StandardModule(folder, gradle(folder, "main"), gradle(folder, "test"));
    }
    Pom pom = Pom.in(folder);
    Path target = pom.buildFolder("directory", folder.resolve("target"));
    return new StandardModule(
        folder,
        maven(
            folder.resolve("src/main"),
            pom.buildFolder("sourceDirectory", folder.resolve("src/main/java")),
            pom.buildFolder("outputDirectory", target.resolve("classes"))),
        maven(
            folder.resolve("src/test"),
            pom.buildFolder("testSourceDirectory", folder.resolve("src/test/java")),
            pom.buildFolder("testOutputDirectory", target.resolve("test-classes"))));
  }

  List<Path> sources() {
    return Stream.concat(main.sources.stream(), test.sources.stream()).toList();
  }

  List<Path> classes() {
    return Stream.concat(test.classes.stream(), main.classes.stream()).toList();
  }

  private static SourceSet maven(Path set, Path java, Path classes) {
    return new SourceSet(
        Stream.concat(Stream.of(java), LANGUAGES.stream().skip(1).map(set::resolve)).toList(),
        List.of(classes),
        set.resolve("resources"));
  }

  private static SourceSet gradle(Path folder, String name) {
    Path set = folder.resolve("src").resolve(name);
    return new SourceSet(
        LANGUAGES.stream().map(set::resolve).toList(),
        LANGUAGES.stream().map(one -> folder.resolve("build/classes/" + one + "/" + name)).toList(),
        set.resolve("resources"));
  }
}
