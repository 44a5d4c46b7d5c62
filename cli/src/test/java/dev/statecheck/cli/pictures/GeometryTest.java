package dev.statecheck.cli.pictures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Measures the SVG itself, as each of the two engines lays it out. */
class GeometryTest {
  @TempDir Path folder;

  @ParameterizedTest(name = "with dot: {0}")
  @ValueSource(booleans = {false, true})
  void noArrowRunsBehindABoxAndEachJoinsItsEnds(boolean withDot) throws Exception {
    String path = withDot ? System.getenv("PATH") : "";
    assumeTrue(
        !withDot
            || Stream.of(path.split(File.pathSeparator))
                .anyMatch(entry -> new File(entry, "dot").canExecute()));
    Studio studio = Studio.with(folder, "Orders.java", "Choices.java", "Shapes.java");
    studio.write("Mazes.java", mazes(2));
    Studio.Run run = studio.run(Map.of("PATH", path), "diagram . --format svg -o out/");
    assertThat(run.exit()).as(run.err()).isZero();
    assertThat(run.err()).doesNotContain("dot failed");
    List<String> flaws = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder.resolve("out"))) {
      for (Path file : files.toList()) {
        flaws(Files.readString(file)).forEach(flaw -> flaws.add(file.getFileName() + ": " + flaw));
      }
    }
    assertThat(flaws).isEmpty();
  }

  @Test
  void aBoxInTheWayIsNoticed() throws IOException {
    String svg = Studio.with(folder, "Lamp.java").output("diagram Lamp.java --format svg");
    String wall =
        "<g class=\"node\" data-id=\"wall\">\n<rect x=\"0\" y=\"0\" width=\"999\" height=\"999\"";
    assertThat(flaws(svg + wall)).contains("s0__s1 runs behind wall");
  }

  /** Features whose states, in three frames, have handlers that lead anywhere. */
  private static String mazes(int count) {
    StringBuilder source =
        new StringBuilder(
            "import dev.statecheck.model.*; class Mazes { enum A { GO, TURN_BACK, JUMP, GIVE_UP }");
    source.append(
        "sealed interface S {} sealed interface F0 extends S {} sealed interface F1 extends S {} sealed interface F2 extends F1 {}");
    for (int state = 0; state < 12; state++) {
      source.append(
          "record S%d() implements %s {}".formatted(state, state < 9 ? "F" + state / 3 : "S"));
    }
    for (int maze = 0; maze < count; maze++) {
      Random random = new Random(maze);
      source.append(
          "static final Feature<S, A, Void> M%1$d = Feature.builder(\"maze%1$d\", S.class, A.class).initial(new S0())"
              .formatted(maze));
      String handler = ".in(%s%d.class, in -> in.on(A.%s, new S%d()))";
      for (int state = 0; state < 12; state++) {
        source.append(handler.formatted("S", state, "GO", (state + 1) % 12));
        source.append(handler.formatted("S", state, "TURN_BACK", random.nextInt(12)));
      }
      for (int frame = 0; frame < 3; frame++) {
        source.append(
            handler.formatted("F", frame, frame == 2 ? "JUMP" : "GIVE_UP", random.nextInt(12)));
      }
      source.append(".ignoreUnhandled(A.class).build();");
    }
    return source + "}";
  }

  private static List<String> flaws(String svg) {
    Map<String, Rectangle2D> boxes = rectangles(svg, "node|label");
    Map<String, Rectangle2D> ends = rectangles(svg, "node|group");
    List<String> flaws = new ArrayList<>();
    Matcher arrow =
        Pattern.compile(
                "<g class=\"arrow\" data-id=\"((\\w+?)__([a-z0-9]+)\\w*)\">(.*?)</g>",
                Pattern.DOTALL)
            .matcher(svg);
    while (arrow.find()) {
      String id = arrow.group(1);
      if (arrow.group(2).equals(arrow.group(3))) {
        continue;
      }
      List<Point2D> points = points(arrow.group(4));
      boxes.forEach(
          (name, box) -> {
            if (points.stream().anyMatch(grown(box, -4)::contains)) {
              flaws.add(id + " runs behind " + name);
            }
          });
      if (!isAtEdge(points.get(0), ends.get(arrow.group(2)), 4)
          || !isAtEdge(points.get(points.size() - 1), ends.get(arrow.group(3)), 14)) {
        flaws.add(id + " does not join its ends");
      }
    }
    return flaws;
  }

  /** The dot of a start has no name in the SVG, and so no {@code box}. */
  private static boolean isAtEdge(Point2D point, @Nullable Rectangle2D box, double within) {
    return box == null || (grown(box, within).contains(point) && !grown(box, -4).contains(point));
  }

  private static Rectangle2D grown(Rectangle2D box, double by) {
    return new Rectangle2D.Double(
        box.getX() - by, box.getY() - by, box.getWidth() + 2 * by, box.getHeight() + 2 * by);
  }

  private static Map<String, Rectangle2D> rectangles(String svg, String roles) {
    Map<String, Rectangle2D> found = new HashMap<>();
    Matcher rect =
        Pattern.compile(
                "<g class=\"(?:" + roles + ")\" data-id=\"(\\w+)\">\n<rect (x=.*? height=\".*?\")")
            .matcher(svg);
    while (rect.find()) {
      double[] at = numbers(rect.group(2));
      found.put(rect.group(1), new Rectangle2D.Double(at[0], at[1], at[2], at[3]));
    }
    return found;
  }

  /** Closely spaced, along each path of an arrow. */
  private static List<Point2D> points(String arrow) {
    List<Point2D> points = new ArrayList<>();
    Matcher path = Pattern.compile("<path d=\"(.*?)\"").matcher(arrow);
    while (path.find()) {
      double[] at = numbers(path.group(1));
      for (int first = 0; first + 7 < at.length; first += 6) {
        for (int i = 0; i <= 200; i++) {
          points.add(
              new Point2D.Double(bezier(at, first, i / 200.0), bezier(at, first + 1, i / 200.0)));
        }
      }
    }
    return points;
  }

  private static double bezier(double[] at, int first, double t) {
    double s = 1 - t;
    return s * s * s * at[first]
        + 3 * s * t * (s * at[first + 2] + t * at[first + 4])
        + t * t * t * at[first + 6];
  }

  private static double[] numbers(String text) {
    return Pattern.compile("-?[\\d.]+")
        .matcher(text)
        .results()
        .mapToDouble(number -> Double.parseDouble(number.group()))
        .toArray();
  }
}
