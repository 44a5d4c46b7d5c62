package dev.statecheck.comparison;

import dev.statecheck.comparison.Script.After;
import dev.statecheck.comparison.Script.Await;
import dev.statecheck.comparison.Script.Call;
import dev.statecheck.comparison.Script.Catch;
import dev.statecheck.comparison.Script.Dispatch;
import dev.statecheck.comparison.Script.Flip;
import dev.statecheck.comparison.Script.Method;
import dev.statecheck.comparison.Script.OnExit;
import dev.statecheck.comparison.Script.Op;
import dev.statecheck.comparison.Script.Ready;
import dev.statecheck.comparison.Script.Throw;
import dev.statecheck.comparison.Unit.Arithmetic;
import dev.statecheck.comparison.Unit.Block;
import dev.statecheck.comparison.Unit.Count;
import dev.statecheck.comparison.Unit.Fault;
import dev.statecheck.comparison.Unit.Go;
import dev.statecheck.comparison.Unit.MoveEffect;
import dev.statecheck.comparison.Unit.Parent;
import dev.statecheck.comparison.Unit.Reaction;
import dev.statecheck.comparison.Unit.Result;
import dev.statecheck.comparison.Unit.Send;
import dev.statecheck.comparison.Vocabulary.Broadcast;
import dev.statecheck.comparison.Vocabulary.Inner;
import dev.statecheck.comparison.Vocabulary.Job;
import dev.statecheck.comparison.Vocabulary.Mail;
import dev.statecheck.comparison.Vocabulary.Press;
import dev.statecheck.comparison.Vocabulary.Put;
import dev.statecheck.comparison.Vocabulary.Signal;
import dev.statecheck.comparison.Vocabulary.Tap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the features of one plan. A tidy one has no planted fault, so it is often correct. */
final class RandomUnits {
  private static final List<Region> REGIONS = List.of(Region.values());

  private final Dice dice;
  private final boolean tidy;
  private final boolean signals;
  private final boolean readsEarlier;
  private final List<Integer> instances = new ArrayList<>();
  private final List<List<Enum<?>>> declared = new ArrayList<>();
  private int feature;

  RandomUnits(
      Dice dice, int count, boolean tidy, boolean twins, boolean signals, boolean broadcasts) {
    this.dice = dice;
    this.tidy = tidy;
    this.signals = signals;
    this.readsEarlier = dice.percent(60);
    for (int i = 0; i < count; i++) {
      boolean several = twins ? i == count - 1 : count > 1 && dice.percent(25);
      instances.add(several ? dice.between(2, count == 2 ? 3 : 2) : 1);
      List<Enum<?>> own = dice.some(List.of(Inner.values()), count == 1 ? 70 : 30);
      own.addAll(dice.some(List.of(Mail.values()), count == 1 ? 0 : tidy ? 30 : 55));
      if (broadcasts && (i == 0 || dice.percent(60))) {
        own.add(Broadcast.ALARM);
      }
      declared.add(own);
    }
  }

  List<Unit> make() {
    List<Unit> units = new ArrayList<>();
    for (feature = 0; feature < instances.size(); feature++) {
      units.add(unit());
    }
    return units;
  }

  private Unit unit() {
    boolean alone = instances.size() == 1;
    List<Object> actions = new ArrayList<>(List.of(Tap.class, Put.class));
    actions.addAll(declared.get(feature));
    actions.addAll(signals ? List.of(Signal.values()) : List.of());
    Map<Job, Script> jobs = new EnumMap<>(Job.class);
    jobs.put(Job.FIRST, script(false));
    jobs.put(Job.SECOND, script(false));
    return new Unit(
        "f" + feature,
        instances.get(feature),
        parent(),
        new Value(dice.percent(70) ? Region.IDLE : dice.pick(Region.LEAVES), 0),
        declared.get(feature),
        reactions(actions),
        tidy || dice.percent(50) ? actions : dice.some(actions, 70),
        dice.several(
            alone ? 1 : 0,
            alone ? 3 : 2,
            () ->
                new Block(
                    dice.pick(REGIONS),
                    dice.percent(35),
                    dice.several(1, alone ? 2 : 1, () -> script(true)))),
        dice.several(0, 1, this::moveEffect),
        jobs,
        dice.percent(15));
  }

  private @Nullable Parent parent() {
    int parent = feature == 0 ? 0 : dice.between(0, feature - 1);
    return feature > 0
            && instances.get(feature) == 1
            && instances.get(parent) == 1
            && dice.percent(55)
        ? new Parent(parent, dice.pick(REGIONS), dice.percent(50))
        : null;
  }

