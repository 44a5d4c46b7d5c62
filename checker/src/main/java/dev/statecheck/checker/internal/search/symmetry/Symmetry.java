package dev.statecheck.checker.internal.search.symmetry;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.rules.Permutations;
import dev.statecheck.checker.internal.search.codec.Codec;
import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.ChannelSpec;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.MailboxOrder;
import dev.statecheck.checker.internal.step.RunningEffect;
import dev.statecheck.checker.internal.step.RunningEffects;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.value.Interner;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sorts the instances within a vector. For one thread, so that codes and their order are fixed. */
public final class Symmetry implements Permutations {
  /** Interchangeable instances, and for each the slots of its state, its work and its channels. */
  private record Group(List<Integer> instances, List<int[]> slots) {}

  private static final int WORK = 1;

  private final Semantics semantics;
  private final SpecModel spec;
  private final Codec codec;
  private final List<Group> groups = new ArrayList<>();
  private final Map<List<Integer>, Integer> transferred = new HashMap<>();
  private final Interner<List<Integer>> permutations = new Interner<>();
  private final List<Integer> identity;

  /** Throws a {@link SpecException} if the spec treats the instances differently. */
  public Symmetry(Semantics semantics, Codec codec) {
    this.semantics = semantics;
    this.spec = semantics.spec();
    this.codec = codec;
    this.identity = IntStream.range(0, spec.wiring.instances().size()).boxed().toList();
    permutations.code(identity, identity);
    for (List<Integer> instances : new LinkedHashSet<>(spec.symmetric)) {
      requireAlike(instances);
      groups.add(new Group(instances, instances.stream().map(this::slotsOf).toList()));
    }
  }

  private void requireAlike(List<Integer> instances) {
    String name = spec.wiring.instances().get(instances.get(0)).name();
    Set<Integer> symmetric =
        spec.symmetric.stream().flatMap(List::stream).collect(Collectors.toSet());
    String problem = null;
    if (instances.size() < 2) {
      problem = "that names only one instance";
    } else if (!spec.liveness.isEmpty()) {
      problem =
          "%s must follow each instance's own calls and messages, which symmetry mixes up. Check %<s in a second, smaller spec"
              .formatted(spec.liveness.get(0).settles() ? "settles" : "leadsTo");
    } else if (spec.channels.stream()
        .anyMatch(
            channel -> symmetric.contains(channel.from()) && symmetric.contains(channel.to()))) {
      problem = "there is a channel from one symmetric instance to another";
    } else if (instances.stream().map(this::channelsOf).distinct().count() > 1) {
      problem = "their channels differ";
    } else if (spec.wiring.instances().stream()
        .anyMatch(
            instance ->
                instance.parent() != null && instances.contains(instance.parent().instance()))) {
      problem = "one of them has a child";
    } else if (Stream.concat(spec.invariants.stream(), spec.terminal.stream())
        .anyMatch(
            c ->
                !Collections.disjoint(c.instances(), instances)
                    && !c.instances().containsAll(instances))) {
      problem = "an invariant or terminal names only some of them";
    }
    if (problem != null) {
      throw new SpecException(
          "The instances of '%s' cannot be treated as symmetric: %s.".formatted(name, problem));
    }
  }

  /**
   * An instance's links, with -1 for the instance itself, in an order that is the same for its
   * twins.
   */
  private List<ChannelSpec> channelsOf(int instance) {
    return channelNumbers(instance)
        .mapToObj(channel -> anonymous(spec.channels.get(channel), instance))
        .toList();
  }

  private IntStream channelNumbers(int instance) {
    return IntStream.range(0, spec.channels.size())
        .filter(
            channel ->
                spec.channels.get(channel).from() == instance
                    || spec.channels.get(channel).to() == instance)
        .boxed()
        .sorted(
            Comparator.comparing(
                channel -> anonymous(spec.channels.get(channel), instance).toString()))
        .mapToInt(Integer::intValue);
  }

  private static ChannelSpec anonymous(ChannelSpec channel, int instance) {
    return new ChannelSpec(
        channel.from() == instance ? -1 : channel.from(),
        channel.to() == instance ? -1 : channel.to(),
        channel.capacity(),
        channel.reorders(),
        channel.losses(),
        channel.duplicates());
  }

