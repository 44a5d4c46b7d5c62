package dev.statecheck.judge;

import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.Verdict;
import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.judge.Recipe.CallLimit;
import dev.statecheck.judge.Recipe.Edit;
import dev.statecheck.judge.Recipe.Feed;
import dev.statecheck.judge.Recipe.Guard;
import dev.statecheck.judge.Recipe.Member;
import dev.statecheck.judge.Recipe.Place;
import dev.statecheck.judge.Recipe.Risk;
import dev.statecheck.judge.Recipe.Work;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Counts what a batch of judgements covered, so that agreement cannot come from idle features. */
final class Tally {
  private static final List<String> RULES =
      List.of(
          "impossible-state",
          "impossible-step",
          "monitor",
          "unhandled-action",
          "unhandled-command",
          "call-rule",
          "exception",
          "dead-end",
          "leak",
          "leads-to");

  private final Map<String, Integer> counts = new TreeMap<>();
  private int features;

  void add(Judgement judgement) {
    features++;
    Recipe recipe = judgement.recipe;
    SpecReport report = judgement.report;
    Set<Object> seen = new HashSet<>(List.of(report.verdict(), recipe.risk()));
    report.findings().forEach(finding -> seen.add("found " + finding.rule().id()));
    if (report.findings().stream()
        .anyMatch(finding -> finding.trace().steps().stream().anyMatch(Step::restarts))) {
      seen.add("found after a restart");
    }
    seen.add(recipe.restarts() > 0 ? "restarts" : "no restarts");
    judgement.brokenLive.forEach(rule -> seen.add("live " + rule));
    report
        .scope()
        .bounds()
        .forEach(
            bound -> seen.add(bound.equals(RecipeCode.BOUND) ? "cut at a state" : "cut at a call"));
    seen.add(recipe.isComposed() ? "composed" : "alone");
    seen.add(judgement.isUnfollowed() ? "not followed" : "followed");
    if (recipe.callLimit() != null) {
      seen.add(recipe.callLimit().sort());
    }
    for (Member member : recipe.members()) {
      seen.addAll(List.of(member.feed(), member.bag().container()));
      seen.addAll(member.work().keySet());
      member
          .allResponses()
          .forEach(response -> seen.addAll(List.of(response.guard(), response.edit())));
      for (Work work : member.allWork().toList()) {
        if (work instanceof Chain chain) {
          seen.addAll(List.of(chain.head(), chain.tail()));
          seen.addAll(chain.links());
        } else {
          seen.add(((Statement) work).verb());
        }
      }
    }
    seen.forEach(item -> counts.merge(name(item), 1, Integer::sum));
  }

  void requireCoverage() {
    Stream<Object> constructs =
        Stream.<Object[]>of(
                Risk.values(),
                Feed.values(),
                Place.values(),
                Guard.values(),
                Edit.values(),
                CallLimit.Sort.values(),
                Bag.Container.values(),
                Chain.Head.values(),
                Chain.Link.values(),
                Chain.Tail.values(),
                Statement.Verb.values())
            .flatMap(Stream::of);
    assertThat(counts.keySet())
        .containsAll(constructs.map(Tally::name).toList())
        .containsAll(
            RULES.stream().flatMap(rule -> Stream.of("found " + rule, "live " + rule)).toList())
        .contains("composed", "found after a restart", "cut at a state", "cut at a call");
    assertThat(count(Verdict.VERIFIED)).as("verified").isGreaterThan(features / 3);
    assertThat(count(Verdict.VIOLATED)).as("violated").isGreaterThan(features / 4);
    assertThat(count(Verdict.INCOMPLETE)).as("incomplete").isLessThan(features / 10);
  }

  private int count(Object item) {
    return counts.getOrDefault(name(item), 0);
  }

  private static String name(Object item) {
    return item instanceof Enum<?> constant
        ? constant.getDeclaringClass().getSimpleName() + "." + constant
        : item.toString();
  }

  @Override
  public String toString() {
    return "%d features: %d verified, %d violated, %d incomplete; %d have restarts, and %d code that the checker does not follow"
        .formatted(
            features,
            count(Verdict.VERIFIED),
            count(Verdict.VIOLATED),
            count(Verdict.INCOMPLETE),
            count("restarts"),
            count("not followed"));
  }
}
