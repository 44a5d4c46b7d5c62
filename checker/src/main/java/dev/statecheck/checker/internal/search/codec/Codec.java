package dev.statecheck.checker.internal.search.codec;

import dev.statecheck.checker.internal.step.ChannelContents;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.LocalConfiguration;
import dev.statecheck.checker.internal.step.RunningEffects;
import dev.statecheck.checker.internal.value.Interner;
import dev.statecheck.model.internal.Definition;
import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.Wiring;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A configuration as a vector: the slots of each part's state, then one for each part's work, one
 * for each channel, and one for the remembered calls. Nothing under way is all zeros. Each worker
 * has its own.
 */
public final class Codec {
  private final Wiring wiring;
  private final int links;
  private final List<StateCodec> states;
  private final List<Interner<RunningEffects>> works;
  private final Interner<ChannelContents> lanes;
  private final Interner<Long> called;
  private final int[] offsets;
  private final int stateWidth;
  private @Nullable Configuration base;

  /** Keeps states whole; instances of one feature share their codes. */
  public static Codec whole(Wiring wiring, int links) {
    Map<Definition, WholeStates> byFeature = new HashMap<>();
    List<StateCodec> states = new ArrayList<>();
    List<Interner<RunningEffects>> works = new ArrayList<>();
    for (Instance part : wiring.parts()) {
      states.add(byFeature.computeIfAbsent(part.definition(), unused -> new WholeStates()).copy());
      works.add(startingWith(RunningEffects.NONE));
    }
    return new Codec(
        wiring, links, states, works, startingWith(ChannelContents.EMPTY), startingWith(0L));
  }

  private static <T> Interner<T> startingWith(T zero) {
    Interner<T> interner = new Interner<>();
    interner.code(zero, zero);
    return interner;
  }

  private Codec(
      Wiring wiring,
      int links,
      List<StateCodec> states,
      List<Interner<RunningEffects>> works,
      Interner<ChannelContents> lanes,
      Interner<Long> called) {
    this.wiring = wiring;
    this.links = links;
    this.states = states;
    this.works = works;
    this.lanes = lanes;
    this.called = called;
    this.offsets = new int[states.size()];
    int width = 0;
    for (int part = 0; part < offsets.length; part++) {
      offsets[part] = width;
      width += states.get(part).width();
    }
    this.stateWidth = width;
  }

  /** A codec that gives the same codes, for another thread. */
  public Codec copy() {
    return with(states.stream().map(StateCodec::copy).toList());
  }

  /** A codec that writes the states in another way, and the rest as this one does. */
  public Codec with(List<StateCodec> others) {
    return new Codec(wiring, links, others, works, lanes, called);
  }

  public int width() {
    return calledSlot() + 1;
  }

  public StateCodec stateCodec(int part) {
    return states.get(part);
  }

  public int workSlot(int part) {
    return stateWidth + part;
  }

  public int laneSlot(int link) {
    return stateWidth + offsets.length + link;
  }

  public int calledSlot() {
    return laneSlot(links);
  }

  public int workCode(int part, RunningEffects work) {
    return work.equals(RunningEffects.NONE) ? 0 : works.get(part).code(work, work);
  }

  public RunningEffects work(int part, int code) {
    return works.get(part).value(code);
  }

  public int laneCode(ChannelContents lane) {
    return lanes.code(lane, lane);
  }

  public ChannelContents lane(int code) {
    return lanes.value(code);
  }

  /** The configuration becomes the base for {@link #encodeNear}. */
  public Configuration decode(int[] vector) {
    List<LocalConfiguration> locals = new ArrayList<>(offsets.length);
    for (int part = 0; part < offsets.length; part++) {
      locals.add(
          new LocalConfiguration(
              states.get(part).decode(vector, offsets[part]), work(part, vector[workSlot(part)])));
    }
    List<ChannelContents> decoded = new ArrayList<>(links);
    for (int link = 0; link < links; link++) {
      decoded.add(lane(vector[laneSlot(link)]));
    }
    base = new Configuration(wiring, locals, decoded, called.value(vector[calledSlot()]));
    return base;
  }

  public int[] encode(Configuration configuration) {
    int[] vector = new int[width()];
    for (int part = 0; part < offsets.length; part++) {
      states.get(part).encode(configuration.stateOf(part), vector, offsets[part]);
    }
    encodeRest(configuration, null, vector);
    return vector;
  }

  /** Encodes into {@code vector}, which holds the configuration last decoded, what differs. */
  public void encodeNear(Configuration configuration, int[] vector) {
    for (int part = 0; part < offsets.length; part++) {
      states.get(part).encodeNear(configuration.stateOf(part), vector, offsets[part]);
    }
    encodeRest(configuration, base, vector);
  }

  @SuppressWarnings(
      "ReferenceEquality") // The same instance is a shortcut; equal ones get one code.
  private void encodeRest(Configuration configuration, @Nullable Configuration near, int[] vector) {
    for (int part = 0; part < offsets.length; part++) {
      RunningEffects work = configuration.locals().get(part).work();
      if (near == null || work != near.locals().get(part).work()) {
        vector[workSlot(part)] = workCode(part, work);
      }
    }
    for (int link = 0; link < links; link++) {
      ChannelContents lane = configuration.lanes().get(link);
      if (near == null || lane != near.lanes().get(link)) {
        vector[laneSlot(link)] = laneCode(lane);
      }
    }
    if (near == null || configuration.called() != near.called()) {
      vector[calledSlot()] = called.code(configuration.called(), configuration.called());
    }
  }

  /** Leaves in {@code vector} only the states. */
  public void keepStates(int[] vector) {
    Arrays.fill(vector, stateWidth, vector.length, 0);
  }

  /** Whether one part's state is the same in two vectors. */
  public boolean hasSameState(int part, int[] one, int[] other) {
    int end = offsets[part] + states.get(part).width();
    return Arrays.equals(one, offsets[part], end, other, offsets[part], end);
  }
}
