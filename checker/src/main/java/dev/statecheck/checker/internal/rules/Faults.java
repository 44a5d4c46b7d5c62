package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Outcome;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.step.finding.FindingException;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.model.internal.Definition;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Location;
import dev.statecheck.model.internal.Stepper;
import dev.statecheck.model.internal.Wiring;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Words the findings that one occurrence proves: something unhandled, thrown or impure. */
final class Faults {
  private final Wiring wiring;
  private final Subjects names;

  Faults(Wiring wiring) {
    this.wiring = wiring;
    this.names = new Subjects(wiring);
  }

  static boolean isFault(Occurrence occurrence) {
    return occurrence instanceof Occurrence.Ignored ignored
        ? ignored.why() == Occurrence.Why.UNHANDLED
        : occurrence instanceof Occurrence.Fatal
            || occurrence instanceof Occurrence.HandlerFailed
            || occurrence instanceof Occurrence.EffectFailed
            || occurrence instanceof Occurrence.CommandDropped;
  }

  void report(Step step, int index, BiConsumer<FindingData.Key, Supplier<FindingData>> out) {
    Occurrence occurrence = step.occurrences().get(index);
    if (occurrence instanceof Occurrence.Ignored ignored) {
      // The one fault that a large graph can show millions of times, so it is worded only on
      // demand.
      Object state = Objects.requireNonNull(ignored.state());
      String subject = subject(ignored.instance(), state, ignored.action());
      out.accept(
          new FindingData.Key(RuleId.UNHANDLED_ACTION, subject),
          () -> unhandled(ignored, state, subject));
    } else {
      FindingData finding = finding(step, index);
      out.accept(finding.key(), () -> finding);
    }
  }

  private FindingData finding(Step step, int index) {
    Occurrence occurrence = step.occurrences().get(index);
    if (occurrence instanceof Occurrence.HandlerFailed failed) {
      return handlerFailed(failed);
    } else if (occurrence instanceof Occurrence.EffectFailed failed) {
      return FindingData.of(
          RuleId.EXCEPTION,
          cause(step, index),
          Subjects.capitalised(failed.what()) + " " + threw(failed.error()),
          isTheEnvironments(step, failed.error())
              ? "catch it in the effect, and dispatch an action that says so"
              : "fix the effect; in a live store this would only reach the error handler",
          isTheEnvironments(step, failed.error())
              ? failed.location()
              : lineOf(failed.error(), failed.location()));
    } else if (occurrence instanceof Occurrence.CommandDropped dropped) {
      Kind command = Kind.ofValue(dropped.command());
      Occurrence.Handled handled = lastHandled(step, index);
      return FindingData.of(
          RuleId.UNHANDLED_COMMAND,
          names.prefix(names.feature(dropped.instance())) + command,
          "Nothing runs the command " + command,
          "add .onCommand(" + command.source() + ", (command, env) -> …) to the feature",
          handled == null ? wiring.location() : handled.reaction().location());
    } else if (occurrence instanceof Occurrence.Impure impure) {
      return impure(step, index, impure);
    }
    return endless(step, (Occurrence.Endless) occurrence);
  }

  private FindingData unhandled(Occurrence.Ignored ignored, Object state, String subject) {
    String where = names.state(ignored.instance(), state);
    String action = Kind.ofValue(ignored.action()).source();
    return FindingData.of(
        RuleId.UNHANDLED_ACTION,
        subject,
        where + " does not handle " + names.action(ignored.instance(), ignored.action()),
        "in %s, add .on(%s, …) or .ignore(%2$s)".formatted(where, action),
        names.feature(ignored.instance()).locationOf(Kind.ofValue(state)));
  }

