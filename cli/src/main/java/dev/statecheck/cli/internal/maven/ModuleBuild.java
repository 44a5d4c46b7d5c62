package dev.statecheck.cli.internal.maven;

import dev.statecheck.cli.internal.layout.LayoutFile;
import dev.statecheck.cli.internal.layout.ModuleLayout;
import dev.statecheck.cli.internal.maven.BuildStamp.Watched;
import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.maven.MavenExecutionException;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/**
 * One module's part in the command's run of Maven. It is built from nothing or not at all, because
 * an incremental build misses some changes, and may do its work on a class twice.
 */
final class ModuleBuild {
  final ReactorModule module;
  private final WorkFolder work;
  private final List<ModuleBuild> upstream;
  private final String setup;
  private @Nullable BuildStamp current;

  /** {@code setup} is what must stay the same, apart from files. */
  ModuleBuild(ReactorModule module, List<ModuleBuild> upstream, String setup) {
    this.module = module;
    this.work = new WorkFolder(module.project());
    this.upstream = upstream;
    this.setup = setup + module.project().getInjectedProfileIds() + work.path();
  }

  void prepare() throws MavenExecutionException, IOException {
    if (upstream.stream().allMatch(before -> before.current != null)) {
      current =
          currentStamp(true)
              .or(() -> module.tests() ? Optional.empty() : currentStamp(false))
              .orElse(null);
    }
    if (current == null) {
      work.empty();
    } else {
      leaveOut(module.project());
    }
    work.redirect(upstream.stream().map(before -> before.work).toList());
  }

  /** Runs no plugin for it, but lets the modules after it have its classes. */
  static void leaveOut(MavenProject project) {
    project.getBuild().setPlugins(new ArrayList<>());
    project.addLifecyclePhase("compile");
    project.addLifecyclePhase("test-compile");
  }

  /**
   * Describes the module, if it was built, and adds what it depends on to {@code whole}.
   *
   * @param shared what every module depends on
   */
  ModuleLayout finish(Path root, BuildStamp shared, BuildStamp whole, FileTime began)
      throws IOException {
    BuildStamp stamp = current;
    if (stamp == null) {
      // A finding may lie in a module that this one uses.
      ModuleLayout layout =
          module.layout(
              upstream.stream()
                  .flatMap(before -> before.layout().sources().roots().stream())
                  .toList());
      LayoutFile.write(layout, file("layout"));
      stamp = new BuildStamp();
      stamp.addAll(shared);
      stamp.add(Watched.INPUT, module.inputs(root));
      stamp.add(Watched.OUTPUT, layout.classes());
      stamp.add(Watched.OUTPUT, layout.classPath());
      stamp.add(Watched.OUTPUT, List.of(file("layout")));
      stamp.add(Watched.OUTPUT, upstream.stream().map(before -> before.file("layout")).toList());
      stamp.write(file("stamp"), setup + module.tests(), System.getenv(), began);
    }
    whole.addAll(stamp);
    return layout();
  }

  private ModuleLayout layout() {
    return LayoutFile.read(file("layout"));
  }

  private Optional<BuildStamp> currentStamp(boolean withTests) {
    return BuildStamp.ifCurrent(file("stamp"), setup + withTests, System.getenv());
  }

  private Path file(String name) {
    return work.path().resolve("statecheck." + name);
  }
}
