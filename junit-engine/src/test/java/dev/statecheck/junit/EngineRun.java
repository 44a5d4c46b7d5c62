package dev.statecheck.junit;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.engine.reporting.ReportEntry;
import org.junit.platform.testkit.engine.EngineExecutionResults;
import org.junit.platform.testkit.engine.EngineTestKit;
import org.junit.platform.testkit.engine.Event;

/** What one run of the engine reported. */
record EngineRun(EngineExecutionResults results) {
  static EngineRun of(Class<?> type, String method, String... parameters) {
    Method spec =
        Stream.of(type.getDeclaredMethods())
            .filter(m -> m.getName().equals(method))
            .findFirst()
            .orElseThrow();
    return of(DiscoverySelectors.selectMethod(type, spec), parameters);
  }

  /** {@code parameters} are names, without the prefix, each followed by its value. */
  static EngineRun of(DiscoverySelector selector, String... parameters) {
    EngineTestKit.Builder kit = EngineTestKit.engine("statecheck").selectors(selector);
    for (int i = 0; i < parameters.length; i += 2) {
      kit.configurationParameter("statecheck." + parameters[i], parameters[i + 1]);
    }
    return new EngineRun(kit.execute());
  }

  static EngineRun ofJupiter(Class<?> type) {
    return new EngineRun(
        EngineTestKit.engine("junit-jupiter")
            .selectors(DiscoverySelectors.selectClass(type))
            .execute());
  }

  List<String> passed() {
    return names(results.testEvents().succeeded());
  }

  List<String> skipped() {
    return names(results.testEvents().aborted());
  }

  /** Containers too. */
  List<String> failed() {
    return names(results.allEvents().failed());
  }

  List<TestDescriptor> tests() {
    return results.testEvents().started().map(Event::getTestDescriptor).toList();
  }

  Throwable onlyFailure() {
    assertThat(failed()).hasSize(1);
    return errorOf(failed().get(0));
  }

  Throwable errorOf(String test) {
    return results.allEvents().finished().stream()
        .filter(event -> nameOf(event.getTestDescriptor()).equals(test))
        .flatMap(
            event -> event.getRequiredPayload(TestExecutionResult.class).getThrowable().stream())
        .findFirst()
        .orElseThrow();
  }

  List<String> said() {
    return results.allEvents().reportingEntryPublished().stream()
        .flatMap(
            event ->
                event.getRequiredPayload(ReportEntry.class).getKeyValuePairs().values().stream())
        .toList();
  }

  private static List<String> names(org.junit.platform.testkit.engine.Events events) {
    return events.map(event -> nameOf(event.getTestDescriptor())).toList();
  }

  /** Without the name of its spec. */
  static String nameOf(TestDescriptor test) {
    return test.isTest()
        ? test.getDisplayName().replaceFirst("^[\\w.]+(\\(.*?\\))?: ", "")
        : test.getDisplayName();
  }
}
