package dev.statecheck.cli.internal.diagram.picture;

import java.util.List;
import java.util.stream.Stream;

/**
 * What a reader must know to trust a picture.
 *
 * @param verdict with the size of the graph
 * @param remarks the findings, and whatever the picture leaves out
 */
public record Caption(String name, Line verdict, List<Line> remarks) {
  public Caption with(List<Line> more) {
    return new Caption(name, verdict, Stream.concat(remarks.stream(), more.stream()).toList());
  }

  /** The name and verdict on one line, then the remarks. */
  public List<Line> lines() {
    Line headline = Line.of(Tone.TITLE, name + " · " + verdict.text());
    return Stream.concat(Stream.of(headline), remarks.stream()).toList();
  }
}
