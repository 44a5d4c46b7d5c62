package dev.statecheck.comparison;

import dev.statecheck.checker.Calling;
import dev.statecheck.checker.Channel;
import dev.statecheck.checker.Spec;
import dev.statecheck.comparison.Plan.AtMostOnce;
import dev.statecheck.comparison.Plan.CallRule;
import dev.statecheck.comparison.Plan.Condition;
import dev.statecheck.comparison.Plan.Link;
import dev.statecheck.comparison.Plan.OnlyAfter;
import dev.statecheck.comparison.Plan.OnlyWhen;
import dev.statecheck.comparison.Plan.Rules;
import dev.statecheck.comparison.Plan.Surroundings;
import dev.statecheck.comparison.Script.Method;
import dev.statecheck.comparison.Unit.Count;
import dev.statecheck.comparison.Vocabulary.Phase;
import dev.statecheck.comparison.Vocabulary.Port;
import java.util.function.Function;
import java.util.function.Predicate;

/** Writes a plan's spec with the public API. */
final class RealSpecs {
  static final String INVARIANT = "invariant";
  static final String OWN_INVARIANT = "own invariant";
  static final String REACHABLE = "example";

  private final Plan plan;
  private final RealFeatures features;

  RealSpecs(Plan plan) {
    this.plan = plan;
    this.features = new RealFeatures(plan);
  }

  Spec<?, ?> spec() {
    return plan.composed()
        ? fill(Spec.of(features.composition()), world -> world.port(0))
        : fill(Spec.of(features.feature(0)), port -> port);
  }

  private <S, E> Spec<S, E> fill(Spec<S, E> spec, Function<E, Port> port) {
    Function<Method, Calling<E>> naming =
        method -> env -> RealEffects.call(method, port.apply(env));
    assume(spec, naming.apply(Method.ASK));
    require(spec);
    for (CallRule rule : plan.rules().callRules()) {
      Calling<E> method = naming.apply(rule.method());
      if (rule instanceof OnlyAfter order) {
        spec.callsOnlyAfter(method, naming.apply(order.earlier()));
      } else if (rule instanceof OnlyWhen when) {
        spec.callsOnlyWhen(method, "allowed", predicate(when.allowed()));
      } else if (rule instanceof AtMostOnce) {
        spec.atMostOnce(method);
      } else {
        spec.oneAtATime(method);
      }
    }
    return spec;
  }

  private <E> void assume(Spec<?, E> spec, Calling<E> ask) {
    Surroundings surroundings = plan.surroundings();
    if (surroundings.computed()) {
      spec.replies(ask, call -> surroundings.replies());
    } else if (!surroundings.replies().isEmpty()) {
      spec.replies(ask, surroundings.replies().toArray());
    }
    surroundings.anyTime().forEach(spec::anyTime);
    if (surroundings.maxUnanswered() > 0) {
      spec.maxUnanswered(surroundings.maxUnanswered());
    }
    for (Link link : surroundings.links()) {
      Channel channel = Channel.delaying(link.capacity());
      channel = link.reorders() ? channel.reordering() : channel;
      channel = link.losses() > 0 ? channel.losing(link.losses()) : channel;
      channel = link.duplicates() > 0 ? channel.duplicating(link.duplicates()) : channel;
      spec.channel(features.peer(link.from()), features.peer(link.to()), channel);
    }
    for (Object pattern : plan.rules().fair()) {
      if (pattern instanceof Class<?> type) {
        spec.fair(type);
      } else {
        spec.fair((Enum<?>) pattern);
      }
    }
  }

  private void require(Spec<?, ?> spec) {
    Rules rules = plan.rules();
    if (rules.bound() != null) {
      spec.bound("bound", predicate(rules.bound()));
    }
    if (rules.invariant() != null) {
      spec.invariant(INVARIANT, predicate(rules.invariant()));
    }
    if (rules.ownInvariant() != null) {
      spec.invariant(
          OWN_INVARIANT,
          features.peer(rules.ownInvariant().feature()),
          among(rules.ownInvariant()));
    }
    if (rules.reachable() != null) {
      spec.reachable(REACHABLE, predicate(rules.reachable()));
    }
    if (rules.terminal() != null) {
      spec.terminal(predicate(rules.terminal()));
    }
    rules.ownTerminals().forEach(own -> spec.terminal(features.peer(own.feature()), among(own)));
    rules.leadsTo().forEach(l -> spec.leadsTo(l.name(), predicate(l.p()), predicate(l.q())));
  }

  private Predicate<Object> predicate(Condition condition) {
    return state -> plan.holds(condition, features.read(state));
  }

  private static Predicate<Phase> among(Count count) {
    return state -> count.states().contains(Value.of(state));
  }
}
