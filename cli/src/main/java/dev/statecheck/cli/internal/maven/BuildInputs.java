package dev.statecheck.cli.internal.maven;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.statecheck.cli.internal.layout.FileTree;
import dev.statecheck.cli.internal.maven.BuildStamp.Watched;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Activation;
import org.apache.maven.model.Profile;
import org.apache.maven.project.MavenProject;

/** Lists what every module of a build depends on: poms, settings, and what turns profiles on. */
final class BuildInputs {
  private static final Pattern VARIABLE = Pattern.compile("\\benv\\.(\\w+)");
  private static final Pattern PROPERTY = Pattern.compile("\\$\\{([^}]+)}");

  private final BuildStamp stamp = new BuildStamp();
  private final Set<Path> files = new LinkedHashSet<>();
  private final MavenSession session;

  private BuildInputs(MavenSession session) {
    this.session = session;
  }

  /** The modules must still have their own build directories. */
  static BuildStamp of(MavenSession session) throws IOException {
    BuildInputs inputs = new BuildInputs(session);
    inputs.addSettings();
    session.getProjects().forEach(inputs::addModule);
    inputs.stamp.add(Watched.INPUT, inputs.files);
    for (Path file : inputs.files) {
      if (Files.isRegularFile(file)) {
        inputs.addVariablesIn(Files.readString(file, ISO_8859_1));
      }
    }
    return inputs.stamp;
  }

  private void addSettings() {
    MavenExecutionRequest request = session.getRequest();
    Stream.of(
            request.getUserSettingsFile(),
            request.getGlobalSettingsFile(),
            request.getUserToolchainsFile(),
            request.getGlobalToolchainsFile())
        .filter(Objects::nonNull)
        .forEach(file -> files.add(file.toPath().toAbsolutePath()));
    Path home = Path.of(System.getProperty("user.home"));
    Stream.of(".mavenrc", ".m2/extensions.xml", ".m2/maven-user.properties")
        .map(home::resolve)
        .forEach(files::add);
    files.add(Path.of(System.getProperty("java.home"), "release"));
    // A folder above may come to list this build among its modules.
    for (Path folder : FileTree.upFrom(Path.of(session.getExecutionRootDirectory())).toList()) {
      Stream.of("pom.xml", "lombok.config", ".mvn", ".mvn/maven.config")
          .map(folder::resolve)
          .forEach(files::add);
      stamp.add(Watched.SKIPPED, List.of(folder.resolve(".mvn/target")));
    }
  }

  private void addModule(MavenProject project) {
    Path folder = ReactorModule.folderOf(project);
    files.add(folder.resolve("lombok.config"));
    stamp.add(
        Watched.SKIPPED,
        List.of(
            folder.resolve("target"),
            folder.resolve(project.getBuild().getDirectory()).normalize(),
            new ReactorModule(project, true).resources().resolve("statecheck")));
    if ("pom".equals(project.getPackaging())) {
      stamp.add(Watched.PRESENCE, List.of(folder));
    }
    for (MavenProject pom = project; pom != null; pom = pom.getParent()) {
      if (pom.getFile() != null) {
        files.add(pom.getFile().toPath());
      }
      for (Profile profile : pom.getOriginalModel().getProfiles()) {
        if (profile.getActivation() != null) {
          addActivation(profile.getActivation(), project);
        }
      }
    }
  }

  private void addActivation(Activation activation, MavenProject project) {
    if (activation.getProperty() != null) {
      addVariablesIn(String.valueOf(activation.getProperty().getName()));
    }
    if (activation.getFile() != null) {
      Stream.of(activation.getFile().getExists(), activation.getFile().getMissing())
          .filter(Objects::nonNull)
          .map(
              path ->
                  PROPERTY
                      .matcher(path)
                      .replaceAll(
                          name -> Matcher.quoteReplacement(valueOf(name.group(1), project))))
          .flatMap(path -> PluginSettings.pathOf(path, ReactorModule.folderOf(project)).stream())
          .forEach(path -> stamp.add(Watched.PRESENCE, List.of(path)));
    }
  }

  private String valueOf(String property, MavenProject project) {
    if (property.matches("(project\\.)?basedir")) {
      return project.getBasedir().toString();
    }
    return Stream.of(
            session.getUserProperties(), project.getProperties(), session.getSystemProperties())
        .flatMap(properties -> Stream.ofNullable(properties.getProperty(property)))
        .findFirst()
        .orElse("");
  }

  private void addVariablesIn(String text) {
    stamp.add(
        Watched.VARIABLE, VARIABLE.matcher(text).results().map(found -> found.group(1)).toList());
  }
}
