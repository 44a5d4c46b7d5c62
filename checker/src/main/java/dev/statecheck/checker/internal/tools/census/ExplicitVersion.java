package dev.statecheck.checker.internal.tools.census;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.model.Feature;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A Java file that can hold the reachable states and little else. Its first lines say what it
 * leaves out.
 */
public record ExplicitVersion(String source, int records) {
  static ExplicitVersion of(
      SpecModel spec, ReachedStates reached, List<StateGroup> groups, boolean bounded) {
    DeclaredRecords records = new DeclaredRecords(spec, reached, groups);
    List<String> caveats = new ArrayList<>();
    if (bounded) {
      caveats.add("It has only the states within the spec's bounds.");
    }
    List<String> body = new ArrayList<>(List.of("sealed interface State {}"));
    for (int i = 0; i < groups.size(); i++) {
      DeclaredRecord state = records.states.get(i);
      String meaning = groups.get(i).meaning();
      boolean obvious = meaning.isEmpty() || meaning.equalsIgnoreCase(state.name());
      body.add(state.head() + " implements State {}" + (obvious ? "" : " " + comment(meaning)));
    }
    FeatureSource feature = new FeatureSource(spec.name(), reached, records);
    Optional<String> obstacle = feature.obstacle();
    obstacle.ifPresent(why -> caveats.add("It has no transitions, because " + why + "."));
    if (obstacle.isEmpty()) {
      body.add("");
      body.addAll(feature.lines());
      caveats.addAll(caveatsOf(spec, feature.unwritten));
    }
    List<String> copies = records.types.declarations();
    if (!copies.isEmpty()) {
      body.add("");
      body.add("// Copies, so that this file compiles alone. Use your own types instead.");
      body.addAll(copies);
    }

    StringBuilder source = new StringBuilder(imports(records.names, body, obstacle.isEmpty()));
    caveats.forEach(caveat -> source.append(comment(caveat)).append('\n'));
    source.append("final class ").append(records.className).append(" {\n");
    body.forEach(line -> source.append(line.isEmpty() ? "" : "  ").append(line).append('\n'));
    return new ExplicitVersion(source.append("}\n").toString(), groups.size());
  }

  private static List<String> caveatsOf(SpecModel spec, List<String> unwritten) {
    List<String> caveats = new ArrayList<>();
    if (!spec.channels.isEmpty()
        || spec.wiring.instances().stream()
            .anyMatch(instance -> !instance.definition().sites().isEmpty())) {
      caveats.add(
          "It has no effects, timers or channels. Their actions are public here and can come at");
      caveats.add("any time, so it may reach more states than the original.");
    }
    if (!unwritten.isEmpty()) {
      caveats.add("These handlers do not follow from the graph, and throw until you write them:");
      unwritten.forEach(handler -> caveats.add("  " + handler));
    }
    return caveats;
  }

  private static String imports(SourceNames names, List<String> body, boolean hasFeature) {
    StringBuilder statics = new StringBuilder();
    for (String method : List.of("stay", "to")) {
      if (body.stream().anyMatch(line -> line.contains(" " + method + "("))) {
        statics.append("import static dev.statecheck.model.Next.").append(method).append(";\n");
      }
    }
    if (hasFeature) {
      List.of(Spec.class, Statecheck.class, Feature.class)
          .forEach(type -> names.imports.add(type.getName()));
    }
    String plain =
        names.imports.stream().map(name -> "import " + name + ";\n").collect(Collectors.joining());
    return statics + (statics.isEmpty() ? "" : "\n") + plain + (plain.isEmpty() ? "" : "\n");
  }

  /** The compiler reads a backslash as an escape even in a comment. */
  private static String comment(String text) {
    return "// " + Text.oneLine(text.replace('\t', ' ')).replace('\\', '/');
  }
}
