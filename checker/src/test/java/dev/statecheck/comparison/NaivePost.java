package dev.statecheck.comparison;

import dev.statecheck.comparison.Plan.Link;
import dev.statecheck.comparison.Situation.Completion;
import dev.statecheck.comparison.Situation.Lane;
import dev.statecheck.comparison.Situation.Run;
import dev.statecheck.comparison.Situation.Wait;
import dev.statecheck.comparison.Unit.Send;
import dev.statecheck.comparison.Vocabulary.Broadcast;
import dev.statecheck.comparison.Vocabulary.Mail;
import dev.statecheck.comparison.Vocabulary.Signal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Brings one step's input and messages to the parts, and starts and stops children. */
final class NaivePost {
  enum Fate {
    DELIVERED,
    LOST,
    DUPLICATED
  }

  private record Message(int to, Mail mail) {}

  final Map<List<Integer>, Lane> lanes;
  private final NaiveStep step;
  private final Plan plan;
  private final Deque<Message> messages = new ArrayDeque<>();
  private final Set<NaivePart> started = new HashSet<>();
  private final Set<NaivePart> outdated = new HashSet<>();

  NaivePost(NaiveStep step, Map<List<Integer>, Lane> lanes) {
    this.step = step;
    this.plan = step.plan;
    this.lanes = new HashMap<>(lanes);
  }

  void start() {
    for (NaivePart part : step.parts) {
      if (part.state != null && !started.contains(part)) {
        start(part, part.state);
      }
    }
  }

  /** The states stay as they are. */
  void close() {
    step.closedIn = step.states();
    stopLatestFirst(step.parts);
    step.parts.forEach(part -> part.state = step.closedIn.get(part.index));
  }

  void completeAfterClosing(int index, Run run, Wait wait, Completion how) {
    step.closedIn = step.states();
    step.parts.get(index).answer(run, wait, how);
  }

  void give(int index, Object action) {
    step.parts.get(index).queue.add(action);
    turn(step.parts.get(index));
  }

  void broadcast(Broadcast event) {
    step.parts.stream()
        .filter(part -> part.unit.declared().contains(event))
        .forEach(part -> give(part.index, event));
  }

  void answer(int index, Run run, Wait wait, @Nullable Object answer) {
    step.parts.get(index).answer(run, wait, answer);
    if (answer instanceof Broadcast event) {
      broadcast(event);
    } else if (answer instanceof Signal event) {
      give(index, event);
    } else {
      turn(step.parts.get(index));
    }
  }

  void release(List<Integer> ends, Mail mail, Fate fate) {
    Lane lane = lanes.remove(ends);
    List<Mail> left = new ArrayList<>(lane.messages());
    if (fate != Fate.DUPLICATED) {
      left.remove(mail);
      step.met.add(List.of(ends, mail));
    }
    Lane after =
        new Lane(
            left,
            lane.lost() + (fate == Fate.LOST ? 1 : 0),
            lane.duplicated() + (fate == Fate.DUPLICATED ? 1 : 0));
    if (!after.equals(Lane.NEW)) {
      lanes.put(ends, after);
    }
    if (fate != Fate.LOST) {
      give(ends.get(1), mail);
    }
  }

  void send(int from, Send send) {
    for (int instance = 0; instance < plan.features().get(send.feature()).instances(); instance++) {
      if (send.instance() < 0 || send.instance() == instance) {
        send(from, plan.firstPart(send.feature()) + instance, send.mail());
      }
    }
  }

  private void send(int from, int to, Mail mail) {
    Link link = plan.link(from, to);
    if (link == null) {
      messages.add(new Message(to, mail));
      return;
    }
    Lane lane = lanes.getOrDefault(List.of(from, to), Lane.NEW);
    List<Mail> held = new ArrayList<>(lane.messages());
    held.add(mail);
    if (link.reorders()) {
      Collections.sort(held);
    }
    lanes.put(List.of(from, to), new Lane(held, lane.lost(), lane.duplicated()));
    if (held.size() > link.capacity()) {
      step.overfillsChannel = true;
    }
  }

  void deliverMessages() {
    while (!messages.isEmpty()) {
      Message message = messages.remove();
      give(message.to(), message.mail());
    }
  }

  void parentMoved(NaivePart parent, Value from) {
    for (NaivePart child : childrenOf(parent)) {
      if (!Objects.equals(child.unit.stateBeside(from), child.unit.stateBeside(parent.state))) {
        outdated.add(child);
      }
    }
  }

  private void turn(NaivePart part) {
    part.runDry();
    renewChildren(part);
  }

  private void start(NaivePart part, Value state) {
    started.add(part);
    part.enter(state);
    renewChildren(part);
  }

  private void renewChildren(NaivePart parent) {
    List<NaivePart> due = childrenOf(parent);
    due.retainAll(outdated);
    stopLatestFirst(due);
    for (NaivePart child : due) {
      outdated.remove(child);
      Value state = child.unit.stateBeside(parent.state);
      if (state != null) {
        outdated.addAll(childrenOf(child));
        start(child, state);
      }
    }
  }

  private void stopLatestFirst(List<NaivePart> parts) {
    for (int i = parts.size() - 1; i >= 0; i--) {
      NaivePart part = parts.get(i);
      stopLatestFirst(childrenOf(part));
      if (part.state != null) {
        step.changedParts.add(part.index);
        part.stop();
      }
    }
  }

  private List<NaivePart> childrenOf(NaivePart parent) {
    List<NaivePart> children = new ArrayList<>(step.parts);
    children.removeIf(
        part ->
            part.unit.parent() == null
                || plan.firstPart(part.unit.parent().feature()) != parent.index);
    return children;
  }
}
