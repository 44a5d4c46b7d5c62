package dev.statecheck.checker.internal.result;

import dev.statecheck.checker.internal.spec.watch.Deadline;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.value.Identity;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds out whether something keeps growing, by taking the steps that make it larger. */
final class GrowthTrial {
  /** Past the usual caps, such as 1,000 and 1,024. */
  private static final int INCREASES = 1_100;

  /** A value that gets too large in fewer increases than this is only large. */
  private static final int FEWEST_INCREASES = 3;

  private static final int MAX_STEPS = 10_000;
  private static final Duration PAST_DEADLINE = Duration.ofSeconds(1);

  /** The number of an input among those of a configuration, and of one way in which it goes. */
  private record Move(int input, int way) {}

  private record Reached(Configuration configuration, List<Move> moves) {}

  private final StateGraph graph;
  private final Deadline deadline;
  private final ToDoubleFunction<Configuration> size;
  private int steps;

  GrowthTrial(StateGraph graph, Deadline deadline, ToDoubleFunction<Configuration> size) {
    this.graph = graph;
    this.deadline = deadline;
    this.size = size;
  }

  /**
   * False also if it could not be shown.
   *
   * @param increasesSeen how often it has grown on the way to {@code largest}
   */
  boolean keepsGrowing(Configuration largest, int increasesSeen) {
    int increases = 0;
    try {
      for (Reached at = new Reached(largest, List.of()); increases < INCREASES; increases++) {
        at = larger(at);
        if (at == null) {
          return false;
        }
        graph.semantics().keys().of(at.configuration.state());
        at.configuration.memory().monitors().forEach(reading -> Identity.of(reading.value()));
        if (Double.isInfinite(size.applyAsDouble(at.configuration))) {
          return true;
        }
      }
      return true;
    } catch (Identity.TooLarge | StackOverflowError tooLarge) {
      return increasesSeen + increases >= FEWEST_INCREASES;
    } catch (RuntimeException pastTheSearch) {
      // A fault out here is reported once a search gets this far.
      return false;
    }
  }

  /** What worked last time usually works again, and spares the search. */
  private @Nullable Reached larger(Reached last) {
    double before = size.applyAsDouble(last.configuration);
    Configuration again = repeat(last);
    if (again != null && size.applyAsDouble(again) > before) {
      return new Reached(again, last.moves);
    }
    Set<Configuration> seen = new HashSet<>(Set.of(last.configuration));
    ArrayDeque<Reached> queue = new ArrayDeque<>();
    for (Reached at = new Reached(last.configuration, List.of()); at != null; at = queue.poll()) {
      List<Input> inputs = inputsOf(at.configuration);
      for (int input = 0; input < inputs.size() && hasRoom(); input++) {
        List<Step> ways = take(at.configuration, inputs.get(input));
        for (int way = 0; way < ways.size(); way++) {
          Configuration to = ways.get(way).to();
          if (to != null && seen.add(to)) {
            Stream<Move> moves = Stream.concat(at.moves.stream(), Stream.of(new Move(input, way)));
            queue.add(new Reached(to, moves.toList()));
            if (size.applyAsDouble(to) > before) {
              return queue.getLast();
            }
          }
        }
      }
    }
    return null;
  }

  private @Nullable Configuration repeat(Reached last) {
    Configuration at = last.configuration;
    for (Move move : last.moves) {
      List<Input> inputs = inputsOf(at);
      List<Step> ways =
          move.input < inputs.size() && hasRoom() ? take(at, inputs.get(move.input)) : List.of();
      at = move.way < ways.size() ? ways.get(move.way).to() : null;
      if (at == null) {
        return null;
      }
    }
    return at;
  }

  private boolean hasRoom() {
    return steps < MAX_STEPS && !deadline.hasPassedBy(PAST_DEADLINE);
  }

  private List<Input> inputsOf(Configuration from) {
    List<Input> inputs = new ArrayList<>();
    graph.semantics().inputs().forEachEffective(from, inputs::add);
    return inputs;
  }

  private List<Step> take(Configuration from, Input input) {
    List<Step> ways = new ArrayList<>();
    graph.semantics().steps(from, input, graph.purityCheck(), ways::add);
    steps += Math.max(1, ways.size());
    return ways;
  }
}
