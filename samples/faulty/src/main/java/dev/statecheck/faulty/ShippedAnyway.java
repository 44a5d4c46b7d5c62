package dev.statecheck.faulty;

import dev.statecheck.checker.Conformance;
import dev.statecheck.checker.Spec;
import dev.statecheck.samples.orders.Order;
import dev.statecheck.samples.orders.Order.Action;
import dev.statecheck.samples.orders.Order.State;
import dev.statecheck.samples.orders.OrderClient;
import dev.statecheck.samples.orders.OrderRow;
import dev.statecheck.samples.orders.OrderService;
import java.io.IOException;
import java.time.Duration;
import java.util.Locale;

/** The order service's {@code cancel} leaves the order paid, so it can still be shipped. */
final class ShippedAnyway {
  private static final class Row extends OrderRow {
    @Override
    public synchronized boolean cancel() {
      boolean allowed = !charging && !shipped && !cancelled;
      cancelled |= allowed;
      return allowed;
    }
  }

  /**
   * It has no {@code @Statecheck}: the feature is sound, and only driving the service shows more.
   */
  Spec<State, Void> spec() {
    return Spec.of(Order.FEATURE)
        .named("shipped-anyway")
        .terminal(State.SHIPPED, State.CANCELLED)
        .with(
            Conformance.of("order service", () -> new OrderService(new Row()))
                .tearDown(OrderService::close)
                .on(Action.class, ShippedAnyway::post)
                .refusedWith(OrderClient.Conflict.class)
                .settlesWithin(
                    Duration.ofSeconds(10), service -> !status(service).equals("CHARGING"))
                .observing(service -> State.valueOf(status(service))));
  }

  private static void post(OrderService service, Action action) throws IOException {
    new OrderClient(service.address()).post(action.name().toLowerCase(Locale.ROOT));
  }

  private static String status(OrderService service) throws IOException {
    return new OrderClient(service.address()).status();
  }
}
