package dev.statecheck.checker.internal.semantics.parts;

import dev.statecheck.checker.internal.semantics.PurityCheck;
import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.Parts;
import dev.statecheck.checker.internal.spec.Terminals;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.LocalConfiguration;
import dev.statecheck.checker.internal.step.MailboxOrder;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.model.internal.Wiring;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Shows, without searching it, that a composition has very many configurations. Where instances can
 * each move without touching another, every combination of those moves is reachable.
 */
public final class ProductSize {
  /** The most configurations that are counted for one instance. */
  private static final int MAX_EACH = 1_000;

  private static final int MAX_STEPS = 20_000;

  private final Semantics semantics;
  private int steps;

  private ProductSize(Semantics semantics) {
    this.semantics = semantics;
  }

  /**
   * Whether more than {@code limit} configurations can surely be reached from one of these.
   *
   * @param tied the instances whose moves may rule each other out
   */
  public static boolean exceeds(
      Semantics semantics, List<Configuration> reached, long tied, int limit) {
    Wiring wiring = semantics.spec().wiring;
    long read =
        Ties.setOf(
            wiring.instances().stream()
                .flatMap(instance -> instance.definition().reads().stream())
                .flatMapToInt(peer -> IntStream.of(wiring.instancesOf(peer)))
                .toArray());
    ProductSize size = new ProductSize(semantics);
    for (Configuration from : reached) {
      double product = 1;
      for (int instance :
          Parts.instancesIn(Terminals.all(semantics.spec()) & ~read & ~tied).toArray()) {
        product *= size.ownMoves(from, instance);
        if (product > limit) {
          return true;
        }
      }
    }
    return false;
  }

  /** It leaves out timers and queued actions, which may have to wait for another instance's. */
  private int ownMoves(Configuration start, int instance) {
    Set<Object> seen = new HashSet<>(Set.of(key(start, instance)));
    ArrayDeque<Configuration> left = new ArrayDeque<>(List.of(start));
    while (!left.isEmpty()
        && seen.size() < MAX_EACH
        && steps < MAX_STEPS
        && MailboxOrder.of(start.locals()).isEmpty()) {
      Configuration from = left.remove();
      Consumer<Step> follow =
          step -> {
            steps++;
            Configuration to = step.to();
            if (to != null && isOwn(step, instance) && seen.add(key(to, instance))) {
              left.add(to);
            }
          };
      semantics
          .inputs()
          .forEachEffective(
              instance,
              from.locals().get(instance),
              input -> {
                if (!(input instanceof Input.Due)) {
                  semantics.steps(from, input, PurityCheck.NONE, follow);
                }
              });
    }
    return seen.size();
  }

  private static boolean isOwn(Step step, int instance) {
    return step.occurrences().stream()
        .allMatch(
            one ->
                one.instance() == instance
                    && !(one instanceof Occurrence.Sent || one instanceof Occurrence.Queued));
  }

  private static Object key(Configuration at, int instance) {
    LocalConfiguration local = at.locals().get(instance);
    return List.of(Identity.of(local.state()), local.work().running(), local.work().loose());
  }
}
