package dev.statecheck.checker.internal.search;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.rules.RuleRunner;
import dev.statecheck.checker.internal.search.codec.Codec;
import dev.statecheck.checker.internal.search.codec.ShortcutUnsafe;
import dev.statecheck.checker.internal.search.codec.WholeStates;
import dev.statecheck.checker.internal.semantics.LocalInput;
import dev.statecheck.checker.internal.semantics.LocalStep;
import dev.statecheck.checker.internal.semantics.PeerStates;
import dev.statecheck.checker.internal.semantics.PurityCheck;
import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.ChannelSpec;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.spec.Terminals;
import dev.statecheck.checker.internal.step.ChannelContents;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.LocalConfiguration;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.Interner;
import dev.statecheck.model.Snapshot;
import dev.statecheck.model.internal.Access;
import dev.statecheck.model.internal.Instance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The steps of a composition's instances and channels, each worked out once and kept as numbers.
 */
final class LocalStepCache {
  /**
   * Past this many places an instance's memory is dropped: it is not being reused enough to pay.
   */
  private static final int MAX_PLACES = 100_000;

  /** An instance's own step. Each message is three numbers: receiver, link or -1, and message. */
  static final class Move {
    /** A step that branches, is cut, restarts a child, or has something to be judged. */
    static final Move NOT_SIMPLE = new Move(0, 0, List.of(), new int[0]);

    final int state;
    final int work;
    final List<Occurrence> occurrences;
    final int[] messages;
    final long moved;
    final boolean handled;
    boolean ticked;

    Move(int state, int work, List<Occurrence> occurrences, int[] messages) {
      this.state = state;
      this.work = work;
      this.occurrences = occurrences;
      this.messages = messages;
      this.moved = StepExpander.instancesThatMove(occurrences);
      this.handled = occurrences.stream().anyMatch(Occurrence.Handled.class::isInstance);
    }
  }

  /** An instance's move, or for an instance that reads others, a choice by the next one's state. */
  static final class Memo {
    @Nullable Move move;
    @Nullable PairMap<Memo> byRead;
  }

  /** One instance in one state with one set of runs. */
  static final class Place {
    final int instance;
    final LocalConfiguration local;
    final boolean terminal;
    final Input[] inputs;
    final Memo[] own;
    final PairMap<Memo> byMessage = new PairMap<>();

    Place(int instance, LocalConfiguration local, boolean terminal, List<Input> inputs) {
      this.instance = instance;
      this.local = local;
      this.terminal = terminal;
      this.inputs = inputs.toArray(Input[]::new);
      this.own = Stream.generate(Memo::new).limit(inputs.size()).toArray(Memo[]::new);
    }
  }

  /** What a channel does; {@code message} is -1 if it loses it. */
  record Transit(Input.Transit input, int contents, int message) {}

  private final Semantics semantics;
  private final SpecModel spec;
  private final Codec codec;
  private final RuleRunner judge;
  private final int[][] reads;
  private final List<PairMap<Place>> places = new ArrayList<>();
  private final PairMap<Transit[]> transits = new PairMap<>();
  private final List<PairMap<Integer>> additions = new ArrayList<>();
  private final Interner<Object> messages = new Interner<>();

  LocalStepCache(Semantics semantics, Codec codec, RuleRunner judge) {
    this.semantics = semantics;
    this.spec = semantics.spec();
    this.codec = codec;
    this.judge = judge;
    this.reads = spec.wiring.instances().stream().map(this::instancesReadBy).toArray(int[][]::new);
    spec.wiring.instances().forEach(instance -> places.add(new PairMap<>()));
    spec.channels.forEach(channel -> additions.add(new PairMap<>()));
  }

  private int[] instancesReadBy(Instance instance) {
    return instance.definition().reads().stream()
        .flatMapToInt(peer -> IntStream.of(spec.wiring.instancesOf(peer)))
        .distinct()
        .toArray();
  }

  Place place(int instance, int[] vector) {
    int work = vector[codec.workSlot(instance)];
    Place place = places.get(instance).get(vector[instance], work);
    return place != null ? place : newPlace(instance, vector[instance], work);
  }

  private Place newPlace(int instance, int stateCode, int work) {
    if (places.get(instance).size() == MAX_PLACES) {
      places.set(instance, new PairMap<>());
    }
    LocalConfiguration local =
        new LocalConfiguration(states(instance).state(stateCode), codec.work(instance, work));
    List<Input> inputs = new ArrayList<>();
    semantics.inputs().forEachEffective(instance, local, inputs::add);
    return places
        .get(instance)
        .put(
            stateCode,
            work,
            new Place(instance, local, Terminals.isOwn(spec, instance, local.state()), inputs));
  }

