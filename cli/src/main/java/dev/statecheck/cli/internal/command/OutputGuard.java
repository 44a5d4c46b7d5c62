package dev.statecheck.cli.internal.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one command's outputs off the user's own files, and off each other. Claim every output
 * before any work is done. Links and other spellings of a path make no difference.
 */
public final class OutputGuard {
  private static final Pattern SOURCE =
      Pattern.compile(
          ".*\\.(java|kt|kts|groovy|scala|gradle|class|jar)|pom\\.xml|gradle\\.properties|(mvnw|gradlew)(\\.cmd|\\.bat)?",
          Pattern.DOTALL);
  private static final Pattern STORED_NAME =
      Pattern.compile(".*\\.approved\\.txt|accepted-findings\\.txt", Pattern.DOTALL);

  /** A table, accepted findings or a recorded history, under any name. */
  private static final Pattern STORED_TEXT =
      Pattern.compile(
          "(?m)^\\uFEFF?statecheck (behaviour table, version|accepted findings, format) \\d"
              + "|\\A\\{\\s*\"formatVersion\"\\s*:\\s*\\d+,\\s*\"feature\"");

  /** Where a file is more likely written by hand than by an earlier run. */
  private static final Pattern BY_HAND =
      Pattern.compile(".*\\.(md|markdown)|.*/(src/(main|test)|\\.git|\\.mvn)/.*", Pattern.DOTALL);

  /** How each format that statecheck writes begins. */
  private static final Pattern OWN_OUTPUT =
      Pattern.compile(
          String.join(
              "|",
              "[✓✗?!] |(error|warning): |\\d+ specs? ",
              "\\{\\s*\"formatVersion\"",
              "\\{\\s*\"\\$schema\"[^,]*sarif",
              "::(error|warning|notice) ",
              "#+ (\\S+ )?statecheck: ",
              "\\[\\s*(\\]|\\{\\s*\"description\".*\"check_name\")",
              "<\\?xml[^>]*>\\s*<testsuites name=\"statecheck\"",
              "<!doctype html>.*statecheck",
              "<svg |.PNG|digraph |flowchart |sequenceDiagram|@startuml"),
          Pattern.DOTALL);

  private static final int HEAD_BYTES = 8192;

  private final CommandContext context;
  private final List<Path> inputs;
  private final List<Path> claimed = new ArrayList<>();

  /** {@code inputs} are the files and folders that the command was told to read. */
  public OutputGuard(CommandContext context, List<Path> inputs) {
    this.context = context;
    this.inputs = inputs.stream().map(context::resolve).filter(Files::isRegularFile).toList();
  }

  /**
   * Claims a file for a report or a picture.
   *
   * @param option what names the file, such as {@code -o}
   * @throws BadInput if writing it would destroy something
   */
  public void claim(String option, Path file) {
    claim(option, file, true);
  }

  /** Claims a file whose text has no fixed form, so that an earlier one cannot be recognised. */
  public void claimFreeForm(String option, Path file) {
    claim(option, file, false);
  }

  private void claim(String option, Path file, boolean recognisable) {
    Path named = context.resolve(file);
    try {
      Path real = OutputFile.behindLinks(named);
      String what = whatIsAt(named, real, recognisable);
      if (what != null) {
        boolean linked = !real.endsWith(String.valueOf(named.getFileName()));
        throw new BadInput(
            "%s would overwrite %s%s, which is %s. Name another file."
                .formatted(
                    option,
                    context.display(named),
                    linked ? ", a link to " + context.display(real) : "",
                    what));
      }
      if (isAmong(claimed, real)) {
        throw new BadInput(
            "%s names %s twice. Give each output its own file."
                .formatted(option, context.display(named)));
      }
      claimed.add(real);
    } catch (IOException e) {
      throw BadInput.cannot("write " + context.display(named), e);
    }
  }

  /** Why the file must be left alone; null if it need not. */
  private @Nullable String whatIsAt(Path named, Path real, boolean recognisable)
      throws IOException {
    String head = head(real);
    if (hasName(SOURCE, named) || hasName(SOURCE, real)) {
      return "code or a build file";
    } else if (isAmong(inputs, real)) {
      return "an input of this command";
    } else if (hasName(STORED_NAME, named)
        || hasName(STORED_NAME, real)
        || STORED_TEXT.matcher(head).find()) {
      return "an approved table, accepted findings or a recorded history";
    } else if (!recognisable || head.isBlank() || OWN_OUTPUT.matcher(head).lookingAt()) {
      return null;
    }
    return isByHand(named) || isByHand(real) || hasOtherNames(real)
        ? "not an earlier output of statecheck"
        : null;
  }

  private static boolean hasName(Pattern names, Path file) {
    return names.matcher(String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT)).matches();
  }

  /** The folders above the working folder say nothing of a file in it. */
  private boolean isByHand(Path file) {
    return BY_HAND.matcher("/" + context.display(file).toLowerCase(Locale.ROOT)).matches();
  }

  /** A hard link does not tell what else it is called. */
  private static boolean hasOtherNames(Path file) throws IOException {
    return file.getFileSystem().supportedFileAttributeViews().contains("unix")
        && (int) Files.getAttribute(file, "unix:nlink") > 1;
  }

  private static boolean isAmong(List<Path> files, Path real) throws IOException {
    for (Path file : files) {
      if (file.equals(real)
          || (Files.exists(file) && Files.isRegularFile(real) && Files.isSameFile(file, real))) {
        return true;
      }
    }
    return false;
  }

  private static String head(Path file) throws IOException {
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      return "";
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(HEAD_BYTES), UTF_8);
    }
  }
}
