package dev.statecheck.checker.internal.semantics.parts;

import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.Parts;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.spec.Terminals;
import dev.statecheck.checker.internal.step.Cut;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.model.internal.Kind;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Learns from the steps of the parts what they send each other, and which instances that ties. */
public final class StepTies {
  /** The receivers of each way in which an instance can end one task, or take one fair action. */
  private record Demand(int instance, Set<Long> receivers) {}

  /** A timer or a queued action of {@code sender} that sends into {@code part}. */
  private record Forced(long part, int sender, @Nullable Duration delay) {}

  private final SpecModel spec;
  private final Semantics semantics;
  private final Ties ties;
  private final PropertyTies properties;
  private final Parts parts;

  /** For each instance, the one part in which its steps are studied. */
  private final long[] homes;

  private final Duration[] longestTimers;
  private final Set<Forced> forced = new LinkedHashSet<>();
  private final Set<Demand> demands = new LinkedHashSet<>();
  private long queuing;
  private long actingOnAnswers;
  private long cut;
  private boolean sendsMore;

  /** It adds what comes from outside to {@code parts}. */
  public StepTies(Semantics semantics, Ties ties, PropertyTies properties, Parts parts) {
    this.spec = semantics.spec();
    this.semantics = semantics;
    this.ties = ties;
    this.properties = properties;
    this.parts = parts;
    this.homes = new long[spec.wiring.instances().size()];
    this.longestTimers = new Duration[homes.length];
    Arrays.fill(longestTimers, Duration.ZERO);
    parts.members().stream()
        .sorted(Comparator.comparingInt(part -> -Long.bitCount(part)))
        .forEach(part -> Parts.instancesIn(part).forEach(instance -> homes[instance] = part));
  }

  /** Studies the starts, or all the steps from one configuration. */
  public void see(List<Step> steps) {
    Map<Object, Demand> demanded = new LinkedHashMap<>();
    for (Step step : steps) {
      Input input = step.input();
      int first =
          input instanceof Input.Answer answer
              ? answer.pending().run().instance()
              : input.instance();
      List<Occurrence.Sent> sent = step.all(Occurrence.Sent.class);
      tieByMessages(step, first, sent);
      noteOrder(step, first);
      if (first >= 0 && Parts.of(spec.wiring, step.statesBefore(spec.wiring)) == homes[first]) {
        if (!sent.isEmpty()) {
          parts.members().stream()
              .filter(part -> (part >>> first & 1) == 0)
              .forEach(part -> sendInto(part, step, first, sent));
        }
        if (isDemanded(step)) {
          demanded
              .computeIfAbsent(
                  input instanceof Input.Answer answer ? answer.pending() : input,
                  unused -> new Demand(first, new HashSet<>()))
              .receivers
              .add(receivers(sent));
        }
      }
    }
    demands.addAll(demanded.values());
  }

  private boolean isDemanded(Step step) {
    return step.input() instanceof Input.Answer
        || step.input() instanceof Input.Transit
        || spec.fair.stream().anyMatch(setting -> setting.action().matches(step.action()));
  }

  private long receivers(List<Occurrence.Sent> sent) {
    return sent.stream()
        .mapToLong(one -> ties.instancesOf(one.message().to()))
        .reduce(0, (a, b) -> a | b);
  }

  /** A part's step must be all of the whole's step that matters to it. */
  private void tieByMessages(Step step, int first, List<Occurrence.Sent> sent) {
    Parts.FromOutside outside = step.input().fromOutside();
    long begin = outside != null ? outside.senders() : first < 0 ? 0 : 1L << first;
    for (Occurrence.Sent one : sent) {
      ties.need(
          begin == 0 ? ties.instancesOf(one.message().to()) : begin,
          1L << one.instance(),
          "one step passes messages on among them");
    }
    if (step.input() instanceof Input.Reply reply && reply.instance() != first) {
      ties.need(receiversOf(reply), 1L << first, "one gets the replies to another's calls");
    }
    Cut bound = step.cut();
    if (bound != null) {
      cut |= Ties.setOf(step.occurrences().stream().mapToInt(Occurrence::instance).toArray());
    }
    if (bound != null && bound.on() == Cut.Limit.STATE) {
      ties.need(
          begin == 0 ? receiversOf(step.input()) : begin,
          properties.ofBound(bound.bound()),
          "the bound \"" + bound.bound() + "\" cuts their steps");
    }
  }

  private long receiversOf(Input input) {
    Object action = input.arrival().action();
    if (input.instance() >= 0) {
      return 1L << input.instance();
    }
    return action == null
        ? Terminals.all(spec)
        : Ties.setOf(spec.wiring.receiversOf(Kind.ofValue(action)));
  }

  private void noteOrder(Step step, int first) {
    for (Occurrence occurrence : step.occurrences()) {
      int instance = occurrence.instance();
      if (occurrence instanceof Occurrence.Queued) {
        queuing |= 1L << instance;
      } else if (occurrence instanceof Occurrence.TimerStarted started
          && started.task().delay().compareTo(longestTimers[instance]) > 0) {
        longestTimers[instance] = started.task().delay();
      }
    }
    if (step.input() instanceof Input.Completion completion
        && step.action() != null
        && !semantics.effects().onlyQueues(completion)) {
      actingOnAnswers |= 1L << first;
    }
  }

  private void sendInto(long part, Step step, int first, List<Occurrence.Sent> sent) {
    List<Parts.Message> messages = new ArrayList<>();
    boolean partHasSent = false;
    for (Occurrence.Sent one : sent) {
      long receivers = ties.instancesOf(one.message().to()) & part;
      if ((part >>> one.instance() & 1) == 1) {
        partHasSent = true;
      } else if (partHasSent && receivers != 0) {
        // It is queued behind the part's own messages, which one input from outside cannot be.
        ties.meet(part | 1L << first, "one step passes messages on among them");
      } else {
        Parts.instancesIn(receivers)
            .forEach(to -> messages.add(new Parts.Message(to, one.message().action())));
      }
    }
    if (messages.isEmpty()) {
      return;
    }
    Input input = step.input();
    sendsMore |=
        parts.add(
            part,
            step.statesBefore(spec.wiring),
            new Parts.FromOutside(messages, 1L << first, !input.isFree()));
    if (input instanceof Input.Due due) {
      forced.add(
          new Forced(
              part,
              first,
              due.pending().task() instanceof Task.Timer timer ? timer.delay() : null));
    }
  }

  /**
   * Ends the study, and says whether more can come from outside than the search had. Timers and the
   * mailbox have one order for all instances, so one can force its message on a part.
   */
  public boolean finish() {
    ties.need(actingOnAnswers, queuing, "their callbacks' actions wait in one mailbox");
    for (Forced one : forced) {
      Duration delay = one.delay;
      if (delay == null
          || Parts.instancesIn(one.part)
              .anyMatch(instance -> longestTimers[instance].compareTo(delay) > 0)) {
        ties.meet(one.part | 1L << one.sender, "the order of timers and queued actions spans them");
      }
    }
    return sendsMore;
  }

  /** The instances outside {@code part} that a fair run may leave no choice but to send into it. */
  public long forcedToSendInto(long part) {
    return ~part
        & Ties.setOf(
            demands.stream()
                .filter(demand -> demand.receivers.stream().allMatch(to -> (to & part) != 0))
                .mapToInt(Demand::instance)
                .toArray());
  }

  /** The instances that take part in a step that a bound cuts. */
  public long inCutSteps() {
    return cut;
  }
}
