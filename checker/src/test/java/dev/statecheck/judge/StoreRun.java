package dev.statecheck.judge;

import dev.statecheck.judge.Alphabet.Press;
import dev.statecheck.judge.Alphabet.State;
import dev.statecheck.model.Change;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Store;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One run of a live store, through its public API. Other threads are played on this one: wherever
 * the run pauses, the schedule may bring another input.
 */
final class StoreRun implements Observer {
  /** One decision of a handler. */
  record Decision(int member, Object action, State to) {}

  final LiveEnvironment environment;
  final FaultLog faults;
  final ProcessLife process;
  final List<Decision> decisions = new ArrayList<>();

  /** For each decision, the serial number of the latest call or timer before it. */
  final List<Integer> serialsAtDecisions = new ArrayList<>();

  /** Each feature's state at this very moment, even within a step. */
  final List<State> states = new ArrayList<>();

  /** What was done to the store, to print. */
  final List<Object> history = new ArrayList<>();

  Schedule schedule;

  private final RecipeCode code;
  private final List<String> bounds;
  private final boolean inline;
  private final Deque<Runnable> executor = new ArrayDeque<>();
  private final Set<List<Object>> refusals = new HashSet<>();
  private final int[] moves;

  /** Calls that were answered in mid-step, whose answers the store may not have handled yet. */
  private final List<LiveEnvironment.OpenCall> justAnswered = new ArrayList<>();

  private @Nullable Store<?, Object> store;
  private int step;
  private boolean interleaved;

  /**
   * Whether an input has come in mid-step, other than the answer to the very call that is being
   * made.
   */
  private boolean overlapped;

  private boolean crowded;
  private boolean pastBound;
  private boolean closed;

  /**
   * Starts the store.
   *
   * @param bounds as the verdict prints them
   * @param inline whether the store has no executor
   */
  StoreRun(RecipeCode code, List<String> bounds, boolean inline, Schedule schedule) {
    this.code = code;
    this.bounds = bounds;
    this.schedule = schedule;
    this.inline = inline;
    process = new ProcessLife(this, code.recipe.restarts());
    environment = new LiveEnvironment(code.recipe, this);
    faults = new FaultLog(code.recipe, this);
    states.addAll(RecipeCode.statesIn(code.feature.initial()));
    moves = new int[states.size()];
    history.add(inline ? "start without an executor" : "start on an executor");
    code.observer = this;
    start();
    settle();
  }

  @SuppressWarnings("unchecked") // It is only given what `code.addressed` makes.
  private void start() {
    Store.Builder<Object, Object> builder =
        Store.builder((Feature<Object, Object, Alphabet.Api>) code.feature, environment)
            .clock(environment)
            .onError(this::failed)
            .listener(this::changed);
    if (code.recipe.restarts() > 0) {
      process.begin(builder);
    }
    store = null;
    store = (inline ? builder : builder.executor(executor::add)).start();
  }

  private void failed(Throwable error) {
    if (!process.isDead()) {
      faults.failed(error);
    }
  }

  Stimulus restarting() {
    return new Stimulus(Stimulus.Sort.RESTART, "", "", 0, process::die);
  }

  /**
   * Whether a death now could lose an input in the mailbox, which the spec assumes to come again.
   */
  boolean mayHoldUnsavedInput() {
    return overlapped || process.holdsUnsavedReply;
  }

  /** Everything that can happen next, except closing. */
  List<Stimulus> stimuli() {
    List<Stimulus> all = environment.answers();
    Store<?, Object> started = store;
    for (int member = 0; started != null && member < states.size(); member++) {
      for (Press press : Press.values()) {
        Object action = code.addressed(member, press);
        all.add(
            new Stimulus(
                Stimulus.Sort.PRESS,
                String.valueOf(member),
                press,
                0,
                () -> started.dispatch(action)));
      }
    }
    all.addAll(environment.events());
    all.addAll(environment.streamed());
    return all;
  }

  Stimulus closing() {
    return new Stimulus(
        Stimulus.Sort.CLOSE,
        "",
        "",
        0,
        () -> {
          closed = true;
          process.restartsLeft = 0;
          Objects.requireNonNull(store).close();
        });
  }

  /** Does this to a store at rest, and lets it come to rest again. */
  void play(Stimulus stimulus) {
    history.add(stimulus);
    step++;
    stimulus.action().run();
    settle();
  }

