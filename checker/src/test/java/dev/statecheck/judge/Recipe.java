package dev.statecheck.judge;

import dev.statecheck.judge.Alphabet.Api;
import dev.statecheck.judge.Alphabet.Busy;
import dev.statecheck.judge.Alphabet.Method;
import dev.statecheck.judge.Alphabet.Offline;
import dev.statecheck.judge.Alphabet.Phase;
import dev.statecheck.judge.Alphabet.State;
import dev.statecheck.judge.Recipe.CallLimit;
import dev.statecheck.judge.Recipe.Edit;
import dev.statecheck.judge.Recipe.Feed;
import dev.statecheck.judge.Recipe.Guard;
import dev.statecheck.judge.Recipe.Member;
import dev.statecheck.judge.Recipe.Place;
import dev.statecheck.judge.Recipe.Response;
import dev.statecheck.judge.Recipe.Risk;
import dev.statecheck.judge.Recipe.StateTest;
import dev.statecheck.judge.Recipe.Work;
import dev.statecheck.model.Scope;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A random feature, or a composition of two, and its spec, as data.
 *
 * @param risk the one thing about it that may well be a fault
 * @param maxUnanswered 0 for the default
 * @param listsFailure whether stages fail with {@link Offline}, and not in the default way
 * @param forbidden the states that the invariant rules out
 * @param goal what must follow when the first feature is busy
 * @param reworded whether {@code forbidden} is said with everyStep, and {@code goal} with settles
 */
