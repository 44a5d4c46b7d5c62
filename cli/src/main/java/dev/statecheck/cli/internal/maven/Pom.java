package dev.statecheck.cli.internal.maven;

import dev.statecheck.cli.internal.command.BadInput;
import dev.statecheck.cli.internal.layout.Surefire;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** One pom.xml as it is written, without inheritance. */
public final class Pom {
  /** {@code profile} is the one that lists the module, or empty. */
  record Module(Path folder, String profile) {}

  private final Path folder;
  private final Element project;

  private Pom(Path folder, Element project) {
    this.folder = folder;
    this.project = project;
  }

  public static boolean isIn(Path folder) {
    return Files.isRegularFile(folder.resolve("pom.xml"));
  }

  public static Pom in(Path folder) {
    Path file = folder.resolve("pom.xml");
    try (InputStream in = Files.newInputStream(file)) {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
      factory.setAttribute(XMLConstants.ACCESS_EXTERNAL_DTD, "");
      DocumentBuilder parser = factory.newDocumentBuilder();
      parser.setErrorHandler(new DefaultHandler());
      return new Pom(folder, parser.parse(in).getDocumentElement());
    } catch (SAXException | ParserConfigurationException e) {
      String line = e instanceof SAXParseException at ? ":" + at.getLineNumber() : "";
      throw new BadInput(file + line + " is not well-formed XML. " + e.getMessage(), e);
    } catch (IOException e) {
      throw BadInput.cannot("read " + file, e);
    }
  }

  /** The text at a path of elements under {@code project}. */
  public Optional<String> text(String... path) {
    return texts(project, path).stream().findFirst();
  }

  /** A folder that {@code <build>} may set, such as {@code sourceDirectory}. */
  public Path buildFolder(String element, Path standard) {
    String set =
        text("build", element).orElse("").replaceFirst("^\\$\\{(project\\.)?basedir}", ".");
    return set.isEmpty() || set.contains("${") ? standard : folder.resolve(set).normalize();
  }

  /** Surefire as this pom alone sets it up. Its version may be inherited, so it may be unknown. */
  public Surefire surefire() {
    List<Element> plugins = new ArrayList<>(find(project, "build", "plugins", "plugin"));
    plugins.addAll(find(project, "build", "pluginManagement", "plugins", "plugin"));
    plugins.removeIf(plugin -> !texts(plugin, "artifactId").contains("maven-surefire-plugin"));
    return new Surefire(
        plugins.stream().flatMap(one -> texts(one, "version").stream()).findFirst().orElse(""),
        List.of(
            new Surefire.ClassPatterns(
                patterns(plugins, "includes", "include"),
                patterns(plugins, "excludes", "exclude"))));
  }

  private static List<String> patterns(List<Element> plugins, String list, String item) {
    return plugins.stream()
        .flatMap(plugin -> texts(plugin, "configuration", list, item).stream())
        .toList();
  }

  private static List<String> texts(Element start, String... path) {
    return find(start, path).stream().map(one -> one.getTextContent().strip()).toList();
  }

  List<Module> modules() {
    List<Module> modules = new ArrayList<>();
    addModules(project, "", modules);
    if (discoversModules()) {
      foldersWithPoms(folder).forEach(inside -> modules.add(new Module(inside, "")));
    }
    for (Element profile : find(project, "profiles", "profile")) {
      addModules(profile, texts(profile, "id").stream().findFirst().orElse("default"), modules);
    }
    return modules;
  }

  /** Maven 4 takes every folder with a pom for a module, if a pom of its own format lists none. */
  private boolean discoversModules() {
    String format = text("modelVersion").orElse(project.getAttribute("xmlns"));
    return format.matches("(.*/)?4\\.[1-9].*")
        && text("packaging").equals(Optional.of("pom"))
        && text("modules").isEmpty()
        && text("subprojects").isEmpty();
  }

  static List<Path> foldersWithPoms(Path folder) {
    return Stream.ofNullable(folder.toFile().listFiles())
        .flatMap(Stream::of)
        .filter(inside -> new File(inside, "pom.xml").isFile())
        .map(File::toPath)
        .sorted()
        .toList();
  }

  /** Whether this may be that project. What is inherited or computed could be anything. */
  boolean mayBe(String groupId, String artifactId, String version) {
    return text("artifactId").equals(Optional.of(artifactId))
        && mayEqual("groupId", groupId)
        && mayEqual("version", version);
  }

  private boolean mayEqual(String element, String value) {
    String own = text(element).or(() -> text("parent", element)).orElse(value);
    return own.equals(value) || own.contains("${");
  }

  Optional<Path> parentFolder() {
    return text("parent").map(any -> folderOf(text("parent", "relativePath").orElse("..")));
  }

  private void addModules(Element owner, String profile, List<Module> modules) {
    for (String kind : List.of("module", "subproject")) {
      texts(owner, kind + "s", kind)
          .forEach(name -> modules.add(new Module(folderOf(name), profile)));
    }
  }

  private Path folderOf(String reference) {
    Path path = folder.resolve(reference.replace('\\', '/')).normalize();
    return Files.isRegularFile(path) ? path.resolve("..").normalize() : path;
  }

  private static List<Element> find(Element start, String... path) {
    List<Element> level = List.of(start);
    for (String name : path) {
      List<Element> next = new ArrayList<>();
      for (Element parent : level) {
        for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
          if (node instanceof Element child && child.getTagName().equals(name)) {
            next.add(child);
          }
        }
      }
      level = next;
    }
    return level;
  }
}
