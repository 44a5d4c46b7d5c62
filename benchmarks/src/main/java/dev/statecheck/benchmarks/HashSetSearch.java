package dev.statecheck.benchmarks;

import dev.statecheck.model.Command;
import dev.statecheck.model.Next;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The baseline for {@link Desk}: the search that anyone would write first. It calls the same
 * handlers directly, checks the one invariant and no other rule, and keeps no traces.
 */
public final class HashSetSearch {
  private record Configuration(Desk.State state, List<String> unanswered) {}

  private final Set<Configuration> seen = new HashSet<>();
  private final ArrayDeque<Configuration> queue = new ArrayDeque<>();

  private HashSetSearch() {}

  /** Prints the number of configurations. */
  public static void main(String[] args) {

    HashSetSearch search = new HashSetSearch();
    search.add(new Configuration(Desk.INITIAL, List.of()));
    while (!search.queue.isEmpty()) {
      search.expand(search.queue.remove());
    }
    System.out.println(search.seen.size());
  }

  private void expand(Configuration from) {
    Desk.State state = from.state();
    if (!Desk.isSound(state)) {
      throw new IllegalStateException("Impossible state: " + state);
    }
    for (String text : Desk.FILTERS) {
      follow(state, Desk.filter(state, new Desk.Filter(text)), from.unanswered());
    }
    for (String ticket : Desk.TICKETS) {
      follow(state, Desk.open(state, new Desk.Open(ticket)), from.unanswered());
      follow(state, Desk.save(state, new Desk.Save(ticket)), from.unanswered());
    }
    for (String ticket : from.unanswered()) {
      List<String> left = new ArrayList<>(from.unanswered());
      left.remove(ticket);
      Desk.answers(ticket).forEach(answer -> follow(state, Desk.answer(state, answer), left));
    }
  }

  private void follow(Desk.State state, Next<Desk.State> next, List<String> unanswered) {
    List<String> after = unanswered;
    for (Command command : next.commands()) {
      after = new ArrayList<>(after);
      after.add(((Desk.Put) command).ticket());
      Collections.sort(after);
    }
    add(new Configuration(next.state().orElse(state), after));
  }

  private void add(Configuration configuration) {
    if (seen.add(configuration)) {
      queue.add(configuration);
    }
  }
}
