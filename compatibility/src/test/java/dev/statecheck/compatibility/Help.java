package dev.statecheck.compatibility;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** What one {@code --help} lists. */
record Help(String text) {
  private static final Pattern COMMAND = Pattern.compile("(?m)^  ([a-z]+) {2,}[A-Z]");
  private static final Pattern OPTION =
      Pattern.compile("(?m)^  (?:(-\\w), | {4})(--[\\w-]+)(\\[?=)?(?:\\S*?(\\.\\.\\.))?");
  private static final Pattern OPERAND = Pattern.compile("(?m)^ {6}(\\[?)[A-Z]+((?:\\.\\.\\.)?)");

  List<String> commands() {
    return COMMAND.matcher(text).results().map(found -> found.group(1)).toList();
  }

  /** Each option and operand with its arity, as {@code --check}, {@code -o=} or {@code [_...}. */
  List<String> parameters() {
    List<String> parameters = new ArrayList<>();
    for (MatchResult option : OPTION.matcher(text).results().toList()) {
      String arity = orEmpty(option.group(3)) + orEmpty(option.group(4));
      parameters.add(option.group(2) + arity);
      if (option.group(1) != null) {
        parameters.add(option.group(1) + arity);
      }
    }
    OPERAND
        .matcher(text)
        .results()
        .forEach(operand -> parameters.add(operand.group(1) + "_" + operand.group(2)));
    return parameters;
  }

  private static String orEmpty(String group) {
    return group == null ? "" : group;
  }
}
