package dev.statecheck.checker.internal.result;

import dev.statecheck.checker.internal.environment.Assumptions;
import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.CallRule;
import dev.statecheck.checker.internal.spec.ChannelSpec;
import dev.statecheck.checker.internal.spec.CheckedLater;
import dev.statecheck.checker.internal.spec.FindingKey;
import dev.statecheck.checker.internal.spec.Liveness;
import dev.statecheck.checker.internal.spec.NamedMethod;
import dev.statecheck.checker.internal.spec.Replies;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.checker.internal.value.proxy.MethodKey;
import dev.statecheck.model.internal.Definition;
import dev.statecheck.model.internal.Instance;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says what a verdict rests on. */
final class ScopeBuilder {
  private static final int FEW_FEATURES = 5;

  private final Semantics semantics;
  private final SpecModel spec;

  ScopeBuilder(Semantics semantics) {
    this.semantics = semantics;
    this.spec = semantics.spec();
  }

  VerdictScope describe(
      List<String> bounds,
      List<FindingData> findings,
      boolean whole,
      List<String> notes,
      UnreachedCode unreached) {
    List<String> remarks = new ArrayList<>(notes);
    spec.options(CheckedLater.class).forEach(option -> remarks.add(option.disclaimer()));
    if (whole) {
      remarks.addAll(unusedSettings(findings, unreached));
      remarks.addAll(semantics.idleUses());
    }
    if (!unreached.unwatched().isEmpty()) {
      remarks.add(
          "unreached branches and hidden inputs may be missing, because " + unreached.unwatched());
    }
    if (!spec.expectations.isEmpty()) {
      remarks.add("expectations are checked by the generated tests, not by this search");
    }
    return new VerdictScope(semantics.domains().tried(), assumptions(), bounds, remarks, unreached);
  }

  private List<String> assumptions() {
    Set<String> lines = new LinkedHashSet<>();
    if (spec.startsElsewhere()) {
      lines.add("it starts in " + join(spec.starts().stream().map(Text::of), " or "));
    }
    for (Replies replies : spec.replies) {
      Stream<String> events =
          replies.alternatives().stream()
              .map(event -> event instanceof Class<?> type ? type.getSimpleName() : Text.of(event));
      lines.add(
          replies.method().key()
              + (replies.areEvents() ? " is answered by " : " returns ")
              + (replies.function() == null
                  ? join(events, " or ")
                  : "what the function at " + replies.method().location() + " gives"));
    }
    Assumptions environment = semantics.effects().assumptions();
    String fireAndForget =
        join(
            environment.called().stream()
                .filter(
                    key ->
                        key.returnsNothing()
                            && !environment.takesTask(key)
                            && environment.repliesTo(key) == null
                            && environment.callbacksOf(key) == null)
                .map(MethodKey::toString)
                .sorted(),
            ", ");
    if (!fireAndForget.isEmpty()) {
      lines.add("fire and forget: " + fireAndForget);
    }
    lines.addAll(semantics.effects().assumed());
    Optional.ofNullable(semantics.objects())
        .ifPresent(objects -> lines.addAll(objects.assumptions()));
    lines.addAll(UnseenChanges.assumptions(spec.wiring, environment.called()));
    if (semantics.timerOrder().hasHeldBack()) {
      lines.add(
          "of two timers whose delays were never seen to vary, a shorter one that started no later fires first");
    }
    lines.addAll(semantics.sources().assumptions());
    spec.repeats.forEach(event -> lines.add("a reply of " + event + " may come again"));
    if (spec.restarts() > 0) {
      lines.addAll(restarts());
    }
    spec.anyTime.forEach(event -> lines.add(event + " can also arrive unasked"));
    spec.fair.forEach(setting -> lines.add(setting.assumption()));
    spec.liveness.stream()
        .filter(Liveness::settles)
        .forEach(
            property ->
                lines.add("for \"" + property.name() + "\", users and free events stop at last"));
    lines.addAll(ignoredActions());
    if (!spec.wiring.composed()) {
      spec.wiring
          .instances()
          .get(0)
          .definition()
          .reads()
          .forEach(peer -> lines.add(peer + " can be in any state"));
    }
    spec.symmetric.forEach(
        instances ->
            lines.add(
                "the instances of "
                    + spec.wiring.instances().get(instances.get(0)).name()
                    + " are interchangeable, which was tested on a sample"));
    spec.channels.forEach(channel -> lines.add(channel(channel)));
    lines.addAll(semantics.keys().assumptions());
    return List.copyOf(lines);
  }

