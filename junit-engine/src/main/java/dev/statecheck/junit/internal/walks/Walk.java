package dev.statecheck.junit.internal.walks;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.spec.watch.CheckerThread;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Outcome;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.Task;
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
import org.jspecify.annotations.Nullable;

/** One run of the live store, on random or remembered moves. */
final class Walk implements EnvironmentChoices {
  /** What all the walks of one test share. */
  record Ground(
      Semantics semantics,
      LiveRules inspector,
      PossibleInputs menu,
      Sampler sampler,
      boolean pastBounds) {}

  static final WalkStep START = new WalkStep("start", 0, List.of());

  final List<WalkStep> moves = new ArrayList<>();
  final LiveStore live;
  @Nullable TestFailure fault;

  /** Whether the last step, which is not among the moves, crossed a bound. */
  boolean cut;

  private final Ground ground;
  private final SpecModel spec;
  private final Random random;
  private StepChoices dice;

  /** The walks' own trouble, which is kept here because an effect could swallow it. */
  private @Nullable SpecException trouble;

  Walk(Ground ground, Random random) {
    this.ground = ground;
    this.spec = ground.semantics.spec();
    this.random = random;
    this.live = new LiveStore(spec, this);
    this.dice = new StepChoices(ground.sampler, random, List.of());
  }

  boolean goesOn() {
    return fault == null && !cut;
  }

  /** Starts, and takes those of the moves that are possible when their turn comes. */
  Walk replay(List<WalkStep> wanted) {
    take(wanted.get(0), dice -> live.start(dice.among(spec.starts())));
    for (int i = 1; i < wanted.size() && goesOn(); i++) {
      WalkStep move = wanted.get(i);
      List<PossibleInputs.Choice> fitting =
          ground.menu.of(live).stream().filter(one -> one.slot().equals(move.slot())).toList();
      if (!fitting.isEmpty()) {
        take(move, fitting.get(Math.min(move.nth(), fitting.size() - 1)).take());
      }
    }
    return this;
  }

  /** Takes a random step; false if no input is possible. */
  boolean wander() {
    List<PossibleInputs.Choice> choices = ground.menu.of(live);
    if (choices.isEmpty()) {
      return false;
    }
    int left = random.nextInt(choices.stream().mapToInt(PossibleInputs.Choice::weight).sum());
    int index = 0;
    while (left >= choices.get(index).weight()) {
      left -= choices.get(index++).weight();
    }
    Object slot = choices.get(index).slot();
    int nth = (int) choices.stream().limit(index).filter(one -> one.slot().equals(slot)).count();
    take(new WalkStep(slot, nth, List.of()), choices.get(index).take());
    return true;
  }

  private void take(WalkStep move, Function<StepChoices, Step> input) {
    CheckerThread.tick();
    dice = new StepChoices(ground.sampler, random, move.draws());
    Step step = input.apply(dice);
    if (trouble != null) {
      throw trouble;
    }
    try {
      cut = !ground.pastBounds && crossesBound(step);
      fault = cut ? null : ground.inspector.inspect(step).orElse(null);
    } catch (SpecException e) {
      fault =
          TestFailure.of(
              SpecException.class,
              String.valueOf(e.getMessage()),
              Location.UNKNOWN,
              "correct the spec, or narrow the values with RandomWalks.values(…)");
    }
    if (!cut) {
      moves.add(new WalkStep(move.slot(), move.nth(), dice.used));
    }
  }

  private boolean crossesBound(Step step) {
    List<Object> states = new ArrayList<>(step.passedThrough());
    states.add(live.state());
    return states.stream().anyMatch(state -> ground.semantics.bounds().onState(state) != null)
        || exceeds(
            live.messages(),
            Occurrence.Held::channel,
            channel -> spec.channels.get(channel).capacity())
        || exceeds(
            live.waiting(Task.Unanswered.class),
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
    dice = new StepChoices(ground.sampler, new Random(0), List.of());
    Closing closing = live.close();
    if (goesOn()) {
      fault = ground.inspector.inspect(closing).orElse(null);
    }
    return this;
  }

  @Override
  public Outcome outcome(EnvCall call) {
    return guarded(
        () -> {
          List<Outcome> outcomes = live.fake().assumptions().of(call).outcomes();
          return PossibleInputs.varied(dice.among(outcomes), call.key().returnType(), dice);
        });
  }

  @Override
  public List<Object> read(Address peer, int fewest, int most) {
    return guarded(
        () -> {
          int count = dice.among(IntStream.rangeClosed(fewest, most).boxed().toList());
          return IntStream.range(0, count)
              .mapToObj(i -> dice.any(Kind.of(peer.stateType())))
              .toList();
        });
  }

  private <T> T guarded(Supplier<T> work) {
    try {
      return work.get();
    } catch (SpecException e) {
      trouble = e;
      throw e;
    }
  }
}
