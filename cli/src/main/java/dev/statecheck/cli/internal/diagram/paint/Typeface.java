package dev.statecheck.cli.internal.diagram.paint;

import dev.statecheck.cli.internal.diagram.picture.Tone;
import java.text.Normalizer;
import java.util.stream.Stream;

/**
 * A font. Widths come from a table, so a picture is the same on every machine, also one without
 * fonts; whatever font then shows the text is stretched to that width.
 */
record Typeface(int size, boolean bold, boolean italic, Colour colour) {
  /** Helvetica's and Arial's, from the space to the tilde, in thousandths of the size. */
  private static final int[] REGULAR =
      table(
          """
          278 278 355 556 556 889 667 191 333 333 389 584 278 333 278 278 556 556 556 556 556 556
          556 556 556 556 278 278 584 584 584 556 1015 667 667 722 722 667 611 778 722 278 500 667
          556 833 722 778 667 778 722 667 611 722 667 944 667 667 611 278 278 278 469 556 333 556
          556 500 556 556 278 556 556 222 222 500 222 833 556 556 556 556 333 500 278 556 500 722
          500 500 500 334 260 334 584""");

  private static final int[] BOLD =
      table(
          """
          278 333 474 556 556 889 722 238 333 333 389 584 278 333 278 278 556 556 556 556 556 556
          556 556 556 556 333 333 584 584 584 611 975 722 722 722 722 667 611 778 722 278 556 722
          611 833 722 778 667 778 722 667 611 722 667 944 667 667 611 333 278 333 584 556 333 556
          611 556 611 556 333 611 611 278 278 556 278 889 611 611 611 611 389 556 333 611 556 778
          556 556 500 389 280 389 584""");

  /** From here on are dashes, arrows, ideographs and emoji, which are as wide as they are high. */
  private static final int FIRST_WIDE = 0x2014;

  private static int[] table(String widths) {
    return Stream.of(widths.split("\\s")).mapToInt(Integer::parseInt).toArray();
  }

  static Typeface of(Tone tone) {
    return switch (tone) {
      case TITLE -> new Typeface(14, true, false, Colour.TEXT);
      case ACTION -> new Typeface(12, true, false, Colour.TEXT);
      case REPLY -> new Typeface(12, false, true, Colour.TEXT);
      case PLAIN -> new Typeface(12, false, false, Colour.TEXT);
      case DETAIL -> new Typeface(11, false, false, Colour.MUTED);
      case GOOD -> new Typeface(12, false, false, Colour.GOOD);
      case DOUBT -> new Typeface(12, false, false, Colour.DOUBT);
      case FAULT -> new Typeface(12, false, false, Colour.FAULT);
    };
  }

  Typeface in(Colour other) {
    return new Typeface(size, bold, italic, other);
  }

  int lineHeight() {
    return size + 4;
  }

  double width(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFD).codePoints().map(this::width).sum()
        * size
        / 1000.0;
  }

  private int width(int point) {
    if (point >= ' ' && point <= '~') {
      return (bold ? BOLD : REGULAR)[point - ' '];
    } else if (Character.getType(point) == Character.NON_SPACING_MARK) {
      return 0;
    } else if (point >= FIRST_WIDE && "≠≤≥".indexOf(point) < 0) {
      return 1000;
    }
    return point == '·' ? 300 : Character.isUpperCase(point) ? 720 : 590;
  }
}
