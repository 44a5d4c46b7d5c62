package dev.statecheck.checker.internal.semantics;

import dev.statecheck.checker.internal.environment.Choices;
import dev.statecheck.checker.internal.environment.EffectHistory;
import dev.statecheck.checker.internal.environment.EffectInput;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.LocalConfiguration;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.RunningEffect;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.model.Command;
import dev.statecheck.model.States;
import dev.statecheck.model.internal.Block;
import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.Reaction;
import dev.statecheck.model.internal.Send;
import dev.statecheck.model.internal.Site;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One instance's step in a process that may die. It tells the saver what a live feature tells it.
 */
final class SavingStepper extends LocalStepper {
  private final SavingProcess process;
  private final Consumer<List<Occurrence>> onSend;

  /** The command or timer whose effect is running, if one is. */
  private SavingProcess.@Nullable StartedJob job;

  private boolean threw;

  /** {@code onSend} gets the occurrences so far, to route a message before the next save. */
  SavingStepper(
      Semantics semantics,
      Instance instance,
      LocalConfiguration from,
      LocalInput localInput,
      @Nullable States others,
      PurityCheck purityCheck,
      Choices choices,
      SavingProcess process,
      Consumer<List<Occurrence>> onSend) {
    super(semantics, instance, from, localInput, others, purityCheck, choices);
    this.process = process;
    this.onSend = onSend;
  }

  @Override
  List<Command> unfinishedCommands() {
    return process.saver.toRunAgain(instance);
  }

  @Override
  void start(Site site, Object trigger, boolean stopped) {
    if (process.saver.hasFired(instance, site)) {
      return;
    }
    job = process.starting(instance, site, stopped);
    super.start(site, trigger, stopped);
    if (job != null && !threw) {
      process.withSaving(job.progress()::returned);
    }
  }

  @Override
  protected void end(RunningEffect effect) {
    if (EffectHistory.of(effect).outcome().hasCleanUps()) {
      process.cleaningUp(effect.site());
    }
    job = null;
    super.end(effect);
  }

  @Override
  void settle(Input.Answer answer) {
    job = process.jobOf(answer.pending().run());
    super.settle(answer);
  }

  @Override
  void give(Object action, Task bringer) {
    boolean owed =
        bringer instanceof Task.Timer
            || (bringer instanceof Task.Queued queued && queued.isAwaited());
    process.saver.queue(job != null && owed ? job.progress() : null);
    super.give(action, bringer);
  }

  @Override
  EffectHistory play(EffectHistory script, EffectInput cue, List<Task> tasks) {
    EffectHistory next = super.play(script, cue, tasks);
    process.ran(job, next.outcome());
    threw = next.outcome().bodyThrew();
    return next;
  }

  @Override
  void change(@Nullable RunningEffect before, @Nullable RunningEffect after) {
    super.change(before, after);
    if (job != null) {
      job.runs().remove(before);
      Optional.ofNullable(after).ifPresent(job.runs()::add);
    }
  }

  @Override
  protected void decided(Object to, List<Block> surviving, List<Command> commands) {
    process.withSaving(() -> process.saver.decided(instance, to, surviving, commands));
  }

  @Override
  protected void send(Send message) {
    super.send(message);
    onSend.accept(occurrences);
  }

  @Override
  protected void ignored(Object action, @Nullable Reaction reaction) {
    process.saver.taken();
    process.declined();
    super.ignored(action, reaction);
  }

  @Override
  protected void failed(Object action, Reaction reaction, Throwable error) {
    process.saver.notTaken();
    process.declined();
    super.failed(action, reaction, error);
  }
}
