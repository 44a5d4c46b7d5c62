package dev.statecheck.checker.internal.environment;

import dev.statecheck.checker.internal.step.finding.Gap;
import dev.statecheck.model.Scope;
import dev.statecheck.model.StateScope;
import dev.statecheck.model.internal.Body;
import dev.statecheck.model.internal.EffectScope;
import dev.statecheck.model.internal.Location;
import dev.statecheck.model.internal.Site;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The code of one effect, found from the methods that are seen to run. Thread-safe. */
final class EffectCode {
  private static final StackWalker STACK =
      StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

  private final Site site;
  private final Supplier<EnvironmentTypes> environment;

  /** Each method that has been on the effect's stack, and whether it is the user's. */
  private final Map<CallGraph.Root, Boolean> seen = new HashMap<>();

  private boolean bodySeen;
  private @Nullable CallGraph graph;
  private @Nullable PlainFutures plainFutures;

  EffectCode(Site site, Supplier<EnvironmentTypes> environment) {
    this.site = site;
    this.environment = environment;
  }

  /**
   * Notes the methods that are running.
   *
   * @return the place in the code, which is the same whenever and from wherever its callback is run
   */
  synchronized List<Object> noteStack() {
    List<Object> place = new ArrayList<>();
    boolean inCallback = false;
    for (StackWalker.StackFrame frame : STACK.walk(EffectCode::ofEffect)) {
      Class<?> owner = frame.getDeclaringClass();
      inCallback |= CompletionStage.class.isAssignableFrom(owner);
      bodySeen |= owner == Body.class;
      CallGraph.Root method =
          new CallGraph.Root(owner, frame.getMethodName(), frame.getDescriptor());
      if (!seen.containsKey(method)) {
        seen.put(
            method,
            Location.firstIn(new StackTraceElement[] {frame.toStackTraceElement()}).isPresent());
        plainFutures = null;
      }
      if (!inCallback && seen.getOrDefault(method, false)) {
        place.add(List.of(method, frame.getByteCodeIndex()));
      }
    }
    return place;
  }

  private static List<StackWalker.StackFrame> ofEffect(Stream<StackWalker.StackFrame> frames) {
    return frames
        .takeWhile(
            frame ->
                frame.getDeclaringClass() != EffectStages.class
                    || !frame.getMethodName().equals("complete"))
        .takeWhile(
            frame ->
                frame.getDeclaringClass() != EffectScope.class
                    || !Set.of("runBody", "end").contains(frame.getMethodName()))
        .toList();
  }

  private List<CallGraph.Root> roots() {
    List<CallGraph.Root> roots = new ArrayList<>(seen.keySet());
    roots.removeIf(method -> !seen.getOrDefault(method, false));
    Class<?> origin = site.body().origin();
    if (!bodySeen && origin != null) {
      roots.addAll(CallGraph.bodiesOf(site, origin));
    }
    return roots;
  }

  synchronized PlainFutures plainFutures() {
    if (plainFutures == null) {
      graph = new CallGraph(roots());
      plainFutures = new PlainFutures(graph, environment.get());
    }
    return plainFutures;
  }

  /** Where it could lose an exception unseen. Call this after the search. */
  synchronized List<Gap> gaps() {
    return plainFutures().unwatchedCallbacks().stream().map(this::gap).distinct().toList();
  }

  /** The effect, if it may have a plain future that reading its code does not follow. */
  synchronized Stream<Site> ifHidingFutures() {
    return plainFutures().mayHideFutures() ? Stream.of(site) : Stream.empty();
  }

  /** The classes among its code whose files cannot be read. */
  synchronized Stream<String> unread() {
    return roots().stream()
        .map(CallGraph.Root::owner)
        .filter(owner -> !CallGraph.canRead(owner))
        .map(Class::getName);
  }

  /**
   * The abstract methods that it hands its scope or environment to. Their code is read only once it
   * uses one.
   */
  synchronized Stream<String> abstractHelpers() {
    plainFutures();
    CallGraph code = Objects.requireNonNull(graph);
    EnvironmentTypes types = environment.get();
    return code.instructions()
        .filter(
            use ->
                code.isAbstract(use)
                    && !types.contains(use.instruction().owner())
                    && !PlainFutures.isOnScope(use.instruction()))
        .map(CallGraph.Value::instruction)
        .filter(
            call ->
                Stream.of(call.descriptor().replaceFirst("\\).*", "").replace('/', '.').split(";"))
                    .map(parameter -> parameter.substring(parameter.indexOf('L') + 1))
                    .anyMatch(
                        type ->
                            types.contains(type)
                                || type.equals(Scope.class.getName())
                                || type.equals(StateScope.class.getName())))
        .map(call -> call.owner().replaceFirst(".*[.$]", "") + "." + call.name() + "(…)");
  }

  private Gap gap(CallGraph.Value use) {
    String method = use.instruction().name();
    return new Gap(
        site
            + " calls "
            + method
            + " on a future that is not the environment's, where the checker cannot see whether an exception is lost",
        method.startsWith("whenComplete")
            ? "Pass the future to scope.await(…) instead, and do this work in its two functions."
            : "End the chain in scope.await(…), whose onFailure then gets the exception.",
        Objects.requireNonNull(graph).locationOf(use));
  }
}
