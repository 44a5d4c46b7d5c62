package dev.statecheck.judge;

import dev.statecheck.judge.Alphabet.Message;
import dev.statecheck.judge.Alphabet.Method;
import dev.statecheck.judge.Alphabet.News;
import dev.statecheck.judge.Alphabet.Phase;
import dev.statecheck.judge.Alphabet.Press;
import dev.statecheck.judge.Alphabet.Prompt;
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
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes tiny features that are sound, except perhaps for the one risk that each takes. */
final class RandomRecipes {
  /** Whether every feature that is small enough gets restarts. */
  private static final boolean ALWAYS_RESTARTS = Boolean.getBoolean("judge.restarts");

  private final SplittableRandom random;
  private final Risk risk;
  private final boolean composed;

  /** Only a lone feature without effects is ever packed. */
  private final boolean pure;

  private final boolean grows;
  private int tag;

  private RandomRecipes(long seed) {
    random = new SplittableRandom(seed);
    pure = percent(20);
    risk =
        pure
            ? pick(Risk.NONE, Risk.INVARIANT, Risk.DEAD_END, Risk.THROWING_HANDLER)
            : percent(50)
                ? pick(Risk.values())
                : pick(Risk.NONE, Risk.LEADS_TO, Risk.CALL_RULE, Risk.THROWING_CALLBACK);
    // A composition's listeners do not hear of each action that goes unhandled, and two
    // features with collections make too large a graph.
    composed =
        !pure && risk != Risk.UNHANDLED_ACTION && risk != Risk.THROWING_HANDLER && percent(12);
    grows = percent(risk == Risk.LEADS_TO || risk == Risk.DEAD_END ? 50 : 10);
  }

  static Recipe of(long seed) {
    return new RandomRecipes(seed).recipe();
  }

  private Recipe recipe() {
    List<Member> members = IntStream.range(0, composed ? 2 : 1).mapToObj(this::member).toList();
    int last = members.size() - 1;
    Guard forbidden = pure ? Guard.TWO_COMES_FIRST : Guard.COUNT_IS_ONE;
    return new Recipe(
        risk,
        members,
        members.stream()
                    .anyMatch(
                        member -> !member.once() && unanswered(member.work()) > (composed ? 0 : 1))
                || (members.stream().noneMatch(Member::once) && percent(55))
            ? 1
            : 0,
        percent(30),
        risk == Risk.INVARIANT ? new StateTest(last, pick(Phase.values()), forbidden) : null,
        risk == Risk.LEADS_TO
            ? percent(70)
                ? new StateTest(0, Phase.IDLE, Guard.ALWAYS)
                : new StateTest(last, Phase.BUSY, Guard.COUNT_IS_ONE)
            : null,
        risk == Risk.CALL_RULE ? callLimit() : null,
        percent(35),
        restarts(members));
  }

  /** Each restart multiplies a graph, so only the smaller ones get any. */
  private int restarts(List<Member> members) {
    int calls = members.stream().mapToInt(member -> unanswered(member.work())).sum();
    boolean once = members.stream().allMatch(Member::once);
    boolean pilesUp =
        members.stream()
            .anyMatch(
                member ->
                    queuesAgainAndAgain(member.work())
                        || (calls > 0 && member.work().containsKey(Place.ON_COMMAND)));
    // Elsewhere a restart seldom changes the verdict.
    boolean matters =
        members.stream()
            .anyMatch(
                member ->
                    member.work().containsKey(Place.ON_COMMAND)
                        || member.work().containsKey(Place.ON_TRANSITION));
    if (pure
        || (risk == Risk.THROWING_HANDLER && calls > 0)
        || calls > (once && !composed ? 2 : 1)
        || (!once && (pilesUp || composed))
        || !percent(ALWAYS_RESTARTS ? 100 : matters ? 45 : 2)) {
      return 0;
    }
    return (calls == 0 || (once && calls == 1)) && !composed && percent(30) ? 2 : 1;
  }

  private CallLimit callLimit() {
    CallLimit.Sort sort = pick(CallLimit.Sort.values());
    Method method =
        sort == CallLimit.Sort.ONE_AT_A_TIME
                || sort == CallLimit.Sort.ONE_AT_A_TIME_FOR_TAG
                || sort == CallLimit.Sort.ANSWERS_MONITORED
            ? pick(Method.FETCH, Method.SAVE)
            : pick(Method.FETCH, Method.SAVE, Method.LOG, Method.LOG);
    return new CallLimit(
        sort,
        method,
        method == Method.FETCH
            ? Method.LOG
            : pick(Method.FETCH, method == Method.LOG ? Method.SAVE : Method.LOG));
  }

