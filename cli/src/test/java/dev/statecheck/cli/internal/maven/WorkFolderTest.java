package dev.statecheck.cli.internal.maven;

import static dev.statecheck.cli.UserCode.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.statecheck.cli.internal.layout.Surefire;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.artifact.DefaultArtifact;
import org.apache.maven.artifact.handler.DefaultArtifactHandler;
import org.apache.maven.model.Build;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.codehaus.plexus.util.xml.Xpp3DomBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How the settings of plugins are read and changed, without running Maven. */
class WorkFolderTest {
  @TempDir Path root;

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "ROOT/app/target/classes;ROOT/app/target/statecheck/work/app/classes",
        "-dROOT/app/target;-dROOT/app/target/statecheck/work/app",
        "weave target/classes ./target/x;weave target/statecheck/work/app/classes ./target/statecheck/work/app/x",
        "target;target/statecheck/work/app",
        "../core/target/api;../core/target/statecheck/work/core/api",
        "ROOT/app/../core/target;ROOT/app/../core/target/statecheck/work/core",
        "ROOT/app/web/classes/a;ROOT/app/target/statecheck/work/app/test-classes/a",
        "-target 17, the target is src/target/x;-target 17, the target is src/target/x",
        "ROOT/app/targets ../tool/target/a.jar;ROOT/app/targets ../tool/target/a.jar"
      })
  void movesEveryPathIntoTheUsersOutput(String before, String after) throws Exception {
    MavenProject app = project("app");
    app.getBuild().setTestOutputDirectory(root.resolve("app/web/classes").toString());
    String value = before.replace("ROOT", root.toString());
    PluginExecution weave =
        execution(
            app, "weaver", "<a to='%s'>%1$s</a><excludes><e>%1$s</e></excludes>".formatted(value));

    new WorkFolder(app).redirect(List.of(new WorkFolder(project("core"))));

    Xpp3Dom settings = (Xpp3Dom) weave.getConfiguration();
    assertThat(
            List.of(settings.getChild("a").getValue(), settings.getChild("a").getAttribute("to")))
        .containsOnly(after.replace("ROOT", root.toString()));
    assertThat(settings.getChild("excludes").getChild("e").getValue()).isEqualTo(value);
  }

  @Test
  void classesDoNotGoWhereAnotherModulesWouldOutliveTheirSource() throws Exception {
    MavenProject app = project("app");
    app.getBuild().setOutputDirectory(root.resolve("core/target/classes").toString());
    WorkFolder work = new WorkFolder(app);

    work.redirect(List.of(new WorkFolder(project("core"))));

    assertThat(Path.of(app.getBuild().getOutputDirectory()))
        .isEqualTo(work.path().resolve("classes"));
  }

  @Test
  void refusesAScriptThatWouldWorkOnTheUsersClasses() throws Exception {
    MavenProject app = project("app");
    write(root, "app/weave.sh", "ajc -inpath target/classes");
    execution(app, "exec-maven-plugin", "<commandlineArgs>weave.sh -v</commandlineArgs>");

    assertThatThrownBy(() -> new WorkFolder(app).redirect(List.of()))
        .hasMessageContaining("weave.sh names target/classes")
        .hasMessageContaining("Pass ${project.build.outputDirectory}");
  }

  @Test
  void aFileThatAGeneratorReadsIsAnInput() throws Exception {
    MavenProject app = project("app");
    Path api = write(root, "api.yaml", "").toRealPath();
    execution(app, "generator", "<input>../api.yaml</input><base>..</base><name>none</name>");

    assertThat(new ReactorModule(app, true).inputs(root.toRealPath()))
        .containsExactly(api, api.resolveSibling("app/src"));
  }

  @Test
  void eachExecutionOfSurefireHasItsOwnPatterns() throws Exception {
    MavenProject app = project("app");
    execution(app, "maven-surefire-plugin", "<excludes><e>*Spec</e></excludes>");
    execution(app, "maven-surefire-plugin", "<includes>*Spec</includes>");
    execution(app, "maven-surefire-plugin", "<skip>true</skip>");

    assertThat(PluginSettings.surefire(app).orElseThrow().executions())
        .containsExactly(
            new Surefire.ClassPatterns(List.of(), List.of("*Spec")),
            new Surefire.ClassPatterns(List.of("*Spec"), List.of()));
  }

  private MavenProject project(String name) throws IOException {
    MavenProject project = new MavenProject();
    project.setArtifactId(name);
    project.setFile(write(root, name + "/pom.xml", "").toFile());
    project.setArtifact(
        new DefaultArtifact("shop", name, "1", null, "jar", "", new DefaultArtifactHandler()));
    Build build = project.getBuild();
    build.setDirectory(root.resolve(name + "/target").toString());
    build.setOutputDirectory(build.getDirectory() + "/classes");
    build.setTestOutputDirectory(build.getDirectory() + "/test-classes");
    return project;
  }

  private static PluginExecution execution(MavenProject project, String plugin, String settings)
      throws Exception {
    if (project.getBuildPlugins().isEmpty()) {
      project.getBuild().addPlugin(new Plugin());
      project.getBuildPlugins().get(0).setArtifactId(plugin);
    }
    PluginExecution execution = new PluginExecution();
    execution.setConfiguration(Xpp3DomBuilder.build(new StringReader("<c>" + settings + "</c>")));
    project.getBuildPlugins().get(0).addExecution(execution);
    return execution;
  }
}
