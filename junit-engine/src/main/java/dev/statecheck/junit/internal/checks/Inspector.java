package dev.statecheck.junit.internal.checks;

import dev.statecheck.checker.internal.report.Violation;
import dev.statecheck.checker.internal.reproduction.StepJudge;
import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.values.Text;
import dev.statecheck.junit.internal.live.Closing;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Location;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Holds each step of a live run against the spec's rules and expectations. */
public final class Inspector {
  private final SpecModel spec;
  private final @Nullable StepJudge judge;
  private final Predicate<Violation.Key> accepted;
  private final List<ExpectationCheck> expectations;

  public Inspector(Semantics semantics, Predicate<Violation.Key> accepted) {
    this(semantics.spec(), new StepJudge(semantics), accepted);
  }

  private Inspector(SpecModel spec, @Nullable StepJudge judge, Predicate<Violation.Key> accepted) {
    this.spec = spec;
    this.judge = judge;
    this.accepted = accepted;
    this.expectations =
        spec.expectations.stream().map(one -> new ExpectationCheck(spec, one)).toList();
  }

  /** One that objects only to what a live store would give its error handler. */
  public static Inspector ofErrors(SpecModel spec) {
    return new Inspector(spec, null, key -> false);
  }

  /** The first fault of the run's next step. A start begins a new run. */
  public Optional<Fault> inspect(Step step) {
    if (judge == null) {
      return firstError(step.occurrences(), "");
    }
    for (Violation finding : judge.next(step)) {
      if (!spec.allowed.containsKey(finding.key()) && !accepted.test(finding.key())) {
        Optional<Throwable> error =
            step.occurrences().stream()
                .map(Inspector::errorOf)
                .filter(Objects::nonNull)
                .findFirst();
        return Optional.of(Fault.of(finding).causedBy(error.orElse(null)));
      }
    }
    return expectations.stream().flatMap(one -> one.check(step).stream()).findFirst();
  }

  public Optional<Fault> inspect(Closing closing) {
    return firstError(closing.occurrences(), " as the store closes")
        .or(() -> leak(closing))
        .or(() -> expectations.stream().flatMap(one -> one.check(closing).stream()).findFirst());
  }

  private Optional<Fault> leak(Closing closing) {
    return closing.leaks().stream()
        .findFirst()
        .map(
            leak ->
                Fault.of(
                        List.of("leak", leak.location()),
                        "After the store closes, " + leak.what(),
                        leak.location(),
                        "close it in the state effect that opens it: scope.onExit(subscription::close)")
                    .comparing(
                        List.of(), closing.leaks().stream().map(Closing.Leak::what).toList()));
  }

  private Optional<Fault> firstError(List<Occurrence> occurrences, String when) {
    for (Occurrence occurrence : occurrences) {
      if (occurrence instanceof Occurrence.HandlerFailed failed) {
        String handler = "the handler of " + Kind.ofValue(failed.action());
        return threw(handler, when, failed.error(), failed.reaction().location());
      } else if (occurrence instanceof Occurrence.EffectFailed failed) {
        return threw(failed.what(), when, failed.error(), failed.location());
      } else if (occurrence instanceof Occurrence.CommandDropped dropped) {
        Kind command = Kind.ofValue(dropped.command());
        return Optional.of(
            Fault.of(
                command,
                "Nothing runs the command " + command,
                spec.wiring.location(),
                "add .onCommand(" + command.source() + ", …) to the feature"));
      }
    }
    return Optional.empty();
  }

  private static Optional<Fault> threw(String who, String when, Throwable error, Location site) {
    return Optional.of(
        Fault.of(
                who,
                Character.toUpperCase(who.charAt(0))
                    + who.substring(1)
                    + " throws "
                    + Text.of(error)
                    + when,
                Location.firstIn(error.getStackTrace()).orElse(site),
                "fix it; in a live store this would only reach the error handler")
            .causedBy(error));
  }

  static @Nullable Throwable errorOf(Occurrence occurrence) {
    if (occurrence instanceof Occurrence.HandlerFailed failed) {
      return failed.error();
    }
    return occurrence instanceof Occurrence.EffectFailed failed ? failed.error() : null;
  }
}
