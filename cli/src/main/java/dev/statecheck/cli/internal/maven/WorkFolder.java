package dev.statecheck.cli.internal.maven;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.MavenExecutionException;
import org.apache.maven.model.Build;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.Resource;
import org.apache.maven.project.MavenProject;

/**
 * The folder in which Maven compiles a module for statecheck, instead of the module's own {@code
 * target}. Plugins that work on classes remember what they have done, so a build that stops half
 * way could change what the user's next build ships.
 */
public final class WorkFolder {
  /** After it, the classes are as the tests would see them. */
  public static final String LAST_PHASE = "process-test-classes";

  private static final String SCRIPT_PLUGINS = ".*(exec|antrun|groovy|gmaven|script).*";

  private final MavenProject project;
  private final Path target;
  private final String below;

  /** {@code project} must still have its own build directory. */
  public WorkFolder(MavenProject project) {
    this.project = project;
    this.target =
        project.getBasedir().toPath().resolve(project.getBuild().getDirectory()).normalize();
    // Modules may share a build directory.
    this.below = "/statecheck/work/" + project.getArtifactId();
  }

  public Path path() {
    return Path.of(target + below);
  }

  public boolean isInUse() {
    return Path.of(project.getBuild().getOutputDirectory()).startsWith(path());
  }

