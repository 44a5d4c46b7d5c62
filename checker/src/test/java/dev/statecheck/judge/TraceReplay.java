package dev.statecheck.judge;

import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Outcome;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import dev.statecheck.judge.Alphabet.News;
import dev.statecheck.judge.Alphabet.State;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a live run that follows a finding's trace and shows its fault. The trace gives the
 * inputs and what each handler decides. It does not say which of two like calls is answered, nor at
 * which moment an input comes that overtakes a queued action, so those choices are searched.
 */
final class TraceReplay implements Schedule {
  private static final int TURNS_OF_A_LOOP = 6;
  private static final int MAX_RUNS = 5_000;
  private static final int PROBE_INPUTS = 60;

  /** Any number of inputs in mid-step, but each only once the store has begun on the one before. */
  private static final int ONE_AHEAD = -1;

  /**
   * An input of the trace, and how many decisions have been made when its step ends.
   *
   * @param waits whether its action only joins the queue, so that a later input may have come first
   */
  private record Wanted(Predicate<Stimulus> fits, int decisions, boolean waits) {}

  /** A death of the trace, by the decisions and inputs that come before it. */
  private record Death(int decisions, int inputs) {}

  private final RecipeCode code;
  private final FindingData finding;
  private final List<Wanted> traced = new ArrayList<>();
  private final List<StoreRun.Decision> decisions = new ArrayList<>();
  private final List<Death> deaths = new ArrayList<>();
  private final List<Boolean> checks = new ArrayList<>();

  /** For each method and tag, how each of its stages has ended when the call returns, if it has. */
  private final Map<String, List<Stimulus.@Nullable Ending>> endings = new HashMap<>();

  private int firstInputOfLoop = -1;
  private final int decisionsBeforeLoop;

  /** The choices of the current run, each as the option taken and the number of options. */
  private final List<int[]> choices = new ArrayList<>();

  private final Map<String, Integer> calls = new HashMap<>();

  /** The inputs in the order of the current run. */
  private List<Wanted> inputs = List.of();

  private int chosen;
  private int played;
  private int checked;
  private Duration timeOfAStep = Duration.ZERO;
  private int interruptions;

  private TraceReplay(RecipeCode code, FindingData finding) {
    this.code = code;
    this.finding = finding;
    List<Step> steps = finding.trace().steps();
    int loop = finding.trace().loopStart() < 0 ? steps.size() : finding.trace().loopStart() + 1;
    steps.subList(0, loop).forEach(this::expect);
    decisionsBeforeLoop = decisions.size();
    for (int turn = 0; turn < TURNS_OF_A_LOOP && loop < steps.size(); turn++) {
      firstInputOfLoop = turn == 0 ? traced.size() : firstInputOfLoop;
      steps.subList(loop, steps.size()).forEach(this::expect);
    }
  }

  static boolean confirms(RecipeCode code, FindingData finding) {
    TraceReplay replay = new TraceReplay(code, finding);
    return IntStream.of(0, 1, 2, 3, ONE_AHEAD, Integer.MAX_VALUE)
        .anyMatch(
            interruptions ->
                replay.search(false, interruptions) || replay.search(true, interruptions));
  }

  private void expect(Step step) {
    Predicate<Stimulus> fits = stimulusFor(step.input());
    for (Occurrence occurrence : step.occurrences()) {
      if (occurrence instanceof Occurrence.Handled handled) {
        decisions.add(
            new StoreRun.Decision(handled.instance(), handled.action(), (State) handled.to()));
      } else if (occurrence instanceof Occurrence.Died) {
        deaths.add(new Death(decisions.size(), traced.size() + (fits == null ? 0 : 1)));
      }
    }
    if (fits != null) {
      traced.add(
          new Wanted(
              fits,
              decisions.size(),
              step.input() instanceof Input.Completion && step.action() == null));
    }
    for (Occurrence.Called called : step.all(Occurrence.Called.class)) {
      if (called.outcome() instanceof Outcome.Returned returned
          && called.call().method().equals("check")) {
        checks.add((Boolean) returned.value());
      } else if (called.call().key().returnsStage()) {
        endings
            .computeIfAbsent(target(called.call()), unused -> new ArrayList<>())
            .add(
                called.outcome() instanceof Outcome.Completed completed
                    ? ending(completed.result())
                    : null);
      }
    }
  }

