package dev.statecheck.checker.internal.semantics.parts;

import dev.statecheck.checker.internal.spec.Parts;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.model.internal.Address;
import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.Parent;
import dev.statecheck.model.internal.Wiring;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Which instances must be searched together, and why. A set of instances is a bit for each. */
public final class Ties {

  private final Wiring wiring;

  /** For each instance, those that must be in every part that it is in. */
  private final long[] needs;

  /** The sets that must each be within some part. */
  private final Set<Long> together = new LinkedHashSet<>();

  private final Map<String, Long> reasons = new LinkedHashMap<>();
  private int version;

  /** Begins with what the features and the spec declare. */
  public Ties(SpecModel spec) {
    this.wiring = spec.wiring;
    this.needs = new long[wiring.instances().size()];
    for (Instance instance : wiring.instances()) {
      long own = 1L << instance.index();
      needs[instance.index()] |= own;
      together.add(own);
      Parent parent = instance.parent();
      if (parent != null) {
        join(own | 1L << parent.instance(), "children run with their parents");
      }
      for (Address peer : instance.definition().reads()) {
        need(own, instancesOf(peer), "features read " + peer.name());
      }
      if (!spec.closes.isEmpty()) {
        instance
            .definition()
            .sends()
            .forEach(
                out ->
                    join(
                        own | instancesOf(out.to()),
                        "a message can carry a handle that closes(…) follows"));
      }
    }
    spec.channels.forEach(
        channel -> join(1L << channel.from() | 1L << channel.to(), "channels join features"));
  }

  long instancesOf(Address address) {
    return setOf(wiring.instancesOf(address));
  }

  static long setOf(int[] instances) {
    return IntStream.of(instances).mapToLong(one -> 1L << one).reduce(0, (a, b) -> a | b);
  }

  /** Wherever one of {@code instances} is, the {@code others} must be too. */
  void need(long instances, long others, String reason) {
    Parts.instancesIn(instances)
        .filter(instance -> (others & ~closed(1L << instance)) != 0)
        .forEach(
            instance -> {
              needs[instance] |= others;
              note(1L << instance | others, reason);
            });
  }

  /** A part has all of these or none. */
  void join(long instances, String reason) {
    need(instances, instances, reason);
  }

  /** Some part has all of these. */
  public void meet(long instances, String reason) {
    if (together.stream().noneMatch(known -> (instances & ~closed(known)) == 0)) {
      together.add(instances);
      note(instances, reason);
    }
  }

  private void note(long instances, String reason) {
    reasons.merge(reason, instances, (a, b) -> a | b);
    version++;
  }

  /** It changes with each new tie. */
  public int version() {
    return version;
  }

  private long closed(long instances) {
    long all = instances;
    for (long left = instances; left != 0; ) {
      long more = needs[Long.numberOfTrailingZeros(left)] & ~all;
      all |= more;
      left = (left & (left - 1)) | more;
    }
    return all;
  }

  /** The smallest parts that keep every tie. None is within another. */
  public List<Long> parts() {
    List<Long> all = together.stream().map(this::closed).distinct().toList();
    return all.stream()
        .filter(
            part -> all.stream().noneMatch(other -> (part & ~other) == 0 && !part.equals(other)))
        .sorted(Long::compareUnsigned)
        .toList();
  }

  /** Such as "cart, stock and 4 more must be searched together, because …"; empty if none must. */
  public Optional<String> describeLargest() {
    long largest = Collections.max(parts(), Comparator.comparingInt(Long::bitCount));
    List<String> why =
        reasons.entrySet().stream()
            .filter(reason -> Long.bitCount(reason.getValue() & largest) > 1)
            .sorted(Comparator.comparingInt(reason -> -Long.bitCount(reason.getValue() & largest)))
            .limit(2)
            .map(Map.Entry::getKey)
            .toList();
    return why.isEmpty()
        ? Optional.empty()
        : Optional.of(
            names(largest) + " must be searched together, because " + String.join(", and ", why));
  }

  public String names(long instances) {
    return Text.some(Parts.instancesIn(instances).mapToObj(one -> wiring.label(one, "")).toList());
  }
}
