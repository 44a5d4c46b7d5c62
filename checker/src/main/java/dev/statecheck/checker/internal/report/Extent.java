package dev.statecheck.checker.internal.report;

import java.util.List;

/**
 * The scope of a verdict.
 *
 * @param values the types of which only some values were tried
 * @param assumptions what was taken on trust
 * @param bounds each bound that cut something
 * @param notes what else a reader should know, such as a rule that never applied
 */
public record Extent(
    List<String> values, List<String> assumptions, List<String> bounds, List<String> notes) {
  public static final Extent NONE = new Extent(List.of(), List.of(), List.of(), List.of());
}
