package dev.statecheck.comparison;

import dev.statecheck.comparison.Plan.AtMostOnce;
import dev.statecheck.comparison.Plan.CallRule;
import dev.statecheck.comparison.Plan.OnlyAfter;
import dev.statecheck.comparison.Plan.OnlyWhen;
import dev.statecheck.comparison.Script.Method;
import dev.statecheck.comparison.Situation.Part;
import dev.statecheck.comparison.Unit.Count;
import dev.statecheck.comparison.Unit.Send;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One branch of one step: what happens on it, and where it leads. */
final class NaiveStep {
  private static final int MAX_ACTIONS = 200;
  private static final int MAX_BRANCHES = 40;

  enum Cut {
    STATE,
    CALLS,
    CHANNEL
  }

  /** Leaves a step early. */
  private static final class Exit extends RuntimeException {
    private static final long serialVersionUID = 1;

    Exit() {
      super(null, null, false, false);
    }
  }

  final Plan plan;
  final List<NaivePart> parts = new ArrayList<>();
  final NaivePost post;

  /** Each as its rule, a space and its subject. */
  final Set<String> findings = new HashSet<>();

  /** The subjects of the states that it reached and the actions that handlers took. */
  final Set<String> seen = new HashSet<>();

  /** Each move, as {@code State/Action}. */
  final List<String> handled = new ArrayList<>();

  /** The states of a plain feature on the way, the last included. */
  final List<Value> visited = new ArrayList<>();

  final Set<Integer> changedParts = new HashSet<>();

  /** The obligations of a fair run that it meets. */
  final Set<Object> met = new HashSet<>();

  @Nullable Cut cut;
  @Nullable Situation to;
  boolean endless;

  /** The states in which the store closes or has closed; null while it is open. */
  @Nullable List<@Nullable Value> closedIn;

  boolean overfillsChannel;
  final Situation from;
  final List<Situation.Place> line;

  private final Set<Method> called;
  private final Iterator<Boolean> tosses;
  private boolean outOfTosses;
  private int actions;

  private NaiveStep(Plan plan, Situation from, List<Boolean> tosses) {
    this.plan = plan;
    this.from = from;
    this.line = new ArrayList<>(from.line());
    this.tosses = tosses.iterator();
    this.called = new HashSet<>(from.called());
    this.post = new NaivePost(this, from.lanes());
    for (Part part : from.parts()) {
      parts.add(new NaivePart(this, parts.size(), part));
    }
  }

  /** Every way in which {@code input} can go. */
  static List<NaiveStep> all(Plan plan, Situation from, Consumer<NaivePost> input) {
    List<NaiveStep> steps = new ArrayList<>();
    Deque<List<Boolean>> open = new ArrayDeque<>(List.of(List.of()));
    while (!open.isEmpty()) {
      List<Boolean> tosses = open.pop();
      NaiveStep step = new NaiveStep(plan, from, tosses);
      step.take(input);
      if (step.outOfTosses) {
        Stream.of(true, false)
            .forEach(toss -> open.push(Stream.concat(tosses.stream(), Stream.of(toss)).toList()));
      } else {
        steps.add(step);
      }
      if (step.endless) {
        break;
      }
      if (steps.size() + open.size() > MAX_BRANCHES) {
        throw new NaiveSearch.TooLarge();
      }
    }
    return steps;
  }

  private void take(Consumer<NaivePost> input) {
    try {
      input.accept(post);
      post.deliverMessages();
    } catch (Exit early) {
      return;
    }
    if (!plan.isWithinBound(states())) {
      cutBy(Cut.STATE);
    }
    if (overfillsChannel) {
      cutBy(Cut.CHANNEL);
    }
    if (parts.stream().anyMatch(part -> part.made.stream().anyMatch(part::hasTooManyCalls))) {
      cutBy(Cut.CALLS);
    }
    if (cut == null || closedIn != null) {
      List<Part> frozen = parts.stream().map(NaivePart::freeze).toList();
      for (Situation.Place place : List.copyOf(line)) {
        if (Collections.frequency(line, place) > place.holders(frozen)) {
          line.remove(place);
        }
      }
      to =
          new Situation(
              frozen,
              post.lanes,
              called,
              line.stream()
                  .dropWhile(place -> !(place.waiting() instanceof Situation.ForTurn))
                  .toList());
    }
  }

  List<@Nullable Value> states() {
    return closedIn != null ? closedIn : parts.stream().map(part -> part.state).toList();
  }

  boolean toss() {
    outOfTosses = !tosses.hasNext();
    if (outOfTosses) {
      throw new Exit();
    }
    return tosses.next();
  }

  void found(String rule, String subject) {
    findings.add(rule + " " + subject);
  }

  void cutBy(Cut bound) {
    cut = cut == null ? bound : cut;
  }

  /** Nobody can say where a step with an impure handler leads. */
  void lose(String subject) {
    found("impure", subject);
    throw new Exit();
  }

  void countAction() {
    endless = ++actions > MAX_ACTIONS;
    if (endless) {
      throw new Exit();
    }
  }

  void effectThrows(NaivePart part, Script script) {
    if (closedIn != null) {
      part.unit.blocks().stream()
          .filter(block -> block.effects().contains(script))
          .forEach(
              block ->
                  found(
                      "exception",
                      plan.prefix(part.index) + block.state().type.getSimpleName() + "/close"));
      return;
    }
    found(
        "exception",
        handled.isEmpty()
            ? plan.prefix(part.index) + part.state.name() + "/start"
            : handled.get(handled.size() - 1));
  }

  void reached(NaivePart part) {
    String subject = plan.prefix(part.index) + part.state.name();
    seen.add(subject);
    if (part.state.kind() == Region.DONE) {
      seen.add(subject + (part.state.number() == 0 ? ".LOW" : ".HIGH"));
    }
    Count own = plan.rules().ownInvariant();
    if (own != null
        && own.feature() == plan.featureOf(part.index)
        && !own.states().contains(part.state)) {
      found("impossible-state", RealSpecs.OWN_INVARIANT);
    }
    if (!plan.composed()) {
      visited.add(part.state);
      if (!plan.isWithinBound(states())) {
        cutBy(Cut.STATE);
        throw new Exit();
      }
    }
  }

  void moved(NaivePart part, Value from) {
    if (!from.equals(part.state)) {
      changedParts.add(part.index);
    }
    post.parentMoved(part, from);
    reached(part);
  }

  void send(int from, Send send) {
    post.send(from, send);
  }

  void call(Method method) {
    for (CallRule rule : plan.rules().callRules()) {
      if (rule.method() == method && isBroken(rule)) {
        found("call-rule", method.id());
      }
    }
    for (CallRule rule : plan.rules().callRules()) {
      if (rule.equals(new AtMostOnce(method))
          || (rule instanceof OnlyAfter order && order.earlier() == method)) {
        called.add(method);
      }
    }
  }

  private boolean isBroken(CallRule rule) {
    if (rule instanceof OnlyAfter order) {
      return !called.contains(order.earlier());
    } else if (rule instanceof OnlyWhen when) {
      return !plan.holds(when.allowed(), states());
    } else if (rule instanceof AtMostOnce) {
      return called.contains(rule.method());
    }
    return parts.stream().anyMatch(part -> part.unanswered.contains(rule.method()));
  }
}
