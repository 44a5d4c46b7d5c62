package dev.statecheck.cli.internal.diagram;

import dev.statecheck.cli.internal.command.BadInput;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the comment that opens a Markdown block asks for.
 *
 * @param where such as {@code README.md:12}
 */
record Marker(String where, String spec, View view, @Nullable String finding) {
  static final String EXAMPLE = "<!-- statecheck:diagram spec=NAME -->";
  static final String END = "<!-- statecheck:end -->";

  private static final Pattern SETTING =
      Pattern.compile("\\G\\s*(\\w+)=(?:\"([^\"]*)\"|([^\\s\"]+))\\s*");

  static Marker parse(String where, String settings) {
    Map<String, String> given = new HashMap<>();
    Matcher setting = SETTING.matcher(settings);
    int end = 0;
    while (setting.find()
        && List.of("spec", "view", "finding").contains(setting.group(1))
        && !given.containsKey(setting.group(1))) {
      given.put(setting.group(1), setting.group(2) == null ? setting.group(3) : setting.group(2));
      end = setting.end();
    }
    if (!settings.substring(end).isBlank()) {
      throw new BadInput(
          "%s: the marker cannot have '%s'. It takes spec=NAME, view=VIEW and finding=NAME, once each; put a value with spaces in double quotes."
              .formatted(where, settings.substring(end).strip()));
    }
    String spec = given.get("spec");
    if (spec == null) {
      throw new BadInput("%s: the marker names no spec. Write %s.".formatted(where, EXAMPLE));
    }
    String name = given.getOrDefault("view", View.KINDS.toString());
    for (View view : View.values()) {
      if (view.toString().equalsIgnoreCase(name)) {
        return new Marker(where, spec, view, given.get("finding"));
      }
    }
    throw new BadInput(
        "%s: there is no view '%s'. The views are %s."
            .formatted(where, name, List.of(View.values())));
  }
}
