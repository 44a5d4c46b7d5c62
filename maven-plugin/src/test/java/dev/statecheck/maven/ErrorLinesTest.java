package dev.statecheck.maven;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.plugin.logging.Log;
import org.junit.jupiter.api.Test;

class ErrorLinesTest {
  private final List<String> logged = new ArrayList<>();
  private final List<String> annotations = new ArrayList<>();
  private final ErrorLines lines =
      new ErrorLines(
          (Log)
              Proxy.newProxyInstance(
                  Log.class.getClassLoader(),
                  new Class<?>[] {Log.class},
                  (log, level, message) -> logged.add(level.getName() + " " + message[0])),
          annotations::add);

  @Test
  void aMessageKeepsItsLevelOverItsLines() {
    List.of("warning: old", "  fix it", "searching", "error: broken", "  A.java:3").forEach(lines);

    assertThat(logged)
        .containsExactly(
            "warn warning: old",
            "warn   fix it",
            "info searching",
            "error error: broken",
            "error   A.java:3");
  }

  @Test
  void anAnnotationStaysOutOfTheLog() {
    lines.accept("::error file=A.java::Broken");

    assertThat(annotations).containsExactly("::error file=A.java::Broken");
    assertThat(logged).isEmpty();
  }
}
