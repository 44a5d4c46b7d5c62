package dev.statecheck.cli.internal.diagram.picture;

import java.util.List;

/**
 * A trace as messages between participants, who are numbered by their place in the list.
 *
 * @param events in order; those after a {@link Loop} repeat for ever
 */
public record Sequence(Caption caption, List<String> participants, List<Event> events)
    implements Picture {

  /** One row. */
  public sealed interface Event {
    /** The step of the trace that it belongs to, where the start is 0. */
    int step();
  }

  /** An input, a message or a call; {@code lost} if it never arrives. */
  public record Message(int step, int from, int to, Stroke stroke, Line label, boolean lost)
      implements Event {}

  /** A box over the participants from {@code first} to {@code last}. */
  public record Note(int step, int first, int last, Line label) implements Event {}

  /** Where the part that repeats begins. It takes in all that follows but the last note. */
  public record Loop(int step) implements Event {
    public static final String LABEL = "for ever";
  }
}
