package dev.statecheck.cli.internal.gate;

import dev.statecheck.checker.internal.spec.discovery.SpecMethods;
import dev.statecheck.cli.internal.command.Problem;
import dev.statecheck.cli.internal.input.SourceMentions;
import dev.statecheck.cli.internal.layout.ModuleLayout;
import dev.statecheck.cli.internal.layout.Surefire;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds the ways in which {@code mvn test} would pass without having run a spec. */
final class UnrunSpecs {
  private static final String RECOMMENDED_SUREFIRE = "3.6.1";

  private UnrunSpecs() {}

  static List<Problem> in(ModuleLayout layout, List<Class<?>> classes) {
    Surefire surefire = layout.surefire();
    if (surefire == null) {
      return List.of();
    }
    List<SurefireRules> executions =
        surefire.executions().stream().map(SurefireRules::new).toList();
    List<Problem> warnings = new ArrayList<>();
    boolean tested = false;
    for (Class<?> type : classes) {
      if (!SpecMethods.in(type).isEmpty()) {
        tested |= isTest(type, layout);
        whySkipped(type, layout, executions)
            .map(
                why ->
                    "'mvn test' skips the @Statecheck methods of %s and stays green: %s"
                        .formatted(type.getName(), why))
            .ifPresent(message -> warnings.add(SourceMentions.locate(message, type, layout)));
      }
    }
    if (tested && isTooOld(surefire.version())) {
      warnings.add(
          new Problem(
              "Surefire %s is too old for the statecheck engine, so 'mvn test' can stay green without running a spec. Add to <build><plugins>:\n<plugin><artifactId>maven-surefire-plugin</artifactId><version>%s</version></plugin>"
                  .formatted(surefire.version(), RECOMMENDED_SUREFIRE),
              layout.folder().resolve("pom.xml"),
              0));
    }
    return warnings;
  }

  static boolean isTooOld(String version) {
    return version.matches("[12]\\..*|3\\.0\\.0-M[1-3]");
  }

  private static Optional<String> whySkipped(
      Class<?> type, ModuleLayout layout, List<SurefireRules> executions) {
    if (!isTest(type, layout)) {
      // Without the engine, nobody expects the tests to run what is in the main sources.
      return hasEngine(type)
          ? Optional.of("it is not among the test sources. Move those methods there.")
          : Optional.empty();
    }
    String name = type.getName();
    if (executions.stream().anyMatch(rules -> rules.includes(name) && !rules.excludes(name))) {
      return Optional.empty();
    }
    if (type.getEnclosingClass() != null) {
      return whySkipped(type.getEnclosingClass(), layout, executions);
    }
    SurefireRules rules = executions.get(0);
    if (rules.excludes(name)) {
      return Optional.of("Surefire's <excludes> match it. Take it out of them.");
    }
    String include = "<include>**/" + type.getSimpleName() + ".java</include>";
    return Optional.of(
        rules.includes(name + "Test")
            ? "Surefire goes by names. Rename it to " + type.getSimpleName() + "Test."
            : "Surefire's <includes> do not match it. Add " + include + ".");
  }

  /** Surefire searches only the test classes. */
  private static boolean isTest(Class<?> type, ModuleLayout layout) {
    Path source = layout.compiled().sources().get(type.getName());
    if (source != null) {
      return !source.startsWith(layout.folder().resolve("src/main"));
    }
    String file = type.getName().replace('.', '/') + ".class";
    return layout.classes().stream()
        .filter(folder -> String.valueOf(folder.getFileName()).contains("test"))
        .anyMatch(folder -> folder.resolve(file).toFile().exists());
  }

  private static boolean hasEngine(Class<?> type) {
    return type.getClassLoader().getResource("dev/statecheck/junit/") != null;
  }
}