  /** Null for what the store does by itself. */
  private static @Nullable Predicate<Stimulus> stimulusFor(Input input) {
    if (input instanceof Input.Dispatch dispatch) {
      return exactly(Stimulus.Sort.PRESS, String.valueOf(dispatch.instance()), dispatch.action());
    } else if (input instanceof Input.Event event) {
      return exactly(Stimulus.Sort.EVENT, "", value(event.event()));
    } else if (input instanceof Input.Reply reply) {
      return exactly(Stimulus.Sort.REPLY, target(reply), value(reply.event()));
    } else if (input instanceof Input.Completion completion
        && completion.outcome() instanceof Outcome.CalledBack back) {
      return exactly(
          Stimulus.Sort.CALLBACK,
          target(completion),
          back.arguments().isEmpty()
              ? Publication.COMPLETES
              : back.arguments().get(0) instanceof Boolean yes ? yes : Publication.FAILS);
    } else if (input instanceof Input.Completion completion) {
      return exactly(Stimulus.Sort.COMPLETION, target(completion), ending(completion.outcome()));
    } else if (input instanceof Input.Due due && due.pending().task() instanceof Task.Timer) {
      return exactly(Stimulus.Sort.TIMER, "", "");
    } else if (input instanceof Input.Close) {
      return exactly(Stimulus.Sort.CLOSE, "", "");
    }
    return null;
  }

  private static Predicate<Stimulus> exactly(Stimulus.Sort sort, String target, Object value) {
    return stimulus ->
        stimulus.sort() == sort
            && stimulus.target().equals(target)
            && stimulus.value().equals(value);
  }

  private static Object value(Object event) {
    return event instanceof News news ? news.good() : event;
  }

  private static String target(Input.Answer answer) {
    EnvCall call = ((Task.OfCall) answer.pending().task()).call();
    return target(call.method().equals("subscribe") ? Objects.requireNonNull(call.origin()) : call);
  }

  private static String target(EnvCall call) {
    return call.method() + call.argument(0, int.class);
  }

  private static Stimulus.Ending ending(Outcome outcome) {
    if (!(outcome instanceof Outcome.Threw threw)) {
      return outcome.equals(new Outcome.Returned(true)) ? Stimulus.Ending.YES : Stimulus.Ending.NO;
    } else if (threw.error() instanceof CompletionException wrapper) {
      return wrapper.getCause().getMessage() == null
          ? Stimulus.Ending.WRAPPED_WITHOUT_MESSAGE
          : Stimulus.Ending.WRAPPED;
    }
    return threw.error().getMessage() == null
        ? Stimulus.Ending.BARE_WITHOUT_MESSAGE
        : Stimulus.Ending.BARE;
  }

  /** Goes through the choices depth first, with up to this many inputs in mid-step. */
  private boolean search(boolean inline, int maxInterruptions) {
    choices.clear();
    for (int runs = 0; runs < MAX_RUNS; runs++) {
      inputs = new ArrayList<>(traced);
      chosen = 0;
      played = 0;
      checked = 0;
      timeOfAStep = deaths.isEmpty() ? Duration.ZERO : Duration.ofMillis(600L * choose(3));
      calls.clear();
      interruptions = maxInterruptions;
      if (follows(new StoreRun(code, List.of(), inline, this))) {
        return true;
      }
      while (!choices.isEmpty()
          && ++choices.get(choices.size() - 1)[0] == choices.get(choices.size() - 1)[1]) {
        choices.remove(choices.size() - 1);
      }
      if (choices.isEmpty()) {
        break;
      }
    }
    return false;
  }

  private int choose(int options) {
    if (chosen == choices.size()) {
      choices.add(new int[] {0, options});
    }
    return choices.get(chosen++)[0];
  }