  /** Many features that ignore the same actions share a line. */
  private List<String> ignoredActions() {
    Map<String, String> byFeature = new LinkedHashMap<>();
    for (Instance instance : spec.wiring.instances()) {
      Definition feature = instance.definition();
      if (!feature.fallbacks().isEmpty()) {
        byFeature.put(
            spec.wiring.composed() ? feature.name() : "it",
            join(feature.fallbacks().stream().map(fallback -> fallback.action().name()), ", "));
      }
    }
    List<String> lines = new ArrayList<>();
    byFeature.forEach(
        (feature, actions) -> {
          List<String> alike =
              byFeature.keySet().stream()
                  .filter(other -> actions.equals(byFeature.get(other)))
                  .toList();
          lines.add(
              (alike.size() > FEW_FEATURES ? Text.some(alike) + " ignore" : feature + " ignores")
                  + " unhandled "
                  + actions);
        });
    return lines;
  }

  private List<String> restarts() {
    List<String> lines = new ArrayList<>();
    lines.add(
        "the process dies up to "
            + Text.count(spec.restarts(), "time")
            + ", never inside an effect, and resumes from its last save");
    if (spec.replies.stream().anyMatch(Replies::areEvents)) {
      lines.add(
          "a reply that is owed outlives the process, and comes again until its step is saved");
    }
    if (!spec.channels.isEmpty()) {
      lines.add(
          "a message in a channel outlives the process, and comes again until its step is saved");
    }
    if (spec.callRules.stream().anyMatch(CallRule.OneAtATime.class::isInstance)) {
      lines.add("a call of a process that has died counts as unanswered until it ends");
    }
    if (!spec.closes.isEmpty()) {
      lines.add("the handles of a process that has died count as closed");
    }
    return lines;
  }

  private String channel(ChannelSpec channel) {
    List<Instance> instances = spec.wiring.instances();
    return "the channel from %s to %s delays%s%s%s"
        .formatted(
            instances.get(channel.from()).name(),
            instances.get(channel.to()).name(),
            channel.reorders() ? ", reorders" : "",
            channel.losses() > 0 ? ", loses up to " + channel.losses() : "",
            channel.duplicates() > 0 ? ", duplicates up to " + channel.duplicates() : "");
  }

  private List<String> unusedSettings(List<FindingData> findings, UnreachedCode unreached) {
    Set<String> lines = new LinkedHashSet<>();
    Set<MethodKey> called = semantics.effects().assumptions().called();
    for (NamedMethod selection : spec.selections) {
      if (called.stream().noneMatch(selection.key()::equals)) {
        lines.add("the spec names " + selection.key() + ", but nothing calls it");
      }
    }
    for (FindingKey key : spec.allowed.keySet()) {
      if (key.rule() != RuleId.NONCONFORMANCE
          && !(key.rule() == RuleId.UNREACHED_BRANCH && unreached.mayHave(key.subject()))
          && findings.stream().noneMatch(finding -> finding.key().withoutVariant().equals(key))) {
        lines.add(
            "allow(\"%s\", \"%s\", …) matches no finding; remove it"
                .formatted(key.rule().id(), key.subject()));
      }
    }
    return List.copyOf(lines);
  }

  private static String join(Stream<String> items, String separator) {
    return items.distinct().collect(Collectors.joining(separator));
  }
}
