package dev.statecheck.model.internal;

import dev.statecheck.model.Command;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One feature, with its declarations resolved into tables for the step function. */
public final class Definition {
  /** Actions as the builder was told of them. */
  public record Declared(Kind kind, ActionRole role, Location location) {}

  /** Actions that the feature may send to a peer. */
  public record Outgoing(Address to, Kind action) {}

  private final String name;
  private final Class<?> stateType;
  private final Class<?> actionType;
  private final Class<?> environmentType;
  private final Location location;
  private final Object initial;
  private final Kinds states;
  private final Kinds actions;
  private final Kinds commands;
  private final List<Declared> declaredActions;
  private final List<Block> blocks;
  private final List<Site> sites;
  private final List<Nested> nested;
  private final List<Source> sources;
  private final List<Reaction> fallbacks;
  private final List<Address> reads;
  private final List<Outgoing> sends;
  private final @Nullable BiFunction<Object, Object, @Nullable Object> reducer;
  private final @Nullable Reaction[][] reactions;
  private final Block[][] blocksWithEffects;
  private final Site[][] transitionEffects;
  private final List<List<Block>> innermostBlocks = new ArrayList<>();

  public Definition(Declarations declared) {
    name = declared.name;
    stateType = declared.stateType;
    actionType = declared.actionType;
    environmentType = declared.environmentType;
    location = declared.location;
    declaredActions = List.copyOf(declared.actions);
    blocks = List.copyOf(declared.blocks);
    sites = List.copyOf(declared.sites);
    nested = List.copyOf(declared.nested);
    sources = List.copyOf(declared.sources);
    fallbacks = List.copyOf(declared.fallbacks);
    reads = List.copyOf(declared.reads);
    sends = List.copyOf(declared.sends);
    reducer = declared.reducer;
    states = Kinds.of(List.of(stateType));
    actions = new Kinds(declaredActions.stream().map(Declared::kind).toList());

    commands =
        new Kinds(
            sites.stream()
                .flatMap(
                    site ->
                        site.cause() instanceof Site.Cause.Request request
                            ? Stream.of(request.command())
                            : Stream.empty())
                .toList());

    DefinitionCheck check = new DefinitionCheck(declared, states, actions);
    if (declared.initial == null) {
      throw check.fault(location, "there is no initial state. Add .initial(…).");
    }
    initial = declared.initial;
    check.run();

    reactions = new Reaction[states.size()][actions.size()];
    blocksWithEffects = new Block[states.size()][];
    transitionEffects = new Site[states.size()][];
    for (int s = 0; s < states.size(); s++) {
      Kind state = states.leaves().get(s);
      List<Reaction> own =
          declared.reactions.stream().filter(r -> r.state().covers(state)).toList();
      for (int a = 0; a < actions.size(); a++) {
        reactions[s][a] = choose(own, state, actions.leaves().get(a), check);
      }
      List<Block> around = baseFirst(blocks, state);
      innermostBlocks.add(
          Kind.mostSpecific(around, Block::kind).stream()
              .filter(block -> !block.onEntry.isEmpty())
              .toList());
      blocksWithEffects[s] =
          around.stream().filter(block -> !block.onEntry.isEmpty()).toArray(Block[]::new);
      transitionEffects[s] =
          sites.stream()
              .filter(site -> site.cause() instanceof Site.Cause.Move)
              .filter(site -> around.contains(site.block()))
              .toArray(Site[]::new);
    }
  }

  private @Nullable Reaction choose(
      List<Reaction> own, Kind state, Kind action, DefinitionCheck check) {
    List<Reaction> fitting = own.stream().filter(r -> r.action().covers(action)).toList();
    List<Reaction> best =
        Kind.mostSpecific(Kind.mostSpecific(fitting, Reaction::state), Reaction::action);
    if (best.isEmpty()) {
      return fallbacks.stream().filter(r -> r.action().covers(action)).findFirst().orElse(null);
    }
    if (best.size() > 1 && best.stream().anyMatch(r -> r.handler() != null)) {
      throw check.ambiguous(state, action, best.get(0), best.get(1));
    }
    return best.get(0);
  }

  /** The blocks around {@code state}: a base before its members, otherwise as declared. */
  private static List<Block> baseFirst(List<Block> blocks, Kind state) {
    List<Block> left = new ArrayList<>(blocks);
    left.removeIf(block -> !block.kind().covers(state));
    List<Block> ordered = new ArrayList<>();
    while (!left.isEmpty()) {
      Block widest =
          left.stream()
              .filter(block -> left.stream().noneMatch(b -> b.kind().isWiderThan(block.kind())))
              .findFirst()
              .orElseThrow();
      left.remove(widest);
      ordered.add(widest);
    }
    return ordered;
  }

  public String name() {
    return name;
  }

  public Class<?> stateType() {
    return stateType;
  }

  public Class<?> actionType() {
    return actionType;
  }

  public Class<?> environmentType() {
    return environmentType;
  }

  public Location location() {
    return location;
  }

