package dev.statecheck.model.internal;

import dev.statecheck.model.Command;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What is saved, and how a transition changes it, for a store and for a step as data alike. After
 * each transition it is whole: a child that is about to start afresh has already done so here.
 */
public final class SavedData {
  /** {@code from} is -1 for an event, and in what was read from storage. */
  record InFlight(int from, int to, Object action) {}

  final Wiring wiring;
  final @Nullable Object[] states;

  /** By instance, the first id of its present life. Older jobs are those of a stopped child. */
  final long[] since;

  /** The running state effects and timers, and the unfinished commands. */
  final List<Job> jobs = new ArrayList<>();

  final List<InFlight> messages = new ArrayList<>();
  long nextId = 1;

  SavedData(Wiring wiring) {
    this.wiring = wiring;
    this.states = new Object[wiring.instances().size()];
    this.since = new long[states.length];
  }

  /** A feature that enters {@code state} at {@code now}. */
  static SavedData entering(Wiring wiring, Object state, Instant now) {
    SavedData data = new SavedData(wiring);
    @Nullable Object[] states = wiring.statesIn(state);
    for (Instance instance : wiring.instances()) {
      data.enter(instance, states[instance.index()], List.of(), now);
    }
    return data;
  }

  public SavedData copy() {
    SavedData copy = new SavedData(wiring);
    System.arraycopy(states, 0, copy.states, 0, states.length);
    System.arraycopy(since, 0, copy.since, 0, since.length);
    copy.jobs.addAll(jobs);
    copy.messages.addAll(messages);
    copy.nextId = nextId;
    return copy;
  }

  public Wiring wiring() {
    return wiring;
  }

  public Object state() {
    return wiring.stateFrom(states.clone());
  }

  public @Nullable Object stateOf(Instance instance) {
    return states[instance.index()];
  }

  public List<Job> commands() {
    return jobs.stream().filter(Job::isCommand).toList();
  }

  /** Earliest first. */
  public List<Job> timers() {
    return jobs.stream()
        .filter(job -> job.due() != null)
        .sorted(Comparator.comparing(Job::requireDue))
        .toList();
  }

  /** What runs again on resuming, in the order in which a store runs it. */
  public List<Job> unfinished() {
    List<Job> all = new ArrayList<>(commands());
    all.removeIf(this::isCurrent);
    for (Instance instance : wiring.instances()) {
      Object state = stateOf(instance);
      if (state != null) {
        for (Site site : instance.definition().onEntry(state)) {
          Job job = find(instance, site);
          if (job != null && job.isStateEffect()) {
            all.add(job);
          }
        }
        commands().stream().filter(job -> job.isOf(instance) && isCurrent(job)).forEach(all::add);
      }
    }
    return all;
  }

  /** The running state effect or timer of {@code site}; null for a timer that has fired. */
  public @Nullable Job find(Instance instance, Site site) {
    for (Job job : jobs) {
      if (job.isOf(instance) && job.site() == site) {
        return job;
      }
    }
    return null;
  }

  /** Whether the scope of this effect or command is still open. */
  public boolean isCurrent(Job job) {
    int instance = job.instance().index();
    return states[instance] != null
        && job.id() >= since[instance]
        && (!job.isStateEffect() || has(job.id()));
  }

  boolean has(long id) {
    return jobs.stream().anyMatch(job -> job.id() == id);
  }

  /** A handler has decided. */
  void move(
      Instance instance, Object to, List<Block> surviving, List<Command> commands, Instant now) {
    Object from = Objects.requireNonNull(stateOf(instance));
    enter(instance, to, surviving, now);
    for (Command command : commands) {
      if (!(command instanceof Send message)) {
        Site site = instance.definition().effectOf(command);
        if (site != null) {
          jobs.add(new Job(nextId++, instance, site, command, null));
        }
      } else if (wiring.composed()) {
        send(instance.index(), wiring.instancesOf(message.to()), message.action());
      }
    }
    for (int index : wiring.childrenOf(instance.index())) {
      Instance child = wiring.instances().get(index);
      if (Objects.requireNonNull(child.parent()).restartsChild(from, to)) {
        restart(child, now);
      }
    }
  }

  /** Its commands stay until they have run, although nothing will take their answers. */
  private void restart(Instance child, Instant now) {
    since[child.index()] = nextId;
    enter(child, initialState(child), List.of(), now);
    for (int index : wiring.childrenOf(child.index())) {
      restart(wiring.instances().get(index), now);
    }
  }

  /** The state that a child starts in, beside its parent's; null if it does not run. */
  @Nullable Object initialState(Instance child) {
    Parent parent = Objects.requireNonNull(child.parent());
    try {
      return parent.childState(states[parent.instance()]);
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      // The router meets the same error, and reports it.
      return null;
    }
  }

  private void enter(
      Instance instance, @Nullable Object state, List<Block> surviving, Instant now) {
    states[instance.index()] = state;
    jobs.removeIf(
        job -> job.isOf(instance) && !job.isCommand() && !surviving.contains(job.site().block()));
    if (state == null) {
      return;
    }
    for (Site site : instance.definition().onEntry(state)) {
      if (!surviving.contains(site.block())) {
        jobs.add(
            site.cause() instanceof Site.Cause.Timer timer
                ? new Job(0, instance, site, timer.action(), plus(now, timer.delay()))
                : new Job(nextId++, instance, site, null, null));
      }
    }
  }

  private static Instant plus(Instant now, Duration delay) {
    boolean fits = delay.toSeconds() < Instant.MAX.getEpochSecond() - now.getEpochSecond();
    return fits ? now.plus(delay) : Instant.MAX;
  }

  public void send(int from, int[] receivers, Object action) {
    for (int to : receivers) {
      messages.add(new InFlight(from, to, action));
    }
  }

  /** Takes a message out of flight. An outside input finds none: it comes between steps. */
  public void arrived(int to, Object action) {
    for (int i = 0; i < messages.size(); i++) {
      if (messages.get(i).to == to && messages.get(i).action == action) {
        messages.remove(i);
        return;
      }
    }
  }

  boolean sameAs(SavedData other) {
    return Arrays.equals(states, other.states)
        && jobs.equals(other.jobs)
        && messages.equals(other.messages);
  }
}
