package dev.statecheck.cli.internal.init;

import dev.statecheck.cli.internal.command.BadInput;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.command.ExitCode;
import dev.statecheck.cli.internal.command.Subcommand;
import dev.statecheck.cli.internal.maven.Pom;
import dev.statecheck.cli.internal.maven.Reactor;
import dev.statecheck.cli.internal.project.StandardModule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Gets a project started. It never overwrites a file, and leaves the build file to its owner. */
@Command(
    name = "init",
    description = "Write a first feature and its spec into a project.",
    sortOptions = false,
    footer = {
      "",
      "Examples:",
      "  statecheck init",
      "  statecheck init shop --package com.example.orders --name OrderList"
    })
public final class InitCommand implements Subcommand {
  @Parameters(
      paramLabel = "PATH",
      arity = "0..1",
      description = "The project or module. Default: this folder.")
  private Path path = Path.of(".");

  @Option(
      names = "--package",
      paramLabel = "NAME",
      description = "The Java package. Default: that of the project's code.")
  private @Nullable String packageName;

  @Option(
      names = "--name",
      paramLabel = "CLASS",
      description = "The feature's class. Default: Loader.")
  private String name = Starter.NAME;

  @Override
  public int run(CommandContext context) {
    Path folder = context.resolve(path);
    requireModule(folder, context);
    StandardModule module = StandardModule.in(folder);
    Starter starter = new Starter(packageName == null ? HomePackage.of(module) : packageName, name);
    Map<Path, String> files = new TreeMap<>();
    files.put(starter.file(module.main().sources().get(0), ""), starter.feature());
    files.put(starter.file(module.test().sources().get(0), "Test"), starter.spec());
    String lines = BuildLines.of(folder);
    write(files, context);
    files.keySet().forEach(file -> context.out().print("wrote " + context.display(file) + "\n"));
    String where = folder.equals(context.folder()) ? "" : " " + quote(context.display(folder));
    context.out().print(lines + "\nThen check it:\n\n  statecheck verify" + where + "\n");
    return ExitCode.OK;
  }

  private void requireModule(Path folder, CommandContext context) {
    if (!Files.isDirectory(folder)) {
      throw new BadInput(
          path + " is not a folder. Give the folder of a project, or make it first.");
    }
    if (Pom.isIn(folder) && Pom.in(folder).text("packaging").orElse("").equals("pom")) {
      List<String> modules =
          Reactor.modulesOf(folder).stream().skip(1).map(context::display).toList();
      throw new BadInput(
          "This pom has <packaging>pom</packaging>, so it holds no code. Give a module as PATH"
              + (modules.isEmpty() ? "." : ": " + String.join(", ", modules) + "."));
    }
  }

  /** Both files or neither. */
  private static void write(Map<Path, String> files, CommandContext context) {
    for (Path file : files.keySet()) {
      if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
        throw new BadInput(
            context.display(file)
                + " exists already, so nothing was written. Pick another --name or --package.");
      }
    }
    List<Path> written = new ArrayList<>();
    files.forEach(
        (file, text) -> {
          try {
            Files.createDirectories(file.resolve("..").normalize());
            written.add(Files.writeString(file, text, StandardOpenOption.CREATE_NEW));
          } catch (IOException e) {
            written.forEach(earlier -> earlier.toFile().delete());
            throw BadInput.cannot("write " + context.display(file), e);
          }
        });
  }

  private static String quote(String path) {
    return path.matches("(?U)[\\w./:-]+") ? path : "'" + path.replace("'", "'\\''") + "'";
  }
}
