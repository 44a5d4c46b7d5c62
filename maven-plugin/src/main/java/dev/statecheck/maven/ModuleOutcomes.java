package dev.statecheck.maven;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.SessionData;

/**
 * What a goal found in each module so far. In a parallel build any module may be the last, so each
 * asks whether it is.
 *
 * @param outcomes by module, in JDK types alone, since each module may load the plugin in its own
 *     class loader
 * @param awaited the modules that are sure to run the goal in this build
 */
record ModuleOutcomes(Map<String, String> outcomes, List<MavenProject> awaited) {
  enum ModuleOutcome {
    CHECKED,
    EMPTY,
    SKIPPED
  }

  @SuppressWarnings("unchecked")
  static ModuleOutcomes of(MavenSession session, MojoExecution execution) {
    SessionData data = session.getRepositorySession().getData();
    String key = ModuleOutcomes.class.getName() + ":" + execution.getGoal();
    data.set(key, null, new HashMap<String, String>());
    return new ModuleOutcomes(
        (Map<String, String>) data.get(key),
        session.getProjects().stream().filter(project -> runs(project, execution)).toList());
  }

  /** Records a module, and tells whether that ends a build with nothing to check anywhere. */
  boolean recordAndCheckEmpty(MavenProject project, ModuleOutcome outcome) {
    synchronized (outcomes) {
      if (!ModuleOutcome.CHECKED.name().equals(outcomes.get(project.getId()))) {
        outcomes.put(project.getId(), outcome.name());
      }
      return awaited.stream().allMatch(module -> outcomes.containsKey(module.getId()))
          && outcomes.containsValue(ModuleOutcome.EMPTY.name())
          && !outcomes.containsValue(ModuleOutcome.CHECKED.name());
    }
  }

  /** A module that binds the goal to another phase may never get there, so it is not awaited. */
  private static boolean runs(MavenProject project, MojoExecution execution) {
    String phase = execution.getLifecyclePhase();
    if (phase == null) {
      return true;
    }
    String usual = execution.getMojoDescriptor().getPhase();
    Plugin plugin = project.getPlugin(execution.getPlugin().getKey());
    return plugin != null
        && plugin.getExecutions().stream()
            .filter(bound -> bound.getGoals().contains(execution.getGoal()))
            .anyMatch(
                bound ->
                    Objects.equals(phase, bound.getPhase() == null ? usual : bound.getPhase()));
  }
}
