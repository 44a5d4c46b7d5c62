package dev.statecheck.checker.internal.result;

import java.util.List;

/**
 * The scope of a verdict.
 *
 * @param values the types of which only some values were tried
 * @param assumptions what was taken on trust
 * @param bounds each bound that cut something
 * @param notes what else a reader should know, such as a rule that never applied
 */
public record VerdictScope(
    List<String> values,
    List<String> assumptions,
    List<String> bounds,
    List<String> notes,
    UnreachedCode unreached) {
  public static final VerdictScope NONE =
      new VerdictScope(List.of(), List.of(), List.of(), List.of(), UnreachedCode.UNKNOWN);
}
