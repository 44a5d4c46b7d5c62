package dev.statecheck.checker.internal.search;

import dev.statecheck.checker.internal.environment.EffectHistory;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.value.Identity;
import java.util.Arrays;
import java.util.List;

/**
 * An input, such that twins give it the same key.
 *
 * @param channel -1 unless a channel lets go of a message
 * @param content all but where it goes
 */
public record InputKey(int instance, int channel, Object content) {
  public static InputKey of(Input input) {
    return new InputKey(
        input.instance(),
        input instanceof Input.Transit transit ? transit.channel() : -1,
        List.of(input.getClass(), contentOf(input)));
  }

  private static Object contentOf(Input input) {
    if (input instanceof Input.Dispatch dispatch) {
      return Identity.exactLoosely(dispatch.action());
    } else if (input instanceof Input.Event event) {
      return Arrays.asList(event.source(), event.isRepeat(), Identity.exactLoosely(event.event()));
    } else if (input instanceof Input.Transit transit) {
      return List.of(Identity.of(transit.message()), transit.fate());
    } else if (input instanceof Input.Answer answer) {
      return List.of(
          EffectHistory.keyByEquals(answer.pending().run()),
          answer.pending().task().ordinal(),
          input instanceof Input.Completion completion ? completion.choice() : -1,
          Identity.loosely(input instanceof Input.Reply reply ? reply.event() : null));
    }
    return "";
  }
}
