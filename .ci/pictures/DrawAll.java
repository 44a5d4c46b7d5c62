import static java.nio.charset.StandardCharsets.UTF_8;

import dev.statecheck.cli.Main;
import dev.statecheck.model.Feature;
import dev.statecheck.model.History;
import dev.statecheck.model.Store;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Writes what the tests beside it read: FOLDER/SET/VIEW/SPEC.EXT, reports, diffs and a history. */
public final class DrawAll {
  private static final Path RESOURCES = Path.of("cli/src/test/resources");

  public enum Lamp { OFF, ON, BROKEN }

  public enum Touch { PRESS, KICK }

  public static void main(String[] args) throws IOException {
    Path out = Path.of(args[0]);
    // Outside the repository, where no project claims them.
    Path fixtures = Files.createTempDirectory("pictures");
    fixtures.toFile().deleteOnExit();
    for (Path file : list(RESOURCES.resolve("pictures"))) {
      Files.copy(file, fixtures.resolve(file.getFileName())).toFile().deleteOnExit();
    }
    draw(out.resolve("samples"), "samples", "samples/faulty");
    draw(out.resolve("fixtures"), fixtures.toString(), "--max-states", "100");

    Files.writeString(out.resolve("lamp.json"), recordLamp());
    run(
        System.getenv(),
        List.of("report", fixtures.resolve("Lamp.java").toString()),
        "--history", out.resolve("lamp.json").toString(), "-o", out.resolve("lamp.html").toString());

    Files.createDirectories(out.resolve("diff"));
    for (Path old : list(RESOURCES.resolve("diff"))) {
      String name = old.getFileName().toString();
      if (name.endsWith(".old.txt")) {
        String now = old.resolveSibling(name.replace(".old.", ".new.")).toString();
        String markdown = run(System.getenv(), List.of("diff", old.toString(), now));
        Files.writeString(out.resolve("diff").resolve(name.replace(".old.txt", ".md")), markdown);
      }
    }
  }

  private static void draw(Path set, String... inputs) {
    for (String view : List.of("kinds", "concrete", "overview", "sequence")) {
      List<String> diagram = concat(List.of("diagram", "--view", view), inputs);
      for (String format : List.of("svg", "mermaid", "plantuml", "dot")) {
        if (!(view.equals("sequence") && format.equals("dot"))) {
          run(System.getenv(), diagram, "--format", format, "-o", set.resolve(view) + "/");
        }
      }
      Map<String, String> withoutDot = new HashMap<>(System.getenv());
      withoutDot.put("PATH", "");
      run(withoutDot, diagram, "--format", "svg", "-o", set.resolve(view + "-built-in") + "/");
    }
    run(System.getenv(), concat(List.of("report"), inputs), "-o", set + ".html");
  }

  /** A lamp like that of Lamp.java, but one that a kick breaks. */
  private static String recordLamp() {
    Feature<Lamp, Touch, Void> lamp =
        Feature.builder("lamp", Lamp.class, Touch.class)
            .initial(Lamp.OFF)
            .in(Lamp.OFF, off -> off.on(Touch.PRESS, Lamp.ON))
            .in(Lamp.ON, on -> on.on(Touch.KICK, Lamp.BROKEN))
            .build();
    History history = History.of(lamp);
    try (Store<Lamp, Touch> store = Store.builder(lamp).listener(history).start()) {
      Stream.of(Touch.KICK, Touch.PRESS, Touch.KICK).forEach(store::dispatch);
    }
    return history.toJson();
  }

  private static String run(Map<String, String> environment, List<String> command, String... more) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    List<String> args = concat(command, more);
    int exit = Main.run(args, out, err, environment, Path.of("").toAbsolutePath());
    if (exit != 0 || err.toString(UTF_8).contains("dot failed")) {
      throw new IllegalStateException(args + " exited with " + exit + ":\n" + err.toString(UTF_8));
    }
    return out.toString(UTF_8);
  }

  private static List<String> concat(List<String> first, String... more) {
    List<String> all = new ArrayList<>(first);
    all.addAll(List.of(more));
    return all;
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }
}