  private int[] slotsOf(int instance) {
    return IntStream.concat(
            IntStream.of(instance, codec.workSlot(instance)),
            channelNumbers(instance).map(codec::channelSlot))
        .toArray();
  }

  /** Sorts {@code vector} in place, and returns the number of the permutation; 0 for none. */
  public int canonicalise(int[] vector) {
    return sort(vector, false);
  }

  /** As {@link Codec#unify}, for configurations that are equal in some order of the instances. */
  public void unify(int[] vector) {
    codec.unify(vector);
    sort(vector, true);
  }

  private int sort(int[] vector, boolean byEquals) {
    List<Integer> moves = identity;
    for (Group group : groups) {
      int[][] rows = rows(group, vector);
      for (int i = 0; byEquals && i < rows.length; i++) {
        rows[i][WORK] = codec.firstEqualWork(group.instances.get(0), rows[i][WORK]);
      }
      Integer[] order = IntStream.range(0, rows.length).boxed().toArray(Integer[]::new);
      Arrays.sort(order, (a, b) -> Arrays.compare(rows[a], rows[b]));
      moves = new ArrayList<>(moves);
      for (int place = 0; place < order.length; place++) {
        write(group, place, rows[order[place]], vector);
        moves.set(group.instances.get(order[place]), group.instances.get(place));
      }
    }
    return permutations.code(moves, moves);
  }

  @Override
  public long before(int permutation, long instances) {
    List<Integer> moves = permutations.value(permutation);
    long earlier = 0;
    for (int instance = 0; instance < moves.size(); instance++) {
      earlier |= (instances >>> moves.get(instance) & 1) << instance;
    }
    return earlier;
  }

  /** Other orders of the instances in {@code vector}: all, or {@code most} a group, at random. */
  public List<int[]> shuffles(int[] vector, int most) {
    List<int[]> shuffles = new ArrayList<>();
    for (Group group : groups) {
      for (List<int[]> rows : Arrangements.of(List.of(rows(group, vector)), most)) {
        int[] shuffled = vector.clone();
        for (int place = 0; place < rows.size(); place++) {
          write(group, place, rows.get(place), shuffled);
        }
        if (!Arrays.equals(shuffled, vector)) {
          shuffles.add(shuffled);
        }
      }
    }
    return shuffles;
  }

  /** Each instance's slots, with its work as the first instance would have it. */
  private int[][] rows(Group group, int[] vector) {
    int[][] rows = new int[group.instances.size()][];
    for (int i = 0; i < rows.length; i++) {
      int[] slots = group.slots.get(i);
      rows[i] = new int[slots.length];
      for (int column = 0; column < slots.length; column++) {
        rows[i][column] = vector[slots[column]];
      }
      rows[i][WORK] = transfer(group.instances.get(i), rows[i][WORK], group.instances.get(0));
    }
    return rows;
  }

  private void write(Group group, int place, int[] row, int[] vector) {
    int[] slots = group.slots.get(place);
    for (int column = 0; column < slots.length; column++) {
      vector[slots[column]] = row[column];
    }
    vector[slots[WORK]] = transfer(group.instances.get(0), row[WORK], group.instances.get(place));
  }

  private int transfer(int from, int code, int to) {
    if (code == 0 || from == to) {
      return code;
    }
    return transferred.computeIfAbsent(
        List.of(from, code, to),
        unused -> {
          RunningEffects work = codec.work(from, code);
          Map<Task, Task> tasks = new HashMap<>();
          UnaryOperator<RunningEffect> twin =
              run -> {
                RunningEffect other =
                    semantics.effects().twinOf(run, spec.wiring.instances().get(to));
                IntStream.range(0, run.tasks().size())
                    .forEach(i -> tasks.put(run.tasks().get(i), other.tasks().get(i)));
                return other;
              };
          RunningEffects twins =
              RunningEffects.of(
                      work.running().stream().map(twin).toList(),
                      work.loose().stream().map(twin).toList())
                  .withRanks(work.ranks())
                  .withRepeats(
                      work.repeats().stream().map(repeat -> repeat.moved(from, to)).toList());
          return codec.workCode(
              to,
              twins.withPlaces(
                  work.places().stream()
                      .map(
                          place ->
                              new MailboxOrder.Place(
                                  Objects.requireNonNull(tasks.get(place.task())), place.rank()))
                      .toList()));
        });
  }
}
