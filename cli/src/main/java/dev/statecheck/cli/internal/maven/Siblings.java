package dev.statecheck.cli.internal.maven;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.maven.MavenExecutionException;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Profile;
import org.apache.maven.project.MavenProject;

/**
 * Keeps a module's siblings from coming out of a repository. Maven takes from there, without a
 * word, whatever the build does not make, and that copy may be older than the source.
 */
final class Siblings {
  private final List<MavenProject> all;
  private final BuildRecord record;
  private final Map<Path, List<String>> leftOut;

  Siblings(List<MavenProject> all, BuildRecord record) {
    this.all = all;
    this.record = record;
    this.leftOut = Reactor.reachedFrom(all.stream().map(ReactorModule::folderOf).toList());
  }

  /** The wanted module is not in the build. */
  MavenExecutionException missing(Path folder) throws IOException {
    List<String> profiles = leftOut.getOrDefault(folder, List.of());
    record.askFor(profiles);
    return failure(folder + " is not among the modules that Maven builds here." + advice(profiles));
  }

  /** Before the build: no dependency is a module that only a profile would add. */
  void requireInBuild(MavenProject project) throws MavenExecutionException, IOException {
    for (Map.Entry<Path, List<String>> module : leftOut.entrySet()) {
      Optional<Pom> pom = Reactor.readable(module.getKey());
      for (Dependency needed : project.getDependencies()) {
        if (pom.isPresent()
            && pom.get().mayBe(needed.getGroupId(), needed.getArtifactId(), needed.getVersion())
            && moduleOf(needed.getGroupId(), needed.getArtifactId(), needed.getVersion())
                .isEmpty()) {
          // Naming a profile turns off those that are on by default.
          record.askFor(
              Stream.concat(module.getValue().stream(), activeProfiles()).distinct().toList());
          throw failure(
              "%s needs %s, which is not among the modules that Maven builds here.%s"
                  .formatted(project.getArtifactId(), module.getKey(), advice(module.getValue())));
        }
      }
    }
  }

  /** After the build: whatever a sibling gave to the class path, it has just made. */
  void requireFromSource(MavenProject project) throws MavenExecutionException {
    for (Artifact used : project.getArtifacts()) {
      Optional<MavenProject> sibling =
          moduleOf(used.getGroupId(), used.getArtifactId(), used.getBaseVersion());
      if (sibling.isPresent()
          && used.getArtifactHandler().isAddedToClasspath()
          && !Artifact.SCOPE_SYSTEM.equals(used.getScope())
          && !used.getFile().toPath().startsWith(sibling.get().getBuild().getDirectory())) {
        throw failure(
            "%s needs %s, which compiling does not make, and %s may be older than its source. Check it with the plugin in 'mvn verify'."
                .formatted(project.getArtifactId(), used.getId(), used.getFile()));
      }
    }
  }

  private Optional<MavenProject> moduleOf(String groupId, String artifactId, String version) {
    return all.stream()
        .filter(one -> one.getGroupId().equals(groupId) && one.getArtifactId().equals(artifactId))
        .filter(one -> one.getVersion().equals(version))
        .findFirst();
  }

  private Stream<String> activeProfiles() {
    return all.stream()
        .flatMap(project -> project.getActiveProfiles().stream())
        .filter(
            profile ->
                profile.getActivation() != null && profile.getActivation().isActiveByDefault())
        .map(Profile::getId);
  }

  private static String advice(List<String> profiles) {
    return profiles.isEmpty()
        ? ""
        : " It takes -P" + String.join(",", profiles) + ", which is turned off.";
  }

  private static MavenExecutionException failure(String message) {
    return new MavenExecutionException(message, (Throwable) null);
  }
}
