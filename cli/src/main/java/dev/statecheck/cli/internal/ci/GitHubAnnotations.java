package dev.statecheck.cli.internal.ci;

import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.command.Excerpt;
import dev.statecheck.cli.internal.gate.VerifyRun;
import java.util.List;

/** Workflow commands that put each finding, with its trace, on its line of a pull request. */
public final class GitHubAnnotations {
  /** GitHub silently drops the annotations of one level past this many in a step. */
  private static final int MAX_SHOWN = 10;

  private static final int MAX_MESSAGE = 4096;
  private static final int MAX_TITLE = 255;

  private GitHubAnnotations() {}

  public static String render(VerifyRun run, CommandContext context) {
    List<CiEntry> entries = new CiEntries(context).folded(run);
    StringBuilder out = new StringBuilder();
    for (String level : List.of("error", "warning", "notice")) {
      List<CiEntry> all = entries.stream().filter(entry -> level(entry).equals(level)).toList();
      int shown = all.size() > MAX_SHOWN ? MAX_SHOWN - 1 : all.size();
      all.subList(0, shown).forEach(entry -> out.append(annotation(entry)));
      if (shown < all.size()) {
        out.append("::" + level + " title=statecheck::" + (all.size() - shown))
            .append(" more are in the step summary.\n");
      }
    }
    return out.toString();
  }

  private static String level(CiEntry entry) {
    return switch (entry.kind()) {
      case ERROR, FINDING, INCOMPLETE_SPEC -> "error";
      case WARNING -> "warning";
      case ACCEPTED -> "notice";
    };
  }

  private static String annotation(CiEntry entry) {
    return "::"
        + level(entry)
        + (" file=" + property(entry.place().path()))
        + (",line=" + entry.place().line())
        + (",title=" + property(Excerpt.withoutMiddle(entry.headline(), MAX_TITLE, " … ")))
        + "::"
        + data(Excerpt.withoutMiddle(entry.text().stripTrailing(), MAX_MESSAGE, "\n…\n"))
        + "\n";
  }

  private static String data(String text) {
    return text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A");
  }

  private static String property(String text) {
    return data(text).replace(":", "%3A").replace(",", "%2C");
  }
}
