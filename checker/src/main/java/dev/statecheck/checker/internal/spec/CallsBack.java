package dev.statecheck.checker.internal.spec;

/** When a method of the environment calls the callback that it is given. */
public record CallsBack(NamedMethod method, When when) {
  /** One for each setting. */
  public enum When {
    IMMEDIATELY("callsBackImmediately", "once, before it returns"),
    LATER("callsBackLater", "once, later"),
    REPEATEDLY(
        "callsBackRepeatedly",
        "any number of times, until its stage completes or what it returned is closed");

    public final String setting;
    public final String meaning;

    When(String setting, String meaning) {
      this.setting = setting;
      this.meaning = meaning;
    }
  }
}
