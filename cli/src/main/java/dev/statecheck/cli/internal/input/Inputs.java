package dev.statecheck.cli.internal.input;

import dev.statecheck.cli.internal.command.*;
import dev.statecheck.cli.internal.compile.MemoryCompiler;
import dev.statecheck.cli.internal.layout.*;
import java.nio.file.Path;
import java.util.*;
import org.jspecify.annotations.Nullable;

final class Inputs {
  private final Session session;
  private final List<Layout> layouts = new ArrayList<>();

  Inputs(Session session, @Nullable String classPath) {
    this.session = session;
  }

  void add(Layout layout) {
    layouts.add(layout);
  }

  void addAll(List<Path> paths) {
    List<Path> files = paths.stream().map(session::resolve).toList();
    MemoryCompiler.Output out =
        MemoryCompiler.compile(files, List.of(), ToolClassPath.entries(), session);
    Path folder = files.get(0).getParent();
    layouts.add(
        new Layout(
            folder,
            List.of(),
            out.classes(),
            List.of(),
            new SourceFiles(List.of(), out.sources()),
            folder,
            false,
            null));
  }

  List<Layout> layouts() {
    return layouts;
  }

  List<Problem> problems() {
    return List.of();
  }
}
