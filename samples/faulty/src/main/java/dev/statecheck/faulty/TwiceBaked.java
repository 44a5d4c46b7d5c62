package dev.statecheck.faulty;

import dev.statecheck.checker.Fields;
import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;

/** The pizza's {@code bake} forgets to clear {@code prepared}, so it can go back in the oven. */
final class TwiceBaked {
  static final class Pizza {
    boolean ordered = true;
    boolean prepared;
    boolean baked;
    boolean boxed;
    boolean delivered;

    void prepare() {
      require(ordered);
      ordered = false;
      prepared = true;
    }

    void bake() {
      require(prepared);
      baked = true;
    }

    void box() {
      require(baked);
      baked = false;
      boxed = true;
    }

    void deliver() {
      require(boxed);
      boxed = false;
      delivered = true;
    }

    private static void require(boolean allowed) {
      if (!allowed) {
        throw new IllegalStateException("not at this stage");
      }
    }
  }

  @Statecheck
  Spec<Fields<Pizza>, Void> spec() {
    return Spec.ofObject("twice-baked", Pizza::new)
        .call("prepare", Pizza::prepare)
        .call("bake", Pizza::bake)
        .call("box", Pizza::box)
        .call("deliver", Pizza::deliver)
        .refusedWith(IllegalStateException.class)
        .readingFields()
        .terminal(pizza -> pizza.is("delivered"))
        .invariant("never baked twice", pizza -> !(pizza.is("baked") && pizza.is("prepared")));
  }
}
