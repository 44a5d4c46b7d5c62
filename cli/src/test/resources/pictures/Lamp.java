import dev.statecheck.model.Feature;

/** The smallest verified feature. */
public final class Lamp {
  public enum State { OFF, ON }

  public enum Touch { PRESS }

  static final Feature<State, Touch, Void> FEATURE =
      Feature.builder("lamp", State.class, Touch.class)
          .initial(State.OFF)
          .in(State.OFF, off -> off.on(Touch.PRESS, State.ON))
          .in(State.ON, on -> on.on(Touch.PRESS, State.OFF))
          .build();
}
