package dev.statecheck.judge;

import dev.statecheck.judge.Alphabet.Method;
import dev.statecheck.judge.Alphabet.Press;
import dev.statecheck.judge.Alphabet.State;
import dev.statecheck.judge.Recipe.CallLimit;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Holds one run against the rules, from what can be seen outside the store. */
final class FaultLog {
  /** Each broken rule, followed by its subject where that can be told from outside. */
  final Set<String> broken = new LinkedHashSet<>();

  /** The states that the store has shown. */
  final Set<List<Alphabet.Look>> shown = new HashSet<>();

  /** The simple names of the exceptions that broke a rule. */
  final Set<String> exceptions = new HashSet<>();

  /** What callbacks threw and no later one was given, with the tag of its chain. */
  private final IdentityHashMap<Throwable, Integer> unseen = new IdentityHashMap<>();

  private final Set<Method> called = EnumSet.noneOf(Method.class);
  private final Set<List<Object>> calledWithTag = new HashSet<>();
  private final Recipe recipe;
  private final StoreRun run;
  private final BitSet notOwedAfter = new BitSet();
  private boolean owesGoal;
  private int goals;
  private int monitored;

  FaultLog(Recipe recipe, StoreRun run) {
    this.recipe = recipe;
    this.run = run;
  }

  boolean owesGoal() {
    return owesGoal;
  }

  /** Whether the goal was owed all the time from one count of decisions to another. */
  boolean owedGoalThroughout(int first, int last) {
    return notOwedAfter.get(first, last + 1).isEmpty();
  }

  /** How often the store has shown the goal. */
  int goals() {
    return goals;
  }

  void shows(List<State> states) {
    shown.add(Alphabet.Look.of(states));
    if (recipe.forbidden() != null && !recipe.forbidsSteps() && recipe.forbidden().holds(states)) {
      broken.add("impossible-state " + RecipeCode.INVARIANT);
    }
    if (recipe.goal() != null) {
      boolean reached = recipe.goal().holds(states);
      goals += reached ? 1 : 0;
      owesGoal = !reached && (owesGoal || recipe.reworded() || Recipe.FIRST_IS_BUSY.holds(states));
      notOwedAfter.set(run.decisions.size(), !owesGoal);
    }
  }

  void ignored(Object state, Object action) {
    broken.add(
        "unhandled-action "
            + state.getClass().getSimpleName()
            + "/"
            + (action instanceof Press ? action : action.getClass().getSimpleName()));
  }

  /** The error handler, or the source of an event, was given this. */
  void failed(Throwable error) {
    if (String.valueOf(error.getMessage()).contains("runs the command Job")) {
      broken.add("unhandled-command");
    } else {
      broken.add("exception");
      exceptions.add(error.getClass().getSimpleName());
    }
  }

  void handled(State from, Object action, State to) {
    if (recipe.forbidsSteps() && recipe.isForbiddenStep(from, to)) {
      broken.add("impossible-step " + RecipeCode.INVARIANT);
    }
    reached(action);
  }

  /** A handler was given this action. */
  void reached(Object action) {
    monitor(action == Press.STOP);
  }

  void succeeded(Method method) {
    monitor(isMonitored(CallLimit.Sort.ANSWERS_MONITORED, method));
  }

  private boolean isMonitored(CallLimit.Sort sort, Method method) {
    CallLimit limit = recipe.callLimit();
    return limit != null && limit.sort() == sort && limit.method() == method;
  }

  /** The count only grows, so it does not matter where a step ends. */
  private void monitor(boolean counts) {
    CallLimit limit = recipe.callLimit();
    if (counts
        && limit != null
        && limit.sort().isMonitor()
        && !run.isClosed()
        && ++monitored > Recipe.MAX_MONITORED) {
      broken.add("monitor " + RecipeCode.MONITOR);
    }
  }

  void called(Method method, int tag) {
    CallLimit limit = recipe.callLimit();
    if (limit != null && limit.method() == method && breaks(limit, tag)) {
      broken.add("call-rule " + method.id);
    }
    called.add(method);
    calledWithTag.add(List.of(method, tag));
    monitor(isMonitored(CallLimit.Sort.MONITORED, method));
  }

  private boolean breaks(CallLimit limit, int tag) {
    return switch (limit.sort()) {
      case ONE_AT_A_TIME ->
          run.environment.unanswered.stream().anyMatch(call -> call.method() == limit.method());
      case ONE_AT_A_TIME_FOR_TAG ->
          run.environment.unanswered.stream()
              .anyMatch(call -> call.method() == limit.method() && call.tag() == tag);
      case AT_MOST_ONCE_FOR_TAG -> calledWithTag.contains(List.of(limit.method(), tag));
      case MONITORED, ANSWERS_MONITORED -> false;
      case AT_MOST_ONCE -> called.contains(limit.method());
      case ONLY_AFTER -> !called.contains(limit.earlier());
      case ONLY_WHEN_BUSY -> !Recipe.FIRST_IS_BUSY.holds(run.states);
    };
  }

  /** The rest of a chain dies with its process, so what it has not been shown is no fault. */
  void died() {
    unseen.clear();
  }

  void threw(int tag, Throwable error) {
    unseen.put(error, tag);
  }

  void saw(@Nullable Throwable error) {
    for (Throwable cause = error; cause != null; cause = cause.getCause()) {
      unseen.remove(cause);
    }
  }

  /** An exception is lost once its chain waits for no call, and so can show it to no callback. */
  void findLostExceptions() {
    unseen.forEach(
        (error, tag) -> {
          if (run.environment.unanswered.stream().noneMatch(call -> call.tag() == tag)) {
            failed(error);
          }
        });
  }

  /** The simple names of the exceptions that are lost, or have not been shown to a callback yet. */
  Stream<String> unseen() {
    return unseen.keySet().stream().map(error -> error.getClass().getSimpleName());
  }
}
