package dev.statecheck.cli.internal.diagram.picture;

/** How an arrow is drawn. Where arrows merge, the first of these wins. */
public enum Stroke {
  SOLID,
  DASHED,
  DOTTED
}
