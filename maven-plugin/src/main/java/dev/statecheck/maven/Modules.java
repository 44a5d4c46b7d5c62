package dev.statecheck.maven;

import dev.statecheck.cli.internal.layout.ModuleLayout;
import dev.statecheck.cli.internal.layout.Surefire;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.maven.artifact.DependencyResolutionRequiredException;
import org.apache.maven.model.Build;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jspecify.annotations.Nullable;

/** Tells the command what Maven knows of a module. */
final class Modules {
  private Modules() {}

  static ModuleLayout layout(MavenProject project) {
    Build build = project.getBuild();
    Path folder = project.getBasedir().toPath();
    ModuleLayout layout =
        ModuleLayout.of(
            folder,
            Stream.of(build.getTestOutputDirectory(), build.getOutputDirectory())
                .map(Path::of)
                .filter(Files::isDirectory)
                .toList(),
            classPath(project),
            sources(project),
            folder.resolve(
                build.getTestResources().isEmpty()
                    ? "src/test/resources"
                    : build.getTestResources().get(0).getDirectory()));
    Plugin surefire = project.getPlugin("org.apache.maven.plugins:maven-surefire-plugin");
    return surefire == null ? layout : layout.testedBy(surefire(surefire));
  }

  static boolean hasSources(MavenProject project) {
    return sources(project).stream().anyMatch(Files::isDirectory);
  }

  private static List<Path> sources(MavenProject project) {
    return Stream.concat(
            project.getCompileSourceRoots().stream(), project.getTestCompileSourceRoots().stream())
        .map(Path::of)
        .toList();
  }

  private static List<Path> classPath(MavenProject project) {
    try {
      return project.getTestClasspathElements().stream().map(Path::of).toList();
    } catch (DependencyResolutionRequiredException e) {
      throw new IllegalStateException("Every goal asks Maven for the test class path.", e);
    }
  }

  private static Surefire surefire(Plugin plugin) {
    PluginExecution tests = plugin.getExecutionsAsMap().get("default-test");
    Xpp3Dom settings =
        (Xpp3Dom) (tests == null ? plugin.getConfiguration() : tests.getConfiguration());
    return new Surefire(
        Objects.requireNonNullElse(plugin.getVersion(), ""),
        patterns(settings, "includes"),
        patterns(settings, "excludes"));
  }

  private static List<String> patterns(@Nullable Xpp3Dom settings, String name) {
    Xpp3Dom list = settings == null ? null : settings.getChild(name);
    if (list == null) {
      return List.of();
    }
    return Stream.concat(Stream.of(list), Stream.of(list.getChildren()))
        .map(Xpp3Dom::getValue)
        .filter(pattern -> pattern != null && !pattern.isBlank())
        .toList();
  }
}
