package dev.statecheck.checker.internal.value.classfile;

import dev.statecheck.model.internal.Location;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A class with probes in it. It keeps the bytes that it had before, which another agent may have
 * changed from its file's.
 */
public final class ProbedClass {
  /** Kotlin numbers the lines of inlined functions from past the end of the file. */
  private static final Pattern OWN_LINES = Pattern.compile("\\*L\\s+1#1,(\\d{1,9}):1\\s");

  private static final Map<ClassLoader, Map<String, ProbedClass>> ALL =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final WeakReference<ClassLoader> loader;
  private final String name;
  private final byte[] bytes;
  private final Map<String, ProbedMethod> methods = new LinkedHashMap<>();
  private String file = "";
  private int lastLine = Integer.MAX_VALUE;

  ProbedClass(ClassLoader loader, String name, byte[] bytes) {
    this.loader = new WeakReference<>(loader);
    this.name = name;
    this.bytes = bytes;
  }

  /** Null unless it is one of the project's. */
  public static @Nullable ProbedClass of(@Nullable Class<?> type) {
    Map<String, ProbedClass> known = type == null ? null : ALL.get(type.getClassLoader());
    return type == null || known == null ? null : known.get(type.getName());
  }

  void register() {
    ALL.computeIfAbsent(loader.get(), unused -> new ConcurrentHashMap<>()).put(name, this);
  }

  void source(@Nullable String source, @Nullable String debug) {
    file = Objects.requireNonNullElse(source, "");
    Matcher own = OWN_LINES.matcher(Objects.requireNonNullElse(debug, ""));
    if (own.find()) {
      lastLine = Integer.parseInt(own.group(1));
    }
  }

  ProbedMethod add(String method, String descriptor, boolean synthetic) {
    ProbedMethod added = new ProbedMethod(this, method, descriptor, synthetic);
    methods.put(method + descriptor, added);
    return added;
  }

  MethodCode read(String method, String descriptor) {
    try {
      return new ClassFileReader(bytes).code((method + descriptor)::equals).methods().get(0);
    } catch (IOException e) {
      throw new IllegalStateException(name + " was read once, and cannot be read again", e);
    }
  }

  public String name() {
    return name;
  }

  /** Those with code. */
  public Collection<ProbedMethod> methods() {
    return methods.values();
  }

  public @Nullable ProbedMethod method(String method, String descriptor) {
    return methods.get(method + descriptor);
  }

  public boolean isUnderJacoco() {
    return methods.keySet().stream().anyMatch(method -> method.startsWith("$jacocoInit"));
  }

  public boolean hasLine(int line) {
    return line <= lastLine;
  }

  public Location at(int line) {
    return new Location(name, file, line);
  }

  /**
   * The class that its code means by {@code className}; null if that is the JDK's, or is missing.
   */
  public @Nullable Class<?> load(String className) {
    try {
      return className.startsWith("java.") || className.startsWith("[")
          ? null
          : Class.forName(className, false, loader.get());
    } catch (ClassNotFoundException | LinkageError absent) {
      return null;
    }
  }
}
