package dev.statecheck.checker.internal.tools.table;

import dev.statecheck.checker.internal.value.Description;
import dev.statecheck.checker.internal.value.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** The beans and other objects among a spec's listed values. */
final class ListedObjects {
  private final IdentityHashMap<Object, Description> asListed = new IdentityHashMap<>();
  private final Map<String, List<Object>> byText = new HashMap<>();

  ListedObjects(List<Description> listed) {
    listed.forEach(value -> add(value, true));
  }

  private void add(Description value, boolean outermost) {
    Object source = value.source();
    if (source != null
        && (outermost || value.sort() == Description.Sort.OPAQUE)
        && asListed.putIfAbsent(source, value) == null) {
      byText.computeIfAbsent(Text.of(value, true), unused -> new ArrayList<>()).add(source);
    }
    value.parts().forEach(part -> add(part.value(), outermost && source == null));
  }

  /** The object as it was before any effect could change it; {@code value} if it is not listed. */
  Description asListed(Description value) {
    Description listed = asListed.get(value.source());
    return listed != null && listed.sort() == value.sort() ? listed : value;
  }

  /** Such as {@code #2} for the second of those that read the same; otherwise empty. */
  @SuppressWarnings("ReferenceEquality") // Nothing else tells them apart.
  String label(Description value) {
    Description listed = asListed.get(value.source());
    List<Object> alike =
        listed == null ? List.of() : byText.getOrDefault(Text.of(listed, true), List.of());
    for (int i = 0; i < alike.size() && alike.size() > 1; i++) {
      if (alike.get(i) == value.source()) {
        return "#" + (i + 1);
      }
    }
    return "";
  }
}
