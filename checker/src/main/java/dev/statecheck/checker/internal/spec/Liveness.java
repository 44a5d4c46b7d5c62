package dev.statecheck.checker.internal.spec;

import dev.statecheck.model.internal.Location;
import java.util.List;

/** A property of the rule {@code leads-to}: something that must happen at last. */
public sealed interface Liveness {
  String name();

  Location location();

  /** Whether the goal is reached. {@code monitors} is empty in a search that leaves them out. */
  boolean isMet(Object state, List<MonitorModel.Reading> monitors);

  /** Whether it is owed everywhere, and must be met after users and free events have stopped. */
  default boolean settles() {
    return !(this instanceof LeadsTo);
  }

  /** In every fair run, a state with {@code p} has {@code q} or is followed by one that does. */
  record LeadsTo(Condition p, Condition q) implements Liveness {
    @Override
    public String name() {
      return p.name();
    }

    @Override
    public Location location() {
      return p.location();
    }

    @Override
    public boolean isMet(Object state, List<MonitorModel.Reading> monitors) {
      return q.holds(state);
    }
  }

  record Settles(Condition goal) implements Liveness {
    @Override
    public String name() {
      return goal.name();
    }

    @Override
    public Location location() {
      return goal.location();
    }

    @Override
    public boolean isMet(Object state, List<MonitorModel.Reading> monitors) {
      return goal.holds(state);
    }
  }

  record MonitorSettles(MonitorModel monitor, MonitorModel.ValueCondition goal)
      implements Liveness {
    @Override
    public String name() {
      return monitor.name;
    }

    @Override
    public Location location() {
      return goal.location();
    }

    /** A broken monitor has its own finding, and owes nothing more. */
    @Override
    public boolean isMet(Object state, List<MonitorModel.Reading> monitors) {
      return monitors.isEmpty()
          || monitors.get(monitor.number).broken()
          || monitor.holds(goal, monitors.get(monitor.number), state);
    }
  }
}
