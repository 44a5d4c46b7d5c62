package dev.statecheck.checker.internal.semantics;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.internal.environment.Assumptions;
import dev.statecheck.checker.internal.spec.Modelling;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.LocalConfiguration;
import java.util.List;
import java.util.function.Consumer;

/**
 * The steps of a mutable object, which has no handlers and effects for the step function to run.
 */
public interface ObjectSemantics {
  /**
   * The calls of an object that has no environment, without the steps that they make. It numbers
   * the states.
   */
  interface PlainCalls {
    /** For a call that is refused, and changes nothing. */
    int REFUSED = -1;

    /** For a call that goes wrong in any way, so that its {@link #steps} are needed. */
    int FAILED = -2;

    int numberOf(LocalConfiguration configuration);

    /** The number of the state to which the call at {@code index} leads, or one of the above. */
    int target(int from, int index);

    Object state(int number);
  }

  /** The option of a spec that is about an object. */
  interface Subject extends Spec.Option {
    /** For one search. */
    ObjectSemantics semantics(Assumptions assumptions, Modelling modelling);

    boolean hasReference();

    /** Closes the objects that conditions have asked for. */
    void closeLent();
  }

  /** What the environment can do next. */
  void forEachAnswer(LocalConfiguration from, Consumer<Input> each);

  /** Each way in which one input can go. */
  List<LocalStep> steps(LocalConfiguration from, LocalInput input, Bounds bounds);

  PlainCalls plainCalls(List<Object> calls);

  /** Forgets what the object did, so that it runs again. */
  void forget();

  /** What the verdict assumes. Call this after the search. */
  List<String> assumptions();
}
