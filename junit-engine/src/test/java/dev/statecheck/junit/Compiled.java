package dev.statecheck.junit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.fixtures.Door;
import java.io.ByteArrayOutputStream;
import java.lang.invoke.MethodHandles;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;

/** Compiles sources against the test class path. */
final class Compiled {
  private static final Pattern CLASS = Pattern.compile("(?m)^(?:public )?class (\\w+)");
  private static final Pattern PACKAGE = Pattern.compile("(?m)^package (.+);");

  private Compiled() {}

  /** Gives {@code user} each source's class, with their loader as the thread's own. */
  static void use(Path folder, List<String> sources, Consumer<List<Class<?>>> user)
      throws Exception {
    List<String> arguments =
        new ArrayList<>(List.of("-proc:none", "-encoding", "US-ASCII", "-d", folder.toString()));
    List<String> names = new ArrayList<>();
    for (String source : sources) {
      String name = CLASS.matcher(source).results().findFirst().orElseThrow().group(1);
      names.add(
          PACKAGE
                  .matcher(source)
                  .results()
                  .map(found -> found.group(1) + ".")
                  .findFirst()
                  .orElse("")
              + name);
      arguments.add(Files.writeString(folder.resolve(name + ".java"), source).toString());
    }
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int exit =
        ToolProvider.getSystemJavaCompiler()
            .run(null, errors, errors, arguments.toArray(String[]::new));
    assertThat(exit).as(errors.toString(Charset.defaultCharset())).isZero();

    ClassLoader before = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, before)) {
      Thread.currentThread().setContextClassLoader(loader);
      List<Class<?>> types = new ArrayList<>();
      for (String name : names) {
        // Package-private access needs the very loader of the fixtures.
        types.add(
            name.startsWith(Door.class.getPackageName())
                ? MethodHandles.privateLookupIn(Door.class, MethodHandles.lookup())
                    .defineClass(
                        Files.readAllBytes(folder.resolve(name.replace('.', '/') + ".class")))
                : loader.loadClass(name));
      }
      user.accept(types);
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
  }
}