  private MoveEffect moveEffect() {
    return new MoveEffect(
        dice.pick(REGIONS),
        dice.pick(List.of(Tap.class, Put.class, Press.class)),
        dice.pick(REGIONS),
        script(false));
  }

  private List<Reaction> reactions(List<Object> actions) {
    Map<List<Object>, Reaction> reactions = new LinkedHashMap<>();
    Consumer<Reaction> add = r -> reactions.putIfAbsent(List.of(r.state(), r.action()), r);
    for (int i = 0; i < Region.LEAVES.size(); i++) {
      if (tidy || dice.percent(instances.size() == 1 ? 70 : 50)) {
        Region next = Region.LEAVES.get((i + 1) % Region.LEAVES.size());
        Object action = dice.percent(tidy ? 85 : 60) ? Tap.class : dice.pick(actions);
        add.accept(new Reaction(Region.LEAVES.get(i), action, null, go(next), null));
      }
    }
    for (Object action : actions) {
      if (tidy || dice.percent(70)) {
        add.accept(handler(tidy && dice.percent(50) ? Region.ANY : dice.pick(REGIONS), action));
      }
    }
    for (int i = dice.between(0, 3); i > 0; i--) {
      Object action = dice.percent(20) ? Press.class : dice.pick(actions);
      add.accept(
          dice.percent(25)
              ? new Reaction(dice.pick(REGIONS), action, null, null, null)
              : handler(dice.pick(REGIONS), action));
    }
    List<Reaction> shuffled = new ArrayList<>(reactions.values());
    Collections.shuffle(shuffled, dice.random());
    return shuffled;
  }

  /** Reads go one way only, so that they form no cycle. */
  private Reaction handler(Region state, Object action) {
    if (dice.percent(65)) {
      return new Reaction(state, action, null, result(), null);
    }
    int read =
        readsEarlier ? dice.between(0, feature) : dice.between(feature, instances.size() - 1);
    int atLeast = read == feature ? 1 : dice.between(1, instances.get(read));
    return new Reaction(
        state, action, new Count(read, dice.states(50), atLeast), result(), result());
  }

  private Result result() {
    if (!tidy && dice.percent(7)) {
      return dice.pick(List.of(Fault.values()));
    }
    return go(dice.maybe(70, () -> dice.pick(Region.LEAVES)));
  }

  private Go go(@Nullable Region target) {
    List<Object> commands = new ArrayList<>();
    while (dice.percent(instances.size() == 1 ? 18 : 6)) {
      commands.add(
          !tidy && dice.percent(12) ? Job.ORPHAN : dice.pick(List.of(Job.FIRST, Job.SECOND)));
    }
    while (dice.percent(35)) {
      int to = dice.between(0, instances.size() - 1);
      Mail mail = dice.pick(List.of(Mail.values()));
      if (declared.get(to).contains(mail) && (to != feature || dice.percent(20))) {
        commands.add(
            new Send(to, dice.percent(80) ? -1 : dice.between(0, instances.get(to) - 1), mail));
      }
    }
    boolean varies = dice.percent(instances.size() == 1 ? 60 : 15);
    return new Go(
        target, varies ? dice.pick(List.of(Arithmetic.values())) : Arithmetic.KEEP, commands);
  }

  private Script script(boolean ofState) {
    return new Script(dice.several(1, dice.percent(60) ? 1 : 3, () -> op(ofState)));
  }

  private Op op(boolean ofState) {
    List<Inner> own = Stream.of(Inner.values()).filter(declared.get(feature)::contains).toList();
    List<Op> ops =
        new ArrayList<>(List.of(new Call(Method.LOG), new Call(Method.ASK), new Call(Method.ASK)));
    if (!tidy && dice.percent(30)) {
      ops.add(dice.pick(List.of(new Throw(), new Call(Method.RISK), new Call(Method.FETCH))));
    }
    if (ofState) {
      ops.add(
          new OnExit(
              !tidy && dice.percent(15)
                  ? Method.RISK
                  : dice.pick(List.of(Method.LOG, Method.ASK))));
    }
    if (!own.isEmpty()) {
      Inner action = dice.pick(own);
      Op await = new Await(action, dice.pick(own), dice.pick(own), dice.percent(25));
      ops.addAll(
          List.of(
              await,
              await,
              new Dispatch(action),
              new Flip(action),
              new Catch(action),
              new Ready(action)));
      // Timers that no state ends mostly pile up without limit.
      ops.addAll(Collections.nCopies(ofState ? 3 : 1, new After(action)));
    }
    return dice.pick(ops);
  }
}
