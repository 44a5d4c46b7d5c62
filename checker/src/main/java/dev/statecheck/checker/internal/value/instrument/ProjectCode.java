package dev.statecheck.checker.internal.value.instrument;

import dev.statecheck.checker.internal.value.classfile.Instrumenter;
import java.io.IOException;
import java.net.URL;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The classes of the user's project, which are instrumented so that they report what they do. The
 * command's class loader does that as it loads them. Under any other loader, an agent does.
 */
public final class ProjectCode {
  /** A class loader that passes each class through {@link #instrumented}, and so needs no agent. */
  public interface InstrumentingLoader {}

  /** One class file from each of statecheck's own modules, which are never instrumented. */
  private static final List<String> OWN_CLASSES =
      List.of(
          "dev/statecheck/model/Feature.class",
          "dev/statecheck/checker/Spec.class",
          "dev/statecheck/junit/TestStore.class",
          "dev/statecheck/cli/Main.class");

  /** Where Maven and Gradle put the jar of a module of the same build. */
  private static final Pattern MODULE_JAR = Pattern.compile(".*/(target|build/libs)/[^/]+\\.jar");

  /** The part of a package that names who wrote it, such as {@code com/acme}. */
  private static final Pattern OWNER =
      Pattern.compile("((?:io|com)/git(?:hub|lab)/[^/]+|org/apache/[^/]+|[^/]+/[^/]+)/.*");

  /** What is known of the classes of one loader. */
  private static final class Loaded {
    final Map<String, Boolean> inProject = new ConcurrentHashMap<>();
    final Set<String> instrumented = ConcurrentHashMap.newKeySet();
    final Set<String> failed = new ConcurrentSkipListSet<>();
  }

  private static final Map<ClassLoader, Loaded> LOADED =
      Collections.synchronizedMap(new WeakHashMap<>());

  private ProjectCode() {}

  /**
   * Instruments the project's classes, those loaded later too, unless that is done already. A
   * method reference that was made before keeps its old target.
   *
   * @return why this JVM does not allow it, if so
   */
  public static Optional<String> instrument() {
    return Thread.currentThread().getContextClassLoader() instanceof InstrumentingLoader
        ? Optional.empty()
        : Agent.install();
  }

  public static boolean isInstrumented(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    return loader != null && of(loader).instrumented.contains(type.getName());
  }

  /** The project's classes that run as they are, as when a method would have grown too long. */
  public static List<String> notInstrumented(ClassLoader loader) {
    return List.copyOf(of(loader).failed);
  }

  /**
   * Whether a class is the project's: it is in a folder or in another module's jar, or in any jar
   * if its package begins like one in a folder. So it does not matter whether a build has installed
   * a module.
   *
   * @param location its folder or jar
   */
  public static boolean includes(ClassLoader loader, String className, URL location) {
    Matcher name = OWNER.matcher(className.replace('.', '/'));
    String owner = name.matches() ? name.group(1) : "";
    Map<String, Boolean> known = of(loader).inProject;
    // Not computeIfAbsent: finding a resource can load a class, and so come back here.
    String key = location + " " + owner;
    Boolean included = known.get(key);
    if (included == null) {
      String path = location.getPath();
      included =
          (path.endsWith("/") || MODULE_JAR.matcher(path).matches() || hasFolder(loader, owner))
              && !isOwn(loader, path);
      known.put(key, included);
    }
    return included;
  }

  /** The instrumented form of one of the project's class files, or else the same bytes. */
  public static byte[] instrumented(ClassLoader loader, String className, byte[] bytes) {
    try {
      byte[] changed = Instrumenter.rewrite(loader, bytes);
      of(loader).instrumented.add(className);
      return changed;
    } catch (IOException e) {
      failed(loader, className);
      return bytes;
    }
  }

  static void failed(ClassLoader loader, String className) {
    of(loader).instrumented.remove(className);
    of(loader).failed.add(className);
  }

  private static Loaded of(ClassLoader loader) {
    return LOADED.computeIfAbsent(loader, unused -> new Loaded());
  }

  private static boolean hasFolder(ClassLoader loader, String folder) {
    try {
      return !folder.isEmpty()
          && Collections.list(loader.getResources(folder)).stream()
              .anyMatch(found -> found.getProtocol().equals("file"));
    } catch (IOException unreadable) {
      return false;
    }
  }

  private static boolean isOwn(ClassLoader loader, String path) {
    for (String name : OWN_CLASSES) {
      URL found = loader.getResource(name);
      if (found != null && found.getPath().replace("!/", "").endsWith(path + name)) {
        return true;
      }
    }
    return false;
  }
}
