package dev.statecheck.cli.internal.diagram.paint;

import dev.statecheck.cli.internal.diagram.layout.Box;
import dev.statecheck.cli.internal.diagram.layout.Curve;
import dev.statecheck.cli.internal.diagram.layout.Point;
import dev.statecheck.cli.internal.diagram.paint.Figure.Pen;
import dev.statecheck.cli.internal.diagram.picture.Line;
import dev.statecheck.cli.internal.diagram.picture.Sequence;
import dev.statecheck.cli.internal.diagram.picture.Stroke;
import dev.statecheck.cli.internal.diagram.picture.Tone;
import java.util.ArrayList;
import java.util.List;

/** Paints a sequence diagram, one row for each event. */
final class SequencePainter {
  private static final int PAD = 8;
  private static final int HOOK = 26;

  private final Sequence sequence;
  private final List<TextBlock> names;

  /** Where each participant's line is. */
  private final double[] x;

  private double y;

  SequencePainter(Sequence sequence) {
    this.sequence = sequence;
    this.names = sequence.participants().stream().map(n -> text(Line.of(Tone.TITLE, n))).toList();
    this.x = new double[names.size()];
    for (int column = 1; column < x.length; column++) {
      double both = names.get(column - 1).width() + names.get(column).width();
      separate(column - 1, column, both / 2 + 6 * PAD);
    }
    for (Sequence.Event event : sequence.events()) {
      if (event instanceof Sequence.Message sent) {
        int left = Math.min(sent.from(), sent.to());
        int right = Math.max(left + 1, Math.max(sent.from(), sent.to()));
        separate(left, right, text(sent.label()).width() + HOOK + 2 * PAD);
      } else if (event instanceof Sequence.Note note && note.first() == note.last()) {
        double reach = text(note.label()).width() / 2 + 2 * PAD;
        separate(note.first() - 1, note.first(), reach);
        separate(note.first(), note.first() + 1, reach);
      }
    }
  }

  private void separate(int left, int right, double distance) {
    if (left >= 0 && right < x.length) {
      double more = Math.max(0, distance - (x[right] - x[left]));
      for (int column = right; column < x.length; column++) {
        x[column] += more;
      }
    }
  }

  List<Figure> paint() {
    double head = names.stream().mapToDouble(TextBlock::height).max().orElse(0) + 2 * PAD;
    y = head + 2 * PAD;
    List<Figure> rows = new ArrayList<>();
    List<Figure> back = new ArrayList<>();
    int loop = -1;
    double loopTop = 0;
    List<Sequence.Event> events = sequence.events();
    for (int index = 0; index < events.size(); index++) {
      if (loop >= 0 && index == events.size() - 1) {
        back.addAll(loopFrame(loopTop, rows.subList(loop, rows.size())));
      }
      Sequence.Event event = events.get(index);
      if (event instanceof Sequence.Message sent) {
        rows.add(new Figure.Layer("arrow", "t" + event.step(), message(sent)));
      } else if (event instanceof Sequence.Note note) {
        rows.add(new Figure.Layer("label", "t" + event.step(), note(note)));
      } else {
        loop = rows.size();
        loopTop = y;
        y += 3 * PAD;
      }
    }
    for (int column = 0; column < x.length; column++) {
      TextBlock name = names.get(column);
      Box box = Box.around(new Point(x[column], head / 2), name.width() + 3 * PAD, head);
      back.add(Pen.thin(Colour.RULE).line(new Point(x[column], head), new Point(x[column], y)));
      back.add(new Figure.Rect(box, 9, Colour.CARD, new Pen(Colour.EDGE, 1.25, Stroke.SOLID)));
      back.addAll(name.centred(x[column], PAD));
    }
    back.addAll(rows);
    return back;
  }

  private List<Figure> loopFrame(double top, List<Figure> rows) {
    Box all = Figure.boundsOf(rows).union(new Box(x[0], top, x[x.length - 1] - x[0], 0));
    TextBlock label = text(Line.of(Tone.DOUBT, Sequence.Loop.LABEL));
    double left = all.left() - label.width() - 2 * PAD;
    Box frame = new Box(left, top, all.right() + 2 * PAD - left, y - top);
    y += 1.5 * PAD;
    List<Figure> figures = new ArrayList<>();
    figures.add(new Figure.Rect(frame, 9, Colour.FRAME, Pen.thin(Colour.DOUBT)));
    figures.addAll(label.flushLeft(left + PAD, top + PAD / 2.0));
    return figures;
  }

  private List<Figure> message(Sequence.Message sent) {
    TextBlock label = text(sent.label());
    Pen pen = new Pen(sent.lost() ? Colour.FAULT : Colour.LINE, 1.25, sent.stroke());
    double from = x[sent.from()];
    double to = x[sent.to()];
    List<Figure> figures = new ArrayList<>();
    if (sent.from() == sent.to()) {
      Point out = new Point(from, y);
      Point in = out.plus(0, label.height() + 2);
      figures.addAll(
          pen.arrow(Curve.through(List.of(out, out.plus(HOOK, 0), in.plus(HOOK, 0), in))));
      figures.addAll(label.flushLeft(from + HOOK + PAD, y));
      y += label.height() + 2 * PAD;
      return figures;
    }
    // The lines of those in between would run through the words.
    Point middle = new Point((from + to) / 2, y + label.height() / 2);
    if (Math.abs(sent.from() - sent.to()) > 1) {
      Box backing = Box.around(middle, label.width() + PAD, label.height());
      figures.add(new Figure.Rect(backing, 3, Colour.PAPER, Pen.thin(Colour.PAPER)));
    }
    figures.addAll(label.centred(middle.x(), y));
    y += label.height() + 4;
    Point start = new Point(from, y);
    if (sent.lost()) {
      Point end = start.towards(new Point(to, y), 0.9);
      Pen cross = new Pen(Colour.FAULT, 2, Stroke.SOLID);
      figures.add(pen.line(start, end));
      figures.add(cross.line(end.plus(-4, -4), end.plus(4, 4)));
      figures.add(cross.line(end.plus(-4, 4), end.plus(4, -4)));
    } else {
      figures.addAll(pen.arrow(Curve.through(List.of(start, new Point(to, y)))));
    }
    y += 1.5 * PAD;
    return figures;
  }

  private List<Figure> note(Sequence.Note note) {
    double span = x[note.last()] - x[note.first()];
    TextBlock label = new TextBlock(List.of(note.label()), Math.max(TextBlock.LABEL_WIDTH, span));
    double height = label.height() + PAD;
    Point centre = new Point(x[note.first()] + span / 2, y + height / 2);
    Box box = Box.around(centre, Math.max(span, label.width()) + 2 * PAD, height);
    boolean fault = note.label().tone() == Tone.FAULT;
    List<Figure> figures = new ArrayList<>();
    figures.add(
        new Figure.Rect(
            box,
            6,
            fault ? Colour.BLUSH : Colour.CARD,
            Pen.thin(fault ? Colour.FAULT : Colour.RULE)));
    figures.addAll(label.centred(centre.x(), y + PAD / 2.0));
    y += height + PAD;
    return figures;
  }

  private static TextBlock text(Line line) {
    return new TextBlock(List.of(line));
  }
}
