package dev.statecheck.cli.internal.gate;

import dev.statecheck.cli.internal.layout.Surefire;
import java.util.List;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/** Which classes one execution of Surefire hands to a test engine. */
final class SurefireRules {
  private static final List<String> INCLUDES =
      List.of("**/Test*.java", "**/*Test.java", "**/*Tests.java", "**/*TestCase.java");
  private static final List<String> EXCLUDES = List.of("**/*$*");

  private final List<String> includes;
  private final List<String> excludes;

  SurefireRules(Surefire.ClassPatterns patterns) {
    this.includes = split(patterns.includes().isEmpty() ? INCLUDES : patterns.includes());
    this.excludes = split(patterns.excludes().isEmpty() ? EXCLUDES : patterns.excludes());
  }

  boolean includes(String className) {
    return matches(includes, className);
  }

  boolean excludes(String className) {
    return matches(excludes, className);
  }

  private static List<String> split(List<String> patterns) {
    return patterns.stream()
        .flatMap(list -> Stream.of(list.split(",")))
        .map(String::strip)
        .toList();
  }

  /** A pattern after {@code !} takes away from the others. */
  private static boolean matches(List<String> patterns, String className) {
    String path = className.replace('.', '/');
    List<String> positive = patterns.stream().filter(one -> !one.startsWith("!")).toList();
    return (positive.isEmpty() || positive.stream().anyMatch(one -> matches(one, path)))
        && patterns.stream()
            .noneMatch(one -> one.startsWith("!") && matches(one.substring(1), path));
  }

  private static boolean matches(String pattern, String path) {
    if (pattern.startsWith("%regex[") && pattern.endsWith("]")) {
      try {
        String regex = pattern.substring("%regex[".length(), pattern.length() - 1);
        return (path + ".class").matches(regex.replaceFirst("#.*", ""));
      } catch (PatternSyntaxException surefireFailsOnItToo) {
        return false;
      }
    }
    String glob = pattern.replaceFirst("#.*", "").replaceFirst("\\.(java|class|\\*)$", "");
    StringBuilder regex = new StringBuilder("(.*/)?");
    for (String part : glob.replace('.', '/').replace('\\', '/').split("(?<=/)", -1)) {
      if (part.startsWith("**") && part.length() <= 3 && !part.matches("\\*\\*[^/]")) {
        regex.append(part.endsWith("/") ? "(.*/)?" : ".*");
      } else {
        regex.append(Pattern.quote(part).replace("*", "\\E[^/]*\\Q").replace("?", "\\E[^/]\\Q"));
      }
    }
    return path.matches(regex.toString());
  }
}
