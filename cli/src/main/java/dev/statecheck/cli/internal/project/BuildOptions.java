package dev.statecheck.cli.internal.project;

import java.nio.file.Path;
import java.util.List;

/**
 * What {@code --classpath} and {@code --no-compile} say.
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
