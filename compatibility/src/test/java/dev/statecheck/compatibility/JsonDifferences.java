package dev.statecheck.compatibility;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Finds what a reader of the release's JSON would miss in today's. Additions are no difference. */
final class JsonDifferences {
  /** Prose, times and the like: these keep their type, and may change their value. */
  private static final Set<String> FREE =
      Set.of(
          "message",
          "details",
          "help",
          "reason",
          "notes",
          "values",
          "assumptions",
          "bounds",
          "facts",
          "java",
          "body",
          "description",
          "text",
          "markdown",
          "time",
          "semanticVersion",
          "ruleIndex",
          "shortDescription",
          "fullDescription");

  /** Lists that may gain entries, anywhere. */
  private static final Set<String> GROWING = Set.of("warnings", "rules", "tags");

  private JsonDifferences() {}

  static List<String> between(String released, String current) throws IOException {
    ObjectMapper json = new ObjectMapper();
    return between("", json.readTree(released), json.readTree(current), false);
  }

  private static List<String> between(String path, JsonNode old, JsonNode now, boolean free) {
    if (old.getNodeType() != now.getNodeType()) {
      return List.of(path + " was " + old.getNodeType() + ", and is " + now.getNodeType());
    }
    if (old.isArray()) {
      return betweenLists(path, old, now, free);
    }
    if (old.isValueNode()) {
      return free || old.equals(now)
          ? List.of()
          : List.of(path + " was " + old + ", and is " + now);
    }
    List<String> found = new ArrayList<>();
    for (var field : old.properties()) {
      String name = field.getKey();
      boolean isFree =
          free || FREE.contains(name) || (path + "/" + name).endsWith("/driver/version");
      found.addAll(between(path + "/" + name, field.getValue(), now.path(name), isFree));
    }
    return found;
  }

  private static List<String> betweenLists(String path, JsonNode old, JsonNode now, boolean free) {
    List<String> found = new ArrayList<>();
    if (free || GROWING.contains(path.substring(path.lastIndexOf('/') + 1))) {
      for (JsonNode entry : old) {
        if (now.valueStream().noneMatch(other -> between(path, entry, other, free).isEmpty())) {
          found.add(path + " has nothing like " + entry);
        }
      }
    } else {
      if (old.size() != now.size()) {
        found.add(path + " had length " + old.size() + ", and has " + now.size());
      }
      // Even so, or a correction of the length would leave the entries unguarded.
      for (int i = 0; i < Math.min(old.size(), now.size()); i++) {
        found.addAll(between(path + "/" + i, old.get(i), now.get(i), false));
      }
    }
    return found;
  }
}
