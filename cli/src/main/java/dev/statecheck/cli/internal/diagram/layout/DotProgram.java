package dev.statecheck.cli.internal.diagram.layout;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.statecheck.cli.internal.command.CommandContext;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;

/** Graphviz's {@code dot}, read through its "plain" format. */
record DotProgram(Path file) {

  static Optional<DotProgram> find(CommandContext context) {
    String path = context.variable("PATH") + File.pathSeparator + context.variable("Path");
    return Stream.of(path.split(File.pathSeparator))
        .flatMap(DotProgram::candidates)
        // A relative entry would run whatever a checked-out project calls dot.
        .filter(file -> file.isAbsolute() && Files.isRegularFile(file) && Files.isExecutable(file))
        .findFirst()
        .map(DotProgram::new);
  }

  private static Stream<Path> candidates(String folder) {
    try {
      return Stream.of(Path.of(folder, "dot"), Path.of(folder, "dot.exe"));
    } catch (InvalidPathException notAFolder) {
      return Stream.empty();
    }
  }

  Placement place(LayoutRequest request, Duration timeout)
      throws IOException, InterruptedException, TimeoutException {
    Path folder = Files.createTempDirectory("statecheck-dot");
    Path in = folder.resolve("in");
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    try {
      Files.writeString(in, request.toDot(1));
      List<String> command = new ArrayList<>(List.of(file.toString(), "-Tplain"));
      if (request.isLarge()) {
        command.addAll(List.of("-Gnslimit=2", "-Gmclimit=0.2"));
      }
      Process process =
          new ProcessBuilder(command)
              .redirectInput(in.toFile())
              .redirectOutput(out.toFile())
              .redirectError(err.toFile())
              .start();
      try {
        if (!process.waitFor(timeout.toSeconds(), TimeUnit.SECONDS)) {
          throw new TimeoutException();
        }
      } finally {
        process.destroyForcibly();
      }
      if (process.exitValue() != 0) {
        String firstError = Files.readString(err, ISO_8859_1).lines().findFirst().orElse("");
        throw new IOException(("exit code " + process.exitValue() + ". " + firstError).strip());
      }
      return read(Files.readString(out, ISO_8859_1));
    } finally {
      Stream.of(in, out, err, folder).forEach(temporary -> temporary.toFile().delete());
    }
  }

  private static Placement read(String plain) throws IOException {
    if (!plain.strip().endsWith("stop")) {
      throw new IOException("its output is not a layout.");
    }
    Map<String, Point> centres = new HashMap<>();
    Map<LayoutRequest.Tie, Curve> curves = new HashMap<>();
    for (String line : plain.replaceAll("\\\\\\R|\"", "").lines().toList()) {
      String[] words = line.split(" ", -1);
      if (words[0].equals("node")) {
        centres.put(words[1], point(words, 2));
      } else if (words[0].equals("edge")) {
        List<Point> points = new ArrayList<>();
        for (int i = 0; i < Integer.parseInt(words[3]); i++) {
          points.add(point(words, 4 + 2 * i));
        }
        curves.put(new LayoutRequest.Tie(words[1], words[2]), new Curve(points));
      }
    }
    return new Placement(centres, curves);
  }

  private static Point point(String[] words, int first) {
    return new Point(
        Double.parseDouble(words[first]) * LayoutRequest.INCH,
        -Double.parseDouble(words[first + 1]) * LayoutRequest.INCH);
  }
}
