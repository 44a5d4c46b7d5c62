package dev.statecheck.checker.internal.step;

/**
 * Where in a step the process dies.
 *
 * @param passed how many saves, or effects, the process has behind it in this step
 */
public record DeathPoint(Before before, int passed) {
  /** What the process was about to do. */
  public enum Before {
    NOTHING,
    SAVE,
    /** An effect or command, or the clean-ups of one effect. Starting a state's timer is none. */
    EFFECT
  }

  public static final DeathPoint AT_REST = new DeathPoint(Before.NOTHING, 0);

  /** Numbers the points that one process passes in one step, in the search and in tests alike. */
  public static final class Counter {
    private int saves;
    private int effects;

    public DeathPoint nextSave() {
      return new DeathPoint(Before.SAVE, saves++);
    }

    public DeathPoint nextEffect() {
      return new DeathPoint(Before.EFFECT, effects++);
    }

    public boolean hasSaved() {
      return saves > 0;
    }
  }
}
