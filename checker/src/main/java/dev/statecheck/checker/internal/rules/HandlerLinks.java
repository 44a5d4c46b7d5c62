package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.rules.DeclaredItems.Item;
import dev.statecheck.checker.internal.rules.DeclaredItems.Sort;
import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.SpecKind;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.value.Domains;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.classfile.HandlerCode;
import dev.statecheck.model.internal.Definition;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Reaction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Where each handler could lead, reached or not. It is an estimate, which decides no verdict. */
final class HandlerLinks {
  /** How many values of a kind of state a reducer is asked about. */
  private static final int MAX_SAMPLES = 32;

  /**
   * One state's handler of one action.
   *
   * @param names the states that it could lead to, and the actions that it could send
   */
  record Link(Item state, Item action, Reaction reaction, Set<Item> names) {
    /** Such as {@code the handler of Pay in Cart}. */
    String handler() {
      return "the handler of " + actionName() + " in " + state.subject();
    }

    /** What a finding about this handler has as its subject. */
    String subject() {
      return state.subject() + "/" + actionName();
    }

    String actionName() {
      return action.feature().actions().name(action.kind());
    }
  }

  private final Semantics semantics;
  private final Map<String, List<Item>> byName;
  private final Map<Item, List<Link>> links = new HashMap<>();
  private final IdentityHashMap<Reaction, Set<Item>> named = new IdentityHashMap<>();

  /** A reducer's code is one function, so it is run instead, on the {@code unreached} states. */
  HandlerLinks(Semantics semantics, List<Item> items, Set<Item> unreached) {
    this.semantics = semantics;
    this.byName =
        items.stream()
            .filter(item -> item.sort() != Sort.NESTED)
            .collect(Collectors.groupingBy(item -> HandlerCode.nameOf(item.kind())));
    Map<Definition, HandlerCode> code = new HashMap<>();
    for (Item state : items) {
      if (state.sort() != Sort.STATE) {
        continue;
      }
      if (!semantics.spec().kind().refusesActions()) {
        links.put(
            state,
            fromCode(
                state,
                code.computeIfAbsent(
                    state.feature(),
                    feature -> new HandlerCode(feature.stateType().getClassLoader()))));
      } else if (semantics.spec().kind() == SpecKind.REDUCER && unreached.contains(state)) {
        links.put(state, fromRuns(state));
      }
    }
  }

  List<Link> from(Item state) {
    return links.getOrDefault(state, List.of());
  }

  /** The state or action of {@code feature} that {@code value} is of, if it is declared. */
  private Optional<Item> itemOf(Definition feature, Sort sort, Object value) {
    return ofKind(feature, sort, Kind.ofValue(value));
  }

  private Optional<Item> ofKind(Definition feature, Sort sort, Kind kind) {
    return byName.getOrDefault(HandlerCode.nameOf(kind), List.of()).stream()
        .filter(item -> item.feature() == feature && item.sort() == sort)
        .findFirst();
  }

  private List<Link> fromCode(Item state, HandlerCode code) {
    Definition feature = state.feature();
    int index = feature.states().leaves().indexOf(state.kind());
    List<Link> own = new ArrayList<>();
    for (int action = 0; action < feature.actions().size(); action++) {
      Reaction reaction = feature.reaction(index, action);
      if (reaction != null && reaction.handler() != null) {
        Set<Item> names =
            named.computeIfAbsent(
                reaction,
                any ->
                    code.valuesOf(reaction).stream()
                        .flatMap(name -> byName.getOrDefault(name, List.of()).stream())
                        .filter(item -> item.sort() == Sort.ACTION || item.feature() == feature)
                        .collect(Collectors.toSet()));
        ofKind(feature, Sort.ACTION, feature.actions().leaves().get(action))
            .ifPresent(item -> own.add(new Link(state, item, reaction, names)));
      }
    }
    return own;
  }

  private List<Link> fromRuns(Item state) {
    Set<Link> own = new LinkedHashSet<>();
    try {
      // Domains of its own, or the scope would list these values as tried.
      List<Object> samples = new Domains(semantics.spec().given).of(state.kind());
      for (Object sample : samples.subList(0, Math.min(samples.size(), MAX_SAMPLES))) {
        for (Step step : semantics.effectiveSteps(semantics.atRest(sample))) {
          for (Occurrence.Handled handled : step.all(Occurrence.Handled.class)) {
            Set<Item> target =
                itemOf(state.feature(), Sort.STATE, handled.to()).map(Set::of).orElse(Set.of());
            itemOf(state.feature(), Sort.ACTION, handled.action())
                .ifPresent(action -> own.add(new Link(state, action, handled.reaction(), target)));
          }
        }
      }
    } catch (SpecException | Identity.TooLarge e) {
      // A state that never occurs need not be one that can be built, or that the spec can judge.
    }
    return List.copyOf(own);
  }
}
