package dev.statecheck.checker.internal.semantics;

import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.model.internal.ActionRole;
import dev.statecheck.model.internal.Definition;
import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Reaction;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Says, from their declarations, which instances can make a difference to which. A set of them is a
 * bit for each.
 */
public final class Influence {
  private final SpecModel spec;
  private final List<Instance> instances;

  public Influence(SpecModel spec) {
    this.spec = spec;
    this.instances = spec.wiring.instances();
  }

  /**
   * The others whose steps can, by whatever way, make {@code instance} leave {@code state}. It may
   * be among them.
   */
  public long onLeaving(int instance, Object state) {
    Definition feature = instances.get(instance).definition();
    int kind = feature.states().indexOf(state);
    List<Kind> handled =
        IntStream.range(0, feature.actions().size())
            .filter(
                action -> {
                  Reaction reaction = feature.reaction(kind, action);
                  return reaction != null && reaction.handler() != null;
                })
            .mapToObj(feature.actions().leaves()::get)
            .toList();
    long found = direct(instances.get(instance), handled);
    for (long before = 0; found != before; ) {
      before = found;
      for (Instance other : instances) {
        if ((before >>> other.index() & 1) == 1) {
          found |= direct(other, other.definition().actions().leaves());
        }
      }
    }
    return found;
  }

  /** Its parent, and those that it reads or that can give it one of the {@code handled} actions. */
  private long direct(Instance target, List<Kind> handled) {
    Definition feature = target.definition();
    // A reply to one instance's call may come on another's subscription.
    boolean getsReplies =
        !spec.replies.isEmpty()
            && handled.stream()
                .anyMatch(
                    action ->
                        feature.hasRole(action, ActionRole.EVENT)
                            || (feature.hasRole(action, ActionRole.MESSAGE)
                                && !spec.wiring.shared().isEmpty()));
    long found = 0;
    for (Instance other : instances) {
      boolean isParent = target.parent() != null && target.parent().instance() == other.index();
      boolean isRead = !handled.isEmpty() && feature.reads().stream().anyMatch(other::answersTo);
      boolean sends =
          other.definition().sends().stream()
              .anyMatch(
                  out ->
                      target.answersTo(out.to())
                          && handled.stream().anyMatch(out.action()::covers));
      if (isParent || isRead || sends || (getsReplies && other.index() != target.index())) {
        found |= 1L << other.index();
      }
    }
    return found;
  }
}
