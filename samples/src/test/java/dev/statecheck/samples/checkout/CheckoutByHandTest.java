package dev.statecheck.samples.checkout;

import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.junit.TestStore;
import dev.statecheck.samples.checkout.Checkout.Paid;
import dev.statecheck.samples.checkout.Checkout.Pay;
import dev.statecheck.samples.checkout.Checkout.Receipt;
import dev.statecheck.samples.checkout.Checkout.Slow;
import java.time.Duration;
import org.junit.jupiter.api.Test;

@SuppressWarnings("FutureReturnValueIgnored") // A lambda calls a method only to name it.
class CheckoutByHandTest {
  @Test
  void aSlowChargeStillCounts() {
    try (var store = TestStore.of(Checkout.FEATURE).start()) {
      store.dispatch(new Pay());
      store.environment().verify(payments -> payments.charge(1999));

      store.clock().advance(Duration.ofSeconds(30));
      assertThat(store.state()).isEqualTo(new Slow());

      store.environment().unanswered(payments -> payments.charge(0)).complete(new Receipt(1));
      assertThat(store.state()).isEqualTo(new Paid(new Receipt(1)));
    }
  }
}
