package dev.statecheck.checker.internal.search;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.rules.Checks;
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
import dev.statecheck.checker.internal.step.Memory;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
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
   * Past this many local configurations an instance's cache is dropped: it is not being reused
   * enough to pay.
   */
  private static final int MAX_LOCALS = 100_000;

  /**
   * An instance's own step. Each message is three numbers: receiver, channel or -1, and message.
   */
  static final class CachedStep {
    /**
     * A step that branches, may be cut, restarts a child, queues, or that a rule must see or
     * remember.
     */
    static final CachedStep IN_FULL = new CachedStep(0, 0, List.of(), new int[0], DelayRange.NONE);

    final int state;
    final int work;
    final List<Occurrence> occurrences;
    final int[] messages;
    final long moved;
    final boolean handled;

    /** The timers before and after it, if it changes an effect. */
    final DelayRange delays;

    boolean noted;

    CachedStep(
        int state, int work, List<Occurrence> occurrences, int[] messages, DelayRange delays) {
      this.delays = delays;
      this.state = state;
      this.work = work;
      this.occurrences = occurrences;
      this.messages = messages;
      this.moved = Step.instancesThatMove(occurrences);
      this.handled = occurrences.stream().anyMatch(Occurrence.Handled.class::isInstance);
    }
  }

  /** An instance's step, or for an instance that reads others, a choice by the next one's state. */
  static final class Entry {
    @Nullable CachedStep step;
    @Nullable PairMap<Entry> byRead;
  }

  /** One instance in one state with one set of running effects. */
  static final class CachedLocal {
    final int instance;
    final LocalConfiguration local;
    final boolean terminal;
    final DelayRange delays;
    final Input[] inputs;
    final Entry[] own;
    final PairMap<Entry> byMessage = new PairMap<>();

    CachedLocal(int instance, LocalConfiguration local, boolean terminal, List<Input> inputs) {
      this.instance = instance;
      this.local = local;
      this.terminal = terminal;
      this.delays = DelayRange.of(local.work());
      this.inputs = inputs.toArray(Input[]::new);
      this.own = Stream.generate(Entry::new).limit(inputs.size()).toArray(Entry[]::new);
    }
  }

  /** What a channel does; {@code message} is -1 if it loses it. */
  record Transit(Input.Transit input, int contents, int message) {}

  private final Semantics semantics;
  private final SpecModel spec;
  private final Codec codec;
  private final Checks checks;
  private final int[][] reads;
  private final List<PairMap<CachedLocal>> locals = new ArrayList<>();
  private final PairMap<Transit[]> transits = new PairMap<>();
  private final List<PairMap<Integer>> additions = new ArrayList<>();
  private final Interner<Object> messages = new Interner<>();

  LocalStepCache(Semantics semantics, Codec codec, Checks checks) {
    this.semantics = semantics;
    this.spec = semantics.spec();
    this.codec = codec;
    this.checks = checks;
    this.reads = spec.wiring.instances().stream().map(this::instancesReadBy).toArray(int[][]::new);
    spec.wiring.instances().forEach(instance -> locals.add(new PairMap<>()));
    spec.channels.forEach(channel -> additions.add(new PairMap<>()));
  }

  private int[] instancesReadBy(Instance instance) {
    return instance.definition().reads().stream()
        .flatMapToInt(peer -> IntStream.of(spec.wiring.instancesOf(peer)))
        .distinct()
        .toArray();
  }

  CachedLocal cached(int instance, int[] vector) {
    int work = vector[codec.workSlot(instance)];
    CachedLocal cached = locals.get(instance).get(vector[instance], work);
    return cached != null ? cached : newLocal(instance, vector[instance], work);
  }

  private CachedLocal newLocal(int instance, int stateCode, int work) {
    if (locals.get(instance).size() == MAX_LOCALS) {
      locals.set(instance, new PairMap<>());
    }
    LocalConfiguration local =
        new LocalConfiguration(states(instance).state(stateCode), codec.work(instance, work));
    List<Input> inputs = new ArrayList<>();
    semantics.inputs().forEachEffective(instance, local, inputs::add);
    return locals
        .get(instance)
        .put(
            stateCode,
            work,
            new CachedLocal(
                instance, local, Terminals.isOwn(spec, instance, local.state()), inputs));
  }

  /** The step on the instance's own input numbered {@code input}. */
  CachedStep own(CachedLocal cached, int input, int[] vector) {
    Entry entry = narrow(cached.own[input], cached.instance, vector);
    if (entry.step == null) {
      boolean inFull =
          cached.inputs[input].isRepeat()
              || (cached.inputs[input] instanceof Input.Reply reply
                  && reply.instance() != cached.instance);
      entry.step =
          inFull
              ? CachedStep.IN_FULL
              : workOut(cached, Semantics.localInput(cached.inputs[input]), vector);
    }
    return entry.step;
  }

  CachedStep receive(int instance, int message, int[] vector) {
    CachedLocal cached = cached(instance, vector);
    Entry known = cached.byMessage.get(message, 0);
    Entry entry =
        narrow(
            known != null ? known : cached.byMessage.put(message, 0, new Entry()),
            instance,
            vector);
    if (entry.step == null) {
      entry.step = workOut(cached, new LocalInput.Deliver(messages.value(message)), vector);
    }
    return entry.step;
  }

  private Entry narrow(Entry widest, int instance, int[] vector) {
    Entry entry = widest;
    for (int read : reads[instance]) {
      if (entry.byRead == null) {
        entry.byRead = new PairMap<>();
      }
      Entry next = entry.byRead.get(vector[read], 0);
      entry = next != null ? next : entry.byRead.put(vector[read], 0, new Entry());
    }
    return entry;
  }

  private CachedStep workOut(CachedLocal cached, LocalInput localInput, int[] vector) {
    Instance instance = spec.wiring.instances().get(cached.instance);
    PeerStates peers = new PeerStates(instance.definition(), snapshot(vector));
    List<LocalStep> steps =
        semantics.localSteps(instance, cached.local, localInput, peers, PurityCheck.FULL);
    if (steps.stream()
        .flatMap(step -> step.occurrences().stream())
        .anyMatch(Occurrence.Impure.class::isInstance)) {
      throw new ShortcutUnsafe();
    }
    LocalStep step = steps.get(0);
    if (steps.size() > 1 || step.to() == null) {
      return CachedStep.IN_FULL;
    }
    IntStream.Builder sent = IntStream.builder();
    for (Occurrence occurrence : step.occurrences()) {
      if (checks.needStepWith(occurrence)
          || Memory.isRemembered(semantics.spec(), occurrence)
          || restartsChild(occurrence)
          || occurrence instanceof Occurrence.Queued
          || (occurrence instanceof Occurrence.Called called
              && semantics.bounds().isOverLimit(called, step.to().work()))) {
        return CachedStep.IN_FULL;
      } else if (occurrence instanceof Occurrence.Sent sending) {
        for (int receiver : spec.wiring.instancesOf(sending.message().to())) {
          Object message = sending.message().action();
          int channel = spec.channelFrom(cached.instance, receiver);
          if (channel >= 0
              && checks.needStepWith(new Occurrence.Held(cached.instance, channel, message))) {
            return CachedStep.IN_FULL;
          }
          sent.add(receiver).add(channel).add(number(message));
        }
      }
    }
    int state = states(cached.instance).code(step.to().state());
    return new CachedStep(
        state,
        codec.workCode(cached.instance, step.to().work()),
        step.occurrences(),
        sent.build().toArray(),
        step.effectChanges().isEmpty()
            ? DelayRange.NONE
            : cached.delays.and(DelayRange.of(step.to().work())));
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

  /** The contents with one message more; -1 if that is more than the channel holds. */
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
      return messages.code(semantics.keys().of(message), message);
    } catch (SpecException notComparable) {
      // Fine for a message that is delivered within its step: it then stands only for itself.
      return messages.code(new Object(), message);
    }
  }

  private WholeStates states(int instance) {
    return (WholeStates) codec.stateCodec(instance);
  }
}
