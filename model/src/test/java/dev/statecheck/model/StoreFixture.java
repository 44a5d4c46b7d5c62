package dev.statecheck.model;

import dev.statecheck.model.Editor.Action;
import dev.statecheck.model.Editor.Changed;
import dev.statecheck.model.Editor.Desk;
import dev.statecheck.model.Editor.State;
import java.util.ArrayList;
import java.util.List;

/** Starts a store that logs the name of each action it has finished with, and keeps its errors. */
abstract class StoreFixture {
  final List<String> log = new ArrayList<>();
  final List<Throwable> errors = new ArrayList<>();
  final ManualClock clock = new ManualClock();
  final Emitter<Changed> changes = new Emitter<>();

  Store.Builder<State, Action> configure(Feature.Builder<State, Action, Desk> feature) {
    return Store.builder(feature.build(), () -> changes)
        .clock(clock)
        .onError(errors::add)
        .listener(change -> log.add(nameOf(change.action())));
  }

  Store<State, Action> start(Feature.Builder<State, Action, Desk> feature) {
    return configure(feature).start();
  }

  Effect.Scoped<Object, Desk, StateScope> logging(String name) {
    return (state, desk, scope) -> {
      log.add("start " + name);
      scope.onExit(() -> log.add("end " + name));
    };
  }

  private static String nameOf(Object action) {
    return action instanceof Enum<?> constant ? constant.name() : action.getClass().getSimpleName();
  }
}
