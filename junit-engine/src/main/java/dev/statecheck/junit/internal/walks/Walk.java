package dev.statecheck.junit.internal.walks;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.environment.HeldCallback;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.spec.watch.CheckerThread;
import dev.statecheck.checker.internal.step.DeathPoint;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Outcome;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.value.KotlinTypes;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import dev.statecheck.junit.internal.arbitraries.Sampler;
import dev.statecheck.junit.internal.checks.LiveRules;
import dev.statecheck.junit.internal.checks.TestFailure;
import dev.statecheck.junit.internal.live.Closing;
import dev.statecheck.junit.internal.live.EnvironmentChoices;
import dev.statecheck.junit.internal.live.LiveStore;
import dev.statecheck.model.internal.Address;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run of the live store, on random or remembered steps. */
final class Walk implements EnvironmentChoices {
  /** What all the walks of one test share. */
  record Shared(
      SpecModel spec,
      LiveRules rules,
      PossibleInputs inputs,
      Sampler sampler,
      boolean pastBounds) {}

  static final WalkStep START = new WalkStep("start", 0, List.of());

  /** The odds that a stage is complete when its call returns. */
  private static final List<Boolean> COMPLETE_AT_ONCE = List.of(false, false, false, false, true);

  /** The odds that the process dies before a save or an effect. */
  private static final List<Boolean> DIES = IntStream.range(0, 16).mapToObj(n -> n == 15).toList();

  final List<WalkStep> steps = new ArrayList<>();
  final LiveStore live;
  @Nullable TestFailure fault;

  /** Whether the last step, which is left out of {@link #steps}, crossed a bound. */
  boolean cut;

  private final Shared shared;
  private final SpecModel spec;
  private final Random random;
  private StepChoices choices;

  Walk(Shared shared, Random random) {
    this.shared = shared;
    this.spec = shared.spec;
    this.random = random;
    this.live = new LiveStore(spec, this);
    this.choices = new StepChoices(shared.sampler, random, List.of());
  }

  boolean goesOn() {
    return fault == null && !cut;
  }

  /** Starts, and takes those of the steps that are possible when their turn comes. */
  Walk replay(List<WalkStep> wanted) {
    take(wanted.get(0), choices -> live.start(choices.among(spec.starts())));
    for (int i = 1; i < wanted.size() && goesOn(); i++) {
      WalkStep walkStep = wanted.get(i);
      List<PossibleInputs.Candidate> fitting =
          shared.inputs.of(live).stream()
              .filter(one -> one.inputKey().equals(walkStep.inputKey()))
              .toList();
      if (!fitting.isEmpty()) {
        take(walkStep, fitting.get(Math.min(walkStep.nth(), fitting.size() - 1)).take());
      }
    }
    return this;
  }

  /** Takes a random step; false if no input is possible. */
  boolean takeRandomStep() {
    List<PossibleInputs.Candidate> candidates = shared.inputs.of(live);
    if (candidates.isEmpty()) {
      return false;
    }
    int left = random.nextInt(candidates.stream().mapToInt(PossibleInputs.Candidate::weight).sum());
    int index = 0;
    while (left >= candidates.get(index).weight()) {
      left -= candidates.get(index++).weight();
    }
    Object inputKey = candidates.get(index).inputKey();
    int nth =
        (int)
            candidates.stream().limit(index).filter(one -> one.inputKey().equals(inputKey)).count();
    take(new WalkStep(inputKey, nth, List.of()), candidates.get(index).take());
    return true;
  }

  private void take(WalkStep walkStep, Function<StepChoices, Step> input) {
    CheckerThread.tick();
    choices = new StepChoices(shared.sampler, random, walkStep.draws());
    Step step = input.apply(choices);

    try {
      cut = !shared.pastBounds && crossesBound(step);
      fault = cut ? null : shared.rules.check(step).orElse(null);
    } catch (SpecException e) {
      String help = "correct the spec, or " + Walker.NARROW;
      fault =
          TestFailure.of(
              SpecException.class, String.valueOf(e.getMessage()), Location.UNKNOWN, help);
    }
    if (!cut) {
      steps.add(new WalkStep(walkStep.inputKey(), walkStep.nth(), choices.used));
    }
  }

  private boolean crossesBound(Step step) {
    List<Object> states = new ArrayList<>(step.passedThrough());
    states.add(live.state());
    return states.stream()
            .anyMatch(state -> !spec.bounds.stream().allMatch(bound -> bound.holds(state)))
        || exceeds(
            live.messages(),
            Occurrence.Held::channel,
            channel -> spec.channels.get(channel).capacity())
        || exceeds(
            live.waiting(Task.Unanswered.class).stream().filter(call -> !call.isOrphan()).toList(),
            waiting -> List.of(waiting.instance(), waiting.call().key()),
            method -> spec.maxUnanswered());
  }

  private static <T, K> boolean exceeds(
      List<T> items, Function<T, K> key, Function<K, Integer> most) {
    return items.stream().collect(Collectors.groupingBy(key)).entrySet().stream()
        .anyMatch(group -> group.getValue().size() > most.apply(group.getKey()));
  }

  /** Closes the store; what goes wrong in that is the walk's fault, unless it has ended before. */
  Walk finish() {
    choices = new StepChoices(shared.sampler, new Random(0), List.of());
    Closing closing = live.close();
    if (goesOn()) {
      fault = shared.rules.check(closing).orElse(null);
    }
    return this;
  }

  @Override
  public Outcome outcome(EnvCall call, Supplier<List<Outcome>> possible) {
    Outcome listed = choices.among(possible.get());
    if (listed instanceof Outcome.Later
        && call.key().returnsStage()
        && choices.among(COMPLETE_AT_ONCE)) {
      return live.environment()
          .uncatchable(
              () ->
                  new Outcome.Completed(
                      PossibleInputs.completion(call, live.environment().assumptions(), choices)));
    }
    // A Kotlin value class may reject any other value of the type that it wraps.
    if (live.environment().assumptions().hasGivenResults(call.key())
        || KotlinTypes.unboxedIn(call.key().method()) != null) {
      return listed;
    }
    return live.environment()
        .uncatchable(
            () ->
                PossibleInputs.varied(
                    listed, live.environment().assumptions().resultType(call), choices));
  }

  @Override
  public Outcome.CalledBack callBackAtOnce(HeldCallback callback) {
    return live.environment().uncatchable(() -> PossibleInputs.callBack(callback, choices));
  }

  @Override
  public boolean diesAt(DeathPoint point) {
    // An input that was never saved would come again.
    return live.restarts() < spec.restarts()
        && !point.equals(new DeathPoint(DeathPoint.Before.SAVE, 0))
        && choices.among(DIES);
  }

  @Override
  public List<Object> read(Address peer, int fewest, int most) {
    int count = choices.among(IntStream.rangeClosed(fewest, most).boxed().toList());
    Supplier<Object> state = () -> choices.any(Kind.of(peer.stateType()));
    return live.environment().uncatchable(() -> Stream.generate(state).limit(count).toList());
  }
}
