package dev.statecheck.judge;

import dev.statecheck.checker.Call;
import dev.statecheck.checker.Calling;
import dev.statecheck.checker.Spec;
import dev.statecheck.judge.Alphabet.Api;
import dev.statecheck.judge.Alphabet.Busy;
import dev.statecheck.judge.Alphabet.Idle;
import dev.statecheck.judge.Alphabet.Job;
import dev.statecheck.judge.Alphabet.Message;
import dev.statecheck.judge.Alphabet.Method;
import dev.statecheck.judge.Alphabet.News;
import dev.statecheck.judge.Alphabet.Offline;
import dev.statecheck.judge.Alphabet.Press;
import dev.statecheck.judge.Alphabet.State;
import dev.statecheck.judge.Recipe.CallLimit;
import dev.statecheck.judge.Recipe.Feed;
import dev.statecheck.judge.Recipe.Member;
import dev.statecheck.judge.Recipe.Place;
import dev.statecheck.judge.Recipe.Response;
import dev.statecheck.judge.Recipe.Work;
import dev.statecheck.model.Command;
import dev.statecheck.model.Composition;
import dev.statecheck.model.Events;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Next;
import dev.statecheck.model.Peer;
import dev.statecheck.model.Scope;
import dev.statecheck.model.Snapshot;
import dev.statecheck.model.StateBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** A recipe as a user would write it: the feature and its spec. */
final class RecipeCode {
  static final String INVARIANT = "the forbidden state";
  static final String GOAL = "the goal";
  static final String MONITOR = "the monitor";
  static final String BOUND = "a small count";

  private static final List<Peer<State, Press>> PEERS =
      List.of(
          Peer.named("first", State.class, Press.class),
          Peer.named("second", State.class, Press.class));

  final Recipe recipe;
  final Feature<?, ?, Api> feature;

  /** One run after another listens here, because building a feature costs more than running it. */
  Observer observer = Observer.NOBODY;

  RecipeCode(Recipe recipe) {
    this.recipe = recipe;
    this.feature =
        recipe.isComposed()
            ? Composition.builder("both", Api.class)
                .add(member(0), api -> api)
                .add(member(1), api -> api)
                .build()
            : member(0);
  }

  /** Each feature's state, given the state of the store. */
  static List<State> statesIn(Object whole) {
    return whole instanceof Snapshot snapshot
        ? PEERS.stream().map(snapshot::get).toList()
        : List.of((State) whole);
  }

  /** What the store takes for a press. */
  Object addressed(int member, Press press) {
    return recipe.isComposed() ? PEERS.get(member).action(press) : press;
  }

  /** How a finding names a feature's state or action. */
  String subject(int member, Object value) {
    return (recipe.isComposed() ? PEERS.get(member) + "." : "")
        + (value instanceof Press ? value : value.getClass().getSimpleName());
  }

  /**
   * The spec. It has one more invariant, which always holds, and tells of each state that is
   * checked.
   */
  Spec<?, Api> spec(Consumer<List<State>> checked) {
    Spec<?, Api> spec = Spec.of(feature).restarts(recipe.restarts());
    spec.invariant(
        "is checked",
        test(
            states -> {
              checked.accept(states);
              return true;
            }));
    if (recipe.forbidsSteps()) {
      spec.everyStep(
          INVARIANT, step -> !recipe.isForbiddenStep((State) step.from(), (State) step.to()));
    } else if (recipe.forbidden() != null) {
      spec.invariant(INVARIANT, test(recipe.forbidden()::holds).negate());
    }
    if (recipe.goal() != null && recipe.reworded()) {
      spec.settles(GOAL, test(recipe.goal()::holds));
    } else if (recipe.goal() != null) {
      spec.leadsTo(GOAL, test(Recipe.FIRST_IS_BUSY::holds), test(recipe.goal()::holds));
    }
    for (int number = 0; number < recipe.members().size(); number++) {
      if (recipe.members().get(number).once() && recipe.isComposed()) {
        spec.terminal(PEERS.get(number), Idle.class);
      } else if (recipe.members().get(number).once()) {
        spec.terminal(test(states -> states.get(0) instanceof Idle));
      }
    }
    if (recipe.grows()) {
      spec.bound(BOUND, test(RecipeCode::isWithinBound));
    }
    if (recipe.maxUnanswered() > 0) {
      spec.maxUnanswered(recipe.maxUnanswered());
    }
    if (recipe.listsFailure()) {
      spec.failsWith(Method.FETCH.call, new Offline())
          .failsWith(Method.SAVE.call, new Offline())
          .failsWith(Method.CONNECT.call, new Offline());
    }
    if (recipe.uses(Statement.Verb.ASK)) {
      spec.replies(Method.ASK.call, News.class);
    }
    if (recipe.describesTransactions()) {
      spec.callsBackImmediately(api -> api.inTransaction(() -> true));
    }
    if (recipe.repeatsReplies()) {
      spec.repeats(News.class);
    }
    if (recipe.uses(Statement.Verb.LISTEN)) {
      spec.callsBackRepeatedly(api -> api.listen(0, unused -> {}));
    }
    spec.callsBackLater(Method.REQUEST.call);
    if (recipe.uses(Statement.Verb.CONNECT)
        || recipe.uses(Statement.Verb.CONNECT_WITHOUT_ON_LATE)) {
      spec.closes(Method.CONNECT.call);
    }
    CallLimit limit = recipe.callLimit();
    return limit == null
        ? spec
        : switch (limit.sort()) {
          case ONE_AT_A_TIME -> spec.oneAtATime(limit.method().call);
          case ONE_AT_A_TIME_FOR_TAG -> spec.oneAtATime(limit.method().call, Call::arguments);
          case AT_MOST_ONCE_FOR_TAG -> spec.atMostOnce(limit.method().call, Call::arguments);
          case MONITORED, ANSWERS_MONITORED -> monitored(spec, limit);
          case AT_MOST_ONCE -> spec.atMostOnce(limit.method().call);
          case ONLY_AFTER -> spec.callsOnlyAfter(limit.method().call, limit.earlier().call);
          case ONLY_WHEN_BUSY ->
              spec.callsOnlyWhen(limit.method().call, "busy", test(Recipe.FIRST_IS_BUSY::holds));
        };
  }

