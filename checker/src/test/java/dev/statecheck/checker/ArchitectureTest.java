package dev.statecheck.checker;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaAccess.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaAccess.Predicates.targetOwner;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnitAccess;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import dev.statecheck.checker.internal.result.ReportText;
import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.result.Style;
import dev.statecheck.checker.internal.result.UnreachedCode;
import dev.statecheck.checker.internal.result.VerdictScope;
import dev.statecheck.checker.internal.spec.FindingKey;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.step.finding.Gap;
import dev.statecheck.checker.internal.step.finding.Trace;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.model.internal.Location;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ArchitectureTest {
  private static final String MODEL = "dev.statecheck.model";
  private static final String CHECKER = "dev.statecheck.checker";
  private static final String INTERNAL = CHECKER + ".internal.";

  private static final List<String> ROOMS =
      List.of(
          "value",
          "spec",
          "step",
          "environment",
          "semantics",
          "rules",
          "search",
          "result",
          "tools");

  // Not static: the checker collects garbage in later tests, and this would slow each collection.
  private final JavaClasses code =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(MODEL, CHECKER);

  @Test
  void theModelNeedsOnlyTheJdk() {
    classes()
        .that()
        .resideInAPackage(MODEL + "..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(MODEL + "..", "java..", "org.jspecify..")
        .check(code);
  }

  @Test
  void theCheckerAddsNoLibraryToAUsersTests() {
    classes()
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            MODEL + "..",
            CHECKER + "..",
            "java..",
            "javax.management..",
            "javax.lang.model",
            "org.objectweb.asm", // Shaded into the jar.
            "net.bytebuddy.agent", // Shaded too.
            "org.jspecify..",
            "org.junit.platform.commons.annotation")
        .check(code);
  }

  @Test
  void eachRoomUsesOnlyThoseBeforeIt() {
    assertThat(
            code.stream()
                .map(JavaClass::getPackageName)
                .filter(name -> name.startsWith(INTERNAL))
                .map(name -> name.substring(INTERNAL.length()).replaceFirst("\\..*", ""))
                .distinct())
        .containsExactlyInAnyOrderElementsOf(ROOMS);
    for (int i = 1; i < ROOMS.size(); i++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(ROOMS.subList(0, i)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(ROOMS.subList(i, ROOMS.size())))
          .check(code);
    }
  }

  /** The public package of each module and its internals need each other, so those are left out. */
  @Test
  void theCheckersInternalPackagesFormNoCycle() {
    slices().matching(INTERNAL + "(**)").should().beFreeOfCycles().check(code);
  }

  @Test
  void theStorageOfTheSearchKnowsNothingOfFeatures() {
    noClasses()
        .that()
        .resideInAPackage(INTERNAL + "search.storage")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            MODEL + "..", INTERNAL + "spec", INTERNAL + "step..", INTERNAL + "semantics..")
        .check(code);
  }

  /** A step's values are the user's, so a report may carry them but neither read nor word them. */
  @Test
  void theTextOfAReportCallsNoUserCode() throws ClassNotFoundException {
    Class<?> traceText = Class.forName(INTERNAL + "result.TraceText");
    Class<?> columns = Class.forName(INTERNAL + "result.Columns");
    Set<String> pure = Set.of("oneLine", "count", "number");
    Set<Class<?>> data =
        Set.of(
            ReportText.class,
            traceText,
            columns,
            Style.class,
            SpecReport.class,
            VerdictScope.class,
            UnreachedCode.class,
            FindingData.class,
            FindingKey.class,
            RuleId.class,
            Trace.class,
            Trace.Line.class,
            Gap.class,
            Verdict.class,
            Location.class);
    noClasses()
        .that()
        .belongToAnyOf(
            ReportText.class, traceText, columns, SpecReport.class, FindingData.class, Trace.class)
        .should()
        .callCodeUnitWhere(
            describe(
                "it can reach user code",
                (JavaCodeUnitAccess<?> call) -> {
                  JavaClass owner = call.getTargetOwner();
                  return owner.isEquivalentTo(Text.class)
                      ? !pure.contains(call.getName())
                      : owner.getPackageName().startsWith("dev.statecheck")
                          && data.stream().noneMatch(owner::isEquivalentTo);
                }))
        .check(code);
  }

  private static String[] packages(List<String> rooms) {
    return rooms.stream().map(room -> INTERNAL + room + "..").toArray(String[]::new);
  }

  @Test
  void onlyShapeAndItsConstructionReflectOnRecordsAndSealedTypes() {
    noClasses()
        .that()
        .resideInAPackage(CHECKER + "..")
        .and()
        .haveNameNotMatching(".*\\.value\\.(Shape|Construction)")
        .should()
        .accessTargetWhere(
            target(nameMatching("isRecord|getRecordComponents|isSealed|getPermittedSubclasses"))
                .and(targetOwner(equivalentTo(Class.class))))
        .orShould()
        .dependOnClassesThat(equivalentTo(RecordComponent.class))
        .check(code);
  }

  @Test
  void onePackageReadsAndWritesClassFiles() {
    noClasses()
        .that()
        .resideOutsideOfPackage(INTERNAL + "value.classfile")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.objectweb.asm..")
        .check(code);
  }

  @Test
  void nothingPrints() {
    GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(code);
  }

  @Test
  void everyPackageIsNullMarked() {
    assertThat(code.stream().map(JavaClass::getPackage).distinct())
        .allMatch(found -> found.isAnnotatedWith(NullMarked.class));
  }

  /** Whatever is public is promised for good, so a new type must be added here on purpose. */
  @Test
  void onlyTheseTypesArePublic() {
    assertThat(publicTypesOf(MODEL))
        .containsExactlyInAnyOrder(
            "Addressed",
            "Change",
            "Command",
            "Composition",
            "Effect",
            "Effect$Scoped",
            "Emitter",
            "Events",
            "Feature",
            "Feature$Builder",
            "Handlers",
            "History",
            "Match",
            "Next",
            "Peer",
            "ReadingHandler",
            "SavedState",
            "SavedState$Timer",
            "Scheduler",
            "Scope",
            "Snapshot",
            "StateBuilder",
            "StateScope",
            "StateScope$CleanUp",
            "States",
            "StepResult",
            "Store",
            "Store$Builder",
            "Subscription",
            "Transition",
            "Work",
            "Work$Answer");
    assertThat(publicTypesOf(CHECKER))
        .containsExactlyInAnyOrder(
            "Call",
            "Calling",
            "Channel",
            "Checker",
            "Conformance",
            "Conformance$Observer",
            "Coverage",
            "Fields",
            "Finding",
            "Finding$TraceStep",
            "Monitor",
            "Monitor$AnswerUpdate",
            "ObjectSpec",
            "Query",
            "Query$With",
            "Query$WithTwo",
            "WorldObjectSpec",
            "WorldObjectSpec$Factory",
            "Operation",
            "Operation$With",
            "Operation$WithTwo",
            "Result",
            "Spec",
            "Spec$Option",
            "SpecException",
            "Statecheck",
            "Verdict");
  }

  @Test
  void noPublicSignatureNamesAnInternalType() {
    Stream<JavaMember> members =
        code.stream()
            .filter(ArchitectureTest::isPublicApi)
            .flatMap(type -> type.getMembers().stream())
            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC));

    assertThat(members)
        .isNotEmpty()
        .noneMatch(
            member ->
                member.getAllInvolvedRawTypes().stream().anyMatch(ArchitectureTest::isInternal));
  }

  private Stream<String> publicTypesOf(String module) {
    return code.stream()
        .filter(type -> isPublicApi(type) && type.getName().startsWith(module))
        .map(type -> type.getName().substring(module.length() + 1));
  }

  private static boolean isPublicApi(JavaClass type) {
    return !isInternal(type)
        && type.getModifiers().contains(JavaModifier.PUBLIC)
        && type.getEnclosingClass().map(ArchitectureTest::isPublicApi).orElse(true);
  }

  private static boolean isInternal(JavaClass type) {
    return type.getPackageName().contains(".internal");
  }
}
