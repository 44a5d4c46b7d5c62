package dev.statecheck.parts;

import dev.statecheck.checker.Calling;
import dev.statecheck.checker.Channel;
import dev.statecheck.checker.Spec;
import dev.statecheck.model.Addressed;
import dev.statecheck.model.Composition;
import dev.statecheck.model.Events;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Next;
import dev.statecheck.model.Peer;
import dev.statecheck.model.Snapshot;
import dev.statecheck.model.StateScope;
import dev.statecheck.model.States;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A few small features with few ties between them, and a spec with a property or two. */
final class RandomApplication {
  enum Mode {
    A,
    B,
    C
  }

  enum Press {
    ONE,
    TWO
  }

  /**
   * The handler of a request may send a notice, and that of a notice nothing. So each step ends.
   */
  enum Message {
    REQUEST,
    NOTICE
  }

  enum Answer {
    OK,
    ERROR
  }

  record Tick() {}

  record Alarm() {}

  interface Api {
    CompletableFuture<Void> fetch(int key);

    void log(int key);

    void open();

    Events<Alarm> alarms();
  }

  private enum Work {
    NONE,
    FETCH,
    FETCH_AND_LOG,
    SHORT_TIMER,
    LONG_TIMER,
    QUEUE,
    LOG,
    OPEN,
    LOG_ON_EXIT
  }

  /** It refuses if the peer that the feature reads is in {@code unless}. */
  private record Response(Mode target, Mode unless, int receiver, Message message) {}

  final Feature<Snapshot, Addressed, Api> feature;
  final Spec<Snapshot, Api> spec;
  final List<Peer<Mode, Press>> peers = new ArrayList<>();
  boolean hasChannel;

  private final SplittableRandom random;
  private final List<String> text = new ArrayList<>();
  private final int size;
  private final int[] receivers;
  private final boolean alarms;

  /** Whether users can go through every state, and send every message. */
  private final boolean isSound;

  RandomApplication(long seed) {
    random = new SplittableRandom(seed);
    size = percent(80) ? 3 : 4;
    alarms = percent(12);
    isSound = percent(50);
    receivers = new int[size];
    for (int i = 0; i < size; i++) {
      peers.add(Peer.named("f" + i, Mode.class, Press.class));
      receivers[i] =
          percent(45) ? -1 : i > 0 && percent(60) ? 0 : (i + 1 + random.nextInt(size - 1)) % size;
    }
    var builder = Composition.builder("application", Api.class);
    int child = percent(8) ? size - 1 : -1;
    for (int i = 0; i < size; i++) {
      if (i == child) {
        builder.addChild(feature(i), api -> api, peers.get(1), Mode.B);
        text.add("f" + i + " is a child of f1 in B");
      } else {
        builder.add(feature(i), api -> api);
      }
    }
    feature = (alarms ? builder.subscribe(Alarm.class, Api::alarms) : builder).build();
    spec = Spec.of(feature).maxUnanswered(1);
    for (int i = 0; i < size; i++) {
      if (percent(25)) {
        spec.terminal(peers.get(i), mode());
      }
    }
    for (int number = random.nextInt(2) + (isSound ? 1 : 0); number > 0; number--) {
      addProperty("p" + number);
    }
  }

  private Feature<Mode, Press, Api> feature(int number) {
    var builder = Feature.builder("f" + number, Mode.class, Press.class, Api.class).initial(Mode.A);
    int read = number > 0 && percent(25) ? random.nextInt(number) : -1;
    if (read >= 0) {
      builder.reads(peers.get(read));
    }
    List<Object> actions = new ArrayList<>(List.of(Press.values()));
    if (IntStream.of(receivers).anyMatch(receiver -> receiver == number)) {
      builder.receives(Message.class);
      actions.addAll(List.of(Message.values()));
    }
    if (receivers[number] >= 0) {
      builder.sends(peers.get(receivers[number]), Message.class);
    }
    if (alarms && (number == 0 || percent(50))) {
      builder.receives(Alarm.class);
      actions.add(new Alarm());
    }
    Work work =
        percent(size == 3 ? 25 : 55)
            ? Work.NONE
            : Work.values()[random.nextInt(Work.values().length)];
    Mode working = percent(20) ? Mode.A : Mode.B;
    int key = percent(50) ? 0 : number;
    text.add("f%d reads %d; %s(%d) in %s".formatted(number, read, work, key, working));
    switch (work) {
      case FETCH, FETCH_AND_LOG -> {
        builder.privateActions(Answer.class);
        actions.addAll(List.of(Answer.values()));
      }
      case SHORT_TIMER, LONG_TIMER, QUEUE -> {
        builder.privateActions(Tick.class);
        actions.add(new Tick());
      }
      default -> {}
    }
    builder.in(working, in -> in.effect((mode, api, scope) -> run(work, key, api, scope)));
    for (Mode mode : Mode.values()) {
      Map<Object, Response> responses = new LinkedHashMap<>();
      actions.forEach(action -> responses.put(action, response(number, mode, action, read >= 0)));
      text.add("  " + mode + " " + responses);
      for (Class<?> type : actions.stream().<Class<?>>map(Object::getClass).distinct().toList()) {
        if (type == Press.class || isSound || percent(97)) {
          builder.in(
              mode,
              in ->
                  in.on(
                      type,
                      (from, action, others) -> respond(responses.get(action), read, others)));
        } else {
          text.add("  " + mode + " does not handle " + type.getSimpleName());
        }
      }
    }
    return builder.build();
  }

