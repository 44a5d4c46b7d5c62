package dev.statecheck.cli.internal.maven;

import dev.statecheck.cli.internal.layout.ModuleLayout;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.maven.AbstractMavenLifecycleParticipant;
import org.apache.maven.MavenExecutionException;
import org.apache.maven.artifact.DependencyResolutionRequiredException;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;

/**
 * Runs inside the user's Maven, never in the tool's JVM. It narrows the build to what is wanted and
 * writes a {@link BuildRecord}. Unlike a plugin, it needs nothing downloaded.
 */
public final class LayoutExtension extends AbstractMavenLifecycleParticipant {
  private static final String SKIP_TESTS = "maven.test.skip";

  private final List<ReactorModule> wanted = new ArrayList<>();
  private final List<ReactorModule> built = new ArrayList<>();
  private final List<MavenProject> all = new ArrayList<>();

  @Override
  public void afterProjectsRead(MavenSession session) throws MavenExecutionException {
    Path folder = projectFolder(session);
    all.addAll(session.getProjects());
    Set<MavenProject> selected = new HashSet<>();
    for (MavenProject project : all) {
      if (ReactorModule.folderOf(project).equals(folder)) {
        selected.add(project);
        selected.addAll(project.getCollectedProjects());
      }
    }
    if (selected.isEmpty()) {
      throw new MavenExecutionException(
          folder + " is not among the modules that Maven builds here.", (Throwable) null);
    }
    Set<MavenProject> needed = new HashSet<>(selected);
    selected.forEach(project -> needed.addAll(upstream(session, project)));
    session.getUserProperties().remove(SKIP_TESTS);
    session.getSystemProperties().remove(SKIP_TESTS);
    for (MavenProject project : all.stream().filter(needed::contains).toList()) {
      boolean tests = selected.contains(project) || hasSharedTests(project, needed);
      project.getProperties().setProperty(SKIP_TESTS, String.valueOf(!tests));
      ReactorModule module = new ReactorModule(project, tests);
      List<MavenProject> before = upstream(session, project);
      module.discardStaleClasses(built.stream().filter(m -> before.contains(m.project())).toList());
      built.add(module);
      if (selected.contains(project) && !"pom".equals(project.getPackaging())) {
        wanted.add(module);
      }
    }
    session.setProjects(new ArrayList<>(built.stream().map(ReactorModule::project).toList()));
  }

  @Override
  public void afterSessionEnd(MavenSession session) throws MavenExecutionException {
    if (session.getResult().hasExceptions()) {
      return;
    }
    Set<Path> inputs = new LinkedHashSet<>();
    Set<Path> outputs = new LinkedHashSet<>();
    Set<Path> skipped = new LinkedHashSet<>();
    inputs.add(Path.of(session.getExecutionRootDirectory(), ".mvn"));
    inputs.add(Path.of(System.getProperty("user.home"), ".m2", "settings.xml"));
    for (MavenProject project : all) {
      for (MavenProject pom = project;
          pom != null && pom.getFile() != null;
          pom = pom.getParent()) {
        inputs.add(pom.getFile().toPath());
      }
      skipped.add(Path.of(project.getBuild().getDirectory()));
    }
    List<Path> sources = new ArrayList<>();
    for (ReactorModule module : built) {
      inputs.addAll(module.inputs());
      skipped.add(module.resources().resolve("statecheck"));
      sources.addAll(module.sourceRoots());
    }
    try {
      List<ModuleLayout> layouts = new ArrayList<>();
      for (ReactorModule module : wanted) {
        ModuleLayout layout = module.layout(sources);
        layouts.add(layout);
        outputs.addAll(layout.classes());
        outputs.addAll(layout.classPath());
      }
      new BuildRecord(projectFolder(session)).write(layouts, inputs, outputs, skipped);
    } catch (IOException | UncheckedIOException | DependencyResolutionRequiredException e) {
      throw new MavenExecutionException("Cannot describe the project: " + e.getMessage(), e);
    }
  }

  private static Path projectFolder(MavenSession session) {
    return Path.of(URI.create(session.getUserProperties().getProperty(MavenBuild.PROJECT)));
  }

  private static List<MavenProject> upstream(MavenSession session, MavenProject project) {
    return session.getProjectDependencyGraph().getUpstreamProjects(project, true);
  }

  private static boolean hasSharedTests(MavenProject project, Set<MavenProject> others) {
    return others.stream()
        .flatMap(other -> other.getDependencies().stream())
        .filter(dependency -> dependency.getArtifactId().equals(project.getArtifactId()))
        .anyMatch(
            dependency ->
                "test-jar".equals(dependency.getType())
                    || "tests".equals(dependency.getClassifier()));
  }
}
