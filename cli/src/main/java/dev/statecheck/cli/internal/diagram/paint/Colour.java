package dev.statecheck.cli.internal.diagram.paint;

/** A colour, by its job. The report's style sheet has a dark counterpart of each. */
enum Colour {
  PAPER(0xffffff),
  TEXT(0x1f2328),
  MUTED(0x59636e),
  LINE(0x6e7781),
  RULE(0xd1d9e0),
  CARD(0xeef3ff),
  EDGE(0x5673c4),
  FRAME(0xf8f9fb),
  GREY(0xf1f2f4),
  GOOD(0x1a7f37),
  DOUBT(0x8a5a00),
  FAULT(0xcf222e),
  BLUSH(0xfff1f0);

  final int rgb;

  Colour(int rgb) {
    this.rgb = rgb;
  }
}
