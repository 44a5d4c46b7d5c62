package dev.statecheck.comparison;

import dev.statecheck.comparison.LiveRun.Move;
import dev.statecheck.comparison.LiveRun.Sort;
import dev.statecheck.comparison.NaivePost.Fate;
import dev.statecheck.comparison.Plan.Link;
import dev.statecheck.comparison.Vocabulary.Mail;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** The messages of a live run that are in a channel. */
final class LiveChannels {
  private static final class Lane {
    final List<Mail> messages = new ArrayList<>();
    final List<Fate> fates = new ArrayList<>();
  }

  boolean overflowed;
  private final Plan plan;
  private final Map<List<Integer>, Lane> lanes = new LinkedHashMap<>();

  LiveChannels(Plan plan) {
    this.plan = plan;
  }

  boolean holds(int from, int to, Mail mail) {
    Link link = plan.link(from, to);
    if (link != null) {
      Lane lane = lanes.computeIfAbsent(List.of(from, to), ends -> new Lane());
      lane.messages.add(mail);
      overflowed |= lane.messages.size() > link.capacity();
    }
    return link != null;
  }

  /** Each move's {@code what} is the sender, the message and the name of its fate. */
  List<Move> moves(BiConsumer<Integer, Object> deliver) {
    List<Move> moves = new ArrayList<>();
    lanes.forEach(
        (ends, lane) -> {
          Link link = plan.link(ends.get(0), ends.get(1));
          Map<Fate, Integer> limits =
              Map.of(
                  Fate.DELIVERED,
                  Integer.MAX_VALUE,
                  Fate.LOST,
                  link.losses(),
                  Fate.DUPLICATED,
                  link.duplicates());
          for (Mail mail :
              lane.messages.stream().limit(link.reorders() ? Long.MAX_VALUE : 1).toList()) {
            for (Fate fate : Fate.values()) {
              if (Collections.frequency(lane.fates, fate) < limits.get(fate)) {
                moves.add(
                    new Move(
                        Sort.TRANSIT,
                        ends.get(1),
                        List.of(ends.get(0), mail, fate.name()),
                        () -> release(lane, mail, fate, () -> deliver.accept(ends.get(1), mail))));
              }
            }
          }
        });
    return moves;
  }

  private static void release(Lane lane, Mail mail, Fate fate, Runnable deliver) {
    lane.fates.add(fate);
    if (fate != Fate.DUPLICATED) {
      lane.messages.remove(mail);
    }
    if (fate != Fate.LOST) {
      deliver.run();
    }
  }
}
