package dev.statecheck.cli.internal.diagram.chart;

import dev.statecheck.model.internal.Definition;
import dev.statecheck.model.internal.Nested;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A kind of state, with the kinds of its nested states.
 *
 * @param leaf its number among the feature's states
 * @param variants one for each of {@link #nested}: its number, {@link #ABSENT} or {@link #ANY}
 */
record NestedKinds(int leaf, List<Integer> variants) implements Comparable<NestedKinds> {
  static final int ABSENT = -1;
  static final int ANY = -2;

  static NestedKinds of(Definition feature, Object state) {
    int leaf = leafOf(feature, state);
    if (feature.nested().isEmpty()) {
      return new NestedKinds(leaf, List.of());
    }
    List<Integer> variants = new ArrayList<>();
    for (Nested nested : nested(feature, leaf)) {
      Object variant = nested.field().apply(state);
      variants.add(variant == null ? ABSENT : nested.variants().indexOf(variant));
    }
    return new NestedKinds(leaf, variants);
  }

  static int leafOf(Definition feature, Object state) {
    return feature.states().size() == 1 ? 0 : feature.states().indexOf(state);
  }

  static List<Nested> nested(Definition feature, int leaf) {
    return feature.nested().stream()
        .filter(nested -> nested.owner().covers(feature.states().leaves().get(leaf)))
        .toList();
  }

  /** An empty name stands for a field that is null. */
  List<String> variantNames(Definition feature) {
    List<Nested> fields = nested(feature, leaf);
    List<String> names = new ArrayList<>();
    for (int i = 0; i < variants.size(); i++) {
      if (variants.get(i) != ANY) {
        names.add(variants.get(i) == ABSENT ? "" : fields.get(i).variants().name(variants.get(i)));
      }
    }
    return names;
  }

  String id() {
    return "s" + leaf + variants.stream().map(v -> "v" + (v - ANY)).collect(Collectors.joining());
  }

  @Override
  public int compareTo(NestedKinds other) {
    int order = Integer.compare(leaf, other.leaf);
    for (int i = 0; order == 0 && i < Math.min(variants.size(), other.variants.size()); i++) {
      order = Integer.compare(variants.get(i), other.variants.get(i));
    }
    return order == 0 ? Integer.compare(variants.size(), other.variants.size()) : order;
  }
}
