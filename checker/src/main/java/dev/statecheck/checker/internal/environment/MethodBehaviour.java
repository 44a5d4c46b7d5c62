package dev.statecheck.checker.internal.environment;

import dev.statecheck.checker.internal.spec.Replies;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Outcome;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the checker assumes of one method of the environment.
 *
 * @param outcomes how the call itself can end
 * @param completions how the stage that it returns can end; empty if it returns none
 * @param variants the other forms that the failures among those can take
 * @param replies the events that answer it, if the spec gives any
 * @param followed whether it returns a part of the environment
 * @param named whether the spec names it
 */
public record MethodBehaviour(
    List<Outcome> outcomes,
    List<Outcome> completions,
    List<Variant> variants,
    @Nullable Replies replies,
    boolean followed,
    boolean named) {

  /** The failure numbered {@code of} among the completions, wrapped or without its message. */
  public record Variant(int of, Outcome outcome) {}

  /** The completions are numbered first, and then the variants. */
  public Outcome completion(int choice) {
    return choice < completions.size()
        ? completions.get(choice)
        : variants.get(choice - completions.size()).outcome;
  }

  /** The numbers of the completion numbered {@code plain}, and then of its variants. */
  public List<Integer> formsOf(int plain) {
    return IntStream.concat(
            IntStream.of(plain),
            IntStream.range(0, variants.size())
                .filter(i -> variants.get(i).of == plain)
                .map(i -> completions.size() + i))
        .boxed()
        .toList();
  }

  /** The outcomes, and also {@code result} of the method's default body, if it is a value. */
  List<Outcome> outcomesOr(EnvCall call, @Nullable Object result) {
    Outcome own = new Outcome.Returned(result);
    return result == null || followed || call.key().returnsStage() || outcomes.contains(own)
        ? outcomes
        : Stream.concat(outcomes.stream(), Stream.of(own)).toList();
  }

  /** Whether {@code call} is worth an {@link Occurrence.Called}, rather than a mere accessor. */
  boolean shows(EnvCall call) {
    return !followed || named || outcomes.size() > 1 || !call.arguments().isEmpty();
  }
}
