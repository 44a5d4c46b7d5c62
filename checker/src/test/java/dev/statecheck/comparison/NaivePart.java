package dev.statecheck.comparison;

import dev.statecheck.comparison.Script.Method;
import dev.statecheck.comparison.Situation.ForReply;
import dev.statecheck.comparison.Situation.ForStage;
import dev.statecheck.comparison.Situation.Part;
import dev.statecheck.comparison.Situation.Run;
import dev.statecheck.comparison.Situation.Wait;
import dev.statecheck.comparison.Unit.Block;
import dev.statecheck.comparison.Unit.Count;
import dev.statecheck.comparison.Unit.Fault;
import dev.statecheck.comparison.Unit.Go;
import dev.statecheck.comparison.Unit.MoveEffect;
import dev.statecheck.comparison.Unit.Reaction;
import dev.statecheck.comparison.Unit.Result;
import dev.statecheck.comparison.Unit.Send;
import dev.statecheck.comparison.Vocabulary.Inner;
import dev.statecheck.comparison.Vocabulary.Job;
import dev.statecheck.comparison.Vocabulary.Press;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Interprets one instance of a feature, within one step. */
final class NaivePart {
  private static final Comparator<Reaction> SPECIFICITY =
      Comparator.comparing(Reaction::state)
          .thenComparing(reaction -> reaction.action() != Press.class);

  final NaiveStep step;
  final int index;
  final Unit unit;
  final Deque<Object> queue = new ArrayDeque<>();
  final List<Method> unanswered = new ArrayList<>();

  /** The calls that were unanswered before the step, and those that it makes. */
  final List<Method> unansweredBefore;

  final List<Method> made = new ArrayList<>();
  @Nullable Value state;
  private final List<Run> running;
  private final List<Run> loose = new ArrayList<>();

  NaivePart(NaiveStep step, int index, Part part) {
    this.step = step;
    this.index = index;
    this.unit = step.plan.unitOf(index);
    this.state = part.state();
    this.running = new ArrayList<>(part.running());
    part.loose().forEach((run, count) -> loose.addAll(Collections.nCopies(count.intValue(), run)));
    running.forEach(this::countUnanswered);
    loose.forEach(this::countUnanswered);
    unansweredBefore = List.copyOf(unanswered);
  }

  boolean hasTooManyCalls(Method method) {
    int bound = step.plan.surroundings().unansweredBound();
    int now = Collections.frequency(unanswered, method);
    boolean pilesUp =
        now - Collections.frequency(made, method) >= bound
            && now > Collections.frequency(unansweredBefore, method);
    return now > bound && (pilesUp || step.plan.surroundings().maxUnanswered() > 0);
  }

  private void countUnanswered(Run run) {
    for (Wait wait : run.waits()) {
      if (wait instanceof ForReply || wait instanceof ForStage) {
        unanswered.add(wait instanceof ForReply ? Method.ASK : Method.FETCH);
      }
    }
  }

  Part freeze() {
    Map<Run, Long> counts = new LinkedHashMap<>();
    loose.forEach(run -> counts.merge(run, 1L, Long::sum));
    return new Part(state, running, counts);
  }

  String subject(Object action) {
    return step.plan.prefix(index) + state.name() + "/" + Vocabulary.nameOf(action);
  }

  void enter(Value initial) {
    state = initial;
    step.reached(this);
    startStateEffects(List.of());
    runDry();
  }

  void stop() {
    endStateEffects(List.of());
    for (Run run : List.copyOf(loose)) {
      if (run.alive()) {
        loose.remove(run);
        end(run);
      }
    }
    state = null;
    runDry();
  }

