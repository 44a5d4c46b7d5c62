package dev.statecheck.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A shell in an empty folder, with the unpacked archive and a private Maven on its PATH. */
final class Terminal {
  record Ended(int code, String output) {}

  private final Path home;
  private final Path project;

  /** With the Maven that runs this build. */
  Terminal(Path home) throws IOException, InterruptedException {
    this(home, Path.of(System.getProperty("maven.home")));
  }

  /** With one of the Mavens that the build has unpacked, named by a property of the pom. */
  static Terminal withMaven(String property, Path home) throws IOException, InterruptedException {
    return new Terminal(
        home, Path.of("target", "apache-maven-" + System.getProperty(property)).toAbsolutePath());
  }

  private Terminal(Path home, Path mavenHome) throws IOException, InterruptedException {
    this.home = home;
    this.project = Files.createDirectories(home.resolve("project"));
    Path settings = home.resolve("settings.xml");
    String downloaded = Path.of(System.getProperty("user.repository")).toUri().toString();
    Files.writeString(
        settings,
        Files.readString(Path.of("src/it/settings.xml"))
            .replace("@localRepositoryUrl@", downloaded));
    Path maven = Files.createDirectories(home.resolve("bin")).resolve("mvn");
    Files.writeString(
        maven,
        "#!/bin/sh\nexec '%s/bin/mvn' -B -ntp %s '%s' -Dmaven.repo.local='%s' \"$@\"\n"
            .formatted(
                mavenHome,
                // Maven 4 has its default repository in the settings that -gs would replace.
                Files.exists(mavenHome.resolve("conf/maven-system.properties")) ? "-ps" : "-gs",
                settings,
                System.getProperty("private.repository")));
    Files.setPosixFilePermissions(maven, PosixFilePermissions.fromString("rwx------"));

    String name = "statecheck-" + System.getProperty("statecheck.version");
    Path archive = Path.of("../distribution/target", name + ".tar.gz").toAbsolutePath();
    Ended unpacked =
        run("cd .. && tar xzf '%s' && ln -s ../%s/bin/statecheck bin/".formatted(archive, name));
    assertThat(unpacked.code()).as(unpacked.output()).isZero();
  }

  Path file(String name) {
    return project.resolve(name);
  }

  /** Copies a folder under {@code src} to {@code to}, and fills in statecheck's version. */
  void copy(String folder, String to) throws IOException {
    Path from = Path.of("src", folder);
    try (Stream<Path> files = Files.walk(from)) {
      for (Path source : files.filter(Files::isRegularFile).toList()) {
        Path copy = file(to).resolve(from.relativize(source));
        Files.createDirectories(copy.getParent());
        Files.writeString(
            copy,
            Files.readString(source)
                .replace("@project.version@", System.getProperty("statecheck.version")));
      }
    }
  }

  /** What {@code command} prints; it must end with {@code code}. */
  String expect(int code, String command) throws IOException, InterruptedException {
    Ended ended = run(command);
    assertThat(ended.code())
        .as("the exit code of %s, which printed:%n%s", command, ended.output())
        .isEqualTo(code);
    return ended.output();
  }

  Ended run(String command) throws IOException, InterruptedException {
    Path output = home.resolve("output.txt");
    ProcessBuilder shell =
        new ProcessBuilder("sh", "-c", command)
            .directory(project.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile());
    Map<String, String> environment = shell.environment();
    environment.keySet().removeIf(name -> name.matches("GIT(HUB)?_.*|MAVEN_(PROJECT)?BASEDIR"));
    environment.put("PATH", home.resolve("bin") + ":" + environment.get("PATH"));
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    environment.put("LC_ALL", "C.UTF-8");
    environment.put("XDG_CACHE_HOME", home.resolve("cache").toString());
    environment.put("GIT_CONFIG_GLOBAL", "/dev/null");
    for (String role : new String[] {"GIT_AUTHOR", "GIT_COMMITTER"}) {
      environment.put(role + "_NAME", "test");
      environment.put(role + "_EMAIL", "test@example.invalid");
    }
    Process process = shell.start();
    try {
      assertThat(process.waitFor(10, TimeUnit.MINUTES)).as("%s ends", command).isTrue();
      return new Ended(process.exitValue(), Files.readString(output));
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }
}
