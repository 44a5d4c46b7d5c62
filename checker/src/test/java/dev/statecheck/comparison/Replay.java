package dev.statecheck.comparison;

import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Outcome;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.comparison.LiveRun.Move;
import dev.statecheck.comparison.LiveRun.Sort;
import dev.statecheck.comparison.Plan.LeadsTo;
import dev.statecheck.comparison.Situation.Completion;
import dev.statecheck.comparison.Unit.Count;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Plays a finding's trace on the real store, and looks there for what the finding claims. A trace
 * does not say which of two like calls a step answers, so each is tried.
 */
final class Replay {
  private static final int ATTEMPTS_TO_LEAVE = 40;

  private final Plan plan;
  private final FindingData finding;
  private final List<Step> steps;
  private final RealFeatures features;

  private Replay(Plan plan, FindingData finding) {
    this.plan = plan;
    this.finding = finding;
    this.steps = finding.trace().steps();
    this.features = new RealFeatures(plan);
  }

  static boolean confirms(Plan plan, FindingData finding) {
    return new Replay(plan, finding).confirms(List.of());
  }

  /** {@code picks} says which of the fitting moves each of the first steps is. */
  private boolean confirms(List<Integer> picks) {
    Iterator<Boolean> tosses = steps.stream().flatMap(Replay::tosses).iterator();
    Dice dice = new Dice(new Random(1));
    int options;
    try (LiveRun run =
        new LiveRun(plan, () -> tosses.hasNext() ? tosses.next() : dice.percent(50), null)) {
      List<List<@Nullable Value>> history = new ArrayList<>();
      for (int i = 0; i <= picks.size(); i++) {
        if (i > 0) {
          run.clear();
          play(run, steps.get(i), picks.get(i - 1));
        }
        if (!agrees(run, steps.get(i))) {
          return false;
        }
        history.addAll(plan.composed() ? List.of() : run.visited);
        history.add(run.states());
      }
      if (picks.size() == steps.size() - 1) {
        return shows(run, history, dice);
      }
      options = fitting(run, steps.get(picks.size() + 1)).size();
    }
    return IntStream.range(0, options)
        .anyMatch(pick -> confirms(Stream.concat(picks.stream(), Stream.of(pick)).toList()));
  }

  private static Stream<Boolean> tosses(Step step) {
    return step.all(Occurrence.Called.class).stream()
        .filter(called -> Set.of("flip", "risk").contains(called.call().method()))
        .map(
            called ->
                called.outcome() instanceof Outcome.Threw
                    || called.outcome().equals(new Outcome.Returned(true)));
  }

  private void play(LiveRun run, Step step, int pick) {
    int waiting = run.turns.size();
    fitting(run, step).get(pick).run().run();
    if (step.input() instanceof Input.Completion
        && step.action() != null
        && run.turns.size() > waiting) {
      run.turns.get(waiting).run().run();
    }
  }

  private List<Move> fitting(LiveRun run, Step step) {
    if (step.input() instanceof Input.Close) {
      return List.of(new Move(Sort.CLOSE, -1, "", run::close));
    }
    List<Object> wanted = describe(step.input());
    return run.moves().stream()
        .filter(move -> List.of(move.sort(), move.part(), move.what()).equals(wanted))
        .toList();
  }

  private List<Object> describe(Input input) {
    if (input instanceof Input.Dispatch dispatch) {
      return List.of(Sort.PRESS, input.instance(), dispatch.action());
    } else if (input instanceof Input.Event event) {
      return List.of(Sort.EVENT, input.instance(), event.event());
    } else if (input instanceof Input.Reply reply) {
      return List.of(Sort.REPLY, reply.pending().run().instance(), reply.event());
    } else if (input instanceof Input.Due due) {
      return List.of(
          due.pending().task() instanceof Task.Timer ? Sort.TIMER : Sort.TURN,
          input.instance(),
          due.action());
    } else if (input instanceof Input.Completion completion) {
      Completion how =
          completion.outcome() instanceof Outcome.Returned returned
              ? (returned.value().equals(true) ? Completion.TRUE : Completion.FALSE)
              : Completion.FAILURE;
      return List.of(Sort.COMPLETION, input.instance(), how);
    }
    Input.Transit transit = (Input.Transit) input;
    int sender = SpecModel.of(new RealSpecs(plan).spec()).channels.get(transit.channel()).from();
    return List.of(
        Sort.TRANSIT, input.instance(), List.of(sender, transit.message(), transit.fate().name()));
  }

