package dev.statecheck.checker.internal.result;

import dev.statecheck.checker.Fields;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.spec.watch.Deadline;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.finding.Gap;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.model.internal.Site;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Names what makes a graph endless or huge, from a sample of its nodes, and what to do about it.
 */
final class GrowthAdvice {
  private static final int SAMPLES = 400;

  /** So many of the parts that look as if they grow are put to a {@link GrowthTrial}. */
  private static final int TRIALS = 3;

  private static final int FACTORS_NAMED = 4;
  private static final int SMALL_SIZE = 3;
  private static final int SMALL_NUMBER = 5;

  /** What the sample shows of one part. */
  private static final class Trend {
    final ConfigurationPart part;

    /** Only the hashes, because the values may be what filled the heap. */
    final Set<Integer> values = new HashSet<>();

    /** The hashes of all that is inside them. */
    final Set<Integer> contents = new HashSet<>();

    double largest = -1;
    int largestAt;
    int increases = -1;
    @Nullable Object example;

    Trend(ConfigurationPart part) {
      this.part = part;
    }
  }

  private final StateGraph graph;
  private final SpecModel spec;
  private final Deadline deadline;
  private final boolean mayTakeSteps;
  private final Map<ConfigurationPart, Trend> trends = new LinkedHashMap<>();

  GrowthAdvice(StateGraph graph, Deadline deadline, boolean mayTakeSteps) {
    this.graph = graph;
    this.spec = graph.spec();
    this.deadline = deadline;
    this.mayTakeSteps = mayTakeSteps;
    int count = Math.min(SAMPLES, graph.size());
    for (int i = 0; i < count; i++) {
      int node = count == 1 ? 0 : (int) ((long) i * (graph.size() - 1) / (count - 1));
      ConfigurationPart.allIn(spec, graph.configuration(node))
          .forEach((part, value) -> sample(part, value, node));
    }
  }

  /** {@code limit} says which limit was hit, and {@code raise} how to raise it, if one can. */
  Gap explain(String limit, String raise) {
    String orRaise = raise.isEmpty() ? "" : ", or " + raise;
    List<Trend> varying =
        trends.values().stream()
            .filter(trend -> trend.values.size() > 1)
            .sorted(Comparator.comparing(trend -> -trend.values.size()))
            .toList();
    // Fields come first, because a monitor or a pile of calls may only follow a growing state.
    Trend growing =
        varying.stream()
            .filter(trend -> mayTakeSteps && trend.increases > 0)
            .sorted(Comparator.comparing(trend -> -trend.increases))
            .limit(TRIALS)
            .sorted(Comparator.comparing(trend -> trend.part.sort()))
            .filter(this::keepsGrowing)
            .findFirst()
            .orElse(null);
    if (growing != null && growing.part.sort() == ConfigurationPart.Sort.TASKS) {
      Site site = busiestSite(graph.configuration(growing.largestAt));
      return new Gap(
          limit + "; the timers or calls of " + site + " keep piling up",
          "start them from a state, with .after(…) or .effect(…), so that leaving it ends them",
          site.location());
    } else if (growing != null) {
      return gap(
          limit + "; " + growing.part.name() + " keeps growing", growing, bound(growing), orRaise);
    } else if (varying.isEmpty() || raise.isEmpty()) {
      return new Gap(limit, raise.isEmpty() ? "keep less in one state" : raise, spec.location);
    }
    return gap(limit + "; " + factors(varying), varying.get(0), narrowing(varying), orRaise);
  }

  private Gap gap(String reason, Trend cause, String help, String orRaise) {
    return cause.part.sort() == ConfigurationPart.Sort.MONITOR
        ? new Gap(
            reason,
            "give the monitor few values: cap a count, as in Math.min(count + 1, 3), keep only the last item, or limit it with .always(…)",
            spec.monitors.get(cause.part.number()).location)
        : new Gap(reason, help + orRaise, spec.location);
  }

  private boolean keepsGrowing(Trend trend) {
    return new GrowthTrial(
            graph,
            deadline,
            at -> trend.part.wholeSize(ConfigurationPart.allIn(spec, at).get(trend.part)))
        .keepsGrowing(graph.configuration(trend.largestAt), trend.increases);
  }