  private static void run(Work work, int key, Api api, StateScope scope) {
    switch (work) {
      case NONE -> {}
      case FETCH -> scope.await(api.fetch(key), done -> Answer.OK, error -> Answer.ERROR);
      case FETCH_AND_LOG ->
          scope.await(
              api.fetch(key),
              done -> {
                api.log(key);
                return Answer.OK;
              },
              error -> Answer.ERROR);
      case SHORT_TIMER -> scope.after(Duration.ofSeconds(1), new Tick());
      case LONG_TIMER -> scope.after(Duration.ofSeconds(2), new Tick());
      case QUEUE ->
          scope.await(
              CompletableFuture.completedFuture(key), done -> new Tick(), error -> new Tick());
      case LOG -> api.log(key);
      case OPEN -> api.open();
      case LOG_ON_EXIT -> scope.onExit(() -> api.log(key));
    }
  }

  private Response response(int number, Mode from, Object action, boolean reads) {
    Mode next = from == Mode.A ? Mode.B : from == Mode.B ? Mode.C : Mode.A;
    if (isSound && action == Press.ONE) {
      return new Response(next, null, -1, null);
    }
    if (isSound && action == Press.TWO && receivers[number] >= 0 && from != Mode.A) {
      return new Response(
          from, null, receivers[number], from == Mode.B ? Message.REQUEST : Message.NOTICE);
    }
    Mode target =
        action == Press.ONE && percent(80)
            ? next
            : percent(action instanceof Press ? 70 : 35) ? from : mode();
    boolean sends =
        receivers[number] >= 0
            && action != Message.NOTICE
            && percent(action == Message.REQUEST ? 8 : 25);
    Message message = action == Message.REQUEST || percent(50) ? Message.NOTICE : Message.REQUEST;
    return new Response(
        target, reads && percent(35) ? mode() : null, receivers[number], sends ? message : null);
  }

  private Next<Mode> respond(Response response, int read, States others) {
    if (response.unless != null && others.find(peers.get(read)).orElse(null) == response.unless) {
      return Next.refuse();
    }
    return response.message == null
        ? Next.to(response.target)
        : Next.to(response.target, peers.get(response.receiver).send(response.message));
  }

  /** Looks at a second feature, if at all, only where the first is in one state. */
  private Predicate<Snapshot> condition(int percentWithTwo) {
    int first = random.nextInt(size);
    int second = percent(percentWithTwo) ? random.nextInt(size) : first;
    Mode one = mode();
    Mode other = second == first ? one : mode();
    text.add("  f%d is %s and f%d is %s".formatted(first, one, second, other));
    return all ->
        all.find(peers.get(first)).orElse(null) == one
            && all.find(peers.get(second)).orElse(null) == other;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The calls only name the methods.
  private void addProperty(String name) {
    int sort = random.nextInt(16);
    text.add("property " + sort);
    Calling<Api> method = percent(50) ? api -> api.log(0) : api -> api.fetch(0);
    switch (sort) {
      case 0, 1 -> spec.invariant(name, condition(90).negate());
      case 2 -> spec.reachable(name, condition(90));
      case 3, 4 -> {
        spec.leadsTo(name, condition(10), percent(70) ? condition(0).negate() : condition(10));
        if (percent(50)) {
          spec.fair(Press.ONE);
          text.add("  ONE is fair");
        }
      }
      case 5 -> spec.settles(name, condition(20).negate());
      case 6 -> {
        Predicate<Snapshot> before = condition(0);
        Predicate<Snapshot> after = condition(20);
        spec.everyStep(
            name,
            step ->
                step.action() != Press.TWO || !before.test(step.from()) || !after.test(step.to()));
      }
      case 7 -> {
        Predicate<Snapshot> wrong = condition(0);
        spec.monitor(
            name,
            false,
            monitor ->
                monitor
                    .onCall(method, (odd, call) -> !odd)
                    .always((odd, all) -> !odd || !wrong.test(all)));
      }
      case 8 -> spec.oneAtATime(api -> api.fetch(0), call -> call.argument(0, int.class));
      case 9 -> spec.atMostOnce(method);
      case 10 -> spec.callsOnlyAfter(method, Api::open);
      case 11 -> spec.callsOnlyWhen(method, name, condition(30).negate());
      case 12 -> {
        Predicate<Snapshot> past = condition(40);
        if (!past.test(feature.initial())) {
          spec.bound(name, past.negate());
        }
      }
      case 13 -> spec.terminal(condition(20));
      case 14 ->
          spec.monitor(
              name,
              0,
              monitor ->
                  monitor
                      .onCall(method, (owed, call) -> 1)
                      .onCall(Api::open, (owed, call) -> 0)
                      .settles((owed, all) -> owed == 0));
      default -> {
        if (!hasChannel && receivers[1] >= 0) {
          hasChannel = true;
          spec.channel(peers.get(1), peers.get(receivers[1]), Channel.delaying(1));
        }
      }
    }
  }

  private Mode mode() {
    return Mode.values()[random.nextInt(Mode.values().length)];
  }

  private boolean percent(int chance) {
    return random.nextInt(100) < chance;
  }

  @Override
  public String toString() {
    return String.join("\n", text);
  }
}
