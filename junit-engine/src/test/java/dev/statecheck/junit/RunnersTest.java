package dev.statecheck.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectPackage;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectUniqueId;

import dev.statecheck.fixtures.Changing;
import dev.statecheck.fixtures.nested.Cupboard;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.platform.engine.Filter;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.discovery.ClassNameFilter;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.PostDiscoveryFilter;
import org.junit.platform.testkit.engine.EngineTestKit;

/** The engine as build tools drive it. The acceptance tests run it under the real Surefire. */
class RunnersTest {
  private static final String CUPBOARD = Cupboard.class.getName();

  @Test
  void gradlesFilterForAClassKeepsTheSpecsNestedInIt() {
    assertThat(specsUnderGradle(CUPBOARD))
        .containsExactlyInAnyOrder(
            "Left.cups()", "Left.plates()", "Left.Back.cups()", "Right.cups()");
    assertThat(specsUnderGradle(CUPBOARD + "$Left"))
        .containsExactlyInAnyOrder("Left.cups()", "Left.plates()", "Left.Back.cups()");
    assertThat(specsUnderGradle(CUPBOARD + "$Right.cups")).containsExactly("Right.cups()");
  }

  @Test
  void aScanForClassNamesKeepsTheSpecsNestedInAClassThatHasNone() {
    Filter<?> names = ClassNameFilter.includeClassNamePatterns(".*Cupboard");
    EngineTestKit.Builder scan =
        EngineTestKit.engine("statecheck")
            .selectors(selectPackage(Cupboard.class.getPackageName()))
            .filters(names);

    assertThat(specsOf(scan)).hasSize(4);
  }

  @Test
  void everyNameIsUniqueInTheOutermostClassAndTheSameInARerun() {
    List<TestDescriptor> tests = EngineRun.of(selectClass(Cupboard.class)).tests();

    assertThat(tests).map(TestDescriptor::getLegacyReportingName).doesNotHaveDuplicates();
    assertThat(tests)
        .map(TestDescriptor::getDisplayName)
        .doesNotHaveDuplicates()
        .contains("Left.Back.cups: is explored whole");
    TestDescriptor twin =
        tests.stream()
            .filter(test -> test.getDisplayName().equals("Right.cups: survives 1 random walk (2)"))
            .findFirst()
            .orElseThrow();
    assertThat(EngineRun.of(selectUniqueId(twin.getUniqueId())).tests())
        .map(test -> List.of(test.getDisplayName(), test.getLegacyReportingName()))
        .containsExactly(List.of(twin.getDisplayName(), twin.getLegacyReportingName()));
  }

  @Test
  void aSharedNameDoesNotPassInARerunThatLacksTheOtherSpec() {
    TestDescriptor failed =
        EngineRun.of(selectClass(Changing.class))
            .results()
            .testEvents()
            .failed()
            .list()
            .get(0)
            .getTestDescriptor();

    assertThat(failed.getDisplayName()).isEqualTo("namesake: can be checked as written");
    assertThat(EngineRun.of(selectUniqueId(failed.getUniqueId())).tests())
        .map(TestDescriptor::getLegacyReportingName)
        .isNotEmpty()
        .doesNotContain(failed.getLegacyReportingName());
  }

  /** Gradle selects every class but the inner ones, and applies {@code --tests} afterwards. */
  private static List<String> specsUnderGradle(String wanted) {
    PostDiscoveryFilter filter = descriptor -> FilterResult.includedIf(matches(descriptor, wanted));
    return specsOf(
        EngineTestKit.engine("statecheck")
            .selectors(selectClass(Cupboard.class), selectClass(Cupboard.Left.class))
            .filters(filter));
  }

  /** It keeps the wanted method, and whatever lies under the descriptor of the wanted class. */
  private static boolean matches(TestDescriptor descriptor, String wanted) {
    TestSource source = descriptor.getSource().orElse(null);
    return (source instanceof MethodSource method
            && wanted.equals(method.getClassName() + "." + method.getMethodName()))
        || (source instanceof ClassSource type && wanted.equals(type.getClassName()))
        || descriptor.getParent().filter(parent -> matches(parent, wanted)).isPresent();
  }

  private static List<String> specsOf(EngineTestKit.Builder run) {
    return run.execute()
        .testEvents()
        .started()
        .map(event -> event.getTestDescriptor().getParent().orElseThrow().getLegacyReportingName())
        .distinct()
        .toList();
  }
}