  private static Site busiestSite(Configuration configuration) {
    List<Site> sites = configuration.pending().stream().map(task -> task.run().site()).toList();
    return Collections.max(sites, Comparator.comparing(site -> Collections.frequency(sites, site)));
  }

  private static String factors(List<Trend> varying) {
    int more = varying.size() - FACTORS_NAMED;
    return varying.stream()
        .limit(FACTORS_NAMED)
        .map(trend -> trend.part.name() + " (" + trend.values.size() + ")")
        .collect(
            Collectors.joining(
                ", ", "the most values were seen in ", more > 0 ? " and " + more + " more" : ""));
  }

  /** The widest list of values that fills a part, or else whatever narrows the widest part. */
  private String narrowing(List<Trend> varying) {
    String widest = null;
    long most = SMALL_SIZE;
    Map<String, List<@Nullable Object>> lists = spec.given.byName();
    for (Map.Entry<String, List<@Nullable Object>> list : lists.entrySet()) {
      long kept =
          list.getValue().stream()
              .map(GrowthAdvice::hash)
              .filter(hash -> varying.stream().anyMatch(trend -> trend.contents.contains(hash)))
              .count();
      if (kept > most) {
        most = kept;
        widest = Text.number(list.getValue().size()) + " values of " + list.getKey();
      }
    }
    if (widest != null) {
      return "list fewer than the " + widest;
    }
    Trend first = varying.get(0);
    return switch (first.part.sort()) {
      case TASKS -> "allow fewer calls at once with .maxUnanswered(…)";
      case CHANNELS -> "give the channels less capacity";
      default ->
          ConfigurationPart.size(first.example)
                  > (first.example instanceof Number ? SMALL_NUMBER : SMALL_SIZE)
              ? bound(first)
              : "list fewer values with .values(…) or .fieldValues(…), add a .bound(…)";
    };
  }

  private String bound(Trend trend) {
    ConfigurationPart part = trend.part;
    Object example = trend.example;
    String test = " …";
    if (example instanceof BigDecimal || example instanceof BigInteger) {
      test = ".abs().intValue() <= " + SMALL_NUMBER;
    } else if (example instanceof Number number) {
      test = (number.doubleValue() < 0 ? " >= -" : " <= ") + SMALL_NUMBER;
    } else if (example instanceof Collection || example instanceof Map) {
      test = ".size() <= " + SMALL_SIZE;
    } else if (example instanceof String) {
      test = ".length() <= " + SMALL_SIZE;
    } else if (example != null && example.getClass().isArray()) {
      test = ".length <= " + SMALL_SIZE;
    }
    String start = "add to the spec: .bound(\"a small " + part.name() + "\", s -> ";
    if (example != null && Fields.class.isAssignableFrom(part.state())) {
      String type =
          example instanceof Collection
              ? "Collection"
              : example instanceof Map ? "Map" : example.getClass().getSimpleName();
      String path = part.access().substring(1).replace("()", "");
      return start + "s.get(\"%s\", %s.class)%s)".formatted(path, type, test);
    }
    String own = spec.wiring.composed() ? "s.get(peer)" : "s";
    String predicate =
        part.sort() != ConfigurationPart.Sort.FIELD
                || spec.wiring.instances().get(part.number()).definition().stateType()
                    == part.state()
            ? own
            : "!(" + own + " instanceof " + part.state().getSimpleName() + " t) || t";
    return start + predicate + part.access() + test + ")";
  }

  private void sample(ConfigurationPart part, Object value, int node) {
    Trend trend = trends.computeIfAbsent(part, Trend::new);
    if (trend.values.add(hash(value))
        && part.sort() == ConfigurationPart.Sort.FIELD
        && !spec.given.byName().isEmpty()) {
      ConfigurationPart.withParts(value).stream()
          .limit(SAMPLES)
          .forEach(inner -> trend.contents.add(hash(inner)));
    }
    double size = part.wholeSize(value);
    if (size > trend.largest) {
      trend.largest = size;
      trend.largestAt = node;
      trend.example = value;
      trend.increases++;
    }
  }

  private static int hash(@Nullable Object value) {
    try {
      return value == null ? 0 : Identity.loosely(value).hashCode();
    } catch (Identity.TooLarge e) {
      return 0;
    }
  }
}