  /** Ends a wait, and queues the action that comes of it. */
  void answer(Run run, Wait wait, @Nullable Object answer) {
    NaiveEffect effect = new NaiveEffect(this, run);
    Inner action = effect.answer(wait, answer);
    if (wait instanceof Situation.ForTurn || step.from.isBehind(index, run, wait)) {
      step.line.remove(step.from.placeOf(index, run, wait));
      effect.joinLine();
    }
    List<Run> home = running.contains(run) ? running : loose;
    int place = home.indexOf(run);
    home.remove(place);
    if (effect.remainder() != null) {
      home.add(place, effect.remainder());
    }
    if (action != null) {
      queue.add(action);
    }
  }

  void runDry() {
    while (!queue.isEmpty()) {
      Object action = queue.remove();
      step.countAction();
      if (state != null) {
        handle(action);
      }
    }
  }

  private void handle(Object action) {
    Reaction reaction = null;
    for (Reaction candidate : unit.reactions()) {
      if (candidate.state().covers(state)
          && Vocabulary.matches(candidate.action(), action)
          && (reaction == null || SPECIFICITY.compare(candidate, reaction) > 0)) {
        reaction = candidate;
      }
    }
    if (reaction == null) {
      if (unit.ignored().stream().noneMatch(pattern -> Vocabulary.matches(pattern, action))) {
        step.found("unhandled-action", subject(action));
      }
    } else if (reaction.then() != null) {
      Result result = passes(reaction.guard()) ? reaction.then() : reaction.otherwise();
      if (result == Fault.IMPURE) {
        step.lose(subject(action));
      }
      step.seen.add(step.plan.prefix(index) + Vocabulary.nameOf(action));
      if (result instanceof Go go) {
        move(go, action);
      } else if (result == Fault.REJECTED) {
        step.found("impossible-state", step.plan.prefix(index) + "Done");
      } else {
        step.found("exception", subject(action));
      }
    }
  }

  private boolean passes(@Nullable Count guard) {
    if (guard == null) {
      return true;
    }
    return guard.feature() == step.plan.featureOf(index)
        ? guard.holds(List.of(state))
        : step.plan.holds(guard, step.states());
  }

  private void move(Go go, Object action) {
    Value from = state;
    step.handled.add(subject(action));
    state = go.from(from, action);
    step.moved(this, from);
    List<Block> kept =
        unit.blocks().stream()
            .filter(block -> block.state().covers(from) && block.state().covers(state))
            .filter(block -> !block.keyed() || from.number() == state.number())
            .toList();
    endStateEffects(kept);
    startStateEffects(kept);
    for (MoveEffect move : unit.moveEffects()) {
      if (move.from().covers(from) && move.action().isInstance(action) && move.to().covers(state)) {
        start(move.effect(), List.of(from, action, state), loose);
      }
    }
    for (Object command : go.commands()) {
      if (command instanceof Send send) {
        step.send(index, send);
      } else if (command instanceof Job job && unit.jobs().containsKey(job)) {
        start(unit.jobs().get(job), job, loose);
      } else {
        step.found("unhandled-command", step.plan.prefix(index) + command);
      }
    }
  }

  private void endStateEffects(List<Block> kept) {
    for (int i = running.size() - 1; i >= 0; i--) {
      Script script = running.get(i).script();
      if (kept.stream().noneMatch(block -> block.effects().contains(script))) {
        end(running.remove(i));
      }
    }
  }

  private void startStateEffects(List<Block> kept) {
    unit.blocks().stream()
        .filter(block -> block.state().covers(state) && !kept.contains(block))
        .sorted(Comparator.comparing(Block::state))
        .forEach(block -> block.effects().forEach(script -> start(script, state, running)));
  }

  private void start(Script script, Object trigger, List<Run> home) {
    NaiveEffect effect =
        new NaiveEffect(this, new Run(script, trigger, List.of(), true, List.of(), List.of()));
    effect.start();
    effect.joinLine();
    Optional.ofNullable(effect.remainder()).ifPresent(home::add);
  }

  private void end(Run run) {
    NaiveEffect effect = new NaiveEffect(this, run);
    effect.end();
    effect.joinLine();
    Optional.ofNullable(effect.remainder()).ifPresent(loose::add);
  }
}
