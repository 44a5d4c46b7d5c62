package dev.statecheck.cli.internal.diagram.picture;

/** Something to draw. Its ids are ASCII letters, digits and underscores, and never a user's. */
public sealed interface Picture permits Diagram, Sequence {
  Caption caption();
}
