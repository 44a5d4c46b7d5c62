package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.internal.rules.DeclaredItems.Item;
import dev.statecheck.checker.internal.rules.DeclaredItems.Sort;
import dev.statecheck.checker.internal.rules.HandlerLinks.Link;
import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.FindingKey;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.model.internal.Definition;
import dev.statecheck.model.internal.Location;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Reports the states that are never reached. The first on each way names the handler that should
 * lead there, and the others follow from it.
 */
final class UnreachedCauses {
  private static final String HELP =
      "add a handler that leads to it, give the spec the .values(…) that one needs, or remove it";
  private static final int MAX_OTHERS = 3;

  /**
   * By the line of each {@code in} block, and those without one last. A sealed type's own order
   * depends on the compiler.
   */
  private static final Comparator<Item> AS_DEFINED =
      Comparator.comparing((Item item) -> item.location().equals(item.feature().location()))
          .thenComparing(item -> item.location().line());

  private final List<Item> items;
  private final Observations seen;
  private final GraphReporter out;
  private final Set<Item> neverSeen;
  private final HandlerLinks links;
  private final List<Link> ofReached;
  private final UnreachedGroups groups;
  private final StayingHandlers staying;

  /** For the subject of each handler that is blamed, the finding that does so. */
  private final Map<String, FindingKey> blamed = new HashMap<>();

  UnreachedCauses(
      Semantics semantics, DeclaredItems declared, ExploredGraph graph, GraphReporter out) {
    this.items = declared.items();
    this.seen = graph.observations();
    this.out = out;
    neverSeen =
        declared
            .neverSeen(seen)
            .sorted(AS_DEFINED)
            .collect(Collectors.toCollection(LinkedHashSet::new));
    links = new HandlerLinks(semantics, items, neverSeen);
    ofReached =
        seen.used.stream().mapToObj(items::get).flatMap(item -> links.from(item).stream()).toList();
    groups = new UnreachedGroups(links, ofReached, neverSeen);
    staying = new StayingHandlers(semantics, graph);
  }

  void report() {
    Map<Item, Set<Item>> byFirst = groups.byFirst();
    byFirst.forEach(
        (first, behind) -> {
          out.withoutTrace(explained(first, byFirst.size() == 1));
          behind.forEach(state -> out.withoutTrace(plain(state).causedBy(key(first))));
        });
    for (Item item : neverSeen) {
      if (item.sort() == Sort.NESTED) {
        out.withoutTrace(plain(item));
        ownerOf(item).ifPresent(owner -> out.follows(key(item), key(owner)));
      }
      links.from(item).forEach(link -> out.follows(key(link.action()), key(item)));
    }
  }

  /** A state that holds the nested one, if none that does is reached. */
  private Optional<Item> ownerOf(Item nested) {
    List<Item> owners =
        items.stream()
            .filter(item -> item.sort() == Sort.STATE && item.feature() == nested.feature())
            .filter(
                item ->
                    nested.feature().nested().stream()
                        .anyMatch(
                            field ->
                                field.location().equals(nested.location())
                                    && field.owner().covers(item.kind())))
            .toList();
    return neverSeen.containsAll(owners) ? owners.stream().findFirst() : Optional.empty();
  }

  private FindingData explained(Item state, boolean alone) {
    List<Link> ways = groups.waysInto(state);
    if (!ways.isEmpty()) {
      return withWayIn(state, ways.get(0))
          .withDetails(others(ways, 1, link -> link.handler() + " never leads there either"));
    }
    List<Link> suspects =
        ofReached.stream()
            .filter(link -> link.state().feature() == state.feature() && staying.contains(link))
            .sorted(Comparator.comparing(link -> -evidence(link, state)))
            .toList();
    if (!suspects.isEmpty() && evidence(suspects.get(0), state) > 0) {
      Link link = suspects.get(0);
      return blame(
              state,
              link,
              staying.describe(link),
              "let that handler lead to "
                  + state.subject()
                  + " or, if it is meant to stay, add one that does")
          .withDetails(others(suspects, 1, staying::describe));
    }
    List<Item> unhandled = alone ? withoutHandler(state.feature()) : List.of();
    FindingData finding = plain(state);
    if (unhandled.size() == 1) {
      out.follows(key(unhandled.get(0)), key(state));
      finding =
          because(state, "no state takes " + unhandled.get(0).subject(), HELP, state.location());
    }
    return finding.withDetails(others(suspects, 0, staying::describe));
  }