record Recipe(
    Risk risk,
    List<Member> members,
    int maxUnanswered,
    boolean listsFailure,
    @Nullable StateTest forbidden,
    @Nullable StateTest goal,
    @Nullable CallLimit callLimit,
    boolean reworded,
    int restarts) {
  /** Where a count grows, the spec bounds it by this. */
  static final int MAX_COUNT = 1;

  static final int MAX_MONITORED = 2;

  static final StateTest FIRST_IS_BUSY = new StateTest(0, Phase.BUSY, Guard.ALWAYS);

  enum Risk {
    NONE,
    INVARIANT,
    LEADS_TO,
    DEAD_END,
    CALL_RULE,
    UNHANDLED_ACTION,
    UNHANDLED_COMMAND,
    THROWING_HANDLER,
    THROWING_CALLBACK,
    THROWING_CLEAN_UP,
    THROWING_SUBSCRIPTION
  }

  /**
   * One feature.
   *
   * @param once whether it is busy only once, and may then stay idle; that keeps the graph small
   * @param keyed whether the effects of {@link Busy} restart when the count changes
   * @param reenters whether they restart whenever it stays busy, except on a {@link
   *     Alphabet.Prompt}
   * @param refuses whether a guard that fails refuses the action, and does not just stay
   */
  record Member(
      Bag bag,
      boolean once,
      boolean keyed,
      boolean reenters,
      boolean refuses,
      Feed feed,
      Map<Place, List<Work>> work,
      Map<Phase, Map<Object, Response>> responses) {
    Stream<Work> allWork() {
      return work.values().stream().flatMap(List::stream);
    }

    Stream<Response> allResponses() {
      return responses.values().stream().flatMap(byAction -> byAction.values().stream());
    }
  }

  /** The code between the environment's events and the feature. */
  enum Feed {
    NONE,
    PLAIN,
    FILTERED,
    NEGATED,
    FROM_LEVELS,
    THROWING
  }

  /** Where an effect is declared. */
  enum Place {
    IN_IDLE,
    IN_BUSY,
    IN_BOTH,
    ON_TRANSITION,
    ON_COMMAND
  }

  /** What a handler does if its guard holds; otherwise it stays. */
  record Response(Guard guard, Phase target, Edit edit, boolean commands, boolean sends) {}

  enum Guard {
    ALWAYS,
    COUNT_IS_ZERO,
    COUNT_IS_ONE,
    TWO_COMES_FIRST,
    /** Throws in an immutable or sorted collection. */
    HOLDS_NO_NULL;

    boolean holds(State state) {
      Collection<Integer> items = state.bag().items();
      return switch (this) {
        case ALWAYS -> true;
        case COUNT_IS_ZERO -> state.count() == 0;
        case COUNT_IS_ONE -> state.count() == 1;
        case TWO_COMES_FIRST -> items.size() == 2 && items.iterator().next() == 2;
        case HOLDS_NO_NULL -> !items.contains(null);
      };
    }
  }

  enum Edit {
    NONE,
    FLIP,
    RESET,
    SET,
    GROW,
    ADD_ONE,
    ADD_TWO,
    EMPTY,
    NEXT_CONTAINER;

    State apply(State from, Phase target) {
      Bag bag = from.bag();
      return switch (this) {
        case NONE -> target.with(from.count(), bag);
        case FLIP -> target.with(from.count() ^ 1, bag);
        case RESET -> target.with(0, bag);
        case SET -> target.with(1, bag);
        case GROW -> target.with(from.count() + 1, bag);
        case ADD_ONE -> target.with(from.count(), bag.with(1));
        case ADD_TWO -> target.with(from.count(), bag.with(2));
        case EMPTY -> target.with(from.count(), bag.container().of(List.of()));
        case NEXT_CONTAINER -> target.with(from.count(), bag.container().next().of(bag.items()));
      };
    }
  }

  record StateTest(int member, Phase phase, Guard guard) {
    boolean holds(List<State> states) {
      return states.get(member).phase() == phase && guard.holds(states.get(member));
    }
  }

  /** A rule on calls: {@code ONLY_AFTER} a call of {@code earlier}, or {@code ONLY_WHEN_BUSY}. */
  record CallLimit(Sort sort, Method method, Method earlier) {
    enum Sort {
      ONE_AT_A_TIME,
      AT_MOST_ONCE,
      ONLY_AFTER,
      ONLY_WHEN_BUSY,
      ONE_AT_A_TIME_FOR_TAG,
      AT_MOST_ONCE_FOR_TAG,
      /** A monitor counts the calls and the presses of STOP, up to {@link #MAX_MONITORED}. */
      MONITORED,
      /** The same with the calls' successful results. */
      ANSWERS_MONITORED;

      boolean isMonitor() {
        return this == MONITORED || this == ANSWERS_MONITORED;
      }
    }
  }

  /** A statement in an effect. Its tag is unique, and its hundreds are its feature's number. */
  sealed interface Work permits Chain, Statement {
    int tag();

    /** How many of its calls want an answer. */
    int unanswered();

    /** What it can dispatch. */
    List<Object> actions();

    void run(Api api, Scope scope, Observer observer);
  }

  /** A composition's whole steps cannot be told from outside. */
  boolean forbidsSteps() {
    return reworded && forbidden != null && !isComposed();
  }

  /** Whether it goes from a count of zero to a forbidden state. */
  boolean isForbiddenStep(State from, State to) {
    return forbidden != null && from.count() == 0 && forbidden.holds(List.of(to));
  }

  boolean isComposed() {
    return members.size() > 1;
  }

  boolean grows() {
    return members.stream()
        .flatMap(Member::allResponses)
        .anyMatch(response -> response.edit == Edit.GROW);
  }

  /**
   * Two chains of one effect share their code, so a plain future in one may be in the other too.
   */
  boolean hasLooseChain() {
    return members.stream()
        .flatMap(member -> member.work.values().stream())
        .map(work -> work.stream().filter(Chain.class::isInstance).map(Chain.class::cast).toList())
        .anyMatch(
            chains ->
                chains.stream()
                    .anyMatch(
                        chain -> chain.isLoose() || (chains.size() > 1 && chain.head().isPlain())));
  }

  /** Some specs say how a transaction calls back, and the others leave it unfollowed. */
  boolean describesTransactions() {
    return listsFailure;
  }

  /** Whether a reply that has come may come again. */
  boolean repeatsReplies() {
    return reworded && uses(Statement.Verb.ASK);
  }

  /** Whether a chain goes on after it has dispatched, beside a rule on calls. */
  boolean mayCallAfterDispatch() {
    return callLimit != null
        && members.stream()
            .flatMap(Member::allWork)
            .anyMatch(
                work ->
                    work instanceof Chain chain
                        && chain.links().contains(Chain.Link.WHEN_COMPLETE_DISPATCHES));
  }

  boolean uses(Statement.Verb verb) {
    return members.stream()
        .flatMap(Member::allWork)
        .anyMatch(work -> work instanceof Statement statement && statement.verb() == verb);
  }

  @Override
  public String toString() {
    List<String> lines = new ArrayList<>();
    lines.add(
        "risk %s, maxUnanswered %d, listsFailure %s, forbidden %s, goal %s, callLimit %s, reworded %s, restarts %d"
            .formatted(
                risk, maxUnanswered, listsFailure, forbidden, goal, callLimit, reworded, restarts));
    for (Member member : members) {
      lines.add(
          "feature: bag %s, once %s, keyed %s, reenters %s, refuses %s, feed %s"
              .formatted(
                  member.bag,
                  member.once,
                  member.keyed,
                  member.reenters,
                  member.refuses,
                  member.feed));
      member.work.forEach((place, work) -> lines.add("  " + place + " " + work));
      member.responses.forEach(
          (phase, byAction) ->
              byAction.forEach(
                  (action, response) ->
                      lines.add("  " + phase + " on " + action + ": " + response)));
    }
    return String.join("\n", lines);
  }
}
