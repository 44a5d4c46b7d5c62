package dev.statecheck.cli.internal.ci;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.statecheck.checker.Verdict;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.cli.internal.ci.CiEntry.EntryKind;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.command.Excerpt;
import dev.statecheck.cli.internal.command.ExitCode;
import dev.statecheck.cli.internal.command.LogLines;
import dev.statecheck.cli.internal.command.Markdown;
import dev.statecheck.cli.internal.gate.VerifyRun;
import dev.statecheck.cli.internal.gate.VerifyRun.Checked;
import java.util.ArrayList;
import java.util.List;

/** A run as a page: the verdict, each finding with its trace, then every spec's scope. */
public final class MarkdownSummary {
  /** Under the 65,536 characters of a pull request's comment, with room for a few more lines. */
  private static final int MAX_BYTES = 60_000;

  /** So that one huge value does not crowd out the other findings. */
  private static final int MAX_BLOCK = 12_000;

  private static final String CUT = "\nThe rest does not fit here. The job's log has everything.\n";

  private MarkdownSummary() {}

  public static String render(VerifyRun run, CommandContext context) {
    return render(run, context, MAX_BYTES);
  }

  /** The verdict is there even if {@code maxBytes} leaves no room for it. */
  static String render(VerifyRun run, CommandContext context, long maxBytes) {
    List<CiEntry> entries = new CiEntries(context).folded(run);
    List<String> parts = new ArrayList<>();
    entries.forEach(entry -> parts.add("\n" + block(entry.text())));
    parts.addAll(verdicts(run));

    StringBuilder page = new StringBuilder("### " + headline(run, entries) + "\n");
    long room = maxBytes - bytes(page + CUT);
    for (String part : parts) {
      room -= bytes(part);
      if (room < 0) {
        return page + CUT;
      }
      page.append(part);
    }
    return page.toString();
  }

  /** Users' text goes only into code blocks, where nothing is markup. */
  static String block(String text) {
    return Markdown.block("text", LogLines.defuse(Excerpt.withoutMiddle(text, MAX_BLOCK, "\n…\n")));
  }

  /** As few blocks as hold every verdict whole. */
  private static List<String> verdicts(VerifyRun run) {
    List<String> texts = new ArrayList<>();
    for (Checked spec : run.specs()) {
      String verdict = CiEntries.TEXT.verdict(spec.report());
      int last = texts.size() - 1;
      if (last >= 0 && texts.get(last).length() + verdict.length() <= MAX_BLOCK) {
        texts.set(last, texts.get(last) + verdict);
      } else {
        texts.add(verdict);
      }
    }
    return texts.stream().map(text -> "\n" + block(text)).toList();
  }

  private static String headline(VerifyRun run, List<CiEntry> entries) {
    List<String> counts = new ArrayList<>();
    add(counts, count(entries, EntryKind.ERROR), "error", "");
    add(counts, count(entries, EntryKind.FINDING), "finding", "");
    long incomplete = run.specs().stream().filter(s -> !s.report().gaps().isEmpty()).count();
    add(counts, incomplete, "spec", " incomplete");
    add(counts, count(entries, EntryKind.ACCEPTED), "accepted finding", "");
    add(counts, count(entries, EntryKind.WARNING), "warning", "");
    long verified =
        run.specs().stream().filter(spec -> spec.report().verdict() == Verdict.VERIFIED).count();
    add(counts, verified, "spec", " verified");
    String mark;
    if (run.exitCode() != ExitCode.OK) {
      mark = "❌";
    } else {
      mark = entries.isEmpty() && verified > 0 ? "✅" : "⚠️";
    }
    return mark
        + " statecheck: "
        + (counts.isEmpty() ? "no spec in this run" : String.join(", ", counts));
  }

  private static long count(List<CiEntry> entries, EntryKind kind) {
    return entries.stream().filter(entry -> entry.kind() == kind).count();
  }

  private static void add(List<String> counts, long number, String noun, String suffix) {
    if (number > 0) {
      counts.add(Text.count(number, noun) + suffix);
    }
  }

  private static int bytes(String text) {
    return text.getBytes(UTF_8).length;
  }
}
