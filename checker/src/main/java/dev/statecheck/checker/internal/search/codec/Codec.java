package dev.statecheck.checker.internal.search.codec;

import dev.statecheck.checker.internal.environment.EffectHistory;
import dev.statecheck.checker.internal.step.ChannelContents;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.LocalConfiguration;
import dev.statecheck.checker.internal.step.MailboxOrder;
import dev.statecheck.checker.internal.step.Memory;
import dev.statecheck.checker.internal.step.Repeat;
import dev.statecheck.checker.internal.step.RunningEffects;
import dev.statecheck.checker.internal.step.UnfinishedJob;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.Interner;
import dev.statecheck.checker.internal.value.ValueKeys;
import dev.statecheck.model.internal.Definition;
import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.Wiring;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A configuration as a vector: the slots of each instance's state, then one for each instance's
 * work, one for each channel, and one for its memory. Nothing under way is all zeros. Each worker
 * has its own.
 */
public final class Codec {
  private final Wiring wiring;
  private final int channels;
  private final List<StateCodec> states;
  private final List<ValueCodes<RunningEffects>> works;
  private final ValueCodes<ChannelContents> channelContents;
  private final Interner<Memory> memories;
  private final int[] offsets;
  private final int stateWidth;
  private final int[][] unified;
  private @Nullable Configuration base;

  /** Keeps states whole; instances of one feature share their codes. */
  public static Codec whole(Wiring wiring, int channels, ValueKeys keys) {
    Map<Definition, WholeStates> byFeature = new HashMap<>();
    List<StateCodec> states = new ArrayList<>();
    List<ValueCodes<RunningEffects>> works = new ArrayList<>();
    for (Instance instance : wiring.instances()) {
      states.add(
          byFeature.computeIfAbsent(instance.definition(), unused -> new WholeStates(keys)).copy());
      works.add(new ValueCodes<>(work -> work, Codec::keyByEquals));
      works.get(instance.index()).code(RunningEffects.NONE);
    }
    ValueCodes<ChannelContents> contents =
        new ValueCodes<>(
            held -> keys.areExact() ? held : held.keyByEquals(),
            held -> {
              // The exact key was made without the search's notes.
              held.messages().forEach(keys::of);
              return held.keyByEquals();
            });
    contents.code(ChannelContents.EMPTY);
    Interner<Memory> memories = new Interner<>();
    memories.code(Memory.NONE, Memory.NONE);
    return new Codec(wiring, channels, states, works, contents, memories);
  }

  private static Object keyByEquals(RunningEffects work) {
    return List.of(
        work.running().stream().map(EffectHistory::keyByEquals).toList(),
        work.loose().stream()
            .collect(Collectors.groupingBy(EffectHistory::keyByEquals, Collectors.counting())),
        work.ranks(),
        work.unfinished().stream().map(Codec::keyByEquals).toList(),
        work.repeats().stream().map(Repeat::keyByEquals).collect(Collectors.toSet()),
        work.places().stream().map(place -> keyByEquals(place, work)).toList());
  }

  private static Object keyByEquals(UnfinishedJob job) {
    return List.of(
        job.site(),
        Identity.loosely(job.value()),
        job.runs().stream().map(EffectHistory::keyByEquals).toList(),
        job.open());
  }

  private static Object keyByEquals(MailboxOrder.Place place, RunningEffects work) {
    return List.of(
        place.rank(),
        place.task().ordinal(),
        work.all().stream()
            .filter(run -> run.tasks().contains(place.task()))
            .map(EffectHistory::keyByEquals)
            .collect(Collectors.toSet()));
  }

  private Codec(
      Wiring wiring,
      int channels,
      List<StateCodec> states,
      List<ValueCodes<RunningEffects>> works,
      ValueCodes<ChannelContents> channelContents,
      Interner<Memory> memories) {
    this.wiring = wiring;
    this.channels = channels;
    this.states = states;
    this.works = works;
    this.channelContents = channelContents;
    this.memories = memories;
    this.offsets = new int[states.size()];
    int width = 0;
    for (int instance = 0; instance < offsets.length; instance++) {
      offsets[instance] = width;
      width += states.get(instance).width();
    }
    this.stateWidth = width;
    this.unified = new int[2][width];
  }

  /** A codec that gives the same codes, for another thread. */
  public Codec copy() {
    return with(states.stream().map(StateCodec::copy).toList());
  }

  /** A codec that writes the states in another way, and the rest as this one does. */
  public Codec with(List<StateCodec> others) {
    return new Codec(wiring, channels, others, works, channelContents, memories);
  }

  public int width() {
    return memorySlot() + 1;
  }

  public StateCodec stateCodec(int instance) {
    return states.get(instance);
  }

  public int workSlot(int instance) {
    return stateWidth + instance;
  }

  public int channelSlot(int channel) {
    return stateWidth + offsets.length + channel;
  }

  public int memorySlot() {
    return channelSlot(channels);
  }

  public int workCode(int instance, RunningEffects work) {
    return work.equals(RunningEffects.NONE) ? 0 : works.get(instance).code(work);
  }

