package dev.statecheck.cli.internal.layout;

import dev.statecheck.checker.Spec;
import dev.statecheck.model.Feature;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The part of this tool that users' sources may be compiled against. */
public final class ToolClassPath {
  private ToolClassPath() {}

  public static List<Path> entries() {
    return Stream.of(Feature.class, Spec.class, Nullable.class)
        .map(ToolClassPath::home)
        .distinct()
        .toList();
  }

  /** The jar or folder that one of the tool's classes is in. */
  public static Path home(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
