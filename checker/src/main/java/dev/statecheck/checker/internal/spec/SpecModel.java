package dev.statecheck.checker.internal.spec;

import dev.statecheck.checker.Calling;
import dev.statecheck.checker.Spec;
import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.value.ListedValues;
import dev.statecheck.checker.internal.value.proxy.MethodKey;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Peer;
import dev.statecheck.model.internal.Access;
import dev.statecheck.model.internal.ActionRole;
import dev.statecheck.model.internal.Address;
import dev.statecheck.model.internal.Definition;
import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Kinds;
import dev.statecheck.model.internal.Location;
import dev.statecheck.model.internal.Wiring;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a {@link Spec} has been told. Only the spec adds to the lists. */
public final class SpecModel implements Cloneable {
  /** Bit masks hold one bit for each instance, property or remembered call. */
  private static final int MAX_BITS = 64;

  private static final int DEFAULT_UNANSWERED = 2;
  private static final int MAX_RESTARTS = 10;
  private static @Nullable Function<Spec<?, ?>, SpecModel> reader;

  /** Hears of each spec that is begun on this thread, or on one that it starts. */
  public static final ThreadLocal<@Nullable List<Wiring>> BEGUN = new InheritableThreadLocal<>();

  public final Feature<?, ?, ?> feature;
  public final Wiring wiring;
  public final Location location;
  public final ListedValues given = new ListedValues();
  public final List<Replies> replies = new ArrayList<>();
  public final List<Kind> anyTime = new ArrayList<>();
  public final List<Kind> repeats = new ArrayList<>();
  public final List<CallsBack> callsBack = new ArrayList<>();
  public final List<ListedExceptions> failures = new ArrayList<>();
  public final List<ListedExceptions> throwing = new ArrayList<>();
  public List<Condition> bounds = new ArrayList<>();
  public List<Condition> invariants = new ArrayList<>();
  public List<Condition> reachable = new ArrayList<>();
  public List<Condition> terminal = new ArrayList<>();
  public List<Condition> everyStep = new ArrayList<>();
  public List<MonitorModel> monitors = new ArrayList<>();
  public List<Liveness> liveness = new ArrayList<>();
  public final List<FairSetting> fair = new ArrayList<>();
  public List<CallRule> callRules = new ArrayList<>();
  public final List<Closes> closes = new ArrayList<>();
  public final List<ChannelSpec> channels = new ArrayList<>();
  public List<List<Integer>> symmetric = new ArrayList<>();
  public final List<Expectation> expectations = new ArrayList<>();
  public final List<Spec.Option> options = new ArrayList<>();

  /** The reason for each finding that the spec allows. */
  public final Map<FindingKey, String> allowed = new LinkedHashMap<>();

  /** Every method that the spec names, for whatever purpose. */
  public final List<NamedMethod> selections = new ArrayList<>();

  /** Null unless this is a copy, whose search takes these parts in place of the whole. */
  public @Nullable Parts parts;

  private final List<Object> starts = new ArrayList<>();
  private SpecKind kind;
  private String name;
  private int maxUnanswered;
  private int restarts;

  public SpecModel(Feature<?, ?, ?> feature) {
    this(feature, Location.ofCaller());
  }

  /** The spec of a feature that has none. */
  public static SpecModel byDefault(Feature<?, ?, ?> feature) {
    return new SpecModel(feature, Access.get().wiring(feature).location());
  }

  private SpecModel(Feature<?, ?, ?> feature, Location location) {
    this.location = location;
    this.feature = feature;
    this.wiring = Access.get().wiring(feature);
    this.name = feature.name();
    Optional.ofNullable(BEGUN.get()).ifPresent(begun -> begun.add(wiring));
    boolean reducer = wiring.instances().get(0).definition().reducer() != null;
    this.kind =
        wiring.composed() ? SpecKind.COMPOSITION : reducer ? SpecKind.REDUCER : SpecKind.FEATURE;
    requireRoom(wiring.instances().size() - 1, "feature instances in a composition");
  }

  /** Called once, as {@link Spec} is initialised. */
  public static void install(Function<Spec<?, ?>, SpecModel> modelOfSpec) {
    reader = modelOfSpec;
  }

  public static SpecModel of(Spec<?, ?> spec) {
    return Objects.requireNonNull(reader).apply(Objects.requireNonNull(spec, "the spec is null"));
  }

