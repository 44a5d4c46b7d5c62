package dev.statecheck.cli.internal.project;

import java.nio.file.Path;
import java.util.List;

/**
 * What the options say about the user's build.
 *
 * @param classPath from {@code --classpath}
 * @param classPathGiven whether that option was there at all; it may be empty
 * @param compile false if the user vouches for the classes
 * @param arguments {@code -P}, {@code -D} and {@code --settings}, for the build tool
 */
public record BuildOptions(
    List<Path> classPath, boolean classPathGiven, boolean compile, List<String> arguments) {
  boolean mayRunBuildTool() {
    return compile && !classPathGiven;
  }
}