  /** The move on the place's own input numbered {@code input}. */
  Move own(Place place, int input, int[] vector) {
    Memo memo = narrow(place.own[input], place.instance, vector);
    if (memo.move == null) {
      boolean forAnother =
          place.inputs[input] instanceof Input.Reply reply && reply.instance() != place.instance;
      memo.move =
          forAnother
              ? Move.NOT_SIMPLE
              : workOut(place, Semantics.localInput(place.inputs[input]), vector);
    }
    return memo.move;
  }

  Move receive(int instance, int message, int[] vector) {
    Place place = place(instance, vector);
    Memo known = place.byMessage.get(message, 0);
    Memo memo =
        narrow(
            known != null ? known : place.byMessage.put(message, 0, new Memo()), instance, vector);
    if (memo.move == null) {
      memo.move = workOut(place, new LocalInput.Deliver(messages.value(message)), vector);
    }
    return memo.move;
  }

  private Memo narrow(Memo widest, int instance, int[] vector) {
    Memo memo = widest;
    for (int read : reads[instance]) {
      if (memo.byRead == null) {
        memo.byRead = new PairMap<>();
      }
      Memo next = memo.byRead.get(vector[read], 0);
      memo = next != null ? next : memo.byRead.put(vector[read], 0, new Memo());
    }
    return memo;
  }

  private Move workOut(Place place, LocalInput localInput, int[] vector) {
    Instance instance = spec.wiring.instances().get(place.instance);
    PeerStates peers = new PeerStates(instance.definition(), snapshot(vector));
    List<LocalStep> steps =
        semantics.localSteps(instance, place.local, localInput, peers, PurityCheck.FULL);
    if (steps.stream()
        .flatMap(step -> step.occurrences().stream())
        .anyMatch(Occurrence.Impure.class::isInstance)) {
      throw new ShortcutUnsafe();
    }
    LocalStep step = steps.get(0);
    if (steps.size() > 1 || step.to() == null) {
      return Move.NOT_SIMPLE;
    }
    IntStream.Builder sent = IntStream.builder();
    for (Occurrence occurrence : step.occurrences()) {
      if (judge.isRemarkable(occurrence) || restartsChild(occurrence)) {
        return Move.NOT_SIMPLE;
      } else if (occurrence instanceof Occurrence.Sent sending) {
        for (int receiver : spec.wiring.instancesOf(sending.message().to())) {
          sent.add(receiver)
              .add(spec.channelFrom(place.instance, receiver))
              .add(number(sending.message().action()));
        }
      }
    }
    int state = states(place.instance).code(step.to().state());
    return new Move(
        state,
        codec.workCode(place.instance, step.to().work()),
        step.occurrences(),
        sent.build().toArray());
  }

  private boolean restartsChild(Occurrence occurrence) {
    return occurrence instanceof Occurrence.Handled handled
        && spec.wiring.instances().stream()
            .map(Instance::parent)
            .anyMatch(
                parent ->
                    parent != null
                        && parent.instance() == handled.instance()
                        && parent.restartsChild(handled.from(), handled.to()));
  }

  Transit[] transits(int channel, int code) {
    Transit[] known = transits.get(channel, code);
    if (known != null) {
      return known;
    }
    ChannelContents contents = codec.contents(code);
    List<Transit> listed = new ArrayList<>();
    semantics
        .inputs()
        .forEach(
            channel,
            contents,
            input -> {
              Input.Transit transit = (Input.Transit) input;
              int after = codec.channelCode(contents.after(transit.position(), transit.fate()));
              listed.add(
                  new Transit(
                      transit,
                      after,
                      transit.fate() == Input.Fate.LOST ? -1 : number(transit.message())));
            });
    return transits.put(channel, code, listed.toArray(Transit[]::new));
  }

  /** The lane with one message more; -1 if that is more than the channel holds. */
  int adding(int channel, int code, int message) {
    Integer known = additions.get(channel).get(code, message);
    if (known != null) {
      return known;
    }
    ChannelSpec setting = spec.channels.get(channel);
    ChannelContents contents =
        codec.contents(code).adding(messages.value(message), setting.reorders());
    return additions
        .get(channel)
        .put(
            code,
            message,
            contents.messages().size() > setting.capacity() ? -1 : codec.channelCode(contents));
  }

  Snapshot snapshot(int[] vector) {
    @Nullable Object[] states = new Object[reads.length];
    Arrays.setAll(states, instance -> states(instance).state(vector[instance]));
    return Access.get().snapshot(spec.wiring, states);
  }

  private int number(Object message) {
    try {
      return messages.code(Identity.of(message), message);
    } catch (SpecException notComparable) {
      // Fine for a message that is delivered within its step: it then stands only for itself.
      return messages.code(new Object(), message);
    }
  }

  private WholeStates states(int instance) {
    return (WholeStates) codec.stateCodec(instance);
  }
}
