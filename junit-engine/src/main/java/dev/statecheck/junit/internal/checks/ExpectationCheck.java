package dev.statecheck.junit.internal.checks;

import dev.statecheck.checker.Calling;
import dev.statecheck.checker.internal.spec.Expectation;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.junit.internal.live.Closing;
import dev.statecheck.model.Command;
import dev.statecheck.model.Transition;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Site;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Holds steps against one of the spec's {@code expectOn…} lines. */
public final class ExpectationCheck {
  /** One time that the expectation applies. Its calls must be those of one of the alternatives. */
  private record Occasion(Object trigger, List<List<Occurrence.Called>> alternatives) {
    static Occasion of(Object trigger, List<Occurrence.Called> calls) {
      return new Occasion(trigger, List.of(calls));
    }
  }

  private final SpecModel spec;
  private final Expectation expectation;
  private boolean applied;

  public ExpectationCheck(SpecModel spec, Expectation expectation) {
    this.spec = spec;
    this.expectation = expectation;
  }

  /** Such as {@code entering Loading}. */
  public String subject() {
    Expectation.When when = expectation.when();
    if (when instanceof Expectation.OnEnter enter) {
      return "entering " + enter.state();
    } else if (when instanceof Expectation.OnExit exit) {
      return "leaving " + exit.state();
    } else if (when instanceof Expectation.OnTransition transition) {
      return "going from %s on %s to %s"
          .formatted(transition.from(), transition.action(), transition.to());
    }
    return "the command " + ((Expectation.OnCommand) when).command();
  }

  public boolean hasApplied() {
    return applied;
  }

  public TestFailure neverApplies() {
    return TestFailure.of(
        this,
        "The expectation on " + subject() + " never applies, so it checks nothing",
        expectation.location(),
        "no explored step does this: correct the expectation, or widen the spec's values or bounds");
  }

  public Optional<TestFailure> check(Step step) {
    // A death cuts a step short of what is expected of it.
    Step whole = step.sinceLastDeath(spec.wiring);
    return check(StateChange.in(whole.statesBefore(spec.wiring), whole.occurrences()));
  }

  public Optional<TestFailure> check(Closing closing) {
    return check(StateChange.in(closing.from().states(), closing.occurrences()))
        .map(failure -> failure.withDetail("This is when the store closes."));
  }

  public boolean appliesOnClosing(Configuration from) {
    return expectation.when() instanceof Expectation.OnExit exit
        && Stream.of(from.states()).anyMatch(exit.state()::matches);
  }

  private Optional<TestFailure> check(List<StateChange> changes) {
    for (StateChange change : changes) {
      for (Occasion occasion : occasions(change)) {
        applied = true;
        Calling<Object> lambda = env -> expectation.calls().run(occasion.trigger, env);
        List<TestFailure.Difference> differences =
            occasion.alternatives.stream()
                .flatMap(
                    calls ->
                        ExpectedCalls.compare(spec, lambda, expectation.location(), calls).stream())
                .toList();
        if (differences.size() == occasion.alternatives.size()) {
          return Optional.of(
              TestFailure.of(
                      expectation,
                      "Unexpected calls on " + subject(),
                      expectation.location(),
                      "correct the effect or, if it is right, the expectation")
                  .comparing(differences.get(0).expected(), differences.get(0).actual()));
        }
      }
    }
    return Optional.empty();
  }

  private List<Occasion> occasions(StateChange change) {
    Expectation.When when = expectation.when();
    Occurrence.Handled transition = change.handled();
    if (when instanceof Expectation.OnEnter enter && change.enters(enter.state())) {
      return List.of(
          Occasion.of(Objects.requireNonNull(change.to()), change.calls(StateChange::isEntry)));
    } else if (when instanceof Expectation.OnExit exit && change.leaves(exit.state())) {
      return List.of(leaving(change, exit.state()));
    } else if (when instanceof Expectation.OnTransition wanted
        && transition != null
        && wanted.from().matches(transition.from())
        && wanted.action().matches(transition.action())
        && wanted.to().matches(transition.to())) {
      return List.of(
          Occasion.of(
              new Transition<>(transition.from(), transition.action(), transition.to()),
              change.calls(effect -> effect.site().cause() instanceof Site.Cause.Move)));
    } else if (when instanceof Expectation.OnCommand wanted && transition != null) {
      return commands(change, transition.commands(), wanted.command());
    }
    return List.of();
  }

  private static Occasion leaving(StateChange change, Kind state) {
    Object left = Objects.requireNonNull(change.from());
    Predicate<StateChange.EffectCalls> cleanUp = effect -> effect.trigger() == null;
    if (change.to() != null) {
      return Occasion.of(left, change.calls(cleanUp));
    }
    // Stopping also ends the base states, which an ordinary way out may stay within.
    Predicate<StateChange.EffectCalls> own =
        effect -> state.covers(Objects.requireNonNull(effect.site().block()).kind());
    return new Occasion(left, List.of(change.calls(cleanUp), change.calls(cleanUp.and(own))));
  }

  private static List<Occasion> commands(StateChange change, List<Command> commands, Kind wanted) {
    Iterator<StateChange.EffectCalls> effects =
        change.effects().stream()
            .filter(effect -> effect.site().cause() instanceof Site.Cause.Request)
            .filter(effect -> wanted.matches(effect.trigger()))
            .iterator();
    List<Occasion> occasions = new ArrayList<>();
    for (Command command : commands) {
      if (wanted.matches(command)) {
        StateChange.EffectCalls effect = effects.hasNext() ? effects.next() : null;
        occasions.add(
            effect == null
                ? Occasion.of(command, List.of())
                : Occasion.of(Objects.requireNonNull(effect.trigger()), effect.calls()));
      }
    }
    return occasions;
  }
}