  private FindingData handlerFailed(Occurrence.HandlerFailed failed) {
    if (failed.error() instanceof FindingException whyOpaque) {
      return whyOpaque.finding();
    }
    String handler =
        "The handler of %s in %s"
            .formatted(
                names.action(failed.instance(), failed.action()),
                names.state(failed.instance(), failed.state()));
    Definition feature = names.feature(failed.instance());
    Class<?> rejecting = ConstructorFailures.by(failed.error(), feature.stateType());
    if (rejecting != null) {
      return FindingData.of(
              RuleId.IMPOSSIBLE_STATE,
              names.prefix(feature) + rejecting.getSimpleName(),
              handler + " builds a " + rejecting.getSimpleName() + " that its constructor rejects",
              "guard against this case in the handler",
              failed.reaction().location())
          .withDetails(List.of("The constructor throws " + Text.of(failed.error()) + "."));
    }
    return FindingData.of(
        RuleId.EXCEPTION,
        subject(failed.instance(), failed.state(), failed.action()),
        handler + " " + threw(failed.error()),
        "return to(…) or stay() for every input; in a live store the action would be lost",
        lineOf(failed.error(), failed.reaction().location()));
  }

  private FindingData impure(Step step, int index, Occurrence.Impure impure) {
    String subject = cause(step, index);
    String who = Subjects.capitalised(impure.what());
    if (impure.action() != null) {
      Object state = statesAt(step, index)[impure.instance()];
      subject = subject(impure.instance(), state, impure.action());
      who +=
          " of "
              + names.action(impure.instance(), impure.action())
              + " in "
              + names.state(impure.instance(), state);
    }
    return FindingData.of(
        RuleId.IMPURE,
        subject,
        who + " " + impure.how(),
        impure.how().endsWith("in place")
            ? "copy the collection or array, change the copy, and return a new state"
            : "use only the arguments; get time, random numbers and outside data from the environment, in an effect",
        impure.location());
  }

  private FindingData endless(Step step, Occurrence.Endless endless) {
    Occurrence.Handled first = step.all(Occurrence.Handled.class).stream().findFirst().orElse(null);
    return FindingData.of(
        RuleId.EXCEPTION,
        first == null
            ? names.state(endless.instance(), null)
            : subject(first.instance(), first.from(), first.action()),
        "One step dispatches for ever: "
            + names.action(endless.instance(), endless.action())
            + " keeps coming",
        "end the loop, or let each round wait for a timer or a reply",
        first == null ? wiring.location() : first.reaction().location());
  }

  /** The state and action that set off the effect at {@code index}. */
  private String cause(Step step, int index) {
    Occurrence.Handled handled = lastHandled(step, index);
    if (handled != null) {
      return subject(handled.instance(), handled.from(), handled.action());
    }
    int instance = step.occurrences().get(index).instance();
    String input =
        step.input() instanceof Input.Answer answer
                && answer.pending().task() instanceof Task.Unanswered waiting
            ? waiting.call().method()
            : "start";
    return names.state(instance, statesAt(step, index)[instance]) + "/" + input;
  }

  private static Occurrence.@Nullable Handled lastHandled(Step step, int before) {
    for (int i = before - 1; i >= 0; i--) {
      if (step.occurrences().get(i) instanceof Occurrence.Handled handled) {
        return handled;
      }
    }
    return null;
  }

  private @Nullable Object[] statesAt(Step step, int index) {
    @Nullable Object[] states = step.statesBefore(wiring);
    step.occurrences().subList(0, index).forEach(occurrence -> Step.track(occurrence, states));
    return states;
  }

  private String subject(int instance, @Nullable Object state, Object action) {
    return names.state(instance, state) + "/" + names.action(instance, action);
  }

  private static boolean isTheEnvironments(Step step, Throwable error) {
    return step.all(Occurrence.Called.class).stream()
        .anyMatch(
            called -> called.outcome() instanceof Outcome.Threw threw && threw.error() == error);
  }

  private static String threw(Throwable error) {
    return Stepper.NULL_RESULT.equals(error.getMessage())
        ? "returns null"
        : "throws " + Text.of(error);
  }

  private static Location lineOf(Throwable error, Location otherwise) {
    return Location.firstIn(error.getStackTrace()).orElse(otherwise);
  }
}
