package dev.statecheck.checker.internal.semantics;

import dev.statecheck.checker.internal.environment.Assumptions;
import dev.statecheck.checker.internal.environment.EffectHistory;
import dev.statecheck.checker.internal.environment.Handles;
import dev.statecheck.checker.internal.spec.Closes;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.LocalConfiguration;
import dev.statecheck.checker.internal.step.Memory;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.RunningEffect;
import dev.statecheck.checker.internal.step.Step;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Follows the handles of {@code closes} through a step. An effect is tried with a new handle under
 * each name, and only the step that takes the first free name is kept. A name is free again once
 * nothing holds its handle, which keeps the graph finite.
 */
record HandleTracker(SpecModel spec, Assumptions assumptions) {
  /** The step with its open handles and its leaks; null if it took another name. */
  @Nullable Step follow(Configuration from, Step step) {
    Memory.OpenHandles before = from.memory().handles();
    Set<String> open = new TreeSet<>(before.open());
    Set<String> taken = null;
    for (Object event : handlesAndDeaths(step)) {
      if (event instanceof Occurrence.Died died) {
        // What a process has open dies with it.
        open.clear();
        taken = held(Configuration.atRest(spec.wiring, died.saved(), 0), false);
        continue;
      }
      taken = taken == null ? held(from, false) : taken;
      String handle = (String) event;
      Closes rule = spec.closes.stream().filter(one -> one.owns(handle)).findFirst().orElseThrow();
      String free = firstFree(rule, taken, open);
      if (free == null) {
        return tooMany(step, rule);
      } else if (!free.equals(handle)) {
        return null;
      }
      open.add(handle);
    }
    Configuration to = step.to();
    if (to == null) {
      return step;
    }
    for (Occurrence.Called called : step.sinceLastDeath(spec.wiring).all(Occurrence.Called.class)) {
      if (called.call().method().equals("close") && called.call().arguments().isEmpty()) {
        open.removeIf(handle -> called.call().receiver().equals(handle + "."));
      }
    }
    boolean storeClosed = before.storeClosed() || step.input() instanceof Input.Close;
    Set<String> held = open.isEmpty() ? Set.of() : held(to, storeClosed);
    List<Occurrence> occurrences = new ArrayList<>(step.occurrences());
    for (String handle : open) {
      if (!held.contains(handle)) {
        occurrences.add(
            new Occurrence.Leaked(Math.max(0, step.input().instance()), handle, storeClosed));
      }
    }
    open.retainAll(held);
    return new Step(
        step.from(),
        step.input(),
        step.action(),
        occurrences,
        step.effectChanges(),
        to.with(to.memory().with(new Memory.OpenHandles(Set.copyOf(open), storeClosed))),
        step.cut());
  }

  /** The name of each handle that is handed out, and each death, in order. */
  private static List<Object> handlesAndDeaths(Step step) {
    List<Object> events = new ArrayList<>();
    if (step.input() instanceof Input.Completion completion
        && !completion.pending().run().isOrphan()) {
      Optional.ofNullable(Handles.handedOut(completion.outcome())).ifPresent(events::add);
    }
    for (Occurrence occurrence : step.occurrences()) {
      if (occurrence instanceof Occurrence.Called called) {
        Optional.ofNullable(Handles.handedOut(called.outcome())).ifPresent(events::add);
      } else if (occurrence instanceof Occurrence.Died) {
        events.add(occurrence);
      }
    }
    return events;
  }

  private static @Nullable String firstFree(Closes rule, Set<String> taken, Set<String> open) {
    return IntStream.rangeClosed(1, Handles.MAX_HELD)
        .mapToObj(rule::nameOf)
        .filter(name -> !taken.contains(name) && !open.contains(name))
        .findFirst()
        .orElse(null);
  }

  /** With {@code storeClosed}, only effects count, and only while an answer is owed to them. */
  private Set<String> held(Configuration at, boolean storeClosed) {
    Set<String> names = new HashSet<>();
    for (LocalConfiguration local : at.locals()) {
      if (!storeClosed) {
        Handles.collect(local.state(), names);
      }
      for (RunningEffect run : local.work().all()) {
        if (!storeClosed || run.tasks().stream().anyMatch(assumptions::isAnsweredAfterClosing)) {
          names.addAll(Handles.givenTo(EffectHistory.of(run)));
        }
      }
    }
    if (!storeClosed) {
      at.channels().forEach(channel -> Handles.collect(channel.messages(), names));
    }
    return names;
  }

  private static Step tooMany(Step step, Closes rule) {
    Occurrence gap =
        new Occurrence.Unmodelled(
            Math.max(0, step.input().instance()),
            "more than %d handles from %s are held at once, which is more than closes follows"
                .formatted(Handles.MAX_HELD, rule.method().key()),
            "Keep fewer of them, closed ones too, or add a bound that does.",
            rule.method().location());
    return step.cut() != null
        ? step
        : new Step(step.from(), step.input(), step.action(), List.of(gap), List.of(), null, null);
  }
}
