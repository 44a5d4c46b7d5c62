package dev.statecheck.comparison;

import dev.statecheck.comparison.Unit.Block;
import dev.statecheck.comparison.Unit.Count;
import dev.statecheck.comparison.Unit.Fault;
import dev.statecheck.comparison.Unit.Go;
import dev.statecheck.comparison.Unit.MoveEffect;
import dev.statecheck.comparison.Unit.Reaction;
import dev.statecheck.comparison.Unit.Result;
import dev.statecheck.comparison.Unit.Send;
import dev.statecheck.comparison.Vocabulary.Broadcast;
import dev.statecheck.comparison.Vocabulary.Done;
import dev.statecheck.comparison.Vocabulary.Inner;
import dev.statecheck.comparison.Vocabulary.Job;
import dev.statecheck.comparison.Vocabulary.Phase;
import dev.statecheck.comparison.Vocabulary.Port;
import dev.statecheck.comparison.Vocabulary.Press;
import dev.statecheck.comparison.Vocabulary.Signal;
import dev.statecheck.comparison.Vocabulary.Tone;
import dev.statecheck.comparison.Vocabulary.World;
import dev.statecheck.model.Addressed;
import dev.statecheck.model.Command;
import dev.statecheck.model.Composition;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Next;
import dev.statecheck.model.Peer;
import dev.statecheck.model.ReadingHandler;
import dev.statecheck.model.Snapshot;
import dev.statecheck.model.StateBuilder;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes a plan's features with the public API, as a user would. */
final class RealFeatures {
  private final Plan plan;

  RealFeatures(Plan plan) {
    this.plan = plan;
  }

  Peer<Phase, Press> peer(int feature) {
    return Peer.named(plan.features().get(feature).name(), Phase.class, Press.class);
  }

  Peer<Phase, Press> peerOfPart(int part) {
    int feature = plan.featureOf(part);
    return plan.unitOf(part).instances() == 1
        ? peer(feature)
        : peer(feature).instance(part - plan.firstPart(feature));
  }

  /** Each part's state in a real state or snapshot. */
  List<@Nullable Value> read(Object state) {
    if (state instanceof Phase phase) {
      return List.of(Value.of(phase));
    }
    return IntStream.range(0, plan.partCount())
        .mapToObj(part -> ((Snapshot) state).find(peerOfPart(part)).map(Value::of).orElse(null))
        .toList();
  }

  Feature<Snapshot, Addressed, World> composition() {
    Composition<World> whole = Composition.builder("whole", World.class);
    for (int index = 0; index < plan.features().size(); index++) {
      Unit unit = plan.features().get(index);
      int first = plan.firstPart(index);
      if (unit.parent() != null) {
        whole.addChild(
            feature(index),
            world -> world.port(first),
            peer(unit.parent().feature()),
            unit.parent().state().type,
            state -> unit.stateBeside(Value.of(state)).toPhase(false));
      } else if (unit.instances() == 1) {
        whole.add(feature(index), world -> world.port(first));
      } else {
        whole.addInstances(
            feature(index),
            unit.instances(),
            (world, i) -> world.port(first + i),
            i -> unit.initial().toPhase(false));
      }
    }
    if (plan.surroundings().broadcasts()) {
      whole.subscribe(Broadcast.class, World::broadcasts);
    }
    return whole.build();
  }

  Feature<Phase, Press, Port> feature(int index) {
    Unit unit = plan.features().get(index);
    Feature.Builder<Phase, Press, Port> builder =
        Feature.builder(unit.name(), Phase.class, Press.class, Port.class)
            .initial(unit.initial().toPhase(false));
    declare(unit, builder);
    for (Reaction reaction : unit.reactions()) {
      if (reaction.guard() != null && reaction.guard().feature() != index) {
        builder.reads(peer(reaction.guard().feature()));
      }
      builder.in(reaction.state().type, state -> react(index, reaction, state));
    }
    for (Block block : unit.blocks()) {
      builder.in(block.state().type, state -> RealEffects.addTo(state, block));
    }
    for (MoveEffect move : unit.moveEffects()) {
      builder.in(
          move.from().type,
          state ->
              state.onTransition(
                  move.action(),
                  move.to().type,
                  (step, port, scope) -> RealEffects.run(move.effect(), port, scope)));
    }
    unit.jobs()
        .forEach(
            (job, script) ->
                builder.onCommand(
                    job, (command, port, scope) -> RealEffects.run(script, port, scope)));
    if (unit.nested()) {
      builder.in(Done.class, done -> done.nested(Tone.class, state -> state.cargo().tone()));
    }
    return builder.build();
  }

  private void declare(Unit unit, Feature.Builder<Phase, Press, Port> builder) {
    for (Enum<?> action : unit.declared()) {
      if (action instanceof Inner) {
        builder.privateActions(action);
      } else {
        builder.receives(action);
      }
    }
    if (plan.surroundings().signals()) {
      builder.subscribe(Signal.class, Port::signals);
    }
    unit.sends().forEach(send -> builder.sends(peer(send.feature()), send.mail()));
    for (Object pattern : unit.ignored()) {
      if (pattern instanceof Class<?> type) {
        builder.ignoreUnhandled(type);
      } else {
        builder.ignoreUnhandled((Enum<?>) pattern);
      }
    }
  }

  private void react(
      int index, Reaction reaction, StateBuilder<Phase, ? extends Phase, Port> state) {
    AtomicInteger asked = new AtomicInteger();
    ReadingHandler<Phase, Object, Phase> handler =
        (from, action, others) -> {
          Count guard = reaction.guard();
          boolean holds =
              guard == null
                  || guard.holds(
                      (guard.feature() == index ? List.of(from) : others.all(peer(guard.feature())))
                          .stream().map(Value::of).toList());
          return next(holds ? reaction.then() : reaction.otherwise(), from, action, asked);
        };
    if (reaction.action() instanceof Class<?> type) {
      if (reaction.then() == null) {
        state.ignore(type);
      } else {
        state.on(type, handler);
      }
    } else if (reaction.then() == null) {
      state.ignore((Enum<?>) reaction.action());
    } else {
      onConstant(state, reaction.action(), handler);
    }
  }

  @SuppressWarnings("unchecked") // Any enum will do, because the handler takes any action.
  private static <X extends Enum<X>> void onConstant(
      StateBuilder<Phase, ? extends Phase, Port> state,
      Object action,
      ReadingHandler<Phase, Object, Phase> handler) {
    state.on((X) action, handler);
  }

  private @Nullable Next<Phase> next(
      Result result, Phase from, Object action, AtomicInteger asked) {
    if (result instanceof Go go) {
      Command[] commands = go.commands().stream().map(this::command).toArray(Command[]::new);
      return go.target() == null
          ? Next.stay(commands)
          : Next.to(go.from(Value.of(from), action).toPhase(action instanceof Press), commands);
    }
    return switch ((Fault) result) {
      case THROWS -> throw new IllegalStateException("planted");
      case RETURNS_NULL -> null;
      case REJECTED -> Next.to(new Done(null));
      case IMPURE -> Next.to(new Value(Region.IDLE, asked.incrementAndGet() % 2).toPhase(false));
    };
  }

  private Command command(Object command) {
    if (command instanceof Send send) {
      boolean all = send.instance() < 0 || plan.features().get(send.feature()).instances() == 1;
      return (all ? peer(send.feature()) : peer(send.feature()).instance(send.instance()))
          .send(send.mail());
    }
    return (Job) command;
  }
}
