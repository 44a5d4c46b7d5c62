package dev.statecheck.cli.internal.classes;

import dev.statecheck.cli.internal.command.ToolVersion;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLClassLoader;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A module runs on this tool's model and checker, in place of its own. Those may be older, since
 * nothing public is ever taken away, but a newer one may do what this tool has never heard of.
 */
public final class LibraryVersions {
  private static final Pattern RELEASE = Pattern.compile("(\\d{1,9})\\.(\\d{1,9})");

  private LibraryVersions() {}

  /** Why this tool cannot check the module that {@code loader} loads, if it cannot. */
  public static Optional<String> mismatch(URLClassLoader loader) {
    for (String artifact : List.of("statecheck-model", "statecheck-checker")) {
      String theirs = versionOf(artifact, loader);
      if (!theirs.isEmpty() && !canHandle(ToolVersion.get(), theirs)) {
        return Optional.of(
            "uses %s %s, which this statecheck, %s, cannot check. Use statecheck %s, or depend on %s %s."
                .formatted(
                    artifact, theirs, ToolVersion.get(), theirs, artifact, ToolVersion.get()));
      }
    }
    return Optional.empty();
  }

  static boolean canHandle(String tool, String library) {
    Matcher ours = RELEASE.matcher(tool);
    Matcher theirs = RELEASE.matcher(library);
    if (!ours.lookingAt() || !theirs.lookingAt()) {
      return tool.equals(library);
    }
    return ours.group(1).equals(theirs.group(1))
        && Integer.parseInt(theirs.group(2)) <= Integer.parseInt(ours.group(2));
  }

  private static String versionOf(String artifact, URLClassLoader loader) {
    Properties properties = new Properties();
    try (InputStream in =
        loader.getResourceAsStream(
            "META-INF/maven/dev.statecheck/" + artifact + "/pom.properties")) {
      if (in != null) {
        properties.load(in);
      }
    } catch (IOException unreadable) {
      return "";
    }
    return properties.getProperty("version", "");
  }
}
