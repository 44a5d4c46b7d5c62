package dev.statecheck.cli.internal.ci;

import dev.statecheck.cli.internal.command.AnnotationLimit;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.command.Excerpt;
import dev.statecheck.cli.internal.gate.VerifyRun;

/** Workflow commands that put each finding, with its trace, on its line of a pull request. */
public final class GitHubAnnotations {

  private static final int MAX_MESSAGE = 4096;
  private static final int MAX_TITLE = 255;

  private GitHubAnnotations() {}

  public static String render(VerifyRun run, CommandContext context) {
    StringBuilder out = new StringBuilder();
    AnnotationLimit limit = new AnnotationLimit(line -> out.append(line).append('\n'));
    new CiEntries(context).folded(run).forEach(entry -> limit.accept(annotation(entry)));
    limit.finish();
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
        + data(Excerpt.withoutMiddle(entry.text().stripTrailing(), MAX_MESSAGE, "\n…\n"));
  }

  private static String data(String text) {
    return text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A");
  }

  private static String property(String text) {
    return data(text).replace(":", "%3A").replace(",", "%2C");
  }
}
