package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.FindingKey;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Outcome;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.step.finding.FindingException;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Location;
import dev.statecheck.model.internal.Stepper;

/** No handler or effect throws, returns null or dispatches for ever. */
final class ExceptionRule implements Rule {
  private static final String RETURNS_NULL = "returns null";

  @Override
  public RuleId id() {
    return RuleId.EXCEPTION;
  }

  @Override
  public void addChecks(Semantics semantics, Checks checks) {
    Subjects names = new Subjects(semantics.spec().wiring);
    checks.occurrences(
        Occurrence.HandlerFailed.class,
        failed ->
            !(failed.error() instanceof FindingException)
                && ImpossibleStateRule.rejectingRecord(failed, names) == null,
        (failed, step, index, out) -> out.report(inHandler(failed, names)));
    checks.occurrences(
        Occurrence.EffectFailed.class,
        failed -> !(failed.error() instanceof FindingException),
        (failed, step, index, out) ->
            out.report(
                failed.equals(step.input().arrival().failure())
                    ? inSubscription(failed, step, names)
                    : inEffect(failed, step, names.causeOfEffect(step, index))));
    checks.occurrences(
        Occurrence.Endless.class,
        endless -> true,
        (endless, step, index, out) -> out.report(endless(endless, step, names)));
    checks.thrownFindings(id());
  }

  private FindingData inHandler(Occurrence.HandlerFailed failed, Subjects names) {
    return FindingData.of(
            id(),
            names.stateAndAction(failed.instance(), failed.state(), failed.action()),
            names.handler(failed) + " " + threw(failed.error()),
            "return to(…) or stay() for every input; in a live store the action would be lost",
            lineOf(failed.error(), failed.reaction().location()))
        .withVariant(variant(failed.error()));
  }

  private FindingData inEffect(Occurrence.EffectFailed failed, Step step, String subject) {
    boolean fromEnvironment =
        step.all(Occurrence.Called.class).stream()
            .anyMatch(
                called ->
                    called.outcome() instanceof Outcome.Threw threw
                        && threw.error() == failed.error());
    return FindingData.of(
            id(),
            subject,
            Subjects.capitalised(failed.what())
                + " "
                + threw(failed.error())
                + (step.input() instanceof Input.Close ? Input.Close.WHEN : ""),
            fromEnvironment
                ? "catch it in the effect, and dispatch an action that says so"
                : "fix the effect; in a live store this would only reach the error handler",
            fromEnvironment ? failed.location() : lineOf(failed.error(), failed.location()))
        .withVariant(variant(failed.error()));
  }

  private FindingData inSubscription(Occurrence.EffectFailed failed, Step step, Subjects names) {
    Object event =
        step.input() instanceof Input.Reply reply
            ? reply.event()
            : ((Input.Event) step.input()).event();
    String prefix =
        step.input().instance() < 0 ? "" : names.wiring().prefix(names.feature(failed.instance()));
    return FindingData.of(
        id(),
        prefix + "subscription/" + Kind.ofValue(event).name(),
        Subjects.capitalised(failed.what()) + " " + threw(failed.error()),
        "let it deliver or drop every event; in a live store the event would be lost",
        lineOf(failed.error(), failed.location()));
  }

  private FindingData endless(Occurrence.Endless endless, Step step, Subjects names) {
    Occurrence.Handled first = step.all(Occurrence.Handled.class).stream().findFirst().orElse(null);
    return FindingData.of(
            id(),
            first == null
                ? names.state(endless.instance(), null)
                : names.stateAndAction(first.instance(), first.from(), first.action()),
            "One step dispatches for ever: "
                + names.action(endless.instance(), endless.action())
                + " keeps coming",
            "end the loop, or let each round wait for a timer or a reply",
            first == null ? names.wiring().location() : first.reaction().location())
        .withVariant("dispatches for ever");
  }

  private static String threw(Throwable error) {
    return isNullResult(error) ? RETURNS_NULL : "throws " + Text.of(error);
  }

  private static String variant(Throwable error) {
    return isNullResult(error) ? RETURNS_NULL : FindingKey.throwing(error);
  }

  private static boolean isNullResult(Throwable error) {
    return Stepper.NULL_RESULT.equals(error.getMessage());
  }

  private static Location lineOf(Throwable error, Location otherwise) {
    return Location.firstIn(error.getStackTrace()).orElse(otherwise);
  }
}
