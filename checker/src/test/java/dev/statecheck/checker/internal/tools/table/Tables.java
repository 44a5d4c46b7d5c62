package dev.statecheck.checker.internal.tools.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.internal.result.Exploration;
import dev.statecheck.checker.internal.result.Progress;
import dev.statecheck.checker.internal.result.StateGraph;
import dev.statecheck.checker.internal.result.Verification;
import dev.statecheck.checker.internal.spec.Limits;
import dev.statecheck.checker.internal.spec.SpecModel;
import java.util.List;

/** From specs and texts to tables. */
public final class Tables {
  private Tables() {}

  public static Exploration explore(Spec<?, ?> spec) {
    return Verification.run(SpecModel.of(spec), Limits.standard(), Progress.NONE);
  }

  public static BehaviourTable of(Spec<?, ?> spec) {
    StateGraph graph = explore(spec).graph().orElseThrow();
    return BehaviourTable.of(graph, new ExactText(graph.spec(), List.of()));
  }

  static String text(Spec<?, ?> spec) {
    return TableWriter.write(of(spec));
  }

  static BehaviourTable parse(String text) {
    return TableReader.read(text.getBytes(UTF_8), "the file");
  }

  /** What changed, where the first table has been through its file. */
  static List<String> changes(Spec<?, ?> before, Spec<?, ?> after) {
    return TableDiff.between(parse(text(before)), of(after)).lines(100);
  }
}
