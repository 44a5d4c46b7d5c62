package dev.statecheck.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClasspathRoots;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectPackage;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectUniqueId;
import static org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder.request;

import dev.statecheck.fixtures.selected.Shelf;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.Filter;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.ClassNameFilter;
import org.junit.platform.engine.discovery.PackageNameFilter;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.TagFilter;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.testkit.engine.EngineExecutionResults;
import org.junit.platform.testkit.engine.EngineTestKit;
import org.junit.platform.testkit.engine.Event;

class DiscoveryTest {
  private static final String SHELF = "[engine:statecheck]/[class:" + Shelf.class.getName() + "]";

  private static List<String> specsRun(EngineExecutionResults results) {
    return results.containerEvents().started().stream()
        .map(Event::getTestDescriptor)
        .filter(descriptor -> descriptor.getUniqueId().getLastSegment().getType().equals("spec"))
        .map(TestDescriptor::getDisplayName)
        .toList();
  }

  private static List<String> specsRun(DiscoverySelector selector, Filter<?>... filters) {
    return specsRun(
        EngineTestKit.engine("statecheck").selectors(selector).filters(filters).execute());
  }

  @Test
  void aClassBringsItsSpecsAndThoseOfItsNestedClasses() {
    assertThat(specsRun(selectClass(Shelf.class))).containsExactly("first", "the second", "nested");
  }

  @Test
  void aMethodBringsOnlyItself() {
    assertThat(specsRun(selectMethod(Shelf.class, "first"))).containsExactly("first");
    assertThat(specsRun(selectMethod(Shelf.class, "jupiter"))).isEmpty();
  }

  @Test
  void aPackageBringsEachSpecOnce() {
    assertThat(specsRun(selectPackage(Shelf.class.getPackageName())))
        .containsExactlyInAnyOrder("first", "the second", "nested");
  }

  @Test
  void aClassPathRootIsNarrowedByClassAndPackageFilters() throws Exception {
    Path root = Path.of(Shelf.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    DiscoverySelector all = selectClasspathRoots(Set.of(root)).get(0);

    assertThat(specsRun(all, ClassNameFilter.includeClassNamePatterns(".*Drawer")))
        .containsExactly("nested");
    assertThat(specsRun(all, PackageNameFilter.includePackageNames(Shelf.class.getPackageName())))
        .hasSize(3);
  }

  @Test
  void tagsComeFromTheMethodAndTheClassesAroundIt() {
    assertThat(specsRun(selectClass(Shelf.class), TagFilter.includeTags("fast")))
        .containsExactly("first");
    assertThat(specsRun(selectClass(Shelf.class), TagFilter.excludeTags("fast")))
        .containsExactly("the second", "nested");
    assertThat(specsRun(selectClass(Shelf.class), TagFilter.excludeTags("shelf"))).isEmpty();
    assertThat(specsRun(selectClass(Shelf.class), TagFilter.includeTags("statecheck"))).hasSize(3);
  }

  @Test
  void aDisabledSpecIsSkippedWithItsReason() {
    assertThat(EngineRun.of(Shelf.class, "resting").results().containerEvents().skipped().list())
        .map(event -> event.getRequiredPayload(String.class))
        .containsExactly("not today");
  }

  @Test
  void eachIdSelectsItsOwnTestUnderTheSameNumber() {
    List<TestDescriptor> all = EngineRun.of(Shelf.class, "first").tests();

    assertThat(all)
        .map(test -> test.getUniqueId().toString())
        .contains(SHELF + "/[spec:first()]/[rule:dead-end]", SHELF + "/[spec:first()]/[path:1]");
    assertThat(all)
        .map(TestDescriptor::getLegacyReportingName)
        .doesNotHaveDuplicates()
        .startsWith("first()[1]");
    for (TestDescriptor test : all) {
      assertThat(EngineRun.of(selectUniqueId(test.getUniqueId())).tests())
          .map(TestDescriptor::getLegacyReportingName)
          .containsExactly(test.getLegacyReportingName());
    }
  }

  @Test
  void theIdOfAClassOrSpecSelectsAllOfIt() {
    int tests = EngineRun.of(Shelf.class, "first").tests().size();
    EngineExecutionResults both =
        EngineTestKit.engine("statecheck")
            .selectors(
                selectUniqueId(SHELF + "/[spec:first()]/[path:1]"),
                selectUniqueId(SHELF + "/[spec:first()]"))
            .execute();

    assertThat(both.testEvents().started().count()).isEqualTo(tests);
    assertThat(EngineRun.of(selectUniqueId(SHELF)).tests()).hasSize(3 * tests);
  }

  @Test
  void aPathThatNoLongerExistsIsSkippedVisibly() {
    EngineRun run = EngineRun.of(selectUniqueId(SHELF + "/[spec:first()]/[path:99]"));

    assertThat(run.passed()).isEmpty();
    assertThat(run.skipped()).containsExactly("a test that no longer exists");
  }

  @Test
  void everyTestPointsAtItsSpecMethod() {
    assertThat(EngineRun.of(Shelf.class, "first").tests())
        .map(test -> ((MethodSource) test.getSource().orElseThrow()).getJavaMethod().getName())
        .containsOnly("first");
  }

  @Test
  void discoveryCallsNoSpecMethod() {
    int before = Shelf.CALLS.get();

    TestPlan plan =
        LauncherFactory.create().discover(request().selectors(selectClass(Shelf.class)).build());

    assertThat(plan.containsTests()).isTrue();
    assertThat(Shelf.CALLS).hasValue(before);
  }

  @Test
  void livesBesideJupiterAndJqwikInOneClass() {
    Set<String> engines = new HashSet<>();
    TestExecutionListener listener =
        new TestExecutionListener() {
          @Override
          public void executionFinished(TestIdentifier test, TestExecutionResult result) {
            if (test.isTest() && result.getStatus() == TestExecutionResult.Status.SUCCESSFUL) {
              engines.add(test.getUniqueIdObject().getEngineId().orElseThrow());
            }
          }
        };

    LauncherFactory.create()
        .execute(
            request()
                .selectors(selectClass(Shelf.class))
                .configurationParameter("jqwik.database", "")
                .build(),
            listener);

    assertThat(engines).containsExactlyInAnyOrder("statecheck", "junit-jupiter", "jqwik");
  }
}
