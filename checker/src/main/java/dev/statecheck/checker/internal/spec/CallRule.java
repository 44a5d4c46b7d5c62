package dev.statecheck.checker.internal.spec;

/** A rule on the calls of one method. */
public sealed interface CallRule {
  Selection method();

  record OneAtATime(Selection method) implements CallRule {}

  record AtMostOnce(Selection method) implements CallRule {}

  record OnlyAfter(Selection method, Selection earlier) implements CallRule {}

  record OnlyWhen(Selection method, Condition allowed) implements CallRule {}
}
