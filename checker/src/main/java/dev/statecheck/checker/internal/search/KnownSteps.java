package dev.statecheck.checker.internal.search;

import dev.statecheck.checker.internal.spec.MonitorModel;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.model.internal.Reaction;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What one input does to a lone feature's running effects and memory, for each thing that its
 * handler may decide. Where no state effect starts or ends, that does not depend on the state
 * itself.
 */
final class KnownSteps {
  /** Stands for the commands where no handler takes the action. */
  static final Object NOT_TAKEN = new Object();

  /**
   * All of a step but the state that it leads to.
   *
   * @param fairActions the obligations that it shows to be possible
   */
  record Rest(
      int work,
      int memory,
      List<MonitorModel.Reading> monitors,
      int label,
      Set<Object> fairActions) {}

  final Input input;
  final Map<Object, Rest> byCommands = new HashMap<>(2);

  /** What it gives to the feature, if anything, as the steps in {@link #byCommands} showed. */
  @Nullable Object action;

  @Nullable Reaction reaction;

  KnownSteps(Input input) {
    this.input = input;
  }
}