  private Member member(int number) {
    tag = 100 * number + random.nextInt(2);
    Map<Place, List<Work>> work = new TreeMap<>();
    Feed feed = Feed.NONE;
    if (!pure) {
      // A command that a stuck feature repeats runs into the bound on unanswered calls.
      Place main =
          risk == Risk.DEAD_END && percent(50)
              ? Place.ON_COMMAND
              : pick(
                  Place.IN_BUSY,
                  Place.IN_BUSY,
                  Place.IN_BUSY,
                  Place.ON_COMMAND,
                  pick(Place.values()));
      boolean chains = risk != Risk.THROWING_HANDLER;
      Work first =
          risk == Risk.THROWING_CALLBACK || (chains && percent(composed ? 45 : 70))
              ? chain(true)
              : statement(main);
      add(work, first.unanswered() > 1 && main == Place.IN_IDLE ? Place.IN_BUSY : main, first);
      if (!composed && unanswered(work) < 3 && percent(50)) {
        Place place = percent(60) ? main : pick(Place.values());
        add(
            work,
            place,
            chains && unanswered(work) < 2 && percent(20) ? chain(false) : statement(place));
      }
      if (number == 0 && risk == Risk.THROWING_CLEAN_UP) {
        add(
            work,
            pick(Place.IN_BUSY, Place.IN_BOTH),
            new Statement(tag++, Statement.Verb.THROW_ON_EXIT));
      }
      if (number == 0 && (risk == Risk.THROWING_SUBSCRIPTION || percent(20))) {
        feed =
            risk == Risk.THROWING_SUBSCRIPTION
                ? Feed.THROWING
                : pick(Feed.PLAIN, Feed.FILTERED, Feed.NEGATED, Feed.FROM_LEVELS);
        if (chains && feed != Feed.FROM_LEVELS && unanswered(work) < 2 && percent(60)) {
          add(work, Place.IN_BUSY, new Statement(tag++, Statement.Verb.ASK));
        }
      }
    }
    boolean hasBag =
        pure
            || risk == Risk.THROWING_HANDLER
            || (!composed && unanswered(work) == 0 && !queuesAgainAndAgain(work) && percent(10));
    Bag bag = hasBag ? pick(Bag.Container.values()).of(List.of()) : Bag.NONE;
    int calls = unanswered(work);
    boolean once =
        !hasBag
            && (calls > 2
                || (queuesAgainAndAgain(work) && (composed || work.size() > 1 || percent(85)))
                || percent(composed ? 75 : calls == 2 ? 97 : 10));
    boolean restarts = !pure && !once && percent(retries() ? 90 : 20);
    boolean reenters = restarts && !composed && percent(35);
    Member member =
        new Member(
            bag, once, restarts && !reenters, reenters, percent(30), feed, work, new TreeMap<>());
    addResponses(member, number, hasBag);
    return member;
  }

  private static int unanswered(Map<Place, List<Work>> work) {
    return work.values().stream().flatMap(List::stream).mapToInt(Work::unanswered).sum();
  }

  /**
   * A scope that outlives its state can queue an action each time that a user sets it off. That
   * makes a large graph.
   */
  private static boolean queuesAgainAndAgain(Map<Place, List<Work>> work) {
    return Stream.of(Place.ON_COMMAND, Place.ON_TRANSITION)
        .flatMap(place -> work.getOrDefault(place, List.of()).stream())
        .anyMatch(
            one ->
                one instanceof Chain chain
                    && (chain.head() != Chain.Head.CALL
                        || chain.links().contains(Chain.Link.WHEN_COMPLETE_DISPATCHES)));
  }

  private static void add(Map<Place, List<Work>> work, Place place, Work more) {
    work.computeIfAbsent(place, unused -> new ArrayList<>()).add(more);
  }