  private FindingData withWayIn(Item state, Link link) {
    if (neverSeen.contains(link.action()) || (staying.neverRuns(link) && seen.cuts.isEmpty())) {
      out.follows(key(link.action()), key(state));
      return blame(
          state,
          link,
          link.actionName()
              + " never arrives in "
              + link.state().subject()
              + ", whose handler leads there",
          "add the timer, effect, sender or .replies(…) that produces " + link.actionName());
    }
    return blame(
        state,
        link,
        link.handler() + " never leads there",
        "check that handler's guard, give the spec the .values(…) that it needs, or remove the state");
  }

  private FindingData blame(Item state, Link link, String fault, String help) {
    FindingKey earlier = blamed.putIfAbsent(link.subject(), key(state));
    if (earlier != null) {
      return plain(state).causedBy(earlier);
    }
    out.follows(new FindingKey(RuleId.DEAD_END, link.state().subject()), key(state));
    FindingData finding = because(state, fault, help, link.reaction().location());
    return foundUnder(RuleId.EXCEPTION)
        .filter(key -> key.subject().equals(link.subject()))
        .findFirst()
        .map(finding::causedBy)
        .orElse(finding);
  }

  private FindingData because(Item state, String fault, String help, Location location) {
    return FindingData.of(
        RuleId.UNREACHABLE_STATE,
        state.subject(),
        plain(state).message() + "; " + fault,
        help,
        location);
  }

  private Stream<FindingKey> foundUnder(RuleId rule) {
    return seen.findings.keySet().stream().filter(key -> key.rule() == rule);
  }

  /** How many signs there are that a handler that stays was meant to lead to {@code state}. */
  private int evidence(Link link, Item state) {
    List<Item> states =
        items.stream()
            .filter(item -> item.sort() == Sort.STATE && item.feature() == state.feature())
            .sorted(AS_DEFINED)
            .toList();
    int from = states.indexOf(link.state());
    int to = states.indexOf(state);
    boolean definedNext = from < to && neverSeen.containsAll(states.subList(from + 1, to));
    boolean leadsBack =
        links.from(state).stream().anyMatch(back -> back.names().contains(link.state()));
    boolean stuck = links.from(link.state()).stream().allMatch(staying::contains);
    return (definedNext ? 1 : 0) + (leadsBack ? 1 : 0) + (stuck ? 1 : 0);
  }

  /** The actions that no state takes, reached or not, and that no other finding explains. */
  private List<Item> withoutHandler(Definition feature) {
    Set<Item> handled =
        items.stream()
            .flatMap(item -> links.from(item).stream())
            .map(Link::action)
            .collect(Collectors.toSet());
    return neverSeen.stream()
        .filter(
            item ->
                item.sort() == Sort.ACTION && item.feature() == feature && !handled.contains(item))
        .filter(
            item ->
                foundUnder(RuleId.UNHANDLED_ACTION)
                    .noneMatch(
                        key -> key.subject().endsWith("/" + feature.actions().name(item.kind()))))
        .toList();
  }

  private static List<String> others(List<Link> all, int skipped, Function<Link, String> fact) {
    return all.stream()
        .skip(skipped)
        .limit(MAX_OTHERS)
        .map(link -> Subjects.capitalised(fact.apply(link)) + ".")
        .toList();
  }

  private FindingData plain(Item item) {
    return FindingData.of(
        RuleId.UNREACHABLE_STATE,
        item.subject(),
        item.subject() + " is never reached" + seen.within(),
        HELP,
        item.location());
  }

  private static FindingKey key(Item item) {
    return new FindingKey(
        item.sort() == Sort.ACTION ? RuleId.UNUSED_ACTION : RuleId.UNREACHABLE_STATE,
        item.subject());
  }
}
