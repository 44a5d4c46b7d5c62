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

  /** Forgets what the object did, so that it runs again. */
  void forget();

  /** What the verdict assumes. Call this after the search. */
  List<String> assumptions();
}
