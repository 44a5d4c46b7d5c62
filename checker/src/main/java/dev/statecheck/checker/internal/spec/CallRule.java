package dev.statecheck.checker.internal.spec;

import dev.statecheck.checker.internal.value.proxy.EnvCall;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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

  /** The method's name if no other rule has it, so that accepting one rule accepts no other. */
  default String subjectAmong(List<CallRule> all) {
    String name = method().key().name();
    List<CallRule> others =
        all.stream()
            .filter(other -> other.method().key().name().equals(name))
            .filter(
                other ->
                    !inWords(other).equals(inWords(this))
                        || !other.method().key().equals(method().key()))
            .toList();
    if (others.isEmpty()) {
      return name;
    }
    boolean overloaded = others.stream().anyMatch(other -> inWords(other).equals(inWords(this)));
    return inWords(this)
        + (overloaded
            ? Stream.of(method().key().method().getParameterTypes())
                .map(Class::getSimpleName)
                .collect(Collectors.joining(", ", " (", ")"))
            : "");
  }

  private static String inWords(CallRule rule) {
    String method = route(rule.method());
    if (rule instanceof CallRule.OnlyAfter order) {
      return method + " only after " + route(order.earlier());
    }
    if (rule instanceof CallRule.OnlyWhen when) {
      return method + " only when " + when.allowed().name();
    }
    return method
        + (rule instanceof CallRule.OneAtATime ? " one at a time" : " at most once")
        + (rule.key() == null ? "" : " for each key");
  }

  private static String route(NamedMethod method) {
    return method.key().path() + method.key().name();
  }

  record OneAtATime(NamedMethod method, @Nullable CallKey key) implements CallRule {}

  record AtMostOnce(NamedMethod method, @Nullable CallKey key) implements CallRule {}

  record OnlyAfter(NamedMethod method, NamedMethod earlier) implements CallRule {}

  record OnlyWhen(NamedMethod method, Condition allowed) implements CallRule {}
}
