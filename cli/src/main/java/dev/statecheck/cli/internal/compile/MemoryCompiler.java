package dev.statecheck.cli.internal.compile;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.statecheck.cli.internal.command.BadInput;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.layout.Compiled;
import dev.statecheck.cli.internal.layout.ToolClassPath;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/** Runs javac without writing a file. */
public final class MemoryCompiler {
  private static final List<String> OPTIONS =
      List.of("-g", "-parameters", "-proc:none", "-Xprefer:source");

  private MemoryCompiler() {}

  /**
   * Compiles {@code files}, and what they need from {@code sourcePath}, against this tool's model
   * and checker and {@code classPath}.
   *
   * @throws BadInput if they do not compile
   */
  public static Compiled compile(
      List<Path> files, List<Path> sourcePath, List<Path> classPath, CommandContext context) {
    List<SourceFile> sources = new ArrayList<>();
    for (Path file : files) {
      if (!file.endsWith("module-info.java")) {
        String text = SourceText.read(file, context.display(file));
        sources.add(new SourceFile(file, "", () -> text));
      }
    }
    if (sources.isEmpty()) {
      return Compiled.NONE;
    }
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    if (javac == null) {
      throw new BadInput(
          "This Java has no compiler, which .java files need. Point JAVA_HOME at a JDK, or give compiled classes.");
    }
    List<Path> libraries = new ArrayList<>(ToolClassPath.entries());
    classPath.stream().filter(Files::exists).forEach(libraries::add);
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    try (StandardJavaFileManager disk =
        javac.getStandardFileManager(diagnostics, Locale.ROOT, UTF_8)) {
      disk.setLocationFromPaths(StandardLocation.CLASS_PATH, libraries);
      disk.setLocationFromPaths(
          StandardLocation.SOURCE_PATH, sourcePath.stream().filter(Files::isDirectory).toList());
      MemoryFiles memory = new MemoryFiles(disk, context);
      if (!call(javac.getTask(Writer.nullWriter(), memory, diagnostics, OPTIONS, null, sources))) {
        throw new BadInput(CompileErrors.describe(diagnostics.getDiagnostics(), context));
      }
      memory.sources.values().retainAll(Set.copyOf(files));
      return new Compiled(memory.classes, memory.sources);
    } catch (IOException e) {
      throw BadInput.cannot("compile", e);
    }
  }

  /** javac wraps what a file that it reads on demand throws. */
  private static boolean call(JavaCompiler.CompilationTask task) {
    try {
      return task.call();
    } catch (RuntimeException e) {
      throw e.getCause() instanceof BadInput bad ? bad : e;
    }
  }
}
