package dev.statecheck.checker.internal.rules;

import dev.statecheck.model.internal.Definition;
import dev.statecheck.model.internal.Wiring;
import org.jspecify.annotations.Nullable;

/** How findings name states and actions: in a composition, after their feature. */
record Subjects(Wiring wiring) {
  Definition feature(int part) {
    return wiring.parts().get(part).definition();
  }

  String prefix(Definition feature) {
    return wiring.composed() ? feature.name() + "." : "";
  }

  String state(int part, @Nullable Object state) {
    return prefix(feature(part))
        + (state == null ? "stopped" : feature(part).states().nameOf(state));
  }

  String action(int part, Object action) {
    return feature(part).actions().nameOf(action);
  }

  static String capitalised(String text) {
    return Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }
}
