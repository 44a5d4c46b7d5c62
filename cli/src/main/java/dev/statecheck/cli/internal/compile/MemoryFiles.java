package dev.statecheck.cli.internal.compile;

import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.model.internal.Location;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;

/** javac's view of the files: sources are decoded by us, and classes stay in memory. */
final class MemoryFiles extends ForwardingJavaFileManager<StandardJavaFileManager> {
  final Map<String, byte[]> classes = new HashMap<>();
  final Map<String, Path> sources = new HashMap<>();
  private final CommandContext context;

  MemoryFiles(StandardJavaFileManager disk, CommandContext context) {
    super(disk);
    this.context = context;
  }

  @Override
  public Iterable<JavaFileObject> list(
      Location location, String packageName, Set<JavaFileObject.Kind> kinds, boolean recurse)
      throws IOException {
    Iterable<JavaFileObject> found = super.list(location, packageName, kinds, recurse);
    if (location != StandardLocation.SOURCE_PATH) {
      return found;
    }
    List<JavaFileObject> decoded = new ArrayList<>();
    for (JavaFileObject one : found) {
      Path file = fileManager.asPath(one);
      String name = super.inferBinaryName(location, one);
      decoded.add(new SourceFile(file, name, () -> SourceText.read(file, context.display(file))));
    }
    return decoded;
  }

  @Override
  public String inferBinaryName(Location location, JavaFileObject file) {
    return file instanceof SourceFile ours
        ? ours.binaryName
        : super.inferBinaryName(location, file);
  }

  /** Everything runs on the class path, so a module's descriptor is left out. */
  @Override
  public @Nullable JavaFileObject getJavaFileForInput(
      Location location, String className, JavaFileObject.Kind kind) throws IOException {
    boolean descriptor =
        className.equals("module-info")
            && (location == StandardLocation.SOURCE_PATH
                || location == StandardLocation.CLASS_OUTPUT);
    return descriptor ? null : super.getJavaFileForInput(location, className, kind);
  }

  @Override
  public JavaFileObject getJavaFileForOutput(
      Location location, String name, JavaFileObject.Kind kind, FileObject source) {
    sources.put(name, Path.of(source.toUri()));
    return new SimpleJavaFileObject(URI.create("memory:/class"), kind) {
      @Override
      public OutputStream openOutputStream() {
        return new ByteArrayOutputStream() {
          @Override
          public void close() {
            classes.put(name, toByteArray());
          }
        };
      }
    };
  }
}
