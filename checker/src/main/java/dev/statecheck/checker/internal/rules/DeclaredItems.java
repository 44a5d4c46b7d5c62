package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.model.internal.Definition;
import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Location;
import dev.statecheck.model.internal.Nested;
import dev.statecheck.model.internal.Wiring;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Numbers the states, nested states and actions that features declare, to tick them off. */
public final class DeclaredItems {
  /** What an item is. */
  enum Sort {
    STATE,
    NESTED,
    ACTION
  }

  record Item(Sort sort, Definition feature, Kind kind, String subject, Location location) {}

  private final List<Item> items = new ArrayList<>();
  private final Definition[] features;
  private final int[] firstItem;

  public DeclaredItems(Wiring wiring) {
    Subjects names = new Subjects(wiring);
    features = wiring.instances().stream().map(Instance::definition).toArray(Definition[]::new);
    firstItem = new int[features.length];
    Map<Definition, Integer> listed = new HashMap<>();
    for (int instance = 0; instance < features.length; instance++) {
      firstItem[instance] =
          listed.computeIfAbsent(
              features[instance], feature -> list(feature, names.prefix(feature)));
    }
  }

  private int list(Definition feature, String prefix) {
    int first = items.size();
    for (Kind state : feature.states().leaves()) {
      items.add(
          new Item(
              Sort.STATE,
              feature,
              state,
              prefix + feature.states().name(state),
              feature.locationOf(state)));
    }
    for (Kind action : feature.actions().leaves()) {
      Location declared =
          feature.declaredActions().stream()
              .filter(d -> d.kind().covers(action))
              .findFirst()
              .orElseThrow()
              .location();
      items.add(
          new Item(
              Sort.ACTION, feature, action, prefix + feature.actions().name(action), declared));
    }
    for (Nested nested : feature.nested()) {
      for (Kind variant : nested.variants().leaves()) {
        String subject =
            prefix + feature.states().name(nested.owner()) + "." + nested.variants().name(variant);
        items.add(new Item(Sort.NESTED, feature, variant, subject, nested.location()));
      }
    }
    return first;
  }

  List<Item> items() {
    return items;
  }

  void tickState(int instance, Object state, BitSet ticks) {
    Definition feature = features[instance];
    ticks.set(
        firstItem[instance] + (feature.states().size() == 1 ? 0 : feature.states().indexOf(state)));
    int item = firstItem[instance] + feature.states().size() + feature.actions().size();
    for (int i = 0; i < feature.nested().size(); i++) {
      Nested nested = feature.nested().get(i);
      Object variant = nested.owner().matches(state) ? read(nested, state) : null;
      if (variant != null) {
        ticks.set(item + nested.variants().indexOf(variant));
      }
      item += nested.variants().size();
    }
  }

  void tickAction(int instance, Object action, BitSet ticks) {
    Definition feature = features[instance];
    ticks.set(firstItem[instance] + feature.states().size() + feature.actions().indexOf(action));
  }

  private static @Nullable Object read(Nested nested, Object state) {
    try {
      return nested.field().apply(state);
    } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError e) {
      throw new SpecException(
          "The nested state at %s threw %s for %s. It should only read a field."
              .formatted(nested.location(), Text.of(e), Text.of(state)),
          e);
    }
  }
}