  private static Spec<?, Api> monitored(Spec<?, Api> spec, CallLimit limit) {
    Calling<Api> method = limit.method().call;
    return spec.monitor(
        MONITOR,
        0,
        monitor ->
            (limit.sort() == CallLimit.Sort.MONITORED
                    ? monitor.onCall(method, (count, call) -> count + 1)
                    : monitor.onAnswer(method, (count, result) -> count + 1))
                .onAction(Press.STOP, (count, stop) -> count + 1)
                .always((count, state) -> count <= Recipe.MAX_MONITORED));
  }

  static boolean isWithinBound(List<State> states) {
    return states.stream().allMatch(state -> state.count() <= Recipe.MAX_COUNT);
  }

  private static Predicate<Object> test(Predicate<List<State>> holds) {
    return whole -> holds.test(statesIn(whole));
  }

  private Feature<State, Press, Api> member(int number) {
    Member member = recipe.members().get(number);
    Feature.Builder<State, Press, Api> builder =
        Feature.builder(PEERS.get(number).toString(), State.class, Press.class, Api.class)
            .initial(new Idle(0, member.bag()));
    member
        .allWork()
        .flatMap(work -> work.actions().stream())
        .map(Object::getClass)
        .distinct()
        .forEach(builder::privateActions);
    if (member.feed() != Feed.NONE) {
      builder.subscribe(News.class, api -> news(member.feed(), api));
    }
    if (recipe.isComposed()) {
      builder.receives(Message.class).sends(PEERS.get(1 - number), Message.class);
    }
    member.work().forEach((place, work) -> declare(builder, member, place, work));
    member
        .responses()
        .forEach(
            (phase, byAction) ->
                builder.in(
                    phase.type(),
                    in ->
                        byAction.keySet().stream()
                            .map(Object::getClass)
                            .distinct()
                            .forEach(
                                type ->
                                    in.on(
                                        type,
                                        (state, action) ->
                                            respond(
                                                number, state, action, byAction.get(action))))));
    return builder.build();
  }

  private void declare(
      Feature.Builder<State, Press, Api> builder, Member member, Place place, List<Work> work) {
    switch (place) {
      case IN_IDLE -> builder.in(Idle.class, in -> onEntry(in, work));
      case IN_BUSY ->
          builder.in(
              Busy.class, in -> onEntry(member.keyed() ? in.keyedBy(Busy::count) : in, work));
      case IN_BOTH -> builder.in(State.class, in -> onEntry(in, work));
      case ON_TRANSITION ->
          builder.in(
              Idle.class,
              in ->
                  in.onTransition(
                      Press.GO, Busy.class, (step, api, scope) -> run(work, api, scope)));
      case ON_COMMAND -> builder.onCommand(Job.class, (job, api, scope) -> run(work, api, scope));
    }
  }

  /** Work that begins with an even tag is one effect; otherwise each statement is its own. */
  private void onEntry(StateBuilder<State, ?, Api> in, List<Work> work) {
    if (work.get(0).tag() % 2 == 0) {
      in.effect((state, api, scope) -> run(work, api, scope));
      return;
    }
    for (Work one : work) {
      if (one instanceof Statement statement && !statement.ticks().isEmpty()) {
        statement.ticks().forEach(tick -> in.after(tick.delay(), tick));
      } else {
        in.effect((state, api, scope) -> run(List.of(one), api, scope));
      }
    }
  }

  private void run(List<Work> work, Api api, Scope scope) {
    observer.beforeEffect();
    for (Work one : work) {
      observer.pause();
      one.run(api, scope, observer);
    }
  }

  private Next<State> respond(int number, State from, Object action, Response response) {
    Member member = recipe.members().get(number);
    if (!response.guard().holds(from) && member.refuses()) {
      observer.refused(from, action);
      return Next.refuse();
    }
    if (!response.guard().holds(from)) {
      observer.handled(number, action, from);
      return Next.stay();
    }
    State to = response.edit().apply(from, response.target());
    observer.handled(number, action, to);
    List<Command> commands = new ArrayList<>();
    if (response.commands()) {
      commands.add(new Job());
    }
    if (response.sends()) {
      commands.add(PEERS.get(1 - number).send(new Message()));
    }
    Command[] all = commands.toArray(Command[]::new);
    boolean reenters =
        member.reenters()
            && from instanceof Busy
            && to instanceof Busy
            && !(action instanceof Alphabet.Prompt);
    return reenters ? Next.reenter(to, all) : Next.to(to, all);
  }

  private static Events<News> news(Feed feed, Api api) {
    return switch (feed) {
      case NONE, PLAIN -> api.news();
      case FILTERED ->
          listener ->
              api.news()
                  .subscribe(
                      news -> {
                        if (news.good()) {
                          listener.accept(news);
                        }
                      });
      case NEGATED ->
          listener -> api.news().subscribe(news -> listener.accept(new News(!news.good())));
      case FROM_LEVELS ->
          listener -> api.levels().subscribe(high -> listener.accept(new News(high)));
      case THROWING ->
          listener ->
              api.news()
                  .subscribe(
                      news -> {
                        if (!news.good()) {
                          throw new IllegalArgumentException("bad news");
                        }
                        listener.accept(news);
                      });
    };
  }
}
