package dev.statecheck.cli.pictures;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LargeDiagramTest {
  @Test
  void pastItsLimitsAPictureShowsAPartAndSaysSo(@TempDir Path folder) throws IOException {
    Studio studio = Studio.with(folder);
    studio.write(
        "Dense.java",
        """
        import dev.statecheck.model.*;
        class Dense {
          enum S { %s }
          enum A { %s }
          static final Feature<S, A, Void> DENSE = dense();
          static Feature<S, A, Void> dense() {
            var builder = Feature.builder("dense", S.class, A.class).initial(S.S0);
            for (S s : S.values()) {
              builder.in(s, in -> {
                for (A a : A.values()) in.on(a, S.values()[(s.ordinal() + a.ordinal() + 1) %% 60]);
              });
            }
            return builder.build();
          }
        }"""
            .formatted(constants("S"), constants("A")));
    String remark = "30 of its 61 boxes and 29 of its 3,601 arrows";

    Studio.Run svg = studio.run("diagram Dense.java --format svg");
    assertThat(svg.exit()).isZero();
    assertThat(svg.err()).contains(remark);
    assertThat(svg.out())
        .contains("Too large to draw whole", ">56 more arrows<")
        .doesNotContain(">S59<");

    Studio.Run report = studio.run("report Dense.java -o -");
    assertThat(report.err()).contains(remark);
    assertThat(report.out()).contains(remark, "56 more arrows");

    assertThat(studio.output("diagram Dense.java --format dot")).contains("\"s59\" -> \"s58\"");
  }

  private static String constants(String prefix) {
    return IntStream.range(0, 60).mapToObj(i -> prefix + i).collect(Collectors.joining(", "));
  }
}
