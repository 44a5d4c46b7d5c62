package dev.statecheck.maven;

import org.apache.maven.execution.MavenSession;
import org.apache.maven.lifecycle.LifecycleExecutionException;
import org.apache.maven.lifecycle.LifecycleExecutor;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.descriptor.MojoDescriptor;
import org.apache.maven.project.MavenProject;

/**
 * Compiles the module unless the build already has. {@code @Execute} would compile it a second
 * time.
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
      compile();
    }
    return project.getExecutionProject();
  }

  private void compile() throws MojoExecutionException, MojoFailureException {
    MojoDescriptor forking = execution.getMojoDescriptor().clone();
    forking.setExecutePhase(PHASE);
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
