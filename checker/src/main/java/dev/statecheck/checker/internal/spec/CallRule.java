package dev.statecheck.checker.internal.spec;

import dev.statecheck.checker.internal.value.proxy.EnvCall;
import org.jspecify.annotations.Nullable;

/** A rule on the calls of one method. */
public sealed interface CallRule {
  NamedMethod method();

  /** Null unless the rule holds for each key apart. */
  default @Nullable CallKey key() {
    return null;
  }

  /** Equal for two calls of the method that count together. */
  default Object groupOf(EnvCall call) {
    CallKey key = key();
    return key == null ? "" : key.identityFor(call);
  }

  record OneAtATime(NamedMethod method, @Nullable CallKey key) implements CallRule {}

  record AtMostOnce(NamedMethod method, @Nullable CallKey key) implements CallRule {}

  record OnlyAfter(NamedMethod method, NamedMethod earlier) implements CallRule {}

  record OnlyWhen(NamedMethod method, Condition allowed) implements CallRule {}
}