  /** How many codes the work of {@code instance} has so far. */
  public int workCodes(int instance) {
    return works.get(instance).size();
  }

  public RunningEffects work(int instance, int code) {
    return works.get(instance).value(code);
  }

  public int channelCode(ChannelContents contents) {
    return channelContents.code(contents);
  }

  public ChannelContents contents(int code) {
    return channelContents.value(code);
  }

  public int memoryCode(Memory memory) {
    return memories.code(memory, memory);
  }

  /** The configuration becomes the base for {@link #encodeNear}. */
  public Configuration decode(int[] vector) {
    List<LocalConfiguration> locals = new ArrayList<>(offsets.length);
    for (int instance = 0; instance < offsets.length; instance++) {
      locals.add(
          new LocalConfiguration(
              states.get(instance).decode(vector, offsets[instance]),
              work(instance, vector[workSlot(instance)])));
    }
    List<ChannelContents> decoded = new ArrayList<>(channels);
    for (int channel = 0; channel < channels; channel++) {
      decoded.add(contents(vector[channelSlot(channel)]));
    }
    base = new Configuration(wiring, locals, decoded, memories.value(vector[memorySlot()]));
    return base;
  }

  public int[] encode(Configuration configuration) {
    int[] vector = new int[width()];
    for (int instance = 0; instance < offsets.length; instance++) {
      states.get(instance).encode(configuration.stateOf(instance), vector, offsets[instance]);
    }
    encodeRest(configuration, null, vector);
    return vector;
  }

  /** Encodes into {@code vector}, which holds the configuration last decoded, what differs. */
  public void encodeNear(Configuration configuration, int[] vector) {
    for (int instance = 0; instance < offsets.length; instance++) {
      states.get(instance).encodeNear(configuration.stateOf(instance), vector, offsets[instance]);
    }
    encodeRest(configuration, base, vector);
  }

  @SuppressWarnings(
      "ReferenceEquality") // The same instance is a shortcut; equal ones get one code.
  private void encodeRest(Configuration configuration, @Nullable Configuration near, int[] vector) {
    for (int instance = 0; instance < offsets.length; instance++) {
      RunningEffects work = configuration.locals().get(instance).work();
      if (near == null || work != near.locals().get(instance).work()) {
        vector[workSlot(instance)] = workCode(instance, work);
      }
    }
    for (int channel = 0; channel < channels; channel++) {
      ChannelContents contents = configuration.channels().get(channel);
      if (near == null || contents != near.channels().get(channel)) {
        vector[channelSlot(channel)] = channelCode(contents);
      }
    }
    if (near == null || configuration.memory() != near.memory()) {
      vector[memorySlot()] = memoryCode(configuration.memory());
    }
  }

  /** Leaves in {@code vector} only the states. */
  public void keepStates(int[] vector) {
    Arrays.fill(vector, stateWidth, vector.length, 0);
  }

  /** Whether one instance's states in two vectors are equal, though code may tell them apart. */
  public boolean hasEqualState(int instance, int[] one, int[] other) {
    StateCodec state = states.get(instance);
    int at = offsets[instance];
    int end = at + state.width();
    if (Arrays.equals(one, at, end, other, at, end)) {
      return true;
    }
    System.arraycopy(one, at, unified[0], at, end - at);
    System.arraycopy(other, at, unified[1], at, end - at);
    state.unify(unified[0], at);
    state.unify(unified[1], at);
    return Arrays.equals(unified[0], at, end, unified[1], at, end);
  }

  /**
   * Rewrites {@code vector} so that equal configurations get the same one, whatever keys and
   * monitors they have.
   */
  public void unify(int[] vector) {
    for (int instance = 0; instance < offsets.length; instance++) {
      states.get(instance).unify(vector, offsets[instance]);
      vector[workSlot(instance)] = firstEqualWork(instance, vector[workSlot(instance)]);
    }
    for (int slot = channelSlot(0); slot < memorySlot(); slot++) {
      vector[slot] = channelContents.firstEqual(vector[slot]);
    }
    Memory memory = memories.value(vector[memorySlot()]);
    if (memory.followsKeysOrMonitors()) {
      vector[memorySlot()] = memoryCode(memory.withoutKeysAndMonitors());
    }
  }

  public int firstEqualWork(int instance, int code) {
    return works.get(instance).firstEqual(code);
  }

  /**
   * -1 in some slots, and 0 in the rest. {@link #unify} leaves alone a vector that is 0 in all of
   * the first.
   */
  public int[] twinSlots() {
    int[] mask = new int[width()];
    for (int instance = 0; instance < offsets.length; instance++) {
      states.get(instance).markTwinSlots(mask, offsets[instance]);
      mask[workSlot(instance)] = works.get(instance).hasTwins() ? -1 : 0;
    }
    Arrays.fill(mask, channelSlot(0), memorySlot(), channelContents.hasTwins() ? -1 : 0);
    // Every memory of a search follows what its first one does.
    mask[memorySlot()] = memories.size() > 1 && memories.value(1).followsKeysOrMonitors() ? -1 : 0;
    return mask;
  }
}
