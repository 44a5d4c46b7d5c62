package dev.statecheck.cli.internal.diagram.layout;

import org.graphper.layout.FontSelector;
import org.graphper.layout.RoughMeasureText;

/**
 * A service for graph-support, which otherwise asks Java 2D for fonts and fails on a machine that
 * has none. It is given no text, so it needs none.
 */
public final class NoFonts extends RoughMeasureText implements FontSelector {
  /** The service with the lowest order is the one that is used. */
  @Override
  public int order() {
    return Integer.MIN_VALUE;
  }

  @Override
  public String defaultFont() {
    return "Helvetica";
  }
}
