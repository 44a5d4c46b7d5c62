package dev.statecheck.checker.internal.spec;

/** A rule on the calls of one method. */
public sealed interface CallRule {
  NamedMethod method();

  record OneAtATime(NamedMethod method) implements CallRule {}

  record AtMostOnce(NamedMethod method) implements CallRule {}

  record OnlyAfter(NamedMethod method, NamedMethod earlier) implements CallRule {}

  record OnlyWhen(NamedMethod method, Condition allowed) implements CallRule {}
}
