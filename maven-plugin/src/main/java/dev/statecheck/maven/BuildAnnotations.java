package dev.statecheck.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.statecheck.cli.internal.command.AnnotationLimit;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.function.Consumer;
import org.apache.maven.execution.ExecutionListener;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.execution.MavenSession;
import org.eclipse.aether.SessionData;

/** A build is one step of a workflow, so all its modules share GitHub's limit on annotations. */
final class BuildAnnotations {
  private static final String KEY = BuildAnnotations.class.getName();

  private BuildAnnotations() {}

  /** A JDK type, since each module may load the plugin in its own class loader. */
  @SuppressWarnings("unchecked")
  static Consumer<String> of(MavenSession session) {
    SessionData data = session.getRepositorySession().getData();
    AnnotationLimit limit = new AnnotationLimit(BuildAnnotations::print);
    if (data.set(KEY, null, limit)) {
      whenTheBuildEnds(session.getRequest(), limit::finish);
    }
    return (Consumer<String>) data.get(KEY);
  }

  /**
   * GitHub sees an annotation only at the start of a line. Maven 4 sends {@code System.out} through
   * its log, behind "[INFO]", and Maven 3 may have left a colour code on the line.
   */
  private static void print(String line) {
    new PrintStream(new FileOutputStream(FileDescriptor.out))
        .writeBytes(("\n" + line + "\n").getBytes(UTF_8));
  }

  /** No module can know that it is the last, since a failure in any may end the build. */
  private static void whenTheBuildEnds(MavenExecutionRequest request, Runnable work) {
    ExecutionListener others = request.getExecutionListener();
    InvocationHandler handler =
        (proxy, event, arguments) -> {
          if (event.getName().equals("sessionEnded")) {
            work.run();
          }
          return others == null ? null : event.invoke(others, arguments);
        };
    Class<?>[] type = {ExecutionListener.class};
    request.setExecutionListener(
        (ExecutionListener) Proxy.newProxyInstance(type[0].getClassLoader(), type, handler));
  }
}
