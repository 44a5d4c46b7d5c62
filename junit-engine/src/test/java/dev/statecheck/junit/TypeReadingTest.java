package dev.statecheck.junit;

import static com.tngtech.archunit.core.domain.JavaAccess.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaAccess.Predicates.targetOwner;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.RecordComponent;
import org.junit.jupiter.api.Test;

class TypeReadingTest {
  @Test
  void onlyShapeReflectsOnRecordsAndSealedTypes() {
    noClasses()
        .should()
        .accessTargetWhere(
            target(nameMatching("isRecord|getRecordComponents|isSealed|getPermittedSubclasses"))
                .and(targetOwner(equivalentTo(Class.class))))
        .orShould()
        .dependOnClassesThat(equivalentTo(RecordComponent.class))
        .check(
            new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("dev.statecheck.junit"));
  }
}
