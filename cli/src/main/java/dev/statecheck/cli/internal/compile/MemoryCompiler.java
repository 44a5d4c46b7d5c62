package dev.statecheck.cli.internal.compile;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.statecheck.cli.internal.command.BadInput;
import dev.statecheck.cli.internal.command.Session;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.net.URI;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/** Runs javac without writing a file. */
public final class MemoryCompiler {
  /** Class files, and the source file of each, by binary name. */
  public record Output(Map<String, byte[]> classes, Map<String, Path> sources) {}

  private MemoryCompiler() {}

  /**
   * Compiles {@code files}, and what they need from {@code sourcePath}.
   *
   * @throws BadInput if they do not compile
   */
  public static Output compile(
      List<Path> files, List<Path> sourcePath, List<Path> classPath, Session session) {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    if (javac == null) {
      throw new BadInput(
          "This Java has no compiler, which .java files need. Point JAVA_HOME at a JDK, or give compiled classes.");
    }
    List<Source> sources =
        files.stream().map(f -> new Source(f, SourceText.read(f, session.display(f)))).toList();
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    Output output = new Output(new HashMap<>(), new HashMap<>());
    try (StandardJavaFileManager disk = javac.getStandardFileManager(null, Locale.ROOT, UTF_8)) {
      disk.setLocationFromPaths(StandardLocation.CLASS_PATH, classPath);
      disk.setLocationFromPaths(StandardLocation.SOURCE_PATH, sourcePath);
      List<String> options = List.of("-g", "-parameters", "-proc:none", "-Xprefer:source");
      if (!javac
          .getTask(Writer.nullWriter(), new Sink(disk, output), diagnostics, options, null, sources)
          .call()) {
        throw new BadInput(CompileErrors.describe(diagnostics.getDiagnostics(), session));
      }
    } catch (IOException e) {
      throw BadInput.cannot("compile", e);
    }
    return output;
  }

  private static final class Source extends SimpleJavaFileObject {
    private final String text;

    Source(Path file, String text) {
      super(file.toUri(), Kind.SOURCE);
      this.text = text;
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
      return text;
    }

    /** As with {@code java File.java}, a public class need not be named like its file. */
    @Override
    public boolean isNameCompatible(String simpleName, Kind kind) {
      return kind == Kind.SOURCE
          && (!simpleName.endsWith("-info") || super.isNameCompatible(simpleName, kind));
    }
  }

  private static final class Sink extends ForwardingJavaFileManager<JavaFileManager> {
    private final Output output;

    Sink(JavaFileManager disk, Output output) {
      super(disk);
      this.output = output;
    }

    @Override
    public JavaFileObject getJavaFileForOutput(
        Location location, String name, JavaFileObject.Kind kind, FileObject source) {
      output.sources().put(name, Path.of(source.toUri()));
      return new SimpleJavaFileObject(URI.create("memory:/class"), kind) {
        @Override
        public OutputStream openOutputStream() {
          return new ByteArrayOutputStream() {
            @Override
            public void close() {
              output.classes().put(name, toByteArray());
            }
          };
        }
      };
    }
  }
}