  private void finishSteps() {
    pause();
    while (!executor.isEmpty()) {
      executor.remove().run();
    }
  }

  private void settle() {
    for (finishSteps(); process.isDead(); finishSteps()) {
      environment.forgetProcess();
      faults.died();
      justAnswered.clear();
      // Which commands have failed cannot be told from outside.
      pastBound |= bounds.stream().anyMatch(bound -> bound.contains("failed commands"));
      start();
    }
    shows(Objects.requireNonNull(store).state());
    faults.findLostExceptions();
    // No random feature keeps a handle past the step in which it comes.
    if (!environment.openHandles.isEmpty()) {
      faults.broken.add("leak connect");
    }
    // Inputs that overlap have no one order of steps, so take the one that piles up most.
    pastBound |=
        interleaved && (crowded || bounds.stream().anyMatch(bound -> bound.contains("queued")));
    crowded = false;
    interleaved = false;
    overlapped = false;
    process.holdsUnsavedReply = false;
    justAnswered.clear();
  }

  /** Whether no bound that the verdict prints has been crossed. */
  boolean isWithinBounds() {
    return !pastBound;
  }

  /** How often a feature's state has changed. */
  int moves(int member) {
    return moves[member];
  }

  boolean isClosed() {
    return closed;
  }

  int step() {
    return step;
  }

  void opened(LiveEnvironment.OpenCall call) {
    if (bounds.stream()
        .anyMatch(
            bound -> bound.contains("unanswered") && bound.contains(call.method().id + "("))) {
      List<LiveEnvironment.OpenCall> open =
          Stream.concat(environment.unanswered.stream(), justAnswered.stream())
              .filter(call::sharesBoundWith)
              .filter(environment::isOfLiveProcess)
              .toList();
      int stated = code.recipe.maxUnanswered();
      crowded |= open.size() > (stated > 0 ? stated : 2);
      pastBound |=
          stated > 0
              ? open.size() > stated
              : open.stream().filter(other -> other.step() < step).count() >= 2;
    }
  }

  void answered(LiveEnvironment.OpenCall call) {
    if (interleaved) {
      justAnswered.add(call);
    }
  }

  private void changed(Change<?> change) {
    if (process.isDead()) {
      return;
    }
    shows(change.from());
    shows(change.to());
    // In a composition, this also says that a handler threw.
    if (change.ignored()
        && !code.recipe.isComposed()
        && !refusals.contains(List.of(change.from(), change.action()))) {
      faults.ignored(change.from(), change.action());
    }
    pause();
  }

  private void shows(Object whole) {
    List<State> shown = RecipeCode.statesIn(whole);
    pastBound |= !RecipeCode.isWithinBound(shown) && bounds.contains(RecipeCode.BOUND);
    faults.shows(shown);
  }

  @Override
  public void beforeEffect() {
    process.survives();
  }

  @Override
  public void handled(int member, Object action, State to) {
    if (!process.decides()) {
      return;
    }
    step++;
    decisions.add(new Decision(member, action, to));
    serialsAtDecisions.add(environment.serial());
    faults.handled(states.get(member), action, to);
    moves[member] += states.set(member, to).equals(to) ? 0 : 1;
  }

  @Override
  public void refused(State state, Object action) {
    refusals.add(List.of(state, action));
    if (!process.isDead()) {
      faults.reached(action);
    }
  }

  @Override
  public void pause() {
    for (Stimulus other;
        !closed && !process.isDead() && (other = schedule.meanwhile(this)) != null; ) {
      overlapped = true;
      interrupt(other);
    }
  }

  /** Does this in the middle of a step. */
  void interrupt(Stimulus stimulus) {
    interleaved = true;
    history.add("meanwhile " + stimulus);
    if (stimulus.sort() == Stimulus.Sort.CALLBACK) {
      // On this thread, what a callback dispatches would count as the running effect's own.
      CompletableFuture.runAsync(stimulus.action(), task -> new Thread(task).start()).join();
    } else {
      stimulus.action().run();
    }
  }

  @Override
  public void saw(@Nullable Throwable error) {
    faults.saw(error);
  }

  @Override
  public void threw(int tag, RuntimeException error) {
    faults.threw(tag, error);
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // It only looks.
  public void awaits(CompletableFuture<Boolean> stage) {
    stage.whenComplete((result, error) -> saw(error));
  }
}