  public Object initial() {
    return initial;
  }

  public Kinds states() {
    return states;
  }

  /** Every declared action, whatever its role. */
  public Kinds actions() {
    return actions;
  }

  /** What {@code onCommand} names. */
  Kinds commands() {
    return commands;
  }

  boolean isPublic(Object action) {
    return actionType.isInstance(action);
  }

  public List<Declared> declaredActions() {
    return declaredActions;
  }

  public boolean hasRole(Kind action, ActionRole role) {
    return declaredActions.stream().anyMatch(d -> d.role == role && d.kind.covers(action));
  }

  /** Where a state is defined: its most specific block, or else the feature. */
  public Location locationOf(Kind state) {
    List<Block> around = blocks.stream().filter(block -> block.kind().covers(state)).toList();
    return around.isEmpty() ? location : Kind.mostSpecific(around, Block::kind).get(0).location();
  }

  /** The blocks with effects that a re-entry restarts: those innermost around both states. */
  public List<Block> reentered(Object from, Object to) {
    List<Block> both = new ArrayList<>(innermostBlocks.get(states.indexOf(from)));
    both.retainAll(innermostBlocks.get(states.indexOf(to)));
    return both;
  }

  public List<Site> sites() {
    return sites;
  }

  public List<Nested> nested() {
    return nested;
  }

  public List<Source> sources() {
    return sources;
  }

  /** What {@code ignoreUnhandled} named. */
  public List<Reaction> fallbacks() {
    return fallbacks;
  }

  public List<Address> reads() {
    return reads;
  }

  public List<Outgoing> sends() {
    return sends;
  }

  /** The function behind a plain reducer; null for any other feature. */
  public @Nullable BiFunction<Object, Object, @Nullable Object> reducer() {
    return reducer;
  }

  /** What a state does about an action, by their leaf numbers; null if it is unhandled. */
  public @Nullable Reaction reaction(int state, int action) {
    return reactions[state][action];
  }

  /** Whether a move between two kinds of state can neither start nor end an effect. */
  public boolean isQuiet(int from, int to) {
    for (Block block : blocksWithEffects[from]) {
      if (block.isKeyed()) {
        return false;
      }
    }
    return transitionEffects[from].length == 0
        && Arrays.equals(blocksWithEffects[from], blocksWithEffects[to]);
  }

  Block[] blocksWithEffects(int state) {
    return blocksWithEffects[state];
  }

  /** The effects and timers of {@code state}, in the order in which they start. */
  List<Site> onEntry(Object state) {
    return Stream.of(blocksWithEffects[states.indexOf(state)])
        .flatMap(block -> block.onEntry.stream())
        .toList();
  }

  Site[] transitionEffects(int state) {
    return transitionEffects[state];
  }

  /** The most specific effect for {@code command}, and of those the first declared. */
  @Nullable Site effectOf(Command command) {
    Site best = null;
    Kind bestKind = null;
    for (Site site : sites) {
      if (site.cause() instanceof Site.Cause.Request request
          && request.command().matches(command)
          && (bestKind == null || bestKind.isWiderThan(request.command()))) {
        best = site;
        bestKind = request.command();
      }
    }
    return best;
  }

  /** Refuses to read a peer that the feature did not declare. */
  public void requireReads(Address peer) {
    for (Address read : reads) {
      if (read.includes(peer)) {
        return;
      }
    }
    throw new IllegalStateException(
        "'%s' reads '%s' without declaring it. Add .reads(…) to its builder."
            .formatted(name, peer));
  }

  /** Refuses a message that the feature did not declare. */
  void requireSends(Send message) {
    for (Outgoing outgoing : sends) {
      if (outgoing.to.includes(message.to()) && outgoing.action.matches(message.action())) {
        return;
      }
    }
    Kind kind = Kind.ofValue(message.action());
    throw new IllegalStateException(
        "'%s' sends %s to '%s' without declaring it. Add .sends(…, %s) to its builder."
            .formatted(name, kind, message.to(), kind.source()));
  }

  /** Refuses an action that users may not dispatch. */
  void requirePublic(Object action) {
    if (!isPublic(action)) {
      throw new IllegalArgumentException(
          "%s is not a public action of '%s', which takes %s."
              .formatted(Kind.ofValue(action), name, actionType.getSimpleName()));
    }
  }

  /** The error for a command that has no effect. */
  IllegalStateException nothingRuns(Command command) {
    Kind kind = Kind.ofValue(command);
    return new IllegalStateException(
        "Nothing in '%s' runs the command %s. Add .onCommand(%s, …)."
            .formatted(name, kind, kind.source()));
  }

  /** The error for an action that was dispatched but not declared. */
  IllegalArgumentException undeclared(Object action) {
    Kind kind = Kind.ofValue(action);
    return new IllegalArgumentException(
        "%s is not a declared action of '%s'. The declared actions are: %s. Add .privateActions(%s)."
            .formatted(kind, name, actions, kind.source()));
  }
}
