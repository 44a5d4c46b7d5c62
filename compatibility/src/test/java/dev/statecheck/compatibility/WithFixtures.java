package dev.statecheck.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.statecheck.compatibility.Workspace.Output;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.testkit.engine.EngineTestKit;
import org.junit.platform.testkit.engine.Events;

/** Gives each test its own copy of the release's fixtures. */
abstract class WithFixtures {
  Workspace workspace;

  @BeforeEach
  void copyTheFixtures(@TempDir Path folder) throws IOException {
    workspace = Workspace.copyOf(Workspace.RELEASED, folder);
  }

  /** Runs the generated tests of one program, with the stored files that lie beside it. */
  Events runEngine(String folder, String program) throws IOException, ClassNotFoundException {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    try (URLClassLoader loader = workspace.compile(folder + "/" + program + ".java")) {
      thread.setContextClassLoader(loader);
      return EngineTestKit.engine("statecheck")
          .selectors(DiscoverySelectors.selectClass(loader.loadClass(program)))
          .configurationParameter(
              "statecheck.testResources", workspace.folder().resolve(folder).toString())
          .execute()
          .allEvents();
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  /** Without the name of the spec, which comes first. */
  static List<String> names(Events events) {
    return events
        .map(event -> event.getTestDescriptor().getDisplayName().replaceFirst("^[\\w.]+: ", ""))
        .toList();
  }

  static void assertExit(int code, Output output) {
    assertThat(output.code())
        .as("the exit code of%n%s%s", output.out(), output.err())
        .isEqualTo(code);
  }

  /** The findings of a JSON report that are not accepted, as {@code "rule subject"}. */
  static List<String> openFindings(Output output) throws IOException {
    List<String> open = new ArrayList<>();
    for (JsonNode spec : new ObjectMapper().readTree(output.out()).path("specs")) {
      for (JsonNode finding : spec.path("findings")) {
        if (!finding.has("accepted")) {
          open.add(finding.path("rule").asText() + " " + finding.path("subject").asText());
        }
      }
    }
    return open;
  }
}
