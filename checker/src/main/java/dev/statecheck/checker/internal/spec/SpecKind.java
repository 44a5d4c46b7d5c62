package dev.statecheck.checker.internal.spec;

/** What a spec is about, and what follows from that. */
public enum SpecKind {
  FEATURE,
  COMPOSITION,
  REDUCER,
  OBJECT;

  /** Whether the code takes or refuses each action by itself, with no handlers to declare. */
  public boolean refusesActions() {
    return this == REDUCER || this == OBJECT;
  }

  /** Whether source code can name its actions. An object's calls are records made at run time. */
  public boolean hasActionsInSource() {
    return this != OBJECT;
  }

  /** The fix for code that blocks. */
  public String helpForBlocking() {
    return this == OBJECT
        ? "give the object a fake that does not wait, or leave that call out"
        : "never sleep, lock or join in a handler or effect; use scope.await(…) or .after(…)";
  }
}
