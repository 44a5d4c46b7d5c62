package dev.statecheck.checker.internal.rules;

import dev.statecheck.model.internal.Definition;
import dev.statecheck.model.internal.Wiring;
import org.jspecify.annotations.Nullable;

/** How findings name states and actions: in a composition, after their feature. */
record Subjects(Wiring wiring) {
  Definition feature(int instance) {
    return wiring.instances().get(instance).definition();
  }

  String prefix(Definition feature) {
    return wiring.composed() ? feature.name() + "." : "";
  }

  String state(int instance, @Nullable Object state) {
    return prefix(feature(instance))
        + (state == null ? "stopped" : feature(instance).states().nameOf(state));
  }

  String action(int instance, Object action) {
    return feature(instance).actions().nameOf(action);
  }

  static String capitalised(String text) {
    return Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }
}
