package dev.statecheck.checker.internal.result;

import dev.statecheck.checker.internal.step.finding.Trace;
import dev.statecheck.checker.internal.value.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Lays a trace out in lines of at most 120 columns, whatever its values. */
final class TraceText {
  /** Short of 120, for what a log puts before a line. */
  static final int MAX_WIDTH = 116;

  /** A longer trace is shown by its two ends. */
  private static final int MAX_STEPS = 60;

  /** A value that needs more lines is shown by its two ends too. */
  private static final int MAX_VALUE_LINES = 7;

  /** Columns are not widened past this for one long entry. */
  private static final int MAX_COLUMN = 44;

  private static final String GAP = "    ";

  private final Style style;
  private final List<String> out = new ArrayList<>();
  private final String indent;

  private TraceText(Trace trace, Style style) {
    this.style = style;
    this.indent = " ".repeat(Integer.toString(trace.lines().size()).length() + 4);
  }

  /** The start, then a numbered line for each step. */
  static List<String> lines(Trace trace, Style style) {
    return new TraceText(trace, style).layOut(trace);
  }

  private List<String> layOut(Trace trace) {
    List<Trace.Line> steps = trace.lines();
    int inputWidth = width(steps, TraceText::input);
    int resultWidth = width(steps, TraceText::result);
    int hidden = steps.size() - MAX_STEPS;

    if (trace.start() != null) {
      String start = result(trace.start());
      row(indent, start, List.of(start), trace.start().notes());
    }
    for (int i = 0; i < steps.size(); i++) {
      Trace.Line step = steps.get(i);
      if (i == trace.loopStart()) {
        out.add(indent + style.warning("then, for ever:"));
      }
      if (i < MAX_STEPS / 2 || i >= MAX_STEPS / 2 + hidden) {
        String number = (i + 1) + "  ";
        row(
            indent.substring(number.length()) + number,
            pad(input(step), inputWidth) + "  → " + pad(result(step), resultWidth),
            List.of(input(step), "  → " + result(step)),
            step.notes());
      } else if (i == MAX_STEPS / 2) {
        out.add(indent + "… " + Text.count(hidden, "step") + "; --format json has them all");
      }
    }
    return out;
  }

  /**
   * What does not fit beside goes underneath: first the notes, then the {@code parts} of the text.
   */
  private void row(String margin, String text, List<String> parts, List<String> notes) {
    String beside = Text.oneLine(String.join("; ", notes));
    if (Columns.width(margin + text + GAP + beside) <= MAX_WIDTH) {
      out.add(style.faint(margin) + text + GAP + style.faint(beside));
      return;
    }
    boolean fits = Columns.width(margin + text.stripTrailing()) <= MAX_WIDTH;
    String lead = style.faint(margin);
    for (String part : fits ? List.of(text.stripTrailing()) : parts) {
      for (String line : wrap(part, indent)) {
        out.add(lead + line);
        lead = indent;
      }
    }
    for (String note : notes) {
      wrap(Text.oneLine(note), indent + GAP)
          .forEach(line -> out.add(indent + GAP + style.faint(line)));
    }
  }

  /**
   * The lines of {@code text} that fit after {@code margin}, without the middle if they are many.
   */
  static List<String> wrap(String text, String margin) {
    List<String> lines = Columns.wrap(text, MAX_WIDTH - margin.length());
    if (lines.size() > MAX_VALUE_LINES) {
      List<String> middle = lines.subList(MAX_VALUE_LINES / 2, lines.size() - MAX_VALUE_LINES / 2);
      String instead = "  … " + Text.count(middle.size(), "line") + "; --format json has them all";
      middle.clear();
      middle.add(instead);
    }
    return lines;
  }

  private static String input(Trace.Line step) {
    return Text.oneLine(
        step.feature().isEmpty() ? step.action() : step.feature() + ": " + step.action());
  }

  private static String result(Trace.Line step) {
    return Text.oneLine(step.result());
  }

  private static int width(List<Trace.Line> steps, Function<Trace.Line, String> column) {
    return steps.stream()
        .map(column)
        .mapToInt(Columns::width)
        .filter(n -> n <= MAX_COLUMN)
        .max()
        .orElse(0);
  }

  private static String pad(String text, int width) {
    return text + " ".repeat(Math.max(0, width - Columns.width(text)));
  }
}
