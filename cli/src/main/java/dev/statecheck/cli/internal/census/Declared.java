package dev.statecheck.cli.internal.census;

import java.util.List;

/**
 * A record or constant of the explicit version, which stands for some original states or actions.
 */
record Declared(String name, List<Variable> variables) {
  String head() {
    return Literals.call(
        "record " + name, variables.stream().map(one -> one.type() + " " + one.name()).toList());
  }

  /** The expression for one original value. */
  String make(Object original, Literals literals) {
    return Literals.call(
        "new " + name,
        variables.stream().map(one -> literals.of(one.read().apply(original))).toList());
  }
}
