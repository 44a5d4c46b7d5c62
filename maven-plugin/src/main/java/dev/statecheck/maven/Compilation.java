package dev.statecheck.maven;

import dev.statecheck.cli.internal.maven.WorkFolder;
import java.io.IOException;
import java.util.function.Predicate;
import org.apache.maven.MavenExecutionException;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.lifecycle.LifecycleExecutionException;
import org.apache.maven.lifecycle.LifecycleExecutor;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.descriptor.MojoDescriptor;
import org.apache.maven.project.MavenProject;

/**
 * Compiles the module unless the build already has, and then in a {@link WorkFolder}.
 * {@code @Execute} would compile it a second time.
 */
record Compilation(LifecycleExecutor lifecycle, MavenSession session, MojoExecution execution) {
  private static final String PHASE = "test-compile";
  private static final String TOO_EARLY =
      "validate|initialize|.*sources|compile|process-classes|.*clean";

  /** The project as compiling left it, generated source folders included. */
  MavenProject of(MavenProject project) throws MojoExecutionException, MojoFailureException {
    String bound = execution.getLifecyclePhase();
    if (bound != null && bound.matches(TOO_EARLY)) {
      throw new MojoFailureException(
          "statecheck:%s is bound to the phase %s, before the specs are compiled. Bind it to %s or later."
              .formatted(execution.getGoal(), bound, PHASE));
    }
    if (bound == null && !project.hasLifecyclePhase(PHASE)) {
      compileAside(project);
    }
    return project.getExecutionProject();
  }

  /** Otherwise Maven would give them the copy of a skipped module that was last installed. */
  void forModulesAfter(MavenProject project) throws MojoExecutionException, MojoFailureException {
    if (execution.getLifecyclePhase() == null
        && !project.hasLifecyclePhase(PHASE)
        && !session.getProjectDependencyGraph().getDownstreamProjects(project, false).isEmpty()) {
      compileAside(project);
    }
  }

  private void compileAside(MavenProject project)
      throws MojoExecutionException, MojoFailureException {
    if (buildGoesOn()) {
      compile();
      return;
    }
    String target = project.getBuild().getDirectory();
    try {
      WorkFolder work = new WorkFolder(project);
      work.empty();
      work.redirect(
          session.getProjectDependencyGraph().getUpstreamProjects(project, true).stream()
              .map(WorkFolder::new)
              .filter(WorkFolder::isInUse)
              .toList());
      compile();
    } catch (IOException e) {
      throw new MojoExecutionException("Cannot compile the module: " + e, e);
    } catch (MavenExecutionException e) {
      throw new MojoFailureException(e.getMessage(), e);
    } finally {
      // Reports go here. The classes stay where they are, for the modules that need them.
      project.getBuild().setDirectory(target);
    }
  }

  /** Whether a phase or another plugin's goal follows, which must find the usual folders. */
  private boolean buildGoesOn() {
    Predicate<String> ours = goal -> goal.contains("statecheck");
    return !session.getGoals().stream().dropWhile(ours.negate()).allMatch(ours);
  }

  private void compile() throws MojoExecutionException, MojoFailureException {
    MojoDescriptor forking = execution.getMojoDescriptor().clone();
    forking.setExecutePhase(WorkFolder.LAST_PHASE);
    MojoExecution fork = new MojoExecution(forking);
    try {
      lifecycle.calculateForkedExecutions(fork, session);
      lifecycle.executeForkedExecutions(fork, session);
    } catch (LifecycleExecutionException e) {
      throw new MojoFailureException(e.getMessage(), e);
    } catch (Exception e) {
      throw new MojoExecutionException("Cannot compile the module: " + e.getMessage(), e);
    }
  }
}
