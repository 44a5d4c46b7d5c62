package dev.statecheck.cli.internal.census;

import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.result.Style;
import dev.statecheck.checker.internal.tools.census.Census;
import dev.statecheck.checker.internal.tools.census.ExplicitVersion;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.cli.internal.command.LogLines;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;

/** A census for people. */
final class CensusText {
  private static final int MAX_FACTS = 40;

  private final Style style;
  private final StringBuilder out = new StringBuilder();

  private CensusText(Style style) {
    this.style = style;
  }

  static String render(Census census, Style style) {
    CensusText text = new CensusText(style);
    text.counts(census);
    text.facts(census);
    ExplicitVersion explicit = census.explicit();
    if (explicit == null) {
      text.out.append("\nThere is no explicit version, because " + census.whyNotExplicit() + ".\n");
    } else {
      text.heading("The explicit version, with " + Text.count(explicit.records(), "record") + ":");
      text.out.append('\n').append(explicit.source());
    }
    return LogLines.defuse(text.out.toString());
  }

  private void counts(Census census) {
    SpecReport report = census.report();
    String atLeast = census.complete() ? "" : "at least ";
    out.append(style.strong(Text.oneLine(report.name())))
        .append("  ")
        .append(census.complete() ? "" : style.warning("incomplete: "))
        .append(
            atLeast
                + String.format(Locale.ROOT, "%,d", census.representable())
                + " representable, ")
        .append(atLeast + Text.number(census.reachable()) + " reachable")
        .append(within(census))
        .append('\n');
    report.scope().values().forEach(line -> scope("values ", line));
    report.scope().assumptions().forEach(line -> scope("assumes", line));
    report.scope().bounds().forEach(line -> scope("bounds ", line));
    report.gaps().forEach(gap -> scope("stopped", gap.reason() + "; " + gap.help()));
    if (!report.findings().isEmpty()) {
      scope(
          "note   ",
          "statecheck verify shows "
              + Text.count(report.findings().size(), "finding")
              + "; this is the code as it is");
    }
  }

  private void facts(Census census) {
    List<String> facts = census.facts();
    if (!facts.isEmpty()) {
      heading("In every reachable state" + within(census) + ":");
      facts.stream().limit(MAX_FACTS).forEach(fact -> out.append("  " + Text.oneLine(fact) + "\n"));
      if (facts.size() > MAX_FACTS) {
        out.append(
            "  … and "
                + Text.number(facts.size() - MAX_FACTS)
                + " more; --format json has them all\n");
      }
    } else if (census.complete()) {
      boolean exact = census.representable().equals(BigInteger.valueOf(census.reachable()));
      out.append(
          exact
              ? "\nEvery state that the values in scope can make is reachable.\n"
              : "\nWhat never occurs depends on data, or on more than two fields at once.\n");
    }
  }

  private static String within(Census census) {
    return census.report().scope().bounds().isEmpty() ? "" : " within the bounds";
  }

  private void scope(String label, String line) {
    out.append("    ").append(style.faint(label + "  " + Text.oneLine(line))).append('\n');
  }

  private void heading(String text) {
    out.append('\n').append(style.strong(text)).append('\n');
  }
}
