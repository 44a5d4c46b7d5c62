package dev.statecheck.checker.internal.environment;

import dev.statecheck.checker.internal.step.Outcome;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletionException;

/**
 * Picks the variants of a stage's failure that the effect tells from the failure, and from each
 * other.
 */
final class FailureVariants {
  /** What follows a failure is compared for this many runs. */
  private static final int MAX_RUNS = 100;

  private final Effects effects;
  private final boolean looksAhead;
  private final List<Object> future = new ArrayList<>();

  private FailureVariants(Effects effects, boolean looksAhead) {
    this.effects = effects;
    this.looksAhead = looksAhead;
  }

  /** The numbers of the completion {@code plain}, and of those of its variants that count. */
  static List<Integer> distinct(
      Effects effects, EffectHistory history, int task, MethodBehaviour behaviour, int plain) {
    List<Integer> forms = new ArrayList<>(behaviour.formsOf(plain));
    if (forms.size() > 1 && !history.outcome().hasCallbacks()) {
      // Only scope.await gets the failure, and it takes the wrapper off.
      boolean ignored =
          effects.assumptions.codeOf(history.site).plainFutures().awaitsIgnoreFailures();
      forms.removeIf(
          form ->
              form != plain
                  && (ignored
                      || ((Outcome.Threw) behaviour.completion(form)).error()
                          instanceof CompletionException));
    }
    return forms.size() == 1 || distinct(effects, history, task, forms, false).equals(forms)
        ? forms
        : distinct(effects, history, task, forms, true);
  }

  private static List<Integer> distinct(
      Effects effects, EffectHistory history, int task, List<Integer> forms, boolean looksAhead) {
    Set<List<Object>> futures = new HashSet<>();
    return forms.stream()
        .filter(
            form -> {
              FailureVariants variants = new FailureVariants(effects, looksAhead);
              variants.follow(history, new EffectInput.Complete(task, form));
              return futures.add(variants.future);
            })
        .toList();
  }

  /**
   * The effect may look at the failure only later, as when {@code allOf} waits for another stage.
   */
  private void follow(EffectHistory history, EffectInput input) {
    Choices choices = new Choices();
    do {
      if (future.size() == MAX_RUNS) {
        effects.assume(
            "the variants of a failure in "
                + history.site
                + " were compared on a sample of what follows");
        return;
      }
      EffectRun run = effects.replay(history);
      if (run == null) {
        return;
      }
      EffectOutcome outcome = run.runOn(input, choices);
      future.add(outcome.signature());
      if (outcome.isFatal()) {
        return;
      }
      EffectHistory next = new EffectHistory(history, input, choices.branch(), outcome);
      if (looksAhead && outcome.hasCleanUps() && history.site.endsWithState()) {
        follow(next, EffectInput.END);
      }
      if (looksAhead && next.depth < Effects.MAX_COMPLETIONS) {
        run.completions().forEach(completion -> follow(next, completion));
      }
    } while (choices.advance());
  }
}