  /**
   * The store goes on where the checker's step is cut short, so that step is only its beginning.
   */
  private boolean agrees(LiveRun run, Step step) {
    List<String> calls =
        step.all(Occurrence.Called.class).stream()
            .map(called -> called.instance() + " " + called.call().method())
            .toList();
    if (step.to() == null) {
      return calls.isEmpty() || Collections.indexOfSubList(run.world.calls, calls) == 0;
    }
    return run.world.calls.equals(calls) && run.states().equals(features.read(step.to().state()));
  }

  private boolean shows(LiveRun run, List<List<@Nullable Value>> history, Dice dice) {
    String subject = finding.subject();
    return switch (finding.rule().id()) {
      case "impossible-state" -> showsImpossibleState(run);
      case "unhandled-action" -> run.ignored.contains(subject);
      case "unhandled-command" -> reports(run, "runs the command ORPHAN");
      case "call-rule" -> run.world.brokenRules.contains(Paces.subject(finding));
      case "exception" -> reports(run, "planted|failed|returned null|dispatches for ever");
      case "impure" -> !run.visited.isEmpty();
      case "dead-end" -> isStuck(run, dice);
      case "leads-to" -> neverGetsThere(run, history);
      default -> throw new AssertionError(finding.rule() + " has no trace");
    };
  }

  private boolean showsImpossibleState(LiveRun run) {
    if (finding.subject().equals(RealSpecs.INVARIANT)) {
      return (plan.composed() ? List.of(run.states()) : run.visited)
          .stream().anyMatch(state -> !plan.holds(plan.rules().invariant(), state));
    } else if (finding.subject().equals(RealSpecs.OWN_INVARIANT)) {
      Count own = plan.rules().ownInvariant();
      Count others =
          new Count(
              own.feature(),
              Value.ALL.stream().filter(state -> !own.states().contains(state)).toList(),
              1);
      return run.visited.stream().anyMatch(state -> plan.holds(others, state));
    }
    return reports(run, "no cargo");
  }

  private static boolean reports(LiveRun run, String pattern) {
    return run.errors.stream()
        .map(Throwable::getMessage)
        .anyMatch(Pattern.compile(pattern).asPredicate());
  }

  private boolean isStuck(LiveRun run, Dice dice) {
    List<@Nullable Value> before = run.states();
    run.clear();
    for (int i = 0; i < ATTEMPTS_TO_LEAVE; i++) {
      dice.pick(run.moves()).run().run();
    }
    return IntStream.range(0, before.size())
        .filter(
            part ->
                before.get(part) != null
                    && finding.subject().equals(plan.prefix(part) + before.get(part).name()))
        .anyMatch(
            part ->
                run.visited.stream().allMatch(states -> before.get(part).equals(states.get(part))));
  }

  private boolean neverGetsThere(LiveRun run, List<List<@Nullable Value>> history) {
    LeadsTo property =
        plan.rules().leadsTo().stream()
            .filter(p -> p.name().equals(finding.subject()))
            .findFirst()
            .orElseThrow();
    boolean owesQ = false;
    for (List<@Nullable Value> state : history) {
      owesQ = (owesQ || plan.holds(property.p(), state)) && !plan.holds(property.q(), state);
    }
    int loopStart = finding.trace().loopStart();
    if (loopStart >= 0) {
      return owesQ && run.states().equals(features.read(steps.get(loopStart).to().state()));
    }
    return owesQ
        && run.moves().stream()
            .allMatch(move -> Set.of(Sort.PRESS, Sort.EVENT, Sort.TURN).contains(move.sort()));
  }
}
