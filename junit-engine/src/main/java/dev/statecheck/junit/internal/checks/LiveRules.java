package dev.statecheck.junit.internal.checks;

import dev.statecheck.checker.internal.spec.FindingKey;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.tools.printed.StepRules;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.junit.internal.live.Closing;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Location;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Holds each step of a live run against the spec's rules and expectations. */
public final class LiveRules {
  private final SpecModel spec;
  private final @Nullable StepRules stepRules;
  private final Predicate<FindingKey> accepted;
  private final List<ExpectationCheck> expectations;

  /** Without {@code stepRules}, only errors count. */
  public LiveRules(SpecModel spec, @Nullable StepRules stepRules, Predicate<FindingKey> accepted) {
    this.spec = spec;
    this.stepRules = stepRules;
    this.accepted = accepted;
    this.expectations =
        spec.expectations.stream().map(one -> new ExpectationCheck(spec, one)).toList();
  }

  /** Rules that fail only on what a live store would give its error handler. */
  public static LiveRules ofErrors(SpecModel spec) {
    return new LiveRules(spec, null, key -> false);
  }

  /** The first fault of the run's next step. A start begins a new run. */
  public Optional<TestFailure> check(Step step) {
    Optional<TestFailure> fault = brokenRule(step);
    return fault.isPresent() || stepRules == null
        ? fault
        : expectations.stream().flatMap(one -> one.check(step).stream()).findFirst();
  }

  private Optional<TestFailure> brokenRule(Step step) {
    if (stepRules == null || !step.all(Occurrence.Unmodelled.class).isEmpty()) {
      return firstError(
          step.occurrences(), step.input() instanceof Input.Close ? Input.Close.WHEN : "");
    }
    for (FindingData finding : stepRules.next(step)) {
      if (!spec.allowed.containsKey(finding.key().withoutVariant())
          && !accepted.test(finding.key())) {
        Optional<Throwable> error =
            step.occurrences().stream()
                .map(LiveRules::errorOf)
                .filter(Objects::nonNull)
                .findFirst();
        return Optional.of(TestFailure.of(finding).causedBy(error.orElse(null)));
      }
    }
    return Optional.empty();
  }

  public Optional<TestFailure> check(Closing closing) {
    return brokenRule(closing.step())
        .or(() -> check(closing.leaks()))
        .or(() -> expectations.stream().flatMap(one -> one.check(closing).stream()).findFirst());
  }

  /** The first of these that is a fault. */
  public Optional<TestFailure> check(List<Closing.Leak> leaks) {
    return leaks.stream()
        .filter(
            leak ->
                leak.finding() == null
                    || !(spec.allowed.containsKey(leak.finding()) || accepted.test(leak.finding())))
        .findFirst()
        .map(
            leak ->
                TestFailure.of(
                        List.of("leak", leak.location()),
                        "After the store closes, " + leak.what(),
                        leak.location(),
                        leak.finding() == null
                            ? "close it in the state effect that opens it: scope.onExit(subscription::close)"
                            : "close it with scope.onExit(handle::close) or, if it comes late, in the onLate of scope.await")
                    .comparing(List.of(), leaks.stream().map(Closing.Leak::what).toList()));
  }

  private Optional<TestFailure> firstError(List<Occurrence> occurrences, String when) {
    for (Occurrence occurrence : occurrences) {
      if (occurrence instanceof Occurrence.HandlerFailed failed) {
        String handler = "the handler of " + Kind.ofValue(failed.action());
        return threw(handler, when, failed.error(), failed.reaction().location());
      } else if (occurrence instanceof Occurrence.EffectFailed failed) {
        return threw(failed.what(), when, failed.error(), failed.location());
      } else if (occurrence instanceof Occurrence.Unmodelled use) {
        return Optional.of(
            TestFailure.of(
                use.reason(), capitalised(use.reason()) + when, use.location(), use.help()));
      } else if (occurrence instanceof Occurrence.CommandDropped dropped) {
        Kind command = Kind.ofValue(dropped.command());
        return Optional.of(
            TestFailure.of(
                command,
                "Nothing runs the command " + command,
                spec.wiring.location(),
                "add .onCommand(" + command.source() + ", …) to the feature"));
      }
    }
    return Optional.empty();
  }

  private static Optional<TestFailure> threw(
      String who, String when, Throwable error, Location site) {
    return Optional.of(
        TestFailure.of(
                who,
                capitalised(who) + " throws " + Text.of(error) + when,
                Location.firstIn(error.getStackTrace()).orElse(site),
                "fix it; in a live store this would only reach the error handler")
            .causedBy(error));
  }

  private static String capitalised(String text) {
    return Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }

  static @Nullable Throwable errorOf(Occurrence occurrence) {
    if (occurrence instanceof Occurrence.HandlerFailed failed) {
      return failed.error();
    }
    return occurrence instanceof Occurrence.EffectFailed failed ? failed.error() : null;
  }
}
