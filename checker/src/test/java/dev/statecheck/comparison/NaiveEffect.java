package dev.statecheck.comparison;

import dev.statecheck.comparison.Script.After;
import dev.statecheck.comparison.Script.Await;
import dev.statecheck.comparison.Script.Call;
import dev.statecheck.comparison.Script.Catch;
import dev.statecheck.comparison.Script.Dispatch;
import dev.statecheck.comparison.Script.Flip;
import dev.statecheck.comparison.Script.Method;
import dev.statecheck.comparison.Script.OnExit;
import dev.statecheck.comparison.Script.Op;
import dev.statecheck.comparison.Script.Ready;
import dev.statecheck.comparison.Script.Throw;
import dev.statecheck.comparison.Situation.Completion;
import dev.statecheck.comparison.Situation.ForReply;
import dev.statecheck.comparison.Situation.ForStage;
import dev.statecheck.comparison.Situation.ForTimer;
import dev.statecheck.comparison.Situation.ForTurn;
import dev.statecheck.comparison.Situation.Run;
import dev.statecheck.comparison.Situation.Wait;
import dev.statecheck.comparison.Vocabulary.Inner;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Interprets one run of a script, within one step. */
final class NaiveEffect {
  private final NaivePart part;
  private final NaiveStep step;
  private final Script script;
  private final Object trigger;
  private final List<Object> history;
  private final List<Wait> waits;
  private final List<Method> cleanUps;
  private final List<Wait> begun = new ArrayList<>();
  private boolean alive;

  NaiveEffect(NaivePart part, Run run) {
    this.part = part;
    this.step = part.step;
    this.script = run.script();
    this.trigger = run.trigger();
    this.history = new ArrayList<>(run.history());
    this.waits = new ArrayList<>(run.waits());
    this.cleanUps = new ArrayList<>(run.cleanUps());
    this.alive = run.alive();
    if (!waits.isEmpty()) {
      step.met.add(List.of(part.index, run));
    }
  }

  /** What is left of it; null if nothing can come of it any more. */
  @Nullable Run remainder() {
    if (!waits.isEmpty() || cleanUps.stream().anyMatch(step.plan.surroundings()::isAnswered)) {
      return new Run(script, trigger, history, alive, waits, cleanUps);
    }
    // Only calls and timers are told apart by their trigger and history.
    return cleanUps.isEmpty() ? null : new Run(script, "", List.of(), alive, waits, cleanUps);
  }

  private void begin(Wait wait) {
    waits.add(wait);
    begun.add(wait);
    if (wait instanceof ForTurn) {
      List<Wait> forgotten =
          begun.stream()
              .filter(other -> other instanceof ForStage stage && stage.await() == null)
              .toList();
      begun.removeAll(forgotten);
      begun.addAll(forgotten);
    }
  }

  /** Puts what it has begun behind all that the mailbox holds. */
  void joinLine() {
    begun.forEach(
        wait ->
            step.line.add(
                new Situation.Place(part.index, script, trigger, List.copyOf(history), wait)));
  }

  void start() {
    for (int i = 0; i < script.ops.size(); i++) {
      if (!perform(script.ops.get(i), i)) {
        step.effectThrows(part, script);
        return;
      }
    }
  }

  /** Returns false if it throws. */
  private boolean perform(Op op, int place) {
    if (op instanceof Call plain) {
      return !call(plain.method(), place, null) || plain.method() != Method.RISK;
    } else if (op instanceof Dispatch dispatch) {
      part.queue.add(dispatch.action());
    } else if (op instanceof After timer) {
      begin(new ForTimer(place, timer.action()));
    } else if (op instanceof Await await) {
      call(Method.FETCH, place, await);
    } else if (op instanceof Ready ready) {
      begin(new ForTurn(place, ready.action()));
    } else if (op instanceof Flip flip && call(Method.FLIP, place, null)) {
      part.queue.add(flip.action());
    } else if (op instanceof Catch handler && call(Method.RISK, place, null)) {
      part.queue.add(handler.action());
    } else if (op instanceof OnExit cleanUp) {
      cleanUps.add(cleanUp.method());
    }
    return !(op instanceof Throw);
  }

  /** Returns whether {@code flip()} gave true, or {@code risk()} threw. */
  private boolean call(Method method, Object origin, @Nullable Await await) {
    step.call(method);
    if (step.plan.surroundings().isAnswered(method)) {
      part.unanswered.add(method);
      part.made.add(method);
      begin(method == Method.ASK ? new ForReply(origin) : new ForStage(origin, await));
    } else if (method == Method.FLIP || method == Method.RISK) {
      boolean outcome = step.toss();
      history.add(outcome);
      return outcome;
    }
    return false;
  }

  void end() {
    alive = false;
    history.add("ended");
    waits.removeIf(wait -> wait instanceof ForTimer || wait instanceof ForTurn);
    while (!cleanUps.isEmpty()) {
      Method method = cleanUps.remove(cleanUps.size() - 1);
      if (call(method, "clean-up " + cleanUps.size(), null)) {
        step.effectThrows(part, script);
      }
    }
  }

  /** Ends {@code wait}, and returns the action that the effect dispatches for it, if any. */
  @Nullable Inner answer(Wait wait, @Nullable Object answer) {
    waits.remove(wait);
    if (wait instanceof ForTimer timer) {
      return timer.action();
    } else if (wait instanceof ForTurn turn) {
      return turn.action();
    } else if (wait instanceof ForStage stage) {
      part.unanswered.remove(Method.FETCH);
      history.add(List.of(wait.origin(), answer));
      return stage.await() == null ? null : complete(stage, (Completion) answer);
    }
    part.unanswered.remove(Method.ASK);
    return null;
  }

  private @Nullable Inner complete(ForStage stage, Completion completion) {
    Await await = stage.await();
    if (await.chained() && completion == Completion.TRUE) {
      call(
          Method.FETCH,
          stage.origin(),
          new Await(await.ifTrue(), await.otherwise(), await.ifFailed(), false));
      return null;
    }
    Inner action =
        switch (completion) {
          case TRUE -> await.ifTrue();
          case FALSE -> await.otherwise();
          case FAILURE -> await.ifFailed();
        };
    return alive ? action : null;
  }
}
