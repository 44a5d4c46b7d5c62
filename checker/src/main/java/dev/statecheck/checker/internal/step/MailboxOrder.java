package dev.statecheck.checker.internal.step;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The queued actions of a configuration, oldest first, and between them the calls and timers that
 * began after one. A store has one mailbox, so no action of these can overtake one that is ahead.
 */
public final class MailboxOrder {
  /** A task's place, counted over all instances. */
  public record Place(Task task, int rank) {}

  private record Entry(int instance, Task task) {}

  private static final MailboxOrder EMPTY = new MailboxOrder(List.of(), List.of());

  private final List<LocalConfiguration> locals;
  private final List<Entry> entries;

  private MailboxOrder(List<LocalConfiguration> locals, List<Entry> entries) {
    this.locals = locals;
    this.entries = entries;
  }

  public static MailboxOrder of(List<LocalConfiguration> locals) {
    int size = 0;
    for (int instance = 0; instance < locals.size(); instance++) {
      size += locals.get(instance).work().places().size();
    }
    if (size == 0) {
      return EMPTY;
    }
    Entry[] entries = new Entry[size];
    for (int instance = 0; instance < locals.size(); instance++) {
      for (Place place : locals.get(instance).work().places()) {
        entries[place.rank] = new Entry(instance, place.task);
      }
    }
    return new MailboxOrder(locals, List.of(entries));
  }

  public boolean isEmpty() {
    return entries.isEmpty();
  }

  /** Whether an action that comes of this task has to wait for a queued one. */
  public boolean isBehind(PendingTask pending) {
    RunningEffect run = pending.run();
    Entry entry = new Entry(run.instance(), pending.task());
    int places = Collections.frequency(entries, entry);
    // Runs with one history share their tasks. Of those, the state's current effect is the latest.
    return places > 0
        && !entries.get(0).equals(entry)
        && (places >= holders(entry, locals) || (run.site().endsWithState() && run.alive()));
  }

  private static long holders(Entry entry, List<LocalConfiguration> locals) {
    return locals.get(entry.instance).work().all().stream()
        .filter(run -> run.tasks().contains(entry.task))
        .count();
  }

  /** The instances after a step from this order, with the places that their tasks then have. */
  public List<LocalConfiguration> after(
      Input input, List<Occurrence> occurrences, List<LocalConfiguration> reached) {
    if (isEmpty() && !queuesAny(occurrences)) {
      return reached;
    }
    List<Entry> order = new ArrayList<>(entries);
    if (input instanceof Input.Answer answer
        && !(answer.pending().task() instanceof Task.Listening)
        && (answer.pending().task() instanceof Task.Queued || isBehind(answer.pending()))) {
      order.remove(new Entry(answer.pending().run().instance(), answer.pending().task()));
    }
    // A completion that overtakes ran its callbacks before the waiting actions were queued.
    List<Entry> ahead = new ArrayList<>();
    boolean overtaking = input instanceof Input.Completion completion && !completion.behind();
    for (Occurrence occurrence : occurrences) {
      overtaking &= !InstanceStep.isMain(occurrence);
      if (occurrence instanceof Occurrence.Begins begins && begins.task() != null) {
        add(overtaking ? ahead : order, occurrence.instance(), begins.task());
      }
    }
    order.addAll(0, ahead);
    for (Entry entry : List.copyOf(order)) {
      if (Collections.frequency(order, entry) > holders(entry, reached)) {
        order.remove(entry);
      }
    }
    return place(
        order.stream().dropWhile(entry -> !(entry.task instanceof Task.Queued)).toList(), reached);
  }

  private static boolean queuesAny(List<Occurrence> occurrences) {
    for (int i = 0; i < occurrences.size(); i++) {
      if (occurrences.get(i) instanceof Occurrence.Queued) {
        return true;
      }
    }
    return false;
  }

  private static void add(List<Entry> order, int instance, Task task) {
    order.add(new Entry(instance, task));
    for (Task call :
        task instanceof Task.Queued queued ? queued.notYetAwaited() : List.<Task>of()) {
      order.add(order.remove(order.lastIndexOf(new Entry(instance, call))));
    }
  }

  private static List<LocalConfiguration> place(
      List<Entry> order, List<LocalConfiguration> locals) {
    List<LocalConfiguration> placed = new ArrayList<>();
    for (LocalConfiguration local : locals) {
      List<Place> places =
          IntStream.range(0, order.size())
              .filter(rank -> order.get(rank).instance == placed.size())
              .mapToObj(rank -> new Place(order.get(rank).task, rank))
              .toList();
      placed.add(new LocalConfiguration(local.state(), local.work().withPlaces(places)));
    }
    return placed;
  }
}
