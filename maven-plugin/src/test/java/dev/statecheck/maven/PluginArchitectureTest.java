package dev.statecheck.maven;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class PluginArchitectureTest {
  private static final String PLUGIN = "dev.statecheck.maven";
  private static final String CLI = "dev.statecheck.cli";

  private final JavaClasses code =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(PLUGIN);

  /** So there is no cycle. A second package needs an order here, as the command's packages have. */
  @Test
  void thePluginIsOnePackage() {
    assertThat(code.stream().map(JavaClass::getPackageName).distinct()).containsExactly(PLUGIN);
  }

  /** The checker and the user's code run in the forked JVM, never in Maven's. */
  @Test
  void thePluginUsesOnlyWhatStartsTheCommand() {
    String[] allowed = {
      PLUGIN, CLI, CLI + ".internal.command", CLI + ".internal.layout", CLI + ".internal.maven"
    };

    noClasses()
        .should()
        .dependOnClassesThat(
            resideInAPackage("dev.statecheck..").and(not(resideInAnyPackage(allowed))))
        .check(code);
  }
}
