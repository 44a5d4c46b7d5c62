package dev.statecheck.cli.internal.diagram.chart;

import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.internal.result.Exploration;
import dev.statecheck.checker.internal.result.Progress;
import dev.statecheck.checker.internal.result.Verification;
import dev.statecheck.checker.internal.spec.Limits;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.cli.internal.diagram.picture.Diagram;
import dev.statecheck.model.Command;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Next;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

/** Reads the guards of random features as a person would, and holds them against the handlers. */
class TrueGuardsTest {
  enum Colour {
    RED,
    GREEN,
    BLUE
  }

  sealed interface State {}

  sealed interface Live extends State {
    int level();
  }

  record Low(int level, boolean armed) implements Live {}

  record High(int level) implements Live {}

  record Won() implements State {}

  record Lost() implements State {}

  record Move(int by, Colour colour) {}

  record Ring() implements Command {}

  private static final List<String> ENDINGS =
      List.of("Won", "Lost", "Won / Ring (never run)", "stay", "throw");

  private static final List<String> TESTS =
      List.of(
          "level < 1",
          "level ≥ 3",
          "level = 2",
          "by > 0",
          "by ≥ 3",
          "by = level",
          "by < level",
          "colour = RED",
          "colour ≠ BLUE",
          "armed");

  @Property(seed = "1", tries = 150)
  @StatisticsReport(onFailureOnly = true)
  void aGuardIsTrueOfTheStepsOfItsArrowAndOfNoOthers(@ForAll long seed, @ForAll boolean onBase) {
    Function<Map<String, Object>, String> handler = decision(new Random(seed), 3);
    List<Live> states = new ArrayList<>();
    List<Move> moves = new ArrayList<>();
    for (int n = 0; n < 4; n++) {
      states.addAll(List.of(new Low(n, false), new Low(n, true), new High(n)));
      for (Colour colour : Colour.values()) {
        moves.add(new Move(n, colour));
      }
    }
    Diagram diagram = draw(handler, onBase, states, moves);

    for (Live state : states) {
      for (Move move : moves) {
        Map<String, Object> facts = facts(state, move);
        String ending = handler.apply(facts);
        Map<String, String> guards = guardsByEnding(diagram, state);
        assertThat(guards.containsKey(ending))
            .as("an arrow for %s", ending)
            .isEqualTo(!ending.equals("throw"));
        guards.forEach(
            (drawn, guard) -> {
              if (!guard.equals("no short guard")) {
                assertThat(holds(guard, guards.values(), facts))
                    .as("[%s] to %s, of %s", guard, drawn, facts)
                    .isEqualTo(drawn.equals(ending));
              }
            });
        if (guards.containsValue("no short guard")) {
          Statistics.collect("none");
        } else {
          Statistics.collect(guards.containsValue("") ? "needless" : "guarded");
        }
      }
    }
    Statistics.coverage(coverage -> coverage.check("guarded").percentage(share -> share > 50));
  }

  private static Function<Map<String, Object>, String> decision(Random random, int depth) {
    if (depth == 0 || (depth < 3 && random.nextInt(3) == 0)) {
      String ending = ENDINGS.get(random.nextInt(ENDINGS.size()));
      return facts -> ending;
    }
    String test = TESTS.get(random.nextInt(TESTS.size()));
    Function<Map<String, Object>, String> yes = decision(random, depth - 1);
    Function<Map<String, Object>, String> no = decision(random, depth - 1);
    return facts -> (compare(test, facts) ? yes : no).apply(facts);
  }

  private static Diagram draw(
      Function<Map<String, Object>, String> handler,
      boolean onBase,
      List<Live> states,
      List<Move> moves) {
    var builder = Feature.builder("random", State.class, Move.class).initial(states.get(0));
    for (Class<? extends Live> kind :
        onBase ? List.of(Live.class) : List.of(Low.class, High.class)) {
      builder.in(
          kind, in -> in.on(Move.class, (state, move) -> next(handler.apply(facts(state, move)))));
    }
    Spec<State, Void> spec =
        Spec.of(builder.ignoreUnhandled(Move.class).build())
            .startingIn(states.get(0), states.toArray(State[]::new))
            .valuesFrom(Move.class, moves);
    Exploration exploration =
        Verification.run(SpecModel.of(spec), Limits.standard(), Progress.NONE);
    return new DrawableSpec(exploration.spec(), exploration.report(), new DrawnGraph(exploration))
        .kinds()
        .draw(Captions.brief(exploration.report()));
  }

  private static Next<State> next(String ending) {
    return switch (ending) {
      case "Won" -> Next.to(new Won());
      case "Lost" -> Next.to(new Lost());
      case "stay" -> Next.stay();
      case "throw" -> throw new IllegalStateException();
      default -> Next.to(new Won(), new Ring());
    };
  }

  private static Map<String, Object> facts(Live state, Move move) {
    Map<String, Object> facts =
        new TreeMap<>(Map.of("level", state.level(), "by", move.by, "colour", move.colour));
    if (state instanceof Low low) {
      facts.put("armed", low.armed);
    }
    return facts;
  }

  /** Of the arrows that leave the state's box, or whatever stands for all live states. */
  private static Map<String, String> guardsByEnding(Diagram diagram, Live state) {
    Map<String, String> names = new HashMap<>();
    diagram.groups().forEach(group -> names.put(group.id(), group.lines().get(0).text()));
    diagram
        .nodes()
        .forEach(
            node -> names.put(node.id(), node.lines().isEmpty() ? "" : node.lines().get(0).text()));
    Map<String, String> guards = new HashMap<>();
    for (Diagram.Arrow arrow : diagram.arrows()) {
      if (List.of("Live", "any Live state", state.getClass().getSimpleName())
          .contains(names.get(arrow.from()))) {
        String effect = arrow.lines().size() > 1 ? " " + arrow.lines().get(1).text() : "";
        String guard = arrow.lines().get(0).text().replaceAll("^Move( \\[)?|]$", "");
        assertThat(guards.put(arrow.isLoop() ? "stay" : names.get(arrow.to()) + effect, guard))
            .isNull();
      }
    }
    return guards;
  }

  private static boolean holds(String guard, Collection<String> all, Map<String, Object> facts) {
    if (guard.equals("otherwise")) {
      return all.stream().noneMatch(other -> !other.equals(guard) && holds(other, all, facts));
    }
    return guard.isEmpty()
        || Stream.of(guard.replaceAll("[()]", "").split(" or "))
            .anyMatch(
                part -> Stream.of(part.split(" and ")).allMatch(test -> compare(test, facts)));
  }

  private static boolean compare(String test, Map<String, Object> facts) {
    String[] words = test.split(" ", -1);
    if (words.length < 3) {
      return Boolean.valueOf(words.length == 1).equals(facts.get(words[words.length - 1]));
    }
    // Every number has one digit, so texts sort as their numbers do.
    int order =
        String.valueOf(facts.get(words[0]))
            .compareTo(String.valueOf(facts.getOrDefault(words[2], words[2])));
    return (order < 0 ? "≠<≤" : order == 0 ? "=≤≥" : "≠>≥").contains(words[1]);
  }
}
