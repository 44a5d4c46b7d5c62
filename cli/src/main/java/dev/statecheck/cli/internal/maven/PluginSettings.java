package dev.statecheck.cli.internal.maven;

import dev.statecheck.cli.internal.layout.Surefire;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.maven.model.ConfigurationContainer;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Reads and changes the configuration of a module's plugins. */
final class PluginSettings {
  private static final String COMPILING_PHASES =
      "validate|initialize|.*sources|(test-)?compile|process-(test-)?classes";

  private PluginSettings() {}

  static Optional<Surefire> surefire(MavenProject project) {
    Plugin plugin = project.getPlugin("org.apache.maven.plugins:maven-surefire-plugin");
    if (plugin == null) {
      return Optional.empty();
    }
    // Maven has merged the plugin's configuration into that of each execution.
    List<Surefire.ClassPatterns> executions =
        plugin.getExecutions().stream()
            .filter(execution -> !"none".equals(execution.getPhase()))
            .filter(execution -> !values(execution, "skip").contains("true"))
            .map(PluginSettings::patterns)
            .toList();
    return Optional.of(
        new Surefire(
            Objects.requireNonNullElse(plugin.getVersion(), ""),
            executions.isEmpty() ? List.of(patterns(plugin)) : executions));
  }

  private static Surefire.ClassPatterns patterns(ConfigurationContainer owner) {
    return new Surefire.ClassPatterns(values(owner, "includes"), values(owner, "excludes"));
  }

  private static List<String> values(ConfigurationContainer owner, String name) {
    return settings(owner)
        .flatMap(all -> Stream.ofNullable(all.getChild(name)))
        .flatMap(PluginSettings::elements)
        .flatMap(element -> Stream.ofNullable(element.getValue()))
        .filter(value -> !value.isBlank())
        .toList();
  }

  /** The files and folders that {@code plugin} is told of in the phases that compile. */
  static List<Path> namedPaths(Plugin plugin, Path folder) {
    return plugin.getExecutions().stream()
        .filter(PluginSettings::mayRunWhileCompiling)
        .flatMap(PluginSettings::settings)
        .flatMap(PluginSettings::elements)
        .flatMap(
            element ->
                Stream.concat(
                    Stream.ofNullable(element.getValue()),
                    Stream.of(element.getAttributeNames()).map(element::getAttribute)))
        .flatMap(value -> Stream.concat(Stream.of(value), Stream.of(value.split("[\\s,=]+"))))
        .distinct()
        .flatMap(value -> pathOf(value, folder).stream())
        .filter(Files::exists)
        .toList();
  }

  private static boolean mayRunWhileCompiling(PluginExecution execution) {
    return execution.getPhase() == null || execution.getPhase().matches(COMPILING_PHASES);
  }

  static Optional<Path> pathOf(String text, Path folder) {
    try {
      return Optional.of(folder.resolve(text).normalize());
    } catch (InvalidPathException noPath) {
      return Optional.empty();
    }
  }

  /** Changes every text and attribute, except what is excluded: that should stay excluded. */
  static void rewrite(Plugin plugin, UnaryOperator<String> change) {
    List<ConfigurationContainer> owners = new ArrayList<>(plugin.getExecutions());
    owners.add(plugin);
    for (ConfigurationContainer owner : owners) {
      settings(owner).forEach(all -> owner.setConfiguration(rewritten(all, change)));
    }
  }

  private static Xpp3Dom rewritten(Xpp3Dom element, UnaryOperator<String> change) {
    if (element.getName().toLowerCase(Locale.ROOT).contains("exclude")) {
      return new Xpp3Dom(element);
    }
    Xpp3Dom copy = new Xpp3Dom(element.getName());
    if (element.getValue() != null) {
      copy.setValue(change.apply(element.getValue()));
    }
    for (String name : element.getAttributeNames()) {
      copy.setAttribute(name, change.apply(element.getAttribute(name)));
    }
    for (Xpp3Dom child : element.getChildren()) {
      copy.addChild(rewritten(child, change));
    }
    return copy;
  }

  private static Stream<Xpp3Dom> settings(ConfigurationContainer owner) {
    return Stream.ofNullable((Xpp3Dom) owner.getConfiguration());
  }

  private static Stream<Xpp3Dom> elements(Xpp3Dom top) {
    return Stream.concat(
        Stream.of(top), Stream.of(top.getChildren()).flatMap(PluginSettings::elements));
  }
}
