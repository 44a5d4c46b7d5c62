package dev.statecheck.parts;

import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Outcome;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.model.Emitter;
import dev.statecheck.model.Events;
import dev.statecheck.model.Scheduler;
import dev.statecheck.model.Store;
import dev.statecheck.model.Subscription;
import dev.statecheck.model.internal.Wiring;
import dev.statecheck.parts.RandomApplication.Alarm;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** Plays a trace on a live store of the whole composition. */
final class StoreReplay implements RandomApplication.Api, Scheduler {
  private final Emitter<Alarm> alarms = new Emitter<>();

  /** How to end each call and timer that has begun, oldest first, until a step claims it. */
  private final ArrayDeque<Consumer<Boolean>> begun = new ArrayDeque<>();

  private final Map<Task, Consumer<Boolean>> tasks = new HashMap<>();

  /** One thread cannot overtake a queued action, and a store has no channels. */
  static boolean canPlay(RandomApplication application, List<Step> steps) {
    return !application.hasChannel
        && steps.stream().allMatch(step -> step.all(Occurrence.Queued.class).isEmpty());
  }

  /** Whether the store shows the trace's state after each step. */
  static boolean agrees(RandomApplication application, List<Step> steps) {
    StoreReplay world = new StoreReplay();
    Wiring wiring = SpecModel.of(application.spec).wiring;
    try (var store = Store.builder(application.feature, world).clock(world).start()) {
      for (Step step : steps) {
        if (step.input() instanceof Input.Close) {
          break;
        } else if (step.input() instanceof Input.Dispatch press) {
          store.dispatch(
              application
                  .peers
                  .get(press.instance())
                  .action((RandomApplication.Press) press.action()));
        } else if (step.input() instanceof Input.Event) {
          world.alarms.emit(new Alarm());
        } else if (step.input() instanceof Input.Answer answer) {
          world
              .tasks
              .remove(answer.pending().task())
              .accept(
                  !(answer instanceof Input.Completion stage
                      && stage.outcome() instanceof Outcome.Threw));
        }
        for (Occurrence.Begins begins : step.all(Occurrence.Begins.class)) {
          if (begins.task() != null) {
            world.tasks.put(begins.task(), world.begun.remove());
          }
        }
        if (!world.begun.isEmpty() || !store.state().equals(step.lastState(wiring))) {
          return false;
        }
      }
    }
    return true;
  }

  @Override
  public CompletableFuture<Void> fetch(int key) {
    CompletableFuture<Void> stage = new CompletableFuture<>();
    begun.add(
        succeeds -> {
          if (succeeds) {
            stage.complete(null);
          } else {
            stage.completeExceptionally(new IllegalStateException("down"));
          }
        });
    return stage;
  }

  @Override
  public Subscription schedule(Duration delay, Runnable task) {
    begun.add(unused -> task.run());
    return () -> {};
  }

  @Override
  public void log(int key) {}

  @Override
  public void open() {}

  @Override
  public Events<Alarm> alarms() {
    return alarms;
  }
}
