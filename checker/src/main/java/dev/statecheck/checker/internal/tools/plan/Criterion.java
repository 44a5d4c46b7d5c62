package dev.statecheck.checker.internal.tools.plan;

import dev.statecheck.checker.internal.value.Text;

/** What a plan counts as covered. */
public enum Criterion {
  STATES("states", "state", "states"),
  TRANSITIONS("transitions", "transition", "transitions"),
  PAIRS("transition-pairs", "transition pair", "transition pairs"),
  KINDS("kinds", "kind of transition", "kinds of transition");

  private final String id;
  private final String one;
  private final String many;

  Criterion(String id, String one, String many) {
    this.id = id;
    this.one = one;
    this.many = many;
  }

  /** Its name on the command line and in JSON. */
  public String id() {
    return id;
  }

  String count(long number) {
    return Text.number(number) + " " + (number == 1 ? one : many);
  }
}
