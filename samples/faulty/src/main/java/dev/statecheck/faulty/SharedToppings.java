package dev.statecheck.faulty;

import static dev.statecheck.model.Next.to;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Next;
import java.util.ArrayList;
import java.util.List;

/** The pizza order adds a topping to the old state's list instead of to a copy. */
final class SharedToppings {
  enum Topping {
    OLIVES,
    CAPERS
  }

  record Pizza(List<Topping> toppings) {}

  @Statecheck
  Spec<Pizza, Void> spec() {
    return Spec.of(
        Feature.builder("shared-toppings", Pizza.class, Topping.class)
            .initial(new Pizza(new ArrayList<>()))
            .in(Pizza.class, pizza -> pizza.on(Topping.class, SharedToppings::add))
            .build());
  }

  private static Next<Pizza> add(Pizza pizza, Topping topping) {
    pizza.toppings().add(topping);
    return to(new Pizza(pizza.toppings()));
  }
}
