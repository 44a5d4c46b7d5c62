package dev.statecheck.model.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Refuses a composition whose features do not fit together. */
final class WiringCheck {
  private final Wiring wiring;
  private final Map<String, Definition> features = new LinkedHashMap<>();

  WiringCheck(Wiring wiring) {
    this.wiring = wiring;
  }

  void run() {
    if (wiring.instances().isEmpty()) {
      throw fault("it has no features. Add one with add(…).");
    }
    for (Instance instance : wiring.instances()) {
      if (features.put(instance.name(), instance.definition()) != null && instance.number() <= 0) {
        throw fault(
            "'%s' is added twice. Use addInstances(…), or build the two with different names."
                .formatted(instance.name()));
      }
    }
    for (Instance instance : wiring.instances()) {
      if (instance.parent() != null) {
        resolve(instance.definition(), "is a child of", instance.parent().address());
      }
    }
    for (Definition feature : features.values()) {
      feature.reads().forEach(peer -> resolve(feature, "reads", peer));
      feature.sends().forEach(outgoing -> requireReceived(feature, outgoing));
    }
    Set<String> cleared = new HashSet<>();
    features.keySet().forEach(name -> requireNoCycle(name, new ArrayList<>(), cleared));
    for (Source source : wiring.shared()) {
      Kind events = Kind.of(source.eventType());
      if (events.leaves().stream().allMatch(event -> wiring.receiversOf(event).length == 0)) {
        throw fault(
            "no feature receives the shared %s events. Add .receives(%s) to one of: %s."
                .formatted(events, events.source(), wiring.labels()));
      }
    }
  }

  private Definition resolve(Definition user, String verb, Address peer) {
    Definition found = features.get(peer.name());
    if (found == null || wiring.instancesOf(peer.instance(Address.ALL)).length <= peer.number()) {
      throw fault(
          "'%s' %s '%s', which is missing. Add it; the features are: %s."
              .formatted(user.name(), verb, peer, wiring.labels()));
    }
    if (!peer.stateType().isAssignableFrom(found.stateType())) {
      throw fault(
          "'%s' expects '%s' to have states of %s, but they are of %s. Correct the Peer."
              .formatted(
                  user.name(), peer, peer.stateType().getName(), found.stateType().getName()));
    }
    return found;
  }

  private void requireReceived(Definition sender, Definition.Outgoing outgoing) {
    Definition receiver = resolve(sender, "sends to", outgoing.to());
    for (Kind action : outgoing.action().leaves()) {
      if (!receiver.hasRole(action, ActionRole.MESSAGE)
          && !receiver.hasRole(action, ActionRole.PUBLIC)) {
        throw fault(
            "'%s' sends %s to '%s', which does not receive it. Add .receives(%s) to '%3$s'."
                .formatted(sender.name(), action, receiver.name(), action.source()));
      }
    }
  }

  private void requireNoCycle(String name, List<String> path, Set<String> cleared) {
    if (cleared.contains(name)) {
      return;
    }
    int start = path.indexOf(name);
    path.add(name);
    if (start >= 0) {
      throw fault(
          "its features read each other in a cycle: %s. Let one of them send a message instead."
              .formatted(String.join(" reads ", path.subList(start, path.size()))));
    }
    for (Address peer : Objects.requireNonNull(features.get(name)).reads()) {
      requireNoCycle(peer.name(), path, cleared);
    }
    path.remove(path.size() - 1);
    cleared.add(name);
  }

  private IllegalStateException fault(String problem) {
    return new IllegalStateException(
        "Composition '%s' (%s): %s".formatted(wiring.name(), wiring.location(), problem));
  }
}