  private boolean follows(StoreRun run) {
    int beforeLoop = -1;

    while (agrees(run)
        && (played == 0 || run.decisions.size() >= inputs.get(played - 1).decisions)) {
      if (beforeLoop < 0 && played >= firstInputOfLoop) {
        beforeLoop = run.environment.serial();
      }
      if (isDeathDue(run)) {
        run.play(run.restarting());
        continue;
      }
      if (played == inputs.size()) {
        // Where each input overtakes a queued action, the store never rests before the loop.
        if (decisionsBeforeLoop < run.decisions.size()) {
          beforeLoop = Math.min(beforeLoop, run.serialsAtDecisions.get(decisionsBeforeLoop));
        }
        return run.decisions.size() >= decisions.size() && showsFault(run, beforeLoop);
      }
      List<Stimulus> options =
          inputs.get(played).fits.test(run.closing())
              ? List.of(run.closing())
              : fitting(run, played);
      if (options.isEmpty()) {
        return false;
      }
      played++;
      run.play(options.get(choose(options.size())));
    }
    return false;
  }

  private boolean isDeathDue(StoreRun run) {
    int died = code.recipe.restarts() - run.process.restartsLeft;
    return died < deaths.size()
        && deaths.get(died).decisions == run.decisions.size()
        && deaths.get(died).inputs <= played;
  }

  @Override
  public boolean dies(StoreRun run) {
    return isDeathDue(run) && choose(2) == 1;
  }

  @Override
  public Duration timeOfAStep() {
    return timeOfAStep;
  }

  private boolean agrees(StoreRun run) {
    int both = Math.min(decisions.size(), run.decisions.size());
    return run.decisions.subList(0, both).equals(decisions.subList(0, both));
  }

  private List<Stimulus> fitting(StoreRun run, int input) {
    return run.stimuli().stream().filter(inputs.get(input).fits).toList();
  }

  @Override
  public boolean check() {
    return checked < checks.size() && checks.get(checked++);
  }

  @Override
  public Stimulus.@Nullable Ending atOnce(String call, List<Stimulus.Ending> possible) {
    int earlier = calls.merge(call, 1, Integer::sum) - 1;
    List<Stimulus.@Nullable Ending> planned = endings.getOrDefault(call, List.of());
    return earlier < planned.size() ? planned.get(earlier) : null;
  }

  @Override
  public @Nullable Stimulus meanwhile(StoreRun run) {
    boolean isAhead = played > 1 && run.decisions.size() <= inputs.get(played - 2).decisions;
    if (interruptions == 0
        || (interruptions <= ONE_AHEAD && isAhead)
        || played == inputs.size()
        || !agrees(run)) {
      return null;
    }
    for (int input = played;
        input < inputs.size() && (input == played || inputs.get(input - 1).waits);
        input++) {
      List<Stimulus> options = fitting(run, input);
      int choice = options.isEmpty() ? 0 : choose(options.size() + 1);
      if (choice > 0) {
        interruptions--;
        inputs.add(played++, inputs.remove(input));
        return options.get(choice - 1);
      }
    }
    return null;
  }

  private boolean showsFault(StoreRun run, int beforeLoop) {
    return switch (finding.rule().id()) {
      case "exception" ->
          Stream.concat(run.faults.exceptions.stream(), run.faults.unseen())
              .anyMatch(finding.message()::contains);
      case "dead-end" ->
          IntStream.range(0, run.states.size())
              .anyMatch(
                  member ->
                      code.subject(member, run.states.get(member)).equals(finding.subject())
                          && !new RandomSchedule(1).moves(run, member, PROBE_INPUTS));
      // For settles, a loop may pass through the goal within a step.
      // A run is fair if it has stopped, or if its loop ends all that was under way before. After
      // the last turn, the store goes on to the queued actions that another turn would overtake.
      case "leads-to" ->
          firstInputOfLoop < 0
              ? run.faults.owesGoal() && run.environment.answers().isEmpty()
              : (code.recipe.reworded()
                      ? run.faults.owesGoal()
                      : run.faults.owedGoalThroughout(decisionsBeforeLoop, decisions.size()))
                  && run.environment.answers().stream()
                      .allMatch(answer -> answer.age() > beforeLoop);

      default -> run.faults.broken.contains(Judgement.fault(finding));
    };
  }
}
