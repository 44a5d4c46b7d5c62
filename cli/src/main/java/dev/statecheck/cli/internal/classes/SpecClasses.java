package dev.statecheck.cli.internal.classes;

import dev.statecheck.checker.internal.spec.discovery.SpecMethods;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.command.Problem;
import dev.statecheck.cli.internal.layout.FileTree;
import dev.statecheck.cli.internal.layout.ModuleLayout;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Loads those of a module's classes that can hold a spec, and no others. It runs no user code. */
public final class SpecClasses {
  private final UserClassLoader loader;
  private final CommandContext context;
  private final Map<String, ClassSummary> own = new TreeMap<>();
  private final Map<String, Boolean> annotated = new HashMap<>();
  private final List<Class<?>> classes = new ArrayList<>();
  private final List<Problem> problems = new ArrayList<>();

  public SpecClasses(ModuleLayout layout, UserClassLoader loader, CommandContext context) {
    this.loader = loader;
    this.context = context;
    layout
        .compiled()
        .classes()
        .forEach(
            (name, bytes) -> {
              if (layout.compiled().sources().containsKey(name)) {
                add(layout.folder(), name.replace('.', '/') + ".class", bytes);
              }
            });
    layout.classes().forEach(this::scan);
    for (ClassSummary summary : own.values()) {
      if (summary.hasFeature() || isAnnotated(summary.name())) {
        load(summary.name());
      }
    }
  }

  public List<Class<?>> classes() {
    return classes;
  }

  public List<Problem> problems() {
    return problems;
  }

  private void scan(Path entry) {
    try {
      if (!Files.isRegularFile(entry)) {
        int prefix = entry.resolve("x").toString().length() - 1;
        for (Path file : FileTree.files(entry, ".class")) {
          String path = file.toString().substring(prefix).replace(File.separatorChar, '/');
          // In a JVM that has just started, this is quicker than Files.readAllBytes.
          try (InputStream in = new FileInputStream(file.toString())) {
            add(entry, path, in.readAllBytes());
          }
        }
        return;
      }
      try (ZipFile jar = new ZipFile(entry.toFile())) {
        for (ZipEntry file : Collections.list(jar.entries())) {
          if (file.getName().endsWith(".class")) {
            try (InputStream in = jar.getInputStream(file)) {
              add(entry, file.getName(), in.readAllBytes());
            }
          }
        }
      }
    } catch (IOException e) {
      fail("Cannot read %s: %s. Build it again.".formatted(context.display(entry), e.getMessage()));
    }
  }

  private void add(Path entry, String path, byte[] bytes) {
    if (path.startsWith("META-INF/")) {
      return;
    }
    ClassSummary summary;
    try {
      summary = ClassSummary.of(bytes);
    } catch (IOException e) {
      fail(
          "%s in %s is damaged. Compile it again from clean."
              .formatted(path, context.display(entry)));
      return;
    }
    if (path.equals(summary.name().replace('.', '/') + ".class")) {
      own.putIfAbsent(summary.name(), summary);
    } else if (summary.annotated() || summary.hasFeature()) {
      fail(
          "%s in %s is the class %s, so it cannot be loaded from there. Give the folder in which its package starts."
              .formatted(path, context.display(entry), summary.name()));
    }
  }

  /** A class inherits spec methods, perhaps from a library. */
  private boolean isAnnotated(String name) {
    Boolean known = annotated.putIfAbsent(name, false);
    if (known != null || name.startsWith("java.")) {
      return Boolean.TRUE.equals(known);
    }
    Optional<ClassSummary> summary = Optional.ofNullable(own.get(name)).or(() -> inLibrary(name));
    boolean found =
        summary.isPresent()
            && (summary.get().annotated()
                || summary.get().supertypes().stream().anyMatch(this::isAnnotated));
    annotated.put(name, found);
    return found;
  }

  private Optional<ClassSummary> inLibrary(String name) {
    try {
      byte[] bytes = loader.bytesOf(name);
      return bytes.length == 0 ? Optional.empty() : Optional.of(ClassSummary.of(bytes));
    } catch (IOException damaged) {
      return Optional.empty();
    }
  }

  private void load(String name) {
    try {
      Class<?> type = Class.forName(name, false, loader);
      // Reflection needs every type in a signature, so a missing one shows here, for one class.
      var unusedMethods = SpecMethods.in(type);
      var unusedFields = type.getDeclaredFields();
      classes.add(type);
    } catch (ClassNotFoundException | LinkageError | SecurityException e) {
      fail(LinkageErrors.explain(name, e));
    }
  }

  private void fail(String message) {
    problems.add(Problem.of(message));
  }
}
