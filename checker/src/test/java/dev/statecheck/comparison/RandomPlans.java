package dev.statecheck.comparison;

import dev.statecheck.comparison.Plan.AtMostOnce;
import dev.statecheck.comparison.Plan.CallRule;
import dev.statecheck.comparison.Plan.Condition;
import dev.statecheck.comparison.Plan.LeadsTo;
import dev.statecheck.comparison.Plan.Link;
import dev.statecheck.comparison.Plan.OneAtATime;
import dev.statecheck.comparison.Plan.OnlyAfter;
import dev.statecheck.comparison.Plan.OnlyWhen;
import dev.statecheck.comparison.Plan.Rules;
import dev.statecheck.comparison.Plan.Surroundings;
import dev.statecheck.comparison.Script.Method;
import dev.statecheck.comparison.Unit.Count;
import dev.statecheck.comparison.Unit.Send;
import dev.statecheck.comparison.Vocabulary.Broadcast;
import dev.statecheck.comparison.Vocabulary.Press;
import dev.statecheck.comparison.Vocabulary.Put;
import dev.statecheck.comparison.Vocabulary.Signal;
import dev.statecheck.comparison.Vocabulary.Tap;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Makes one plan: random features, and a random spec for them. */
final class RandomPlans {
  private final Dice dice;
  private final boolean composed;
  private final boolean tidy;
  private final boolean twins;
  private final List<Unit> features;
  private final Surroundings surroundings;

  private RandomPlans(Dice dice, boolean composed, boolean tidy, boolean twins) {
    this.twins = twins;
    this.dice = dice;
    this.composed = composed;
    this.tidy = tidy;
    boolean signals = dice.percent(composed ? 30 : 65);
    boolean broadcasts = composed && dice.percent(35);
    int count = twins ? 2 : composed ? dice.pick(List.of(2, 2, 3)) : 1;
    this.features = new RandomUnits(dice, count, tidy, twins, signals, broadcasts).make();
    this.surroundings = surroundings(signals, broadcasts);
  }

  /** With {@code twins}, the last feature has several instances and there is no leadsTo. */
  static Plan make(Dice dice, boolean composed, boolean tidy, boolean twins) {
    RandomPlans maker = new RandomPlans(dice, composed, tidy, twins);
    return new Plan(composed, maker.features, maker.surroundings, maker.rules());
  }

  private Surroundings surroundings(boolean signals, boolean broadcasts) {
    List<Enum<?>> replies = dice.some(List.of(Signal.values()), signals ? 55 : 0);
    if (broadcasts && dice.percent(40)) {
      replies.add(Broadcast.ALARM);
    }
    List<Link> links = new ArrayList<>();
    for (int from = 0; from < features.size(); from++) {
      for (int to : features.get(from).sends().stream().map(Send::feature).distinct().toList()) {
        if (dice.percent(45)) {
          links.add(
              new Link(
                  from,
                  to,
                  dice.between(1, 2),
                  dice.percent(50),
                  dice.percent(35) ? 1 : 0,
                  dice.percent(35) ? 1 : 0));
        }
      }
    }
    boolean computed = !composed && !replies.isEmpty() && dice.percent(20);
    return new Surroundings(
        signals,
        broadcasts,
        replies,
        computed,
        dice.some(replies, 15),
        links,
        dice.pick(List.of(0, 0, 1, 1, 3)));
  }

  private Rules rules() {
    int chance = tidy ? 15 : 40;
    List<LeadsTo> leadsTo = new ArrayList<>();
    while (!twins && leadsTo.size() < 2 && dice.percent(45)) {
      Condition p = condition(25, false);
      Condition q = dice.percent(50) ? new Condition(p.counts(), true) : condition(50, false);
      leadsTo.add(new LeadsTo("progress " + leadsTo.size(), p, q));
    }
    List<Object> fair =
        new ArrayList<>(List.of(Tap.class, dice.pick(List.of(Put.class, Press.class))));
    Stream.of(Signal.NEWS, Broadcast.ALARM).filter(surroundings::isFree).forEach(fair::add);
    return new Rules(
        dice.maybe(20, () -> condition(15, true)),
        dice.maybe(chance, () -> condition(15, true)),
        dice.maybe(composed ? chance : 0, () -> count(90)),
        dice.maybe(chance, () -> condition(20, false)),
        dice.maybe(30, () -> condition(25, false)),
        dice.several(0, composed ? 2 : 0, () -> count(30)),
        leadsTo,
        dice.some(fair, leadsTo.isEmpty() ? 0 : 50),
        dice.percent(chance + 10) ? dice.several(1, 2, this::callRule) : List.of());
  }

  private CallRule callRule() {
    List<Method> methods = List.of(Method.values());
    Method method = dice.pick(methods);
    return switch (dice.between(0, 4)) {
      case 0 -> new AtMostOnce(method);
      case 1 ->
          new OnlyAfter(method, dice.pick(methods.stream().filter(m -> m != method).toList()));
      case 2 -> new OnlyWhen(method, condition(25, true));
      default ->
          new OneAtATime(dice.pick(methods.stream().filter(surroundings::isAnswered).toList()));
    };
  }

  private Condition condition(int chance, boolean negated) {
    return new Condition(dice.several(1, composed ? 2 : 1, () -> count(chance)), negated);
  }

  private Count count(int chance) {
    int feature = dice.between(0, features.size() - 1);
    return new Count(
        feature, dice.states(chance), dice.between(1, features.get(feature).instances()));
  }
}
