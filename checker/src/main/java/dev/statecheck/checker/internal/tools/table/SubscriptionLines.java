package dev.statecheck.checker.internal.tools.table;

import dev.statecheck.checker.internal.environment.SubscriptionCode;
import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/** What a table's header says of subscriptions. */
final class SubscriptionLines {
  /** A subscription that converts more events than this gets one line for them all. */
  private static final int MAX_CONVERSIONS = 20;

  private SubscriptionLines() {}

  /** Sorted, so that the order of declaring them changes nothing. */
  static List<String> of(Semantics semantics, RowValues values) {
    List<String> lines = new ArrayList<>();
    semantics
        .subscribedTo()
        .forEach(
            (route, calls) -> {
              String subscribes =
                  "subscribes "
                      + Text.oneLine(semantics.spec().wiring.label(route.instance(), " "))
                      + "to "
                      + route.source().eventType().getSimpleName();
              lines.add(subscribes + sources(calls, values));
              conversions(semantics.sources().of(route), values)
                  .forEach(one -> lines.add(subscribes + ", and makes " + one));
            });
    Collections.sort(lines);
    return lines;
  }

  /** A call that only leads to another shows in that one. */
  @SuppressWarnings("ReferenceEquality") // The part that this very call gave.
  private static String sources(List<EnvCall> calls, RowValues values) {
    return calls.isEmpty()
        ? ""
        : calls.stream()
            .filter(call -> calls.stream().noneMatch(later -> later.origin() == call))
            .map(values::call)
            .collect(Collectors.joining(", ", " with ", ""));
  }

  private static List<String> conversions(SubscriptionCode code, RowValues values) {
    List<String> all =
        code.conversions().stream()
            .map(one -> values.event(one.action()) + " of " + values.event(one.event()))
            .distinct()
            .sorted()
            .toList();
    return all.size() <= MAX_CONVERSIONS
        ? all
        : List.of(
            all.size()
                + " events of others, digest "
                + Digest.hex(Digest.of(String.join("\n", all))));
  }
}