  /** No class of a deleted source survives this, and no plugin's memory of an earlier run. */
  public void empty() throws IOException {
    if (Files.exists(path())) {
      try (Stream<Path> inside = Files.walk(path())) {
        for (Path path : inside.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
    Files.createDirectories(path());
  }

  /**
   * Makes the module build here. Maven has already written the build directory into the pom's
   * settings, so each of those changes too.
   *
   * @param upstream the work folders of the modules before it, which it may name as well
   */
  public void redirect(List<WorkFolder> upstream) throws MavenExecutionException, IOException {
    Build build = project.getBuild();

    String main = build.getOutputDirectory();
    String tests = build.getTestOutputDirectory();
    UnaryOperator<String> move =
        intoWorkFolders(upstream, Map.of("classes", main, "test-classes", tests));
    for (Plugin plugin : build.getPlugins()) {
      refuseScriptsThatNameTheClasses(plugin);
      PluginSettings.rewrite(plugin, move);
    }
    build.setDirectory(path().toString());
    build.setOutputDirectory(move.apply(main));
    build.setTestOutputDirectory(move.apply(tests));
    Optional.ofNullable(build.getSourceDirectory()).map(move).ifPresent(build::setSourceDirectory);
    Optional.ofNullable(build.getTestSourceDirectory())
        .map(move)
        .ifPresent(build::setTestSourceDirectory);
    build.setFilters(new ArrayList<>(build.getFilters().stream().map(move).toList()));
    moveResources(move);
    moveRoots(
        project.getCompileSourceRoots(),
        "removeCompileSourceRoot",
        project::addCompileSourceRoot,
        move);
    moveRoots(
        project.getTestCompileSourceRoots(),
        "removeTestCompileSourceRoot",
        project::addTestCompileSourceRoot,
        move);
    Properties properties = project.getProperties();
    for (String name : properties.stringPropertyNames()) {
      String value = properties.getProperty(name);
      if (!move.apply(value).equals(value)) {
        properties.setProperty(name, move.apply(value));
      }
    }
    if (project.getArtifact().getArtifactHandler().isAddedToClasspath()) {
      // Otherwise Maven 4 may give the modules after it the jar of an earlier build.
      project.getArtifact().setFile(Files.createDirectories(Path.of(move.apply(main))).toFile());
    }
  }

  /** The module's {@code classes} come here even from outside its target, each under its key. */
  private UnaryOperator<String> intoWorkFolders(
      List<WorkFolder> upstream, Map<String, String> classes) {
    UnaryOperator<String> inTargets = withinTargets(upstream);
    Map<String, String> elsewhere = new TreeMap<>(Comparator.reverseOrder());
    classes.forEach(
        (name, folder) -> elsewhere.put(inTargets.apply(folder), path().resolve(name).toString()));
    elsewhere.keySet().removeIf(folder -> Path.of(folder).startsWith(path()));
    return text -> {
      String moved = inTargets.apply(text);
      for (Map.Entry<String, String> folder : elsewhere.entrySet()) {
        moved = moved.replace(folder.getKey(), folder.getValue());
      }
      return moved;
    };
  }

  /** A path keeps its form, relative or absolute, since a work folder is inside its target. */
  private UnaryOperator<String> withinTargets(List<WorkFolder> upstream) {
    Path base = project.getBasedir().toPath();
    List<WorkFolder> folders = Stream.concat(Stream.of(this), upstream.stream()).toList();
    List<String> groups = new ArrayList<>();
    for (WorkFolder folder : folders) {
      String relative = pattern(base.relativize(folder.target));
      String whole = pattern(folder.target) + "|" + pattern(base) + "[/\\\\]" + relative;
      // Alone in a longer text, "target" is just a word.
      groups.add(
          "((?:%s)(?![\\w.-])|(?<![\\w./\\\\-])(?:\\./)?%s(?=[/\\\\])|^(?:\\./)?%2$s$)"
              .formatted(whole, relative));
    }
    Pattern targets = Pattern.compile(String.join("|", groups));
    return text ->
        targets
            .matcher(text)
            .replaceAll(
                found -> {
                  int which = 0;
                  while (found.group(which + 1) == null) {
                    which++;
                  }
                  return Matcher.quoteReplacement(found.group() + folders.get(which).below);
                });
  }

  private static String pattern(Path path) {
    return Stream.of(path.toString().split("[/\\\\]", -1))
        .map(Pattern::quote)
        .collect(Collectors.joining("[/\\\\]"));
  }

  private void moveResources(UnaryOperator<String> move) {
    List<Resource> resources = new ArrayList<>(project.getResources());
    resources.addAll(project.getTestResources());
    for (Resource resource : resources) {
      resource.setDirectory(move.apply(resource.getDirectory()));
      String to = resource.getTargetPath();
      // A relative one starts at the classes.
      if (to != null && new File(to).isAbsolute()) {
        resource.setTargetPath(move.apply(to));
      }
      // Only then does Maven 4 take notice.
      resource.setIncludes(new ArrayList<>(resource.getIncludes()));
    }
  }

  /** Newer Mavens have a method to remove a root, and older ones a list that may be changed. */
  private void moveRoots(
      List<String> roots, String remove, Consumer<String> add, UnaryOperator<String> move) {
    for (String root : List.copyOf(roots)) {
      if (!move.apply(root).equals(root)) {
        try {
          MavenProject.class.getMethod(remove, String.class).invoke(project, root);
        } catch (ReflectiveOperationException olderMaven) {
          roots.remove(root);
        }
        add.accept(move.apply(root));
      }
    }
  }

  /** A path in a file of the user's cannot be changed. */
  private void refuseScriptsThatNameTheClasses(Plugin plugin)
      throws MavenExecutionException, IOException {
    if (!plugin.getArtifactId().matches(SCRIPT_PLUGINS)) {
      return;
    }
    Path base = project.getBasedir().toPath();
    Pattern classes =
        Pattern.compile("\\b" + pattern(base.relativize(target)) + "[/\\\\](test-)?classes\\b");
    for (Path script : PluginSettings.namedPaths(plugin, base)) {
      if (Files.isRegularFile(script)
          && Files.size(script) < 100_000
          && !script.startsWith(target)
          && !script.endsWith("pom.xml")) {
        Matcher named = classes.matcher(Files.readString(script, ISO_8859_1));
        if (named.find()) {
          throw new MavenExecutionException(
              "%s names %s, so %s would change your own build's classes while statecheck compiles its copy. Pass ${project.build.outputDirectory} to the script instead, or check with the plugin in 'mvn verify'."
                  .formatted(script, named.group(), plugin.getArtifactId()),
              (Throwable) null);
        }
      }
    }
  }
}