  private Statement statement(Place place) {
    boolean hasExit = place != Place.ON_COMMAND && place != Place.ON_TRANSITION;
    // Only a state's timers end, and no bound keeps the others from piling up.
    Statement.Verb verb =
        percent(risk == Risk.CALL_RULE ? 15 : 2)
            ? Statement.Verb.LOG_IN_TRANSACTION
            : hasExit && percent(65)
                ? pick(
                    Statement.Verb.START_TIMER,
                    Statement.Verb.START_TIMER,
                    Statement.Verb.LOG_ON_EXIT)
                : pick(Statement.Verb.LOG, Statement.Verb.DISPATCH, Statement.Verb.DISPATCH_CHECK);
    if (verb == Statement.Verb.START_TIMER && tag % 3 == 0) {
      verb = pick(Statement.Verb.WATCH, Statement.Verb.LISTEN, Statement.Verb.PUBLISH);
    } else if (verb == Statement.Verb.START_TIMER) {
      verb = pick(verb, Statement.Verb.START_LONG_TIMER, Statement.Verb.START_TWO_TIMERS);
    } else if (verb == Statement.Verb.DISPATCH_CHECK && tag % 2 == 0) {
      verb = Statement.Verb.REQUEST;
    } else if (verb == Statement.Verb.LOG && tag % 3 != 2) {
      verb =
          (tag % 3 == 0) == hasExit
              ? Statement.Verb.CONNECT_WITHOUT_ON_LATE
              : Statement.Verb.CONNECT;
    }
    return new Statement(tag++, verb);
  }

  /** A graph grows fast with the calls that are unanswered at once, so few chains make several. */
  private Chain chain(boolean isFirst) {
    boolean throwing = risk == Risk.THROWING_CALLBACK;
    Chain.Head head =
        percent(50) || composed
            ? Chain.Head.CALL
            : percent(97) || !isFirst
                ? pick(
                    Chain.Head.COMPLETED,
                    Chain.Head.FAILED,
                    isFirst ? Chain.Head.ALL_OF : Chain.Head.CALL,
                    isFirst ? Chain.Head.ANY_OF : Chain.Head.COMPLETED)
                : Chain.Head.THREE_CALLS;
    List<Chain.Link> links = new ArrayList<>();
    for (int left = head == Chain.Head.THREE_CALLS ? 0 : random.nextInt(3); left > 0; left--) {
      Chain.Link link = link(false);
      boolean isOneCallTooMany =
          link == Chain.Link.THEN_COMPOSE_CALLS
              && (!isFirst
                  || composed
                  || links.contains(link)
                  || head == Chain.Head.ALL_OF
                  || head == Chain.Head.ANY_OF);
      links.add(isOneCallTooMany ? Chain.Link.THEN_APPLY : link);
    }
    if (risk == Risk.CALL_RULE && head != Chain.Head.THREE_CALLS && percent(50)) {
      links.add(Chain.Link.THEN_APPLY_LOGS);
    }

    Chain.Tail tail =
        percent(head.isPlain() ? 85 : 35) ? Chain.Tail.AWAIT : pick(Chain.Tail.values());
    if (tail == Chain.Tail.AWAIT_READS_MESSAGE && !throwing) {
      tail = Chain.Tail.AWAIT;
    } else if (tail != Chain.Tail.AWAIT_READS_MESSAGE && throwing) {
      links.add(random.nextInt(links.size() + 1), link(true));
    }
    return new Chain(tag++, head, links, tail);
  }

  private Chain.Link link(boolean mayThrow) {
    return pick(
        Stream.of(Chain.Link.values())
            .filter(link -> link.mayThrow() == mayThrow)
            .toArray(Chain.Link[]::new));
  }

