package dev.statecheck.model.internal;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Refuses declarations that could never work as written. */
final class DefinitionCheck {
  private final Declarations declared;
  private final Kinds states;
  private final Kinds actions;

  DefinitionCheck(Declarations declared, Kinds states, Kinds actions) {
    this.declared = declared;
    this.states = states;
    this.actions = actions;
  }

  void run() {
    Map<List<Kind>, Reaction> seen = new HashMap<>();
    for (Reaction reaction : declared.reactions) {
      String verb = reaction.handler() == null ? " ignores" : " has a handler for";
      requireDeclared(reaction.action(), reaction.state() + verb, reaction.location());
      Reaction earlier = seen.put(List.of(reaction.state(), reaction.action()), reaction);
      if (earlier != null) {
        throw ambiguous(reaction.state(), reaction.action(), earlier, reaction);
      }
    }
    for (Reaction fallback : declared.fallbacks) {
      requireDeclared(fallback.action(), "ignoreUnhandled names", fallback.location());
    }
    Set<Kind> commands = new HashSet<>();
    for (Site site : declared.sites) {
      if (site.cause() instanceof Site.Cause.Timer timer) {
        requireDeclared(Kind.ofValue(timer.action()), site + " dispatches", site.location());
      } else if (site.cause() instanceof Site.Cause.Move move) {
        requireDeclared(move.action(), "a transition effect is for", site.location());
        if (!states.overlaps(move.target())) {
          throw fault(
              site.location(), move.target() + " is not a state. The states are: " + states + ".");
        }
      } else if (site.cause() instanceof Site.Cause.Request request
          && !commands.add(request.command())) {
        throw fault(
            site.location(), "command " + request.command() + " has two effects. Merge them.");
      }
    }
  }

  private void requireDeclared(Kind action, String use, Location location) {
    if (!actions.overlaps(action)) {
      throw fault(
          location,
          "%s %s, which is not a declared action. The declared actions are: %s. Add .privateActions(%s), or subscribe to it."
              .formatted(use, action, actions, action.source()));
    }
  }

  IllegalStateException ambiguous(Kind state, Kind action, Reaction first, Reaction second) {
    return fault(
        second.location(),
        "%s has two equally specific handlers for %s: in %s (%s) and in %s (%s). Remove one, or add a more specific one."
            .formatted(
                state, action, first.state(), first.location(), second.state(), second.location()));
  }

  IllegalStateException fault(Location location, String problem) {
    return new IllegalStateException(
        "Feature '%s' (%s): %s".formatted(declared.name, location, problem));
  }
}
