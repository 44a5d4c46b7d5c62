package dev.statecheck.cli.internal.diagram;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.statecheck.cli.Main;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.command.OutputGuard;
import dev.statecheck.cli.internal.diagram.chart.DrawableSpec;
import dev.statecheck.cli.internal.diagram.layout.Engines;
import dev.statecheck.cli.internal.diagram.picture.Picture;
import dev.statecheck.cli.internal.input.InputOptions;
import dev.statecheck.cli.internal.input.LoadedSpec;
import dev.statecheck.cli.internal.input.Workspace;
import dev.statecheck.model.Feature;
import dev.statecheck.model.History;
import dev.statecheck.model.Store;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine;

/**
 * Writes what the tests beside it read: FOLDER/SET/VIEW/SPEC.EXT, reports, diffs and a history. It
 * is in the diagram command's package so as to explore each spec once for all views and formats.
 */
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
        List.of("report", fixtures.resolve("Lamp.java").toString()),
        "--history", out.resolve("lamp.json").toString(), "-o", out.resolve("lamp.html").toString());

    Files.createDirectories(out.resolve("diff"));
    for (Path old : list(RESOURCES.resolve("diff"))) {
      String name = old.getFileName().toString();
      if (name.endsWith(".old.txt")) {
        String now = old.resolveSibling(name.replace(".old.", ".new.")).toString();
        String markdown = run(List.of("diff", old.toString(), now));
        Files.writeString(out.resolve("diff").resolve(name.replace(".old.txt", ".md")), markdown);
      }
    }
  }

  private static void draw(Path set, String... inputs) {
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    CommandContext context = CommandContext.of(log, log, System.getenv(), Path.of(""));
    Engines dot = new Engines(context);
    Engines builtIn = new Engines(CommandContext.of(log, log, Map.of(), Path.of("")));
    Map<View, List<Picture>> pictures = pictures(context, inputs);
    pictures.forEach(
        (view, all) -> {
          for (PictureFormat format : PictureFormat.values()) {
            if (format != PictureFormat.PNG && !(view == View.SEQUENCE && format == PictureFormat.DOT)) {
              write(all, format, dot, set.resolve(view.toString()), context);
            }
          }
          write(all, PictureFormat.SVG, builtIn, set.resolve(view + "-built-in"), context);
        });
    if (pictures.size() < View.values().length || log.toString(UTF_8).matches("(?ms).*(^error:|dot failed).*")) {
      throw new IllegalStateException("Drew " + pictures.keySet() + ":\n" + log.toString(UTF_8));
    }
    run(concat(List.of("report"), inputs), "-o", set + ".html");
  }

  private static Map<View, List<Picture>> pictures(CommandContext context, String... inputs) {
    Map<View, List<Picture>> pictures = new EnumMap<>(View.class);
    try (Workspace workspace = CommandLine.populateCommand(new InputOptions(), inputs).load(context)) {
      for (LoadedSpec spec : workspace.specs()) {
        DrawableSpec.check(workspace, spec, drawable -> addViews(drawable, pictures));
      }
      workspace.printProblems();
    }
    return pictures;
  }

  private static void addViews(DrawableSpec drawable, Map<View, List<Picture>> pictures) {
    for (View view : View.values()) {
      try {
        Picture picture = view.draw(drawable, null);
        pictures.computeIfAbsent(view, any -> new ArrayList<>()).add(picture);
      } catch (View.Unsuitable skipped) {
        // As the command does when it draws several specs.
      }
    }
  }

  private static void write(
      List<Picture> pictures, PictureFormat format, Engines engines, Path folder, CommandContext context) {
    Destination to = new Destination(context, new OutputGuard(context, List.of()), folder + "/", format);
    to.claim(pictures.stream().map(picture -> picture.caption().name()).toList());
    pictures.forEach(picture -> to.write(picture.caption().name(), format.write(picture, engines, context)));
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

  private static String run(List<String> command, String... more) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    List<String> args = concat(command, more);
    int exit = Main.run(args, out, err, System.getenv(), Path.of("").toAbsolutePath());
    if (exit != 0) {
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
