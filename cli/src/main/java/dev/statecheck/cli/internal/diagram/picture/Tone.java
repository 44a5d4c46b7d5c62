package dev.statecheck.cli.internal.diagram.picture;

/** What a line of text is, which decides how it looks. */
public enum Tone {
  /** The name of a state, group or feature. */
  TITLE,
  /** A public action. */
  ACTION,
  /** Any other input: a reply, event, timer or message. */
  REPLY,
  /** A value, or a sentence of the caption. */
  PLAIN,
  /** An effect, a command or a remark. */
  DETAIL,
  GOOD,
  DOUBT,
  FAULT
}
