package dev.statecheck.cli.internal.diff;

import dev.statecheck.checker.internal.tools.table.BehaviourTable;
import dev.statecheck.checker.internal.tools.table.TableReader;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.command.Problem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** The approved tables at a git ref, by where they would lie in the working tree. */
final class BaseTables {
  private record Stored(Git git, String object) {}

  private final String ref;
  private final CommandContext context;
  private final Map<Path, Stored> unread = new TreeMap<>();

  /** Lists those under {@code folders}, which need not exist. */
  BaseTables(DiffBase base, Collection<Path> folders, CommandContext context) {
    this.ref = (base.mergeBase() ? "the merge base with " : "") + base.ref();
    this.context = context;
    Set<String> warnings = new LinkedHashSet<>();
    for (Path folder : new TreeSet<>(folders.stream().map(BaseTables::existing).toList())) {
      Git git = new Git(folder, context);
      git.tables(base.commitIn(git, warnings::add))
          .forEach((file, object) -> unread.put(file, new Stored(git, object)));
    }
    warnings.forEach(warning -> context.warn(Problem.of(warning)));
  }

  private static Path existing(Path folder) {
    Path parent = folder.getParent();
    return Files.isDirectory(folder) || parent == null ? folder : existing(parent);
  }

  /** Where the table that now belongs in {@code file} lay; elsewhere if its spec has moved. */
  Optional<Path> find(Path file) {
    if (unread.containsKey(file)) {
      return Optional.of(file);
    }
    return unread().stream()
        .filter(old -> old.getFileName().equals(file.getFileName()) && !Files.exists(old))
        .findFirst();
  }

  /** The tables that {@link #take} has not read yet. */
  List<Path> unread() {
    return unread.keySet().stream()
        .filter(file -> file.getParent() != null && file.getParent().endsWith("statecheck"))
        .toList();
  }

  /** Reads one that {@link #find} or {@link #unread} gave. */
  BehaviourTable take(Path file) {
    Stored stored = Optional.ofNullable(unread.remove(file)).orElseThrow();
    return TableReader.read(stored.git.read(stored.object), context.display(file) + " at " + ref);
  }
}
