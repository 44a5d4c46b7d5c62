package dev.statecheck.model.internal;

/** Where an action may come from. One action can have several roles. */
public enum ActionRole {
  PUBLIC,
  PRIVATE,
  EVENT,
  MESSAGE
}
