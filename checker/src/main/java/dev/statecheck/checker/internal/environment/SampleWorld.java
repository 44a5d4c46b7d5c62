package dev.statecheck.checker.internal.environment;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.value.Domains;
import dev.statecheck.checker.internal.value.JavaType;
import dev.statecheck.checker.internal.value.ListedValues;
import dev.statecheck.checker.internal.value.MutationGuard;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import dev.statecheck.checker.internal.value.proxy.StandIn;
import java.time.Clock;
import java.time.InstantSource;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** An environment for the one run of an object's factory that comes before the spec's settings. */
public record SampleWorld(Domains domains, Choices choices) implements StandIn.Interceptor {
  public static Object of(Class<?> type, Choices choices) {
    return Objects.requireNonNull(
        StandIn.root(type, new SampleWorld(new Domains(new ListedValues()), choices)));
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // It is the result of a proxied method.
  public @Nullable Object intercept(Object proxy, EnvCall call) {
    JavaType type = call.key().returnType();
    if (call.key().returnsNothing()) {
      return null;
    } else if (call.key().returnsStage()) {
      return new CompletableFuture<>();
    } else if (type.raw() == Clock.class || type.raw() == InstantSource.class) {
      return new StandInClock();
    } else if (!domains.hasValues(type.raw())) {
      return StandIn.part(call, type, this);
    }
    try {
      return MutationGuard.copyOf(choices.among(domains.of(type, "")));
    } catch (SpecException listedLater) {
      return null;
    }
  }
}
