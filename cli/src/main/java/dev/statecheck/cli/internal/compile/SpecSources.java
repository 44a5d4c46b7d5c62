package dev.statecheck.cli.internal.compile;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.statecheck.cli.internal.command.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Picks the sources that may hold specs, so that the rest and their libraries need not compile. */
public final class SpecSources {
  private static final Pattern TYPE = Pattern.compile("(?U)\\b(?:class|interface)\\s+(\\w+)");
  private static final Pattern SUPERS = Pattern.compile("\\b(?:extends|implements)\\s[^{;]*");
  private static final Pattern WORD = Pattern.compile("(?U)\\w+");

  private SpecSources() {}

  /** Those that mention statecheck, and those that may inherit a spec from one of them. */
  public static List<Path> among(List<Path> files) {
    Map<Path, String> rest = new HashMap<>();
    files.forEach(file -> rest.put(file, roughText(file)));
    Set<String> types = new HashSet<>();
    List<Path> picked = new ArrayList<>();
    int before;
    do {
      before = picked.size();
      for (Path file : files) {
        String text = rest.get(file);
        if (text != null && (text.contains("dev.statecheck") || inherits(text, types))) {
          rest.remove(file);
          picked.add(file);
          TYPE.matcher(text).results().forEach(type -> types.add(type.group(1)));
        }
      }
    } while (picked.size() > before);
    return picked;
  }

  private static boolean inherits(String text, Set<String> types) {
    Matcher clause = SUPERS.matcher(text);
    while (clause.find()) {
      if (WORD.matcher(clause.group()).results().anyMatch(word -> types.contains(word.group()))) {
        return true;
      }
    }
    return false;
  }

  /** Good enough to search in any encoding. A file that is not picked may be in a code page. */
  private static String roughText(Path file) {
    try {
      return new String(Files.readAllBytes(file), UTF_8).replace("\0", "");
    } catch (IOException e) {
      throw BadInput.cannot("read " + file, e);
    }
  }
}
