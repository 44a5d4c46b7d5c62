package dev.statecheck.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaAccess.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaAccess.Predicates.targetOwner;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class CliArchitectureTest {
  private static final String CLI = "dev.statecheck.cli";
  private static final String CHECKER = "dev.statecheck.checker.internal.";

  /** The packages under {@code internal}, lowest first. The public package comes after them all. */
  private static final List<String> ORDER =
      List.of(
          "command",
          "layout",
          "classes",
          "compile",
          "maven",
          "project",
          "input",
          "gate",
          "ci",
          "diagram.picture",
          "diagram.text",
          "diagram.layout",
          "diagram.paint",
          "diagram.chart",
          "diagram",
          "verify",
          "init",
          "plan",
          "approve",
          "diff",
          "report",
          "census",
          "launch");

  // Not static: the checker collects garbage in later tests, and this would slow each collection.
  private final JavaClasses code =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(CLI);

  @Test
  void eachPackageUsesOnlyThoseBeforeIt() {
    List<String> packages =
        Stream.concat(ORDER.stream().map(name -> CLI + ".internal." + name), Stream.of(CLI))
            .toList();

    assertThat(code.stream().map(JavaClass::getPackageName).distinct())
        .containsExactlyInAnyOrderElementsOf(packages);
    for (int i = 1; i < packages.size(); i++) {
      noClasses()
          .that()
          .resideInAPackage(packages.get(i - 1))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages.subList(i, packages.size()).toArray(String[]::new))
          .check(code);
    }
  }

  @Test
  void thePackagesFormNoCycle() {
    slices().matching("dev.statecheck.(**)").should().beFreeOfCycles().check(code);
  }

  @Test
  void theCommandEntersOnlyFiveOfTheCheckersRooms() {
    String[] allowed =
        Stream.of("value", "spec", "step", "result", "tools")
            .map(room -> CHECKER + room + "..")
            .toArray(String[]::new);

    noClasses()
        .should()
        .dependOnClassesThat(resideInAPackage(CHECKER + ".").and(not(resideInAnyPackage(allowed))))
        .check(code);
  }

  @Test
  void everyPackageIsNullMarked() {
    assertThat(code.stream().map(JavaClass::getPackage).distinct())
        .allMatch(found -> found.isAnnotatedWith(NullMarked.class));
  }

  @Test
  void onlyShapeReflectsOnRecordsAndSealedTypes() {
    noClasses()
        .should()
        .accessTargetWhere(
            target(nameMatching("isRecord|getRecordComponents|isSealed|getPermittedSubclasses"))
                .and(targetOwner(equivalentTo(Class.class))))
        .orShould()
        .dependOnClassesThat(equivalentTo(RecordComponent.class))
        .check(code);
  }
}
