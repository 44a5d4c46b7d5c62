package dev.statecheck.comparison;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The choices that the generators make. */
record Dice(Random random) {
  boolean percent(int chance) {
    return random.nextInt(100) < chance;
  }

  int between(int least, int most) {
    return least + random.nextInt(most - least + 1);
  }

  <T> T pick(List<? extends T> options) {
    return options.get(random.nextInt(options.size()));
  }

  <T> List<T> some(List<? extends T> options, int chance) {
    List<T> chosen = new ArrayList<>(options);
    chosen.removeIf(option -> !percent(chance));
    return chosen;
  }

  <T> List<T> several(int least, int most, Supplier<T> make) {
    return Stream.generate(make).limit(between(least, most)).toList();
  }

  <T> @Nullable T maybe(int chance, Supplier<T> make) {
    return percent(chance) ? make.get() : null;
  }

  /** Some states: those of a few kinds, or any few. */
  List<Value> states(int chance) {
    if (percent(40)) {
      return some(Value.ALL, chance);
    }
    List<Region> kinds = some(Region.LEAVES, chance);
    Region one = pick(Region.LEAVES);
    return Value.ALL.stream()
        .filter(state -> kinds.isEmpty() ? state.kind() == one : kinds.contains(state.kind()))
        .toList();
  }
}
