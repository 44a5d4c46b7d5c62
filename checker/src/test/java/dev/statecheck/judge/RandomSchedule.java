package dev.statecheck.judge;

import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Drives a run by chance. The same seed does the same again. */
final class RandomSchedule implements Schedule {
  private final SplittableRandom random;

  /** Limited, because a retry whose stage has always failed already would never return. */
  private int interruptions;

  private final Duration timeOfAStep;

  RandomSchedule(long seed) {
    random = new SplittableRandom(seed);
    timeOfAStep = Duration.ofMillis(400L * Math.floorMod(seed >> 24, 4));
    interruptions = random.nextBoolean() ? 0 : 4;
  }

  /** Plays this many inputs, or fewer if {@code done} holds before. */
  void play(StoreRun run, int count, BooleanSupplier done) {
    run.schedule = this;
    for (int i = 0; i < count && !done.getAsBoolean(); i++) {
      boolean restarts = run.process.restartsLeft > 0 && random.nextInt(6) == 0;
      run.play(restarts ? run.restarting() : pick(run.stimuli()));
    }
  }

  /** Ends one call or timer, if there is any. */
  boolean answers(StoreRun run) {
    List<Stimulus> answers = run.environment.answers();
    if (!answers.isEmpty()) {
      run.play(pick(answers));
    }
    return !answers.isEmpty();
  }

  /** Whether a feature's state changes within this many inputs. */
  boolean moves(StoreRun run, int member, int count) {
    int before = run.moves(member);
    run.environment.repeats = false;
    run.process.restartsLeft = 0;
    play(run, count, () -> run.moves(member) > before);
    return run.moves(member) > before;
  }

  /**
   * Stops the user, and answers the oldest call or timer again and again, which is fair. Returns
   * whether the goal is reached within this many answers.
   */
  boolean reachesGoal(StoreRun run, int count) {
    interruptions = 0;
    run.process.restartsLeft = 0;
    // Chance would get out of any loop, so a run keeps to one way of answering.
    int way = random.nextInt(Stimulus.Ending.values().length);
    int before = run.faults.goals();
    for (int i = 0; i < count && run.faults.goals() == before; i++) {
      List<Stimulus> answers = run.environment.answers();
      int oldest = answers.stream().mapToInt(Stimulus::age).min().orElse(-1);
      answers.removeIf(answer -> answer.age() != oldest);
      if (answers.isEmpty()) {
        break;
      }
      run.play(answers.get(way % answers.size()));
    }
    return run.faults.goals() > before;
  }

  @Override
  public boolean dies(StoreRun run) {
    return !run.mayHoldUnsavedInput() && random.nextInt(8) == 0;
  }

  @Override
  public Duration timeOfAStep() {
    return timeOfAStep;
  }

  @Override
  public boolean check() {
    return random.nextBoolean();
  }

  @Override
  public Stimulus.@Nullable Ending atOnce(String call, List<Stimulus.Ending> possible) {
    return interrupts(3) ? possible.get(random.nextInt(possible.size())) : null;
  }

  @Override
  public @Nullable Stimulus meanwhile(StoreRun run) {
    List<Stimulus> options = interrupts(12) ? run.stimuli() : List.of();

    return options.isEmpty() ? null : pick(options);
  }

  private boolean interrupts(int oneIn) {
    boolean does = interruptions > 0 && random.nextInt(oneIn) == 0;
    interruptions -= does ? 1 : 0;
    return does;
  }

  /** Takes a call as often as a press, though it has more ways to end. */
  private Stimulus pick(List<Stimulus> options) {
    while (true) {
      Stimulus option = options.get(random.nextInt(options.size()));
      if (!(option.value() instanceof Stimulus.Ending ending)
          || ending.compareTo(Stimulus.Ending.NO) <= 0
          || random.nextInt(3) == 0) {
        return option;
      }
    }
  }
}
