package dev.statecheck.comparison;

import dev.statecheck.comparison.Vocabulary.Mail;
import dev.statecheck.comparison.Vocabulary.Phase;
import dev.statecheck.comparison.Vocabulary.Press;
import dev.statecheck.model.Addressed;
import dev.statecheck.model.Command;
import dev.statecheck.model.Snapshot;
import dev.statecheck.model.Store;
import dev.statecheck.model.Subscription;
import dev.statecheck.model.internal.Access;
import dev.statecheck.model.internal.Probe;
import dev.statecheck.model.internal.Site;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A plan running in the real store, in a world where nothing happens until a test makes it. */
final class LiveRun implements Probe, AutoCloseable {
  /** Completions can set each other off without end, so any after this many are dropped. */
  private static final int MAX_COMPLETIONS = 400;

  enum Sort {
    PRESS,
    EVENT,
    REPLY,
    COMPLETION,
    TIMER,
    TURN,
    TRANSIT,
    CLOSE
  }

  /** Something that can happen next; {@code part} is the caller's for an answer. */
  record Move(Sort sort, int part, Object what, Runnable run) {}

  final Plan plan;
  final LiveWorld world;

  /** Each state that listeners were shown. */
  final List<List<@Nullable Value>> shown = new ArrayList<>();

  /** The states after each move of a handler and each start of a part. */
  final List<List<@Nullable Value>> visited = new ArrayList<>();

  final List<String> ignored = new ArrayList<>();
  final List<Throwable> errors = new ArrayList<>();
  final List<Move> timers = new ArrayList<>();
  final List<Move> turns = new ArrayList<>();
  final LiveChannels channels;
  final List<@Nullable Value> current;
  private final RealFeatures features;
  private final boolean holdsCompletions;
  private final Store<?, ?> store;
  private final BiConsumer<Integer, Press> press;
  private Move startingTimer;
  private int completions;
  private boolean closing;

  /**
   * @param tosses the results of {@code flip()}, and whether {@code risk()} throws
   * @param prompt answers some calls before they return; without it, even the actions of
   *     completions wait among the {@link #turns}
   */
  LiveRun(Plan plan, BooleanSupplier tosses, @Nullable Dice prompt) {
    this.plan = plan;
    this.features = new RealFeatures(plan);
    this.current = plan.initialStates();
    this.holdsCompletions = prompt == null;
    this.world = new LiveWorld(plan, current, tosses, prompt);
    this.channels = new LiveChannels(plan);
    if (plan.composed()) {
      Store<Snapshot, Addressed> whole = start(Store.builder(features.composition(), world));
      press = (part, action) -> whole.dispatch(features.peerOfPart(part).action(action));
      store = whole;
    } else {
      Store<Phase, Press> single = start(Store.builder(features.feature(0), world.port(0)));
      press = (part, action) -> single.dispatch(action);
      store = single;
    }
  }

  private <S, A> Store<S, A> start(Store.Builder<S, A> builder) {
    Access.get().attach(builder, this);
    return builder
        .clock(this::schedule)
        .onError(errors::add)
        .listener(
            change -> Stream.of(change.from(), change.to()).map(features::read).forEach(shown::add))
        .start();
  }

  private Subscription schedule(Duration delay, Runnable task) {
    return add(timers, new Move(Sort.TIMER, startingTimer.part(), startingTimer.what(), task));
  }

  /** Adds a move that takes itself off the list when it runs, or when the result is closed. */
  private static Subscription add(List<Move> list, Move move) {
    Move[] added = new Move[1];
    added[0] =
        new Move(
            move.sort(),
            move.part(),
            move.what(),
            () -> {
              list.remove(added[0]);
              move.run().run();
            });
    list.add(added[0]);
    return () -> list.remove(added[0]);
  }

  List<@Nullable Value> states() {
    return features.read(store.state());
  }

  List<Move> moves() {
    List<Move> moves = new ArrayList<>();
    for (int index = 0; index < plan.partCount(); index++) {
      int part = index;
      Vocabulary.PRESSES.forEach(
          action ->
              moves.add(new Move(Sort.PRESS, part, action, () -> press.accept(part, action))));
    }
    moves.addAll(world.moves());
    moves.addAll(timers);
    moves.addAll(turns);
    moves.addAll(channels.moves(Access.get().machine(store)::inject));
    return moves;
  }

  /** Forgets what has been observed. */
  void clear() {
    Stream.of(shown, visited, ignored, errors, world.calls, world.brokenRules)
        .forEach(Collection::clear);
  }

  @Override
  public void started(int part, Object state) {
    current.set(part, Value.of((Phase) state));
    visited.add(new ArrayList<>(current));
  }

  @Override
  public void stopped(int part) {
    if (!closing) {
      current.set(part, null);
    }
  }

  @Override
  public void handled(int part, Object from, Object action, Object to, List<Command> commands) {
    started(part, to);
  }

  @Override
  public void ignored(int part, Object state, Object action) {
    ignored.add(
        plan.prefix(part) + Value.of((Phase) state).name() + "/" + Vocabulary.nameOf(action));
  }

  @Override
  public void timerStarting(int part, Site site, Duration delay, Object action) {
    startingTimer = new Move(Sort.TIMER, part, action, () -> {});
  }

  @Override
  public void completed(int part, Site site, Object action, Runnable post) {
    if (holdsCompletions) {
      add(turns, new Move(Sort.TURN, part, action, post));
    } else if (completions++ < MAX_COMPLETIONS) {
      post.run();
    }
  }

  @Override
  public boolean holds(int from, int to, Object action) {
    return channels.holds(from, to, (Mail) action);
  }

  boolean isExhausted() {
    return completions > MAX_COMPLETIONS;
  }

  @Override
  public void close() {
    closing = true;
    store.close();
  }
}
