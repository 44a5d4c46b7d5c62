package dev.statecheck.checker.internal.spec;

import dev.statecheck.checker.Calling;
import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.value.JavaType;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import dev.statecheck.checker.internal.value.proxy.MethodKey;
import dev.statecheck.checker.internal.value.proxy.StandIn;
import dev.statecheck.model.internal.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The method that a spec named.
 *
 * @param sample the call that named it, with the spec's placeholder arguments
 */
public record NamedMethod(EnvCall sample, Location location) {
  public MethodKey key() {
    return sample.key();
  }

  static <E> NamedMethod of(Class<?> environmentType, Calling<E> calling) {
    Location location = Location.ofCaller();
    if (environmentType == Void.class) {
      throw new SpecException(location + " names a call, but the feature has no environment.");
    }
    List<EnvCall> calls = new ArrayList<>();
    StandIn.Interceptor recorder =
        new StandIn.Interceptor() {
          @Override
          public @Nullable Object intercept(Object proxy, EnvCall call) {
            calls.add(call);
            JavaType returned = call.key().returnType();
            return returned.raw().isInterface() && !returned.shape().isSealed()
                ? StandIn.part(call, returned, this)
                : StandIn.zero(call.key().method().getReturnType());
          }
        };
    try {
      @SuppressWarnings("unchecked") // E is the environment type.
      E environment = (E) Objects.requireNonNull(StandIn.root(environmentType, recorder));
      calling.call(environment);
    } catch (Exception e) {
      throw new SpecException(
          "The call named at %s threw %s. Name one method, as in env -> env.api().signIn(), and do nothing with its result."
              .formatted(location, Text.of(e)),
          e);
    }
    if (calls.isEmpty() || !isChain(calls)) {
      throw new SpecException(
          "The lambda at %s calls %s. Name exactly one method, as in env -> env.api().signIn()."
              .formatted(location, calls.isEmpty() ? "nothing" : calls));
    }
    return new NamedMethod(calls.get(calls.size() - 1), location);
  }

  private static boolean isChain(List<EnvCall> calls) {
    for (int i = 1; i < calls.size(); i++) {
      MethodKey before = calls.get(i - 1).key();
      if (!calls.get(i).key().path().equals(before.path() + before.name() + ".")) {
        return false;
      }
    }
    return true;
  }
}
