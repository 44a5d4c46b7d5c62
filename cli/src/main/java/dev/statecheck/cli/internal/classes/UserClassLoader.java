package dev.statecheck.cli.internal.classes;

import dev.statecheck.checker.internal.value.instrument.ProjectCode;
import dev.statecheck.cli.internal.layout.ModuleLayout;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.security.CodeSigner;
import java.security.CodeSource;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Loads one module. Its code sees the JDK, its own class path, and of this tool only the model and
 * the checker, so its libraries never meet ours.
 */
public final class UserClassLoader extends URLClassLoader
    implements ProjectCode.InstrumentingLoader {
  static {
    registerAsParallelCapable();
  }

  private static final ClassLoader TOOL = UserClassLoader.class.getClassLoader();

  private final Map<String, byte[]> compiled;

  public UserClassLoader(ModuleLayout layout) {
    super(
        Stream.concat(layout.classes().stream(), layout.classPath().stream())
            .distinct()
            .map(UserClassLoader::url)
            .toArray(URL[]::new),
        getPlatformClassLoader());
    this.compiled = layout.compiled().classes();
    // As under Surefire and Gradle, so that the command and the tests give one verdict.
    setDefaultAssertionStatus(true);
  }

  /** Runs {@code work} with {@code loader} as the context loader, which new threads inherit. */
  public static void within(ClassLoader loader, Runnable work) {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    thread.setContextClassLoader(loader);
    try {
      work.run();
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    if (name.startsWith("dev.statecheck.model.")
        || name.startsWith("dev.statecheck.checker.")
        || name.startsWith("org.jspecify.annotations.")) {
      return TOOL.loadClass(name);
    }
    byte[] bytes = compiled.get(name);
    try {
      return bytes == null ? findInFiles(name) : defineInstrumented(name, bytes, null);
    } catch (UnsupportedClassVersionError e) {
      throw tooNew(name, e);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }

  private Class<?> findInFiles(String name) throws ClassNotFoundException, IOException {
    String file = name.replace('.', '/') + ".class";
    URL found = findResource(file);
    URL location = found == null ? null : locationOf(found, file);
    if (found == null || location == null || !ProjectCode.includes(this, name, location)) {
      return super.findClass(name);
    }
    byte[] bytes = found.getProtocol().equals("file") ? readFile(found) : bytesOf(name);
    return defineInstrumented(name, bytes, new CodeSource(location, (CodeSigner[]) null));
  }

  /** Asking for it as a resource would first search every module of the JDK. */
  private static byte[] readFile(URL file) throws IOException {
    try (InputStream in = file.openStream()) {
      return in.readAllBytes();
    }
  }

  /** The folder or jar in which {@code file} was found. */
  private static URL locationOf(URL found, String file) throws IOException {
    if (found.openConnection() instanceof JarURLConnection inJar) {
      return inJar.getJarFileURL();
    }
    long depth = file.chars().filter(c -> c == '/').count();
    return URI.create(found.toString()).resolve("./" + "../".repeat((int) depth)).toURL();
  }

  private Class<?> defineInstrumented(String name, byte[] bytes, @Nullable CodeSource source) {
    byte[] changed = ProjectCode.instrumented(this, name, bytes);
    return defineClass(name, changed, 0, changed.length, source);
  }

  /** The checker reads class files, for annotations that reflection does not show. */
  @Override
  public @Nullable InputStream getResourceAsStream(String path) {
    byte[] bytes =
        path.endsWith(".class")
            ? compiled.get(path.replaceFirst("\\.class$", "").replace('/', '.'))
            : null;
    return bytes == null ? super.getResourceAsStream(path) : new ByteArrayInputStream(bytes);
  }

  /** A class's file; empty if there is none. */
  byte[] bytesOf(String name) throws IOException {
    try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
      return in == null ? new byte[0] : in.readAllBytes();
    }
  }

  private UnsupportedClassVersionError tooNew(String name, UnsupportedClassVersionError error) {
    // The error may be about a superclass, and already be ours.
    if (!String.valueOf(error.getMessage()).contains("class file version")) {
      return error;
    }
    try {
      byte[] head = bytesOf(name);
      if (head.length < 8) {
        return error;
      }
      int java = (head[7] & 0xFF) - 44;
      int running = Runtime.version().feature();
      return new UnsupportedClassVersionError(
          head[5] == (byte) 0xFF
              ? "%s uses preview features of Java %d. Run on that Java, with JAVA_OPTS=--enable-preview."
                  .formatted(name, java)
              : "%s was compiled for Java %d, but statecheck is running on Java %d. Point JAVA_HOME at Java %d or later, or compile with --release %d."
                  .formatted(name, java, running, java, running));
    } catch (IOException e) {
      return error;
    }
  }

  private static URL url(Path entry) {
    try {
      return entry.toUri().toURL();
    } catch (MalformedURLException e) {
      throw new UncheckedIOException(e);
    }
  }
}
