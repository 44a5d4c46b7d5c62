import dev.statecheck.checker.*;
import dev.statecheck.model.*;

/** One small spec for each verdict. */
public class Doors {
  public enum State { SHUT, OPEN }
  public enum Action { PUSH }
  public record Count(int pushes) {}

  static Feature<State, Action, Void> door(String name, State afterOpen) {
    return Feature.builder(name, State.class, Action.class)
        .initial(State.SHUT)
        .in(State.SHUT, in -> in.on(Action.PUSH, State.OPEN))
        .in(State.OPEN, in -> in.on(Action.PUSH, afterOpen))
        .build();
  }

  @Statecheck
  Spec<State, Void> sound() {
    return Spec.of(door("sound", State.SHUT));
  }

  @Statecheck
  Spec<State, Void> stuck() {
    return Spec.of(door("stuck", State.OPEN));
  }

  @Statecheck
  Spec<State, Void> allowed() {
    return Spec.of(door("allowed", State.OPEN)).allow("dead-end", "OPEN", "it is wedged");
  }

  @Statecheck
  Spec<Count, Void> endless() {
    return Spec.ofReducer("endless", Count.class, new Count(0), Action.class, (count, push) -> new Count(count.pushes() + 1));
  }
}