  /** A copy whose properties can be replaced. It has no symmetry, which parts would break. */
  public SpecModel copy() {
    try {
      SpecModel copy = (SpecModel) super.clone();
      copy.bounds = new ArrayList<>(bounds);
      copy.invariants = new ArrayList<>(invariants);
      copy.reachable = new ArrayList<>(reachable);
      copy.terminal = new ArrayList<>(terminal);
      copy.everyStep = new ArrayList<>(everyStep);
      copy.monitors = new ArrayList<>(monitors);
      copy.liveness = new ArrayList<>(liveness);
      copy.callRules = new ArrayList<>(callRules);
      copy.symmetric = List.of();
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  public SpecKind kind() {
    return kind;
  }

  /** Says that the feature was made to stand for a mutable object. */
  public void standsForObject() {
    kind = SpecKind.OBJECT;
  }

  /** Whether it is about a mutable object that has an environment. */
  public boolean isObjectInWorld() {
    return kind == SpecKind.OBJECT && wiring.environmentType() != Void.class;
  }

  public String name() {
    return name;
  }

  public void rename(String newName) {
    if (newName.isBlank()) {
      throw new SpecException("named(\"\"): a spec's name must not be blank.");
    }
    name = newName;
  }

  /** The states to start in. */
  public List<Object> starts() {
    return starts.isEmpty() ? List.of(feature.initial()) : starts;
  }

  public boolean startsElsewhere() {
    return !starts.isEmpty();
  }

  public void startIn(Object state) {
    starts.add(Objects.requireNonNull(state, "a state to start in is null"));
  }

  public int maxUnanswered() {
    return maxUnanswered == 0 ? DEFAULT_UNANSWERED : maxUnanswered;
  }

  public boolean hasDefaultBound() {
    return maxUnanswered == 0;
  }

  public void limitUnanswered(int count) {
    if (count < 1) {
      throw new SpecException("maxUnanswered(" + count + "): give a number of 1 or more.");
    }
    maxUnanswered = count;
  }

  /** How often the process may die in one run. */
  public int restarts() {
    return restarts;
  }

  public void allowRestarts(int times) {
    if (times < 0 || times > MAX_RESTARTS) {
      throw new SpecException(
          "restarts(%d): give a number from 0 to %d. Each restart multiplies the graph, so begin with 1."
              .formatted(times, MAX_RESTARTS));
    }
    restarts = times;
  }

  /** The options of one type, in the order given. */
  public <T> List<T> options(Class<T> type) {
    return options.stream().filter(type::isInstance).map(type::cast).toList();
  }

  public NamedMethod select(Calling<?> calling) {
    NamedMethod selection = NamedMethod.of(wiring.environmentType(), calling);
    selections.add(selection);
    return selection;
  }

  /**
   * Whether a prohibition or an exception for {@code selection} applies to a call of {@code key}.
   * Two routes may lead to one object, so the route counts only if the spec names both. What is
   * assumed in a feature's favour, such as a reply, needs the very same key.
   */
  public boolean names(NamedMethod selection, MethodKey key) {
    return selection.key().isSameMethod(key)
        && (selection.key().path().equals(key.path())
            || selections.stream().noneMatch(other -> other.key().equals(key)));
  }

  /** The rule that follows what {@code key} hands out, if there is one. */
  public @Nullable Closes closesOf(MethodKey key) {
    return closes.isEmpty()
        ? null
        : closes.stream().filter(rule -> names(rule.method(), key)).findFirst().orElse(null);
  }

  public void invariant(Condition invariant) {
    requireNew(invariants.stream().map(Condition::name), invariant.name(), "invariants");
    invariants.add(invariant);
  }

  public void reachable(Condition example) {
    requireNew(reachable.stream().map(Condition::name), example.name(), "reachable conditions");
    reachable.add(example);
  }

  public void everyStep(Condition holds) {
    requireNew(everyStep.stream().map(Condition::name), holds.name(), "everyStep conditions");
    everyStep.add(holds);
  }

  public MonitorModel monitor(String monitorName, @Nullable Object initial) {
    requireNew(monitors.stream().map(monitor -> monitor.name), monitorName, "monitors");
    MonitorModel monitor = new MonitorModel(this, monitorName, initial);
    monitors.add(monitor);
    return monitor;
  }

  public void liveness(Liveness property) {
    if (property instanceof Liveness.MonitorSettles
        && liveness.stream()
            .anyMatch(
                other ->
                    other instanceof Liveness.MonitorSettles
                        && other.name().equals(property.name()))) {
      throw new SpecException(
          "The monitor \"%s\" has two settles. Join them with &&, or add a second monitor."
              .formatted(property.name()));
    }
    String what =
        property.settles() || liveness.stream().anyMatch(Liveness::settles)
            ? "leadsTo or settles properties"
            : "leadsTo properties";
    requireNew(liveness.stream().map(Liveness::name), property.name(), what);
    requireRoom(liveness.size(), what);
    liveness.add(property);
  }

  public void fair(Kind action, FairSetting.Strength strength) {
    fair.add(
        new FairSetting(
            arriving(
                action, strength.method, ActionRole.PUBLIC, ActionRole.EVENT, ActionRole.MESSAGE),
            strength));
  }

  public void callRule(CallRule rule) {
    requireRoom(callRules.size(), "rules on calls");
    callRules.add(rule);
  }

  public void allow(RuleId rule, String subject, String reason) {
    if (reason.isBlank()) {
      throw new SpecException("allow(\"%s\", \"%s\", …) needs a reason.".formatted(rule, subject));
    }
    allowed.put(new FindingKey(rule, subject), reason);
  }

  public void channel(
      Peer<?, ?> from, Peer<?, ?> to, int capacity, boolean reorders, int losses, int duplicates) {
    int before = channels.size();
    for (int sender : instancesOf(from)) {
      for (int receiver : instancesOf(to)) {
        Instance target = wiring.instances().get(receiver);
        if (channelFrom(sender, receiver) >= 0) {
          throw new SpecException(
              "There are two channels from '%s' to '%s'. Keep one.".formatted(from, to));
        }
        if (wiring.instances().get(sender).definition().sends().stream()
            .anyMatch(out -> target.answersTo(out.to()))) {
          channels.add(new ChannelSpec(sender, receiver, capacity, reorders, losses, duplicates));
        }
      }
    }
    if (channels.size() == before) {
      throw new SpecException(
          "The channel from '%s' to '%s' would carry nothing: '%1$s' sends nothing to '%2$s'. Is it the wrong way round?"
              .formatted(from, to));
    }
  }

  /** The number of the channel from one instance to another, or -1. */
  public int channelFrom(int sender, int receiver) {
    for (int i = 0; i < channels.size(); i++) {
      if (channels.get(i).from() == sender && channels.get(i).to() == receiver) {
        return i;
      }
    }
    return -1;
  }

  public List<Integer> instancesOf(Peer<?, ?> peer) {
    if (!wiring.composed()) {
      throw new SpecException(
          "%s names the feature '%s', but '%s' is not a composition."
              .formatted(Location.ofCaller(), peer, wiring.name()));
    }
    Address address = Access.get().address(peer);
    List<Instance> instances =
        wiring.instances().stream().filter(instance -> instance.answersTo(address)).toList();
    if (instances.isEmpty()) {
      throw new SpecException(
          "'%s' has no feature '%s'. Its features are: %s."
              .formatted(wiring.name(), peer, wiring.labels()));
    }
    Class<?> stateType = instances.get(0).definition().stateType();
    if (!address.stateType().isAssignableFrom(stateType)) {
      throw new SpecException(
          "The Peer for '%s' says that its states are of %s, but they are of %s. Correct the Peer."
              .formatted(peer, address.stateType().getName(), stateType.getName()));
    }
    return instances.stream().map(Instance::index).toList();
  }

  /** Returns {@code kind} if it covers a state of some instance. */
  public Kind state(Kind kind, String use) {
    return declared(kind, use, "state", Definition::states);
  }

  /** Returns {@code kind} if it covers an action of some instance. */
  public Kind action(Kind kind, String use) {
    return declared(kind, use, "action", Definition::actions);
  }

  /** Returns {@code kind} if it covers an action that can arrive unasked, in one of these roles. */
  public Kind arriving(Kind kind, String use, ActionRole... roles) {
    action(kind, use);
    for (Instance instance : wiring.instances()) {
      for (Kind leaf : instance.definition().actions().leaves()) {
        if (kind.covers(leaf)
            && Stream.of(roles).anyMatch(role -> instance.definition().hasRole(leaf, role))) {
          return kind;
        }
      }
    }
    throw new SpecException(
        "%s(%s) would do nothing, because %s never arrives unasked. Remove it."
            .formatted(use, kind.source(), kind));
  }

  /** Returns {@code kind} if it covers a state of the feature, which must be a lone one. */
  public Kind ownState(Kind kind, String use) {
    if (wiring.composed()) {
      throw new SpecException(
          "'%s' is a composition, so say whose state it is: %s(peer, %s)."
              .formatted(wiring.name(), use, kind.source()));
    }
    return state(kind, use);
  }

  public Expectation.OnTransition transition(Kind from, Kind action, Kind to) {
    String use = "expectOnTransition";
    return new Expectation.OnTransition(state(from, use), action(action, use), state(to, use));
  }

  private Kind declared(Kind kind, String use, String noun, Function<Definition, Kinds> kinds) {
    List<Kinds> all =
        wiring.instances().stream().map(Instance::definition).distinct().map(kinds).toList();
    if (all.stream().noneMatch(own -> own.overlaps(kind))) {
      throw new SpecException(
          "%s names %s, which is no %s of '%s'. The %3$ss are: %s."
              .formatted(
                  use,
                  kind,
                  noun,
                  wiring.name(),
                  all.stream().map(Kinds::toString).collect(Collectors.joining(", "))));
    }
    return kind;
  }

  private static void requireNew(Stream<String> names, String name, String what) {
    if (names.anyMatch(name::equals)) {
      throw new SpecException(
          "Two %s are named \"%s\". Findings go by name, so rename one.".formatted(what, name));
    }
  }

  private static void requireRoom(int used, String what) {
    if (used >= MAX_BITS) {
      throw new SpecException(
          "The checker takes up to " + MAX_BITS + " " + what + ". Split the spec.");
    }
  }
}
