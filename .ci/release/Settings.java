import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPath;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.w3c.dom.Document;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;

/**
 * Compares what users write in a pom or a workflow: the plugin's goals and parameters, and the
 * action's inputs and outputs. The arguments are the release's plugin jar and action.yml, then
 * today's.
 */
final class Settings {
  private static final XPath XPATH = XPathFactory.newInstance().newXPath();
  private static final Pattern YAML_KEY = Pattern.compile("( *)([\\w-]+): *(.*)");

  /** {@code owner} names the goal or the action that it belongs to. */
  private record Setting(String owner, String meaning, boolean required) {}

  public static void main(String[] args) throws Exception {
    Map<String, Setting> released = read(args[0], args[1]);
    Map<String, Setting> current = read(args[2], args[3]);
    List<String> breaks = new ArrayList<>();
    released.forEach(
        (name, before) -> {
          Setting now = current.get(name);
          if (now == null) {
            breaks.add("The " + name + " is gone.");
          } else if (!now.meaning().equals(before.meaning())) {
            breaks.add("The %s had %s, and has %s.".formatted(name, before.meaning(), now.meaning()));
          }
        });
    current.forEach(
        (name, now) -> {
          boolean wasRequired = released.containsKey(name) && released.get(name).required();
          if (now.required() && !wasRequired && released.containsKey(now.owner())) {
            breaks.add("The " + name + " is newly required.");
          }
        });
    breaks.forEach(System.err::println);
    if (!breaks.isEmpty()) {
      System.exit(1);
    }
    System.out.println("plugin and action: " + released.size() + " settings are as released");
  }

  private static Map<String, Setting> read(String plugin, String action) throws Exception {
    Map<String, Setting> settings = new TreeMap<>();
    try (JarFile jar = new JarFile(plugin)) {
      readPlugin(
          DocumentBuilderFactory.newInstance()
              .newDocumentBuilder()
              .parse(jar.getInputStream(jar.getEntry("META-INF/maven/plugin.xml"))),
          settings);
    }
    readAction(Path.of(action), settings);
    return settings;
  }

  private static void readPlugin(Document plugin, Map<String, Setting> settings)
      throws XPathExpressionException {
    settings.put("plugin", new Setting("", "prefix " + text("plugin/goalPrefix", plugin), false));
    for (Node mojo : nodes("plugin/mojos/mojo", plugin)) {
      String goal = "goal " + text("goal", mojo);
      settings.put(goal, new Setting("plugin", "phase '" + text("phase", mojo) + "'", false));
      for (Node parameter : nodes("parameters/parameter[editable='true']", mojo)) {
        String name = text("name", parameter);
        String fallback = text("configuration/" + name + "/@default-value", mojo);
        String meaning =
            "type %s, property '%s' and default '%s'"
                .formatted(text("type", parameter), text("configuration/" + name, mojo), fallback);
        boolean required = text("required", parameter).equals("true") && fallback.isEmpty();
        settings.put("parameter " + name + " of " + goal, new Setting(goal, meaning, required));
      }
    }
  }

  /** Reads block-style YAML indented by two. In any other style, the settings count as gone. */
  private static void readAction(Path action, Map<String, Setting> settings) throws IOException {
    settings.put("action", new Setting("", "", false));
    String section = "";
    String name = "";
    for (String line : Files.readAllLines(action)) {
      Matcher entry = YAML_KEY.matcher(line);
      if (!entry.matches()) {
        continue;
      }
      int indent = entry.group(1).length();
      String key = entry.group(2);
      String value = entry.group(3).replaceFirst("^(['\"])(.*)\\1$", "$2");
      if (indent == 0) {
        section = key;
      } else if (!section.equals("inputs") && !section.equals("outputs")) {
        continue;
      } else if (indent == 2) {
        name = "action's " + section.replaceFirst("s$", " ") + key;
        settings.put(name, new Setting("action", "no default", false));
      } else if (indent == 4 && key.equals("default")) {
        settings.put(name, new Setting("action", "default '" + value + "'", false));
      } else if (indent == 4 && key.equals("required") && value.equals("true")) {
        String meaning = settings.get(name).meaning();
        settings.put(name, new Setting("action", meaning, meaning.equals("no default")));
      }
    }
  }

  private static String text(String path, Node from) throws XPathExpressionException {
    return XPATH.evaluate(path, from);
  }

  private static List<Node> nodes(String path, Node from) throws XPathExpressionException {
    NodeList found = (NodeList) XPATH.evaluate(path, from, XPathConstants.NODESET);
    List<Node> nodes = new ArrayList<>();
    for (int i = 0; i < found.getLength(); i++) {
      nodes.add(found.item(i));
    }
    return nodes;
  }
}
