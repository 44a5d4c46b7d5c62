package dev.statecheck.checker.internal.tools.conformance;

import dev.statecheck.checker.Operation;
import dev.statecheck.model.internal.Address;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Wiring;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What each of a feature's actions means for an implementation, and how that refuses one. */
public record Mapping(List<Entry> entries, List<Class<? extends Throwable>> refusals) {
  /** Who causes an action. */
  public enum Role {
    DRIVEN,
    AUTOMATIC,
    SKIPPED
  }

  /**
   * What one kind of action means.
   *
   * @param feature null for whichever feature gets the action
   * @param perform null unless the role is {@link Role#DRIVEN}
   */
  public record Entry(
      @Nullable Address feature,
      Kind action,
      Role role,
      Operation.@Nullable With<Object, Object> perform) {
    private int precision() {
      return feature == null ? 0 : feature.number() == Address.ALL ? 1 : 2;
    }
  }

  /** The most specific entry, by feature and then by action; null if none fits. */
  @Nullable Entry find(Wiring wiring, int instance, Object action) {
    Entry best = null;
    for (Entry entry : entries) {
      boolean fits =
          entry.action.matches(action)
              && (entry.feature == null
                  || (instance >= 0 && wiring.instances().get(instance).answersTo(entry.feature)));
      if (fits
          && (best == null
              || entry.precision() > best.precision()
              || (entry.precision() == best.precision()
                  && best.action.isWiderThan(entry.action)))) {
        best = entry;
      }
    }
    return best;
  }

  boolean isRefusal(Throwable thrown) {
    return refusals.stream().anyMatch(refusal -> refusal.isInstance(thrown));
  }

  List<String> skipped() {
    return entries.stream().filter(e -> e.role == Role.SKIPPED).map(e -> e.action.name()).toList();
  }
}
