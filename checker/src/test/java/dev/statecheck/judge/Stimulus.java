package dev.statecheck.judge;

/**
 * Something that the world can do to a store now.
 *
 * @param target the feature's number for a press, the method and tag for a call, or else nothing
 * @param age the serial number of the call or timer that it ends; 0 if it ends none
 */
record Stimulus(Sort sort, String target, Object value, int age, Runnable action) {
  enum Sort {
    PRESS,
    EVENT,
    REPLY,
    COMPLETION,
    CALLBACK,
    TIMER,
    RESTART,
    CLOSE
  }

  /** How a stage ends. */
  enum Ending {
    YES,
    NO,
    BARE,
    WRAPPED,
    BARE_WITHOUT_MESSAGE,
    WRAPPED_WITHOUT_MESSAGE
  }

  @Override
  public String toString() {
    return (sort + " " + target + " " + value).replaceAll(" +", " ").strip();
  }
}
