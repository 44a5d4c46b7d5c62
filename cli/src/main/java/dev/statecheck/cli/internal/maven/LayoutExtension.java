package dev.statecheck.cli.internal.maven;

import dev.statecheck.cli.internal.layout.ModuleLayout;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.maven.AbstractMavenLifecycleParticipant;
import org.apache.maven.MavenExecutionException;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;

/**
 * Runs inside the user's Maven, never in the tool's JVM. It narrows the build to what is wanted,
 * moves it to work folders, and writes a {@link BuildRecord}. Unlike a plugin, it needs nothing
 * downloaded.
 */
public final class LayoutExtension extends AbstractMavenLifecycleParticipant {
  private static final String SKIP_TESTS = "maven.test.skip";

  private final List<MavenProject> all = new ArrayList<>();
  private final Set<MavenProject> selected = new HashSet<>();
  private final List<ModuleBuild> builds = new ArrayList<>();
  private final BuildStamp shared = new BuildStamp();

  @Override
  public void afterProjectsRead(MavenSession session) throws MavenExecutionException {
    try {
      prepare(session, select(session));
    } catch (IOException | UncheckedIOException e) {
      throw new MavenExecutionException("Cannot prepare the build: " + e, e);
    }
  }

  /** The wanted modules and those that they need. */
  private Set<MavenProject> select(MavenSession session)
      throws MavenExecutionException, IOException {
    BuildRecord record = record(session);
    all.addAll(session.getProjects());
    for (MavenProject project : all) {
      if (ReactorModule.folderOf(project).equals(record.project())) {
        selected.add(project);
        selected.addAll(project.getCollectedProjects());
      }
    }
    selected.retainAll(all);
    Siblings siblings = new Siblings(all, record);
    if (selected.isEmpty()) {
      throw siblings.missing(record.project());
    }
    Set<MavenProject> needed = new HashSet<>(selected);
    selected.forEach(project -> needed.addAll(upstream(session, project)));
    for (MavenProject project : needed) {
      siblings.requireInBuild(project);
    }
    return needed;
  }

  private void prepare(MavenSession session, Set<MavenProject> needed)
      throws MavenExecutionException, IOException {
    shared.addAll(BuildInputs.of(session));
    session.getUserProperties().remove(SKIP_TESTS);
    session.getSystemProperties().remove(SKIP_TESTS);
    List<MavenProject> kept = new ArrayList<>();
    for (MavenProject project : all) {
      if (needed.contains(project)) {
        boolean tests = selected.contains(project) || hasSharedTests(project, needed);
        project.getProperties().setProperty(SKIP_TESTS, String.valueOf(!tests));
        List<MavenProject> before = upstream(session, project);
        ModuleBuild build =
            new ModuleBuild(
                new ReactorModule(project, tests),
                builds.stream().filter(other -> before.contains(other.module.project())).toList(),
                setup(session));
        build.prepare();
        builds.add(build);
        kept.add(project);
      } else if (project.isExecutionRoot()) {
        // Maven 4 keeps the modules' jars under the root's build directory, and prefers them.
        ModuleBuild.leaveOut(project);
        new WorkFolder(project).redirect(List.of());
        kept.add(project);
      }
    }
    session.setProjects(kept);
  }

  @Override
  public void afterSessionEnd(MavenSession session) throws MavenExecutionException {
    if (session.getResult().hasExceptions()) {
      return;
    }
    BuildRecord record = record(session);
    Siblings siblings = new Siblings(all, record);
    Path root = Path.of(session.getExecutionRootDirectory());
    BuildStamp whole = new BuildStamp();
    List<ModuleLayout> layouts = new ArrayList<>();
    try {
      for (ModuleBuild build : builds) {
        MavenProject project = build.module.project();
        boolean wanted = selected.contains(project) && !"pom".equals(project.getPackaging());
        if (wanted) {
          build.module.requireClasses();
        }
        // The filter is that of the last goal, which may have wanted no dependencies.
        project.setArtifactFilter(artifact -> true);
        siblings.requireFromSource(project);
        ModuleLayout layout = build.finish(root, shared, whole, record.began());
        if (wanted) {
          layouts.add(layout);
        }
      }
      record.write(layouts, whole, setup(session));
    } catch (IOException | UncheckedIOException e) {
      throw new MavenExecutionException("Cannot describe the project: " + e.getMessage(), e);
    }
  }

  private static BuildRecord record(MavenSession session) {
    return new BuildRecord(
        Path.of(URI.create(session.getUserProperties().getProperty(MavenBuild.PROJECT))));
  }

  private static String setup(MavenSession session) {
    return session.getUserProperties().getProperty(MavenBuild.SETUP);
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
