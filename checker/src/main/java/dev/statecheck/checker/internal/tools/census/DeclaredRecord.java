package dev.statecheck.checker.internal.tools.census;

import dev.statecheck.checker.internal.value.JavaLiterals;
import java.util.List;

/**
 * A record or constant of the explicit version, which stands for some original states or actions.
 */
record DeclaredRecord(String name, List<DeclaredField> variables) {
  String head() {
    return JavaLiterals.call(
        "record " + name, variables.stream().map(one -> one.type() + " " + one.name()).toList());
  }

  /** The expression for one original value. */
  String make(Object original, ValueExpressions literals) {
    return JavaLiterals.call(
        "new " + name,
        variables.stream().map(one -> literals.of(one.read().apply(original))).toList());
  }
}
