package dev.statecheck.checker.internal.tools.printed;

import dev.statecheck.checker.Checker;
import dev.statecheck.checker.Spec;
import dev.statecheck.checker.internal.spec.FindingKey;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.spec.discovery.FoundSpec;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.step.finding.Trace;
import dev.statecheck.checker.internal.step.finding.TraceBuilder;
import dev.statecheck.checker.internal.value.JavaLiterals;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Snapshot;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The source of a Jupiter test class whose tests replay counterexamples, and fail until the fix.
 */
public final class TestSource {
  private final Class<?> owner;
  private final Member origin;
  private final SpecModel spec;
  private final TypeNames types;
  private final Set<String> methodNames = new HashSet<>();

  private TestSource(Class<?> owner, Member origin, SpecModel spec) {
    this.owner = owner;
    this.origin = origin;
    this.spec = spec;
    this.types = new TypeNames(owner.getPackageName());
  }

  /** One class, with a test for each finding that has a trace; empty if none has. */
  public static Optional<String> of(FoundSpec.Usable found, List<FindingData> findings) {
    return of(
        found.origin().getDeclaringClass(),
        found.origin(),
        found.spec(),
        findings.stream().map(Counterexample::of).toList());
  }

  /** {@code origin} is the spec's method or the feature's field, in {@code owner} or inherited. */
  public static Optional<String> of(
      Class<?> owner, Member origin, SpecModel spec, List<Counterexample> examples) {
    List<Counterexample> replayable =
        examples.stream().filter(one -> one.isPrintable(spec)).toList();
    return replayable.isEmpty()
        ? Optional.empty()
        : Optional.of(new TestSource(owner, origin, spec).write(replayable));
  }

  private String write(List<Counterexample> examples) {
    String name = camel(spec.name(), true) + "CounterexampleTest";
    types.reserve(name);
    List<String> members = new ArrayList<>();
    StringBuilder unprinted = new StringBuilder();
    for (Counterexample example : examples) {
      try {
        members.add(test(example, replay(example)));
      } catch (TooLargeForJava e) {
        if (example.finding() != null) {
          members.add(
              test(
                  example,
                  "// The steps are not replayed. "
                      + e.getMessage()
                      + ".\n"
                      + check(example.finding())));
          continue;
        }
        unprinted.append(
            "// No test is printed for: %s\n// Its steps cannot be replayed. %s.\n"
                .formatted(ValueSource.shortComment(example.headline()), e.getMessage()));
      }
    }
    if (members.isEmpty()) {
      return unprinted.toString();
    }
    members.addAll(types.helpers());
    String body = String.join("\n", members).indent(2).replaceAll("(?m)^ +$", "");
    String header =
        owner.getPackageName().isEmpty() ? "" : "package " + owner.getPackageName() + ";\n\n";
    return header + types.imports() + "\nclass " + name + " {\n" + body + "}\n" + unprinted;
  }

  private String test(Counterexample example, String statements) {
    return "// %s\n@%s\nvoid %s() throws Exception {\n%s}\n"
        .formatted(
            ValueSource.shortComment(example.headline()),
            types.named("org.junit.jupiter.api", "Test"),
            methodName(example.finding()),
            ("var spec = " + spec() + ";\n" + statements).indent(2));
  }

  private String replay(Counterexample example) {
    example.steps().forEach(step -> TooLargeForJava.requireShallow(step.lastState(spec.wiring)));
    FindingKey finding = example.finding();
    List<Step> steps = example.steps();

    boolean replayed = spec.kind().hasActionsInSource();
    boolean storeFails = replayed ? example.showsInOneRun() : example.showsOnAnObject();
    if (steps.get(steps.size() - 1).to() == null && !storeFails) {
      steps = steps.subList(0, steps.size() - 1);
    }
    StringBuilder body = new StringBuilder();
    if (!replayed && !storeFails) {
      for (Trace.Line line : new TraceBuilder(spec).tell(example.steps(), -1).lines()) {
        body.append("// " + JavaLiterals.comment(line.action()) + "\n");
      }
      steps = List.of();
    }
    for (FindingKey earlier : onTheWay(steps, finding)) {
      body.append(
          "spec.allow(%s, %s, \"on the way\");\n"
              .formatted(
                  JavaLiterals.string(earlier.rule().id()),
                  JavaLiterals.string(earlier.subject())));
    }
    if (!steps.isEmpty() && !replayed) {
      body.append(ObjectPath.source(spec, steps, types));
    } else if (!steps.isEmpty()) {
      body.append("try (var store = ")
          .append(types.named("dev.statecheck.junit", "TestStore"))
          .append(".of(spec)) {\n")
          .append(new StepSource(spec, types).write(steps, storeFails).indent(2))
          .append("}\n");
    }
    if (finding != null && !storeFails) {
      body.append(check(finding));
    }
    TooLargeForJava.requireFitsOneMethod(body.toString());
    return body.toString();
  }

