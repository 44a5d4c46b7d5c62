package dev.statecheck.comparison;

import dev.statecheck.comparison.Vocabulary.Job;
import dev.statecheck.comparison.Vocabulary.Mail;
import dev.statecheck.comparison.Vocabulary.Put;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One feature, as data.
 *
 * @param declared its private actions, and the messages and shared events that it receives
 * @param ignored the patterns given to {@code ignoreUnhandled}
 * @param nested whether Done declares its tone as a nested state
 */
record Unit(
    String name,
    int instances,
    @Nullable Parent parent,
    Value initial,
    List<Enum<?>> declared,
    List<Reaction> reactions,
    List<Object> ignored,
    List<Block> blocks,
    List<MoveEffect> moveEffects,
    Map<Job, Script> jobs,
    boolean nested) {

  /** If {@code inherits}, the child starts with its parent's number. */
  record Parent(int feature, Region state, boolean inherits) {}

  /** A handler that gives {@code then} if its guard holds; without results, an {@code ignore}. */
  record Reaction(
      Region state,
      Object action,
      @Nullable Count guard,
      @Nullable Result then,
      @Nullable Result otherwise) {}

  /** Whether at least this many instances of a feature are in one of the states. */
  record Count(int feature, List<Value> states, int atLeast) {
    boolean holds(List<Value> instances) {
      return instances.stream().filter(states::contains).count() >= atLeast;
    }
  }

  sealed interface Result {}

  /** No {@code target} means {@code stay}. Each command is a job or a {@link Send}. */
  record Go(@Nullable Region target, Arithmetic arithmetic, List<Object> commands)
      implements Result {
    Value from(Value state, Object action) {
      if (target == null) {
        return state;
      }
      int number =
          switch (arithmetic) {
            case KEEP -> state.number();
            case RESET -> 0;
            case COUNT -> (state.number() + 1) % Value.NUMBERS;
            case TAKE -> action instanceof Put put && put.on() ? 1 : 0;
          };
      return new Value(target, number);
    }
  }

  enum Arithmetic {
    KEEP,
    RESET,
    COUNT,
    TAKE
  }

  enum Fault implements Result {
    THROWS,
    RETURNS_NULL,
    REJECTED,
    IMPURE
  }

  /** A negative {@code instance} stands for all of them. */
  record Send(int feature, int instance, Mail mail) {}

  record Block(Region state, boolean keyed, List<Script> effects) {}

  record MoveEffect(Region from, Class<?> action, Region to, Script effect) {}

  Stream<Result> results() {
    return reactions.stream()
        .flatMap(r -> Stream.of(r.then(), r.otherwise()))
        .filter(Objects::nonNull);
  }

  List<Send> sends() {
    return results()
        .flatMap(result -> result instanceof Go go ? go.commands().stream() : Stream.empty())
        .filter(Send.class::isInstance)
        .map(Send.class::cast)
        .toList();
  }

  /** What it starts in as a child; null if it does not run beside {@code parentState}. */
  @Nullable Value stateBeside(@Nullable Value parentState) {
    if (parentState == null || !parent.state().covers(parentState)) {
      return null;
    }
    return parent.inherits() ? new Value(initial.kind(), parentState.number()) : initial;
  }
}
