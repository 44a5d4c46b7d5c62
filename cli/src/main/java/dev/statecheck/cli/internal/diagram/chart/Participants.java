package dev.statecheck.cli.internal.diagram.chart;

import dev.statecheck.cli.internal.diagram.picture.Caption;
import dev.statecheck.cli.internal.diagram.picture.Sequence;
import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.Wiring;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/** The columns that a sequence diagram may have, numbered from left to right. */
final class Participants {
  static final int USER = 0;

  /** After the first feature, so that it stands between two that talk through it. */
  static final int CHANNEL = 2;

  private final List<String> names = new ArrayList<>();

  Participants(Wiring wiring) {
    names.add("user");
    wiring.instances().stream().map(Instance::label).forEach(names::add);
    names.add(CHANNEL, wiring.composed() ? "channel" : "other features");
    names.add("environment");
  }

  int of(int instance) {
    return instance == 0 ? 1 : instance + 2;
  }

  int environment() {
    return names.size() - 1;
  }

  /** Leaves out the columns that no event touches. A note from -1 spans all the others. */
  Sequence sequence(Caption caption, List<Sequence.Event> events) {
    SortedSet<Integer> used = new TreeSet<>();
    for (Sequence.Event event : events) {
      if (event instanceof Sequence.Message message) {
        used.addAll(List.of(message.from(), message.to()));
      } else if (event instanceof Sequence.Note note && note.first() >= 0) {
        used.add(note.first());
      }
    }
    if (used.isEmpty()) {
      used.add(of(0));
    }
    List<Integer> columns = List.copyOf(used);
    return new Sequence(
        caption,
        columns.stream().map(names::get).toList(),
        events.stream().map(event -> renumbered(event, columns)).toList());
  }

  private static Sequence.Event renumbered(Sequence.Event event, List<Integer> columns) {
    if (event instanceof Sequence.Message sent) {
      int from = columns.indexOf(sent.from());
      int to = columns.indexOf(sent.to());
      return new Sequence.Message(sent.step(), from, to, sent.stroke(), sent.label(), sent.lost());
    } else if (event instanceof Sequence.Note note) {
      int only = columns.indexOf(note.first());
      return only < 0
          ? new Sequence.Note(note.step(), 0, columns.size() - 1, note.label())
          : new Sequence.Note(note.step(), only, only, note.label());
    }
    return event;
  }
}
