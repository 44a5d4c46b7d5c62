package dev.statecheck.samples.booleans;

import dev.statecheck.checker.Fields;
import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;

class PizzaTest {
  @Statecheck
  Spec<Fields<Pizza>, Void> pizza() {
    return Spec.ofObject("flag-pizza", Pizza::new)
        .call("prepare", Pizza::prepare)
        .call("bake", Pizza::bake)
        .call("box", Pizza::box)
        .call("deliver", Pizza::deliver)
        .refusedWith(IllegalStateException.class)
        .readingFields()
        .terminal(pizza -> pizza.object().isDelivered())
        .invariant("never baked twice", pizza -> !(pizza.is("baked") && pizza.is("prepared")));
  }
}
