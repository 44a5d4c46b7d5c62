package dev.statecheck.samples.orders;

import dev.statecheck.checker.Conformance;
import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.samples.orders.Order.Action;
import dev.statecheck.samples.orders.Order.State;
import java.time.Duration;

class OrderTest {
  @Statecheck
  Spec<State, Void> order() {
    return Spec.of(Order.FEATURE)
        .terminal(State.SHIPPED, State.CANCELLED)
        .with(
            Conformance.of("order service", () -> new OrderService(new OrderRow()))
                .tearDown(OrderService::close)
                .on(Action.PAY, service -> client(service).post("pay"))
                .on(Action.SHIP, service -> client(service).post("ship"))
                .on(Action.CANCEL, service -> client(service).post("cancel"))
                .refusedWith(OrderClient.Conflict.class)
                .settlesWithin(
                    Duration.ofSeconds(10), service -> !client(service).status().equals("CHARGING"))
                .observing(service -> client(service).status(), State.class, State::name));
  }

  private static OrderClient client(OrderService service) {
    return new OrderClient(service.address());
  }
}
