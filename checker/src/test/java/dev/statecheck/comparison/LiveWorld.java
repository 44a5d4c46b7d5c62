package dev.statecheck.comparison;

import dev.statecheck.comparison.LiveRun.Move;
import dev.statecheck.comparison.LiveRun.Sort;
import dev.statecheck.comparison.Plan.CallRule;
import dev.statecheck.comparison.Plan.OneAtATime;
import dev.statecheck.comparison.Plan.OnlyAfter;
import dev.statecheck.comparison.Plan.OnlyWhen;
import dev.statecheck.comparison.Script.Method;
import dev.statecheck.comparison.Situation.Completion;
import dev.statecheck.comparison.Vocabulary.Broadcast;
import dev.statecheck.comparison.Vocabulary.Port;
import dev.statecheck.comparison.Vocabulary.Signal;
import dev.statecheck.comparison.Vocabulary.World;
import dev.statecheck.model.Emitter;
import dev.statecheck.model.Events;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The environment of a live run. It also keeps the plan's rules on calls. */
final class LiveWorld implements World {
  /** Each has a stage of its own, so no two are equal. */
  private record Request(int part, Method method, CompletableFuture<Boolean> stage) {}

  /** Each call, as its part and method. */
  final List<String> calls = new ArrayList<>();

  final Set<String> brokenRules = new HashSet<>();

  /** Whether the checker could count more unanswered calls here than its bound allows. */
  boolean overflowed;

  private final Plan plan;
  private final List<@Nullable Value> states;
  private final BooleanSupplier tosses;
  private final @Nullable Dice prompt;
  private final List<LivePort> ports;
  private final Emitter<Broadcast> broadcasts = new Emitter<>();
  private final List<Request> unanswered = new ArrayList<>();
  private final List<Request> inMailbox = new ArrayList<>();
  private final Set<Method> called = EnumSet.noneOf(Method.class);

  LiveWorld(
      Plan plan, List<@Nullable Value> states, BooleanSupplier tosses, @Nullable Dice prompt) {
    this.plan = plan;
    this.states = states;
    this.tosses = tosses;
    this.prompt = prompt;
    this.ports = IntStream.range(0, plan.partCount()).mapToObj(LivePort::new).toList();
  }

  @Override
  public Port port(int part) {
    return ports.get(part);
  }

  @Override
  public Events<Broadcast> broadcasts() {
    return broadcasts;
  }

  /** Call this only while the store is idle. */
  List<Move> moves() {
    inMailbox.clear();
    List<Move> moves = new ArrayList<>();
    for (LivePort port : ports) {
      Stream.of(Signal.values())
          .filter(plan.surroundings()::isFree)
          .forEach(
              event ->
                  moves.add(
                      new Move(Sort.EVENT, port.part, event, () -> port.signals.emit(event))));
    }
    if (plan.surroundings().isFree(Broadcast.ALARM)) {
      moves.add(new Move(Sort.EVENT, -1, Broadcast.ALARM, () -> broadcasts.emit(Broadcast.ALARM)));
    }
    unanswered.forEach(request -> moves.addAll(answers(request)));
    return moves;
  }

  private List<Move> answers(Request request) {
    boolean ask = request.method() == Method.ASK;
    List<?> answers = ask ? plan.surroundings().replies() : List.of(Completion.values());
    return answers.stream()
        .map(
            answer ->
                new Move(
                    ask ? Sort.REPLY : Sort.COMPLETION,
                    request.part(),
                    answer,
                    () -> answer(request, answer)))
        .toList();
  }

  private void answer(Request request, Object answer) {
    unanswered.remove(request);
    if (answer instanceof Signal signal) {
      ports.get(request.part()).signals.emit(signal);
    } else if (answer instanceof Broadcast broadcast) {
      broadcasts.emit(broadcast);
    } else if (answer == Completion.FAILURE) {
      request.stage().completeExceptionally(new IllegalStateException("failed"));
    } else {
      request.stage().complete(answer == Completion.TRUE);
    }
  }

  private CompletableFuture<Boolean> call(int part, Method method) {
    calls.add(part + " " + method.id());
    if (plan.rules().callRules().stream()
        .anyMatch(rule -> rule.method() == method && isBroken(rule))) {
      brokenRules.add(method.id());
    }
    called.add(method);
    Request request = new Request(part, method, new CompletableFuture<>());
    if (plan.surroundings().isAnswered(method)) {
      unanswered.add(request);
      overflowed |=
          Stream.concat(unanswered.stream(), inMailbox.stream())
                  .filter(other -> other.part() == part && other.method() == method)
                  .count()
              > plan.surroundings().unansweredBound();
      if (prompt != null && !overflowed && prompt.percent(50)) {
        inMailbox.add(request);
        prompt.pick(answers(request)).run().run();
      }
    }
    return request.stage();
  }

  private boolean isBroken(CallRule rule) {
    if (rule instanceof OneAtATime) {
      return unanswered.stream().anyMatch(request -> request.method() == rule.method());
    } else if (rule instanceof OnlyWhen when) {
      return !plan.holds(when.allowed(), states);
    }
    return rule instanceof OnlyAfter order
        ? !called.contains(order.earlier())
        : called.contains(rule.method());
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Only fetch() has a use for the stage.
  private final class LivePort implements Port {
    final int part;
    final Emitter<Signal> signals = new Emitter<>();

    LivePort(int part) {
      this.part = part;
    }

    @Override
    public void log() {
      call(part, Method.LOG);
    }

    @Override
    public void ask() {
      call(part, Method.ASK);
    }

    @Override
    public CompletableFuture<Boolean> fetch() {
      return call(part, Method.FETCH);
    }

    @Override
    public boolean flip() {
      call(part, Method.FLIP);
      return tosses.getAsBoolean();
    }

    @Override
    public void risk() throws IOException {
      call(part, Method.RISK);
      if (tosses.getAsBoolean()) {
        throw new IOException("failed");
      }
    }

    @Override
    public Events<Signal> signals() {
      return signals;
    }
  }
}
