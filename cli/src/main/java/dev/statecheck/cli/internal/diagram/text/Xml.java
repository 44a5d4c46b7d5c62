package dev.statecheck.cli.internal.diagram.text;

import dev.statecheck.checker.internal.value.Text;

/** Makes any text safe for XML and HTML. */
public final class Xml {
  private Xml() {}

  /** For content, or a value in double quotes. */
  public static String escape(String text) {
    return Text.oneLine(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