  private String check(FindingKey finding) {
    return """
  // A test store cannot show this, so the checker has the last word.
  %s(%s.standard().check(spec).findings())
      .noneMatch(found -> found.rule().equals(%s) && found.subject().equals(%s));
  """
        .formatted(
            types.assertThat(),
            types.of(Checker.class),
            JavaLiterals.string(finding.rule().id()),
            JavaLiterals.string(finding.subject()));
  }

  /** The other findings that the steps pass, which must not stop the test short. */
  private Set<FindingKey> onTheWay(List<Step> steps, @Nullable FindingKey wanted) {
    StepRules rules = new StepRules(spec);
    Set<FindingKey> passed = new TreeSet<>();
    steps.forEach(
        step -> rules.next(step).forEach(finding -> passed.add(finding.key().withoutVariant())));
    passed.removeIf(
        key ->
            (wanted != null && key.equals(wanted.withoutVariant()))
                || spec.allowed.containsKey(key));
    return passed;
  }

  private String spec() {
    boolean isStatic = Modifier.isStatic(origin.getModifiers());
    boolean open =
        types.sees(owner)
            && types.sees(origin)
            && (spec.wiring.composed()
                || !spec.kind().hasActionsInSource()
                || types.sees(spec.wiring.instances().get(0).definition().stateType()));
    String name = origin.getName();
    if (origin instanceof Field) {
      String feature =
          open
              ? types.of(owner) + "." + name
              : "(%s<%s, ?, ?>) %s"
                  .formatted(types.of(Feature.class), states(), types.reach(origin, "null"));
      return types.of(Spec.class) + ".of(" + feature + ")";
    }
    String instance = isStatic ? "null" : instance(owner);
    if (open && (isStatic || isConstructible(owner))) {
      return (isStatic ? types.of(owner) : instance) + "." + name + "()";
    }
    return "(%s<%s, ?>) %s"
        .formatted(types.of(Spec.class), states(), types.reach(origin, instance));
  }

  private String states() {
    return spec.wiring.composed() ? types.of(Snapshot.class) : "Object";
  }

  private String instance(Class<?> type) {
    if (isConstructible(type)) {
      return "new " + types.of(type) + "()";
    }
    boolean inner = type.isMemberClass() && !Modifier.isStatic(type.getModifiers());
    return types.make(type, inner ? List.of(instance(type.getEnclosingClass())) : List.of());
  }

  private boolean isConstructible(Class<?> type) {
    return types.sees(type)
        && !Modifier.isAbstract(type.getModifiers())
        && Stream.of(type.getDeclaredConstructors())
            .anyMatch(one -> one.getParameterCount() == 0 && types.sees(one));
  }

  private String methodName(@Nullable FindingKey finding) {
    String wanted =
        finding == null
            ? "counterexample"
            : camel(finding.rule().id() + " " + finding.subject(), false);
    String name = wanted;
    for (int n = 2; !methodNames.add(name); n++) {
      name = wanted + n;
    }
    return name;
  }

  static String camel(String text, boolean capital) {
    StringBuilder name = new StringBuilder();
    for (String word : text.split("[^A-Za-z0-9]+", -1)) {
      if (!word.isEmpty() && name.length() < 60) {
        char first = word.charAt(0);
        boolean upper = capital || !name.isEmpty();
        name.append(upper ? Character.toUpperCase(first) : Character.toLowerCase(first));
        name.append(word, 1, word.length());
      }
    }
    return name.isEmpty() || Character.isDigit(name.charAt(0)) ? "_" + name : name.toString();
  }
}
