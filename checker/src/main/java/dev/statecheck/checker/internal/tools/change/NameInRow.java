package dev.statecheck.checker.internal.tools.change;

/**
 * A name of the user's, as a table has it.
 *
 * @param scope the feature of a state or an input, or the owner of a field; otherwise empty
 */
record NameInRow(Meaning meaning, String scope, String text) {
  /** What it names, as far as its place in the row tells. */
  enum Meaning {
    CALL,
    VALUE,
    STATE,
    INPUT,
    FIELD
  }

  NameInRow withText(String other) {
    return new NameInRow(meaning, scope, other);
  }

  NameInRow field(String name) {
    return new NameInRow(Meaning.FIELD, meaning + " " + scope + " " + text, name);
  }
}
