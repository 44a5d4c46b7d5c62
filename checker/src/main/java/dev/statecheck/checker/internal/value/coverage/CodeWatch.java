package dev.statecheck.checker.internal.value.coverage;

import dev.statecheck.checker.internal.value.classfile.Instruction;
import dev.statecheck.checker.internal.value.classfile.KnownCalls;
import dev.statecheck.checker.internal.value.classfile.ProbedMethod;
import dev.statecheck.checker.internal.value.instrument.hooks.ProbedThread;
import dev.statecheck.checker.internal.value.instrument.hooks.Probes;
import dev.statecheck.model.internal.Location;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What the handlers and effects of one search have run. It hears only the threads that it is
 * switched on for, so other searches and tests may run the same classes meanwhile. Thread-safe.
 */
public final class CodeWatch {
  /** Those that are recording. Its lock also guards which probes are muted. */
  private static final Set<CodeWatch> RECORDING = new HashSet<>();

  /**
   * The probes before a hidden input. They stay on, so that a step can be taken again for a trace.
   */
  private static final BitSet NEVER_MUTED = new BitSet();

  private final BiConsumer<String, Location> onHiddenInput;
  private final BitSet reached = new BitSet();
  private final Set<ProbedMethod> entered = new HashSet<>();

  private final Map<Integer, List<HiddenInputs.Read>> reads = new ConcurrentHashMap<>();

  /**
   * The probes that it need not hear again. It is read without a lock: a stale one only costs time.
   */
  private boolean[] done = new boolean[0];

  private HiddenInputs hiddenInputs = new HiddenInputs(Set.of());
  private @Nullable IntConsumer inHandler;
  private @Nullable IntConsumer inEffect;

  /** By identity, and replaced rather than changed, since every step reads it. */
  private volatile IdentityHashMap<Object, Object> ran = new IdentityHashMap<>();

  private volatile boolean recording;
  private volatile boolean seeded;
  private @Nullable StaticWrites writes;

  /** {@code onHiddenInput} is told, on the thread that runs the code, what that does and where. */
  public CodeWatch(BiConsumer<String, Location> onHiddenInput) {
    this.onHiddenInput = onHiddenInput;
  }

  /**
   * Call it before the search starts its threads. {@code changed} are the {@link #sharedFields} of
   * earlier tries.
   */
  public void start(Set<Field> changed) {
    hiddenInputs = new HiddenInputs(Set.copyOf(changed));
    inHandler = probe -> hear(probe, false);
    inEffect = probe -> hear(probe, true);
    synchronized (RECORDING) {
      recording = true;
      RECORDING.add(this);
      Probes.unmuteAll();
    }
  }

  /** What runs from now on does not count as reached. */
  public void stop() {
    synchronized (RECORDING) {
      recording = false;
      RECORDING.remove(this);
    }
  }

  /** This thread runs a handler until {@link #resume}, which takes what this returns. */
  public @Nullable IntConsumer enterHandler() {
    return ProbedThread.listen(inHandler);
  }

  /** As {@link #enterHandler}. */
  public @Nullable IntConsumer enterEffect() {
    return ProbedThread.listen(inEffect);
  }

  /** This thread runs the checker's or the spec's code until {@link #resume}. */
  public static @Nullable IntConsumer pause() {
    return ProbedThread.listen(null);
  }

  public static void resume(@Nullable IntConsumer before) {
    ProbedThread.listen(before);
  }

  /**
   * Notes that a handler or the site of an effect has run, which may have no code of the project's.
   */
  public void run(Object declared) {
    if (recording && !hasRun(declared)) {
      synchronized (this) {
        IdentityHashMap<Object, Object> more = new IdentityHashMap<>(ran);
        more.put(declared, declared);
        ran = more;
      }
    }
  }

  public boolean hasRun(Object declared) {
    return ran.containsKey(declared);
  }

  private void hear(int probe, boolean byEffect) {
    if (isDone(probe)) {
      return;
    }
    List<HiddenInputs.Read> known = reads.get(probe);
    for (HiddenInputs.Read read : known == null ? hearFirst(probe) : known) {
      if ((read.forEffects() || !byEffect)
          && !(read.maybeSeeded() && seeded)
          && hiddenInputs.isActedOn(read, byEffect)) {
        onHiddenInput.accept(read.how(), read.location());
        return;
      }
    }
  }

  private boolean isDone(int probe) {
    boolean[] known = done;
    return probe < known.length && known[probe];
  }

  private List<HiddenInputs.Read> hearFirst(int probe) {
    ProbedMethod method = ProbedMethod.of(probe);
    List<HiddenInputs.Read> found = hiddenInputs.after(method, probe);
    if (probe == method.entryProbe()
        && method.instructions().stream().anyMatch(KnownCalls::seeds)) {
      seeded = true;
    }
    synchronized (RECORDING) {
      if (recording) {
        reached.set(probe);
        entered.add(method);
      }
      if (found.isEmpty()) {
        done = probe < done.length ? done : Arrays.copyOf(done, 2 * probe + 1);
        done[probe] = true;
      } else {
        reads.putIfAbsent(probe, found);
        NEVER_MUTED.set(probe);
      }
      Probes.mute(
          probe,
          !NEVER_MUTED.get(probe) && RECORDING.stream().allMatch(watch -> watch.isDone(probe)));
    }
    return found;
  }

  private synchronized StaticWrites writes() {
    if (writes == null) {
      writes = new StaticWrites(entered);
    }
    return writes;
  }

  /**
   * The static fields that the code which ran both changes and makes use of. Call it after {@link
   * #stop}.
   */
  public Set<Field> sharedFields() {
    return HiddenInputs.usedBy(entered, writes().changed());
  }

  /** The names of the classes that the code which ran calls. */
  public Set<String> calledClasses() {
    return entered.stream()
        .flatMap(method -> method.instructions().stream())
        .map(Instruction::owner)
        .collect(Collectors.toSet());
  }

  /** What did not run of the methods that did. Call it after {@link #stop}. */
  public List<MissedCode> missed() {
    return new CoverageSummary(entered, reached, writes().written()).missed();
  }
}
