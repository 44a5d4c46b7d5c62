package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.finding.Gap;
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
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the states, nested states and actions that features declare, so that a bit can mark each
 * as seen.
 */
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
              features[instance], feature -> list(feature, names.wiring().prefix(feature)));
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

  /** The items that no step showed, not even one that a bound cut. */
  Stream<Item> neverSeen(Observations seen) {
    return IntStream.range(0, items.size())
        .filter(i -> !seen.used.get(i) && !seen.pastBound.get(i) && !seen.pastCalls.get(i))
        .mapToObj(items::get);
  }

  /** What was seen only on steps that a bound cut, and so was neither checked nor called unused. */
  public List<String> onlyPastBounds(Observations seen) {
    BitSet past = (BitSet) seen.pastBound.clone();
    past.or(seen.pastCalls);
    return notUsed(past, seen).map(Item::subject).toList();
  }

  /** A gap for each state that lies only past the default bound on unanswered calls. */
  public List<Gap> hiddenByDefaultBound(SpecModel spec, Observations seen) {
    return notUsed(seen.pastCalls, seen)
        .filter(item -> item.sort() != Sort.ACTION && spec.hasDefaultBound())
        .map(
            item ->
                new Gap(
                    "every way into "
                        + item.subject()
                        + " has more than 2 unanswered calls of one method",
                    "allow more with .maxUnanswered("
                        + (spec.maxUnanswered() + 1)
                        + "), or as many as it takes",
                    item.location()))
        .toList();
  }

  private Stream<Item> notUsed(BitSet among, Observations seen) {
    return among.stream().filter(item -> !seen.used.get(item)).mapToObj(items::get);
  }

  /** Marks what {@code occurrence} shows to be in use. */
  void mark(Occurrence occurrence, BitSet marks) {
    if (occurrence instanceof Occurrence.Handled handled) {
      markAction(handled.instance(), handled.action(), marks);
      markState(handled.instance(), handled.to(), marks);
    } else if (occurrence instanceof Occurrence.Started started) {
      markState(started.instance(), started.state(), marks);
    } else if (occurrence instanceof Occurrence.HandlerFailed failed) {
      markAction(failed.instance(), failed.action(), marks);
    }
  }

  void markState(int instance, Object state, BitSet marks) {
    Definition feature = features[instance];
    marks.set(
        firstItem[instance] + (feature.states().size() == 1 ? 0 : feature.states().indexOf(state)));
    int item = firstItem[instance] + feature.states().size() + feature.actions().size();
    for (int i = 0; i < feature.nested().size(); i++) {
      Nested nested = feature.nested().get(i);
      Object variant = nested.owner().matches(state) ? read(nested, state) : null;
      if (variant != null) {
        marks.set(item + nested.variants().indexOf(variant));
      }
      item += nested.variants().size();
    }
  }

  void markAction(int instance, Object action, BitSet marks) {
    Definition feature = features[instance];
    marks.set(firstItem[instance] + feature.states().size() + feature.actions().indexOf(action));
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
