package dev.statecheck.checker.internal.semantics.parts;

import dev.statecheck.checker.internal.semantics.PurityCheck;
import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.Parts;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.model.internal.Wiring;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Takes the steps of a part again, in the whole composition. The other instances get an input only
 * where they are in the way: with a shorter timer, an older queued action or too many calls.
 */
public final class WholeRun {
  private static final int MAX_OTHER_STEPS = 1_000;

  private final Semantics semantics;
  private final Wiring wiring;
  private final long part;
  private final List<Step> steps = new ArrayList<>();
  private int otherSteps;

  public WholeRun(Semantics semantics, long part) {
    this.semantics = semantics.branchingOnlyIn(part);
    this.wiring = semantics.spec().wiring;
    this.part = part;
  }

  public List<Step> steps() {
    return List.copyOf(steps);
  }

  /** Where the run is; null if its last step leads nowhere. */
  public @Nullable Configuration end() {
    return steps.get(steps.size() - 1).to();
  }

  /** Adds a step in which the part does as in {@code wanted}; false if there is none. */
  public boolean follow(Step wanted) {
    if (wanted.from() == null) {
      List<Step> starts = new ArrayList<>();
      semantics.starts(semantics.spec().starts(), PurityCheck.FULL, starts::add);
      return addFirst(starts, start -> isAlike(start, wanted));
    }
    while (otherSteps++ < MAX_OTHER_STEPS) {
      Configuration at = Objects.requireNonNull(end());
      List<Input> inputs = new ArrayList<>();
      semantics.inputs().forEach(at, inputs::add);
      List<Step> ways = inputs.contains(wanted.input()) ? stepsOn(at, wanted.input()) : List.of();
      if (addFirst(ways, step -> isAlike(step, wanted))) {
        otherSteps = 0;
        return true;
      }
      inputs.removeIf(input -> !isInTheWay(input, ways));
      // Each in turn, since a timer that starts itself again is always there to fire.
      Collections.rotate(inputs, 1 - otherSteps);
      if (inputs.stream().noneMatch(input -> addFirst(stepsOn(at, input), this::leavesPartAlone))) {
        return false;
      }
    }
    return false;
  }

  private List<Step> stepsOn(Configuration at, Input input) {
    List<Step> ways = new ArrayList<>();
    semantics.steps(at, input, PurityCheck.FULL, ways::add);
    return ways;
  }

  private boolean addFirst(List<Step> ways, Predicate<Step> wanted) {
    return ways.stream().filter(wanted).findFirst().map(steps::add).orElse(false);
  }

  /** {@code ways} is empty if the wanted input has to wait, and otherwise has been cut. */
  private boolean isInTheWay(Input input, List<Step> ways) {
    if (!(input instanceof Input.Answer answer) || isInPart(answer.pending().run().instance())) {
      return false;
    }
    return ways.isEmpty()
        ? input instanceof Input.Due
        : ways.get(0).all(Occurrence.Begins.class).stream()
            .anyMatch(
                begins ->
                    begins.instance() == answer.pending().run().instance()
                        && !(begins instanceof Occurrence.TimerStarted)
                        && !(answer.pending().task() instanceof Task.Timer));
  }

  private boolean isInPart(int instance) {
    return (part >>> instance & 1) == 1;
  }

  private boolean leavesPartAlone(Step step) {
    return step.to() != null
        && step.occurrences().stream().noneMatch(one -> isInPart(one.instance()));
  }

  private boolean isAlike(Step whole, Step wanted) {
    return Objects.equals(whole.cut(), wanted.cut()) && inPart(whole).equals(inPart(wanted));
  }

  private List<Object> inPart(Step step) {
    List<Object> seen = new ArrayList<>();
    seen.add(
        localsOf(
            step.from() != null
                ? step.from()
                : semantics.atRest(wiring.stateFrom(step.statesBefore(wiring))),
            part));
    for (Occurrence occurrence : step.occurrences()) {
      if (isInPart(occurrence.instance())) {
        seen.add(occurrence instanceof Occurrence.Called ? occurrence : occurrence.getClass());
      }
    }
    if (step.to() != null) {
      seen.add(localsOf(step.to(), part));
    }
    return seen;
  }

  /** The same for two configurations in which these instances have the same states and tasks. */
  public static List<Object> localsOf(Configuration at, long instances) {
    List<Object> key = new ArrayList<>();
    Parts.instancesIn(instances)
        .mapToObj(at.locals()::get)
        .forEach(
            local ->
                key.add(
                    List.of(
                        Identity.exact(local.state()),
                        local.work().running(),
                        local.work().loose())));
    return key;
  }
}
