package dev.statecheck.junit.internal.walks;

import dev.statecheck.junit.internal.arbitraries.Sample;
import java.util.ArrayList;
import java.util.List;

/**
 * One step of a walk, in a form that still means something when other steps are taken out.
 *
 * @param inputKey which input it is, without its values
 * @param nth which of the inputs with that key, oldest first
 * @param draws the values and choices that the step used, in order
 */
record WalkStep(Object inputKey, int nth, List<Draw> draws) {
  /** {@code purpose} tells what a sample can stand for. */
  record Draw(Object purpose, Sample sample) {}

  WalkStep with(int index, Sample sample) {
    List<Draw> changed = new ArrayList<>(draws);
    changed.set(index, new Draw(draws.get(index).purpose, sample));
    return new WalkStep(inputKey, nth, changed);
  }
}
