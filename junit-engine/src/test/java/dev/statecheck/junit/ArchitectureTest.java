package dev.statecheck.junit;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ArchitectureTest {
  private static final String ENGINE = "dev.statecheck.junit";
  private static final String INTERNAL = ENGINE + ".internal.";
  private static final String CHECKER = "dev.statecheck.checker.internal.";

  private static final List<String> PACKAGES =
      List.of("arbitraries", "live", "checks", "walks", "suite", "engine");

  private final JavaClasses code =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(ENGINE);

  @Test
  void usesOnlyTheseRoomsOfTheChecker() {
    List<String> rooms = List.of("value", "spec", "step", "environment", "result", "tools");
    DescribedPredicate<JavaClass> others =
        resideInAPackage(CHECKER + ".").and(resideOutsideOfPackages(packages(CHECKER, rooms)));

    noClasses().should().dependOnClassesThat(others).check(code);
    // Nor may a method of an allowed room hand one of the others' types through.
    assertThat(code.stream().flatMap(type -> type.getMethodCallsFromSelf().stream()))
        .isNotEmpty()
        .noneMatch(call -> others.test(call.getTarget().getRawReturnType()));
  }

  @Test
  void eachPackageUsesOnlyThoseBeforeIt() {
    assertThat(
            code.stream()
                .map(JavaClass::getPackageName)
                .filter(name -> !name.equals(ENGINE))
                .distinct())
        .containsExactlyInAnyOrderElementsOf(PACKAGES.stream().map(INTERNAL::concat).toList());
    for (int i = 1; i < PACKAGES.size(); i++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(INTERNAL, PACKAGES.subList(0, i)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(INTERNAL, PACKAGES.subList(i, PACKAGES.size())))
          .check(code);
    }
  }

  /** The public package and the internals need each other, so it is left out. */
  @Test
  void theInternalPackagesFormNoCycle() {
    slices().matching(INTERNAL + "(**)").should().beFreeOfCycles().check(code);
  }

  /** Whatever is public is promised for good, so a new type must be added here on purpose. */
  @Test
  void onlyTheseTypesArePublic() {
    assertThat(
            code.stream()
                .filter(type -> type.getPackageName().equals(ENGINE))
                .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                .map(type -> type.getName().substring(ENGINE.length() + 1)))
        .containsExactlyInAnyOrder(
            "FakeCallback",
            "FakeEnvironment",
            "FakeEnvironment$Answers",
            "RandomWalks",
            "TestObject",
            "TestStore",
            "UnansweredCall",
            "VirtualClock");
  }

  private static String[] packages(String prefix, List<String> names) {
    return names.stream().map(name -> prefix + name + "..").toArray(String[]::new);
  }
}