  private void addResponses(Member member, int number, boolean hasBag) {
    Set<Object> actions = new LinkedHashSet<>(List.of(Press.values()));
    member.allWork().forEach(work -> actions.addAll(work.actions()));
    if (member.feed() != Feed.NONE) {
      actions.addAll(List.of(new News(true), new News(false)));
    }
    if (composed) {
      actions.add(new Message());
    }
    boolean hasCommand =
        member.work().containsKey(Place.ON_COMMAND) || risk == Risk.UNHANDLED_COMMAND;
    boolean counts =
        grows
            || risk == Risk.INVARIANT
            || percent(composed || unanswered(member.work()) > 1 ? 15 : 50);
    for (Phase phase : Phase.values()) {
      Map<Object, Response> byAction = new LinkedHashMap<>();
      for (Object action : actions) {
        Edit edit =
            hasBag && percent(80)
                ? pick(Edit.ADD_ONE, Edit.ADD_TWO, Edit.NEXT_CONTAINER, pick(Edit.EMPTY, Edit.FLIP))
                : counts && percent(40)
                    ? pick(
                        Edit.FLIP,
                        Edit.RESET,
                        grows ? Edit.GROW : Edit.FLIP,
                        grows ? Edit.GROW : Edit.RESET)
                    : Edit.NONE;
        Response response = response(member, number, phase, action, edit, hasCommand);
        byAction.put(action, member.once() ? onlyOnce(response, phase, action) : response);
      }
      member.responses().put(phase, byAction);
    }
    if (risk == Risk.UNHANDLED_ACTION) {
      Class<?> missing = pick(actions.toArray()).getClass();
      member
          .responses()
          .get(missing == Press.class ? Phase.BUSY : pick(Phase.values()))
          .keySet()
          .removeIf(missing::isInstance);
    }
  }

  private Response response(
      Member member, int number, Phase phase, Object action, Edit edit, boolean hasCommand) {
    Guard guard =
        percent(80)
            ? Guard.ALWAYS
            : pick(Guard.COUNT_IS_ZERO, pure ? Guard.TWO_COMES_FIRST : Guard.COUNT_IS_ONE);
    if (risk == Risk.THROWING_HANDLER && percent(40)) {
      guard = Guard.HOLDS_NO_NULL;
    }
    if (phase == Phase.IDLE && action == Press.GO) {
      return new Response(Guard.ALWAYS, Phase.BUSY, edit, hasCommand, composed);
    }
    if (phase == Phase.BUSY && action instanceof Press) {
      // With this, a user can always leave; a rule on calls is more often kept without it.
      boolean leaves =
          action == Press.STOP && risk != Risk.DEAD_END && (risk != Risk.CALL_RULE || percent(40));
      return leaves
          ? new Response(Guard.ALWAYS, Phase.IDLE, edit, false, false)
          : new Response(
              guard,
              phase,
              risk == Risk.DEAD_END && percent(70) ? Edit.NONE : edit,
              hasCommand && percent(risk == Risk.DEAD_END ? 70 : 30),
              false);
    }
    if (phase == Phase.BUSY && !(action instanceof Prompt)) {
      if (retries() && percent(40)) {
        return new Response(Guard.ALWAYS, phase, Edit.GROW, hasCommand, false);
      }
      if (risk == Risk.DEAD_END && hasCommand && percent(80)) {
        return new Response(Guard.ALWAYS, phase, Edit.NONE, false, false);
      }
    }
    Phase target =
        phase == Phase.BUSY
            ? percent(retries() ? 100 : 70) ? Phase.IDLE : phase
            : percent(15) ? Phase.BUSY : phase;
    if (action instanceof Prompt) {
      boolean staysBusy = phase == Phase.BUSY && percent(60);
      return new Response(
          guard,
          staysBusy ? phase : Phase.IDLE,
          staysBusy && member.keyed() ? Edit.NONE : edit,
          false,
          false);
    }
    boolean sends =
        composed && (action instanceof Message ? number == 1 && percent(60) : percent(20));
    return new Response(
        guard, target, edit, hasCommand && phase == Phase.BUSY && percent(20), sends);
  }

  /** The first press sets the count to one, and it stays so while the feature is idle. */
  private static Response onlyOnce(Response response, Phase phase, Object action) {
    if (phase == Phase.IDLE && action == Press.GO) {
      return new Response(
          Guard.COUNT_IS_ZERO, Phase.BUSY, Edit.FLIP, response.commands(), response.sends());
    }
    Phase target = phase == Phase.IDLE ? phase : response.target();
    Edit edit = phase == Phase.IDLE ? Edit.NONE : target == Phase.IDLE ? Edit.SET : response.edit();
    return new Response(response.guard(), target, edit, false, response.sends());
  }

  /** Whether it tries again, and counts its attempts up to the bound. */
  private boolean retries() {
    return risk == Risk.LEADS_TO && grows;
  }

  private boolean percent(int chance) {
    return random.nextInt(100) < chance;
  }

  @SafeVarargs
  private <T> T pick(T... options) {
    return options[random.nextInt(options.length)];
  }
}
