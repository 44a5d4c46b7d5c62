package example;

import dev.statecheck.model.Feature;

public final class Lamp {
  public enum State { OFF, ON }

  public enum Action { PRESS }

  public interface Bulb {
    void shine(int level);
  }

  // The property stands for an edit to the code between two builds.
  private static final int LEVEL = Integer.getInteger("lamp.level", 1);

  public static final Feature<State, Action, Bulb> FEATURE =
      Feature.builder("lamp", State.class, Action.class, Bulb.class)
          .initial(State.OFF)
          .in(State.OFF, off -> off.on(Action.PRESS, State.ON))
          .in(State.ON, on -> on.effect((state, bulb) -> bulb.shine(LEVEL)).on(Action.PRESS, State.OFF))
          .build();
}
