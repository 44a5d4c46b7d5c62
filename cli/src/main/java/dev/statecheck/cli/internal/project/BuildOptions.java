package dev.statecheck.cli.internal.project;

import java.nio.file.Path;
import java.util.List;

/**
 * How much of the build the user has taken over.
 *
 * @param classPath from {@code --classpath}
 * @param classPathGiven whether that option was there at all; it may be empty
 * @param compile false if the user vouches for the classes
 */
public record BuildOptions(List<Path> classPath, boolean classPathGiven, boolean compile) {
  boolean mayRunBuildTool() {
    return compile && !classPathGiven;
  }
}
