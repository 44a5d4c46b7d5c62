package dev.statecheck.judge;

import dev.statecheck.model.SavedState;
import dev.statecheck.model.Store;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The deaths of one run's process, and what outlives them. No public API stops a store in mid-step,
 * so a dead one finishes its step while the run ignores all that it does.
 */
final class ProcessLife {
  int restartsLeft;

  /** Whether the store has accepted an input that the spec assumes not to be lost. */
  boolean holdsUnsavedReply;

  private final StoreRun run;
  private @Nullable SavedState<Object> saved;
  private Instant now = Instant.EPOCH;
  private boolean dead;

  /** Whether the run has recorded a decision, whose save must therefore succeed. */
  private boolean decided;

  ProcessLife(StoreRun run, int restarts) {
    this.run = run;
    this.restartsLeft = restarts;
  }

  boolean isDead() {
    return dead;
  }

  /** Lets a new store save, and go on from the last save. */
  void begin(Store.Builder<Object, ?> builder) {
    dead = false;
    builder.onSave(this::save).time(this::tick);
    Optional.ofNullable(saved).ifPresent(builder::resuming);
  }

  private Instant tick() {
    now = now.plus(run.schedule.timeOfAStep());
    return now;
  }

  private void save(SavedState<Object> state) {
    if (decided || saved == null || survives()) {
      saved = state;
      holdsUnsavedReply = false;
    }
    decided = false;
  }

  /** A handler has decided. Returns whether that will be saved. */
  boolean decides() {
    decided = survives();
    return decided;
  }

  /** A moment at which the process may die. */
  boolean survives() {
    if (!dead && restartsLeft > 0 && run.schedule.dies(run)) {
      run.history.add("dies in mid-step");
      die();
    }
    return !dead;
  }

  void die() {
    dead = true;
    restartsLeft--;
  }
}
