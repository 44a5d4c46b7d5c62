package dev.statecheck.maven;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds a command line. */
final class Arguments {
  private final List<String> words = new ArrayList<>();

  Arguments(String command) {
    words.add(command);
  }

  /** Left out if {@code value} is null. */
  Arguments option(String name, @Nullable Object value) {
    if (value != null) {
      words.add(name + "=" + value);
    }
    return this;
  }

  Arguments flag(String name, boolean set) {
    if (set) {
      words.add(name);
    }
    return this;
  }

  List<String> list() {
    return List.copyOf(words);
  }
}
