import dev.statecheck.checker.*;

/** Too many transitions to list, so that its table has summaries with digests. */
public class Dials {
  public record State(int hoursOnTheLeftDial, int minutesOnTheRightDial) {}
  public sealed interface Action {}
  public record Turn(boolean left) implements Action {}
  public record Reset() implements Action {}

  static State reduce(State state, Action action) {
    int hours = state.hoursOnTheLeftDial();
    int minutes = state.minutesOnTheRightDial();
    if (action instanceof Turn turn) {
      return turn.left() ? new State((hours + 1) % 12, minutes) : new State(hours, (minutes + 1) % 60);
    }
    return hours == 11 && minutes == 59 ? new State(0, 0) : state;
  }

  @Statecheck
  Spec<State, Void> spec() {
    return Spec.ofReducer("dials", State.class, new State(0, 0), Action.class, Dials::reduce);
  }
}
