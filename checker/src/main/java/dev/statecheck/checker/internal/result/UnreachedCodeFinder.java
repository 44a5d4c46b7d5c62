package dev.statecheck.checker.internal.result;

import dev.statecheck.checker.internal.result.UnreachedCode.Branch;
import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.FindingKey;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.spec.SpecKind;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.value.coverage.CodeWatch;
import dev.statecheck.checker.internal.value.coverage.MissedCode;
import dev.statecheck.checker.internal.value.instrument.ProjectCode;
import dev.statecheck.model.internal.Definition;
import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Location;
import dev.statecheck.model.internal.Site;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Joins what a search's {@link CodeWatch} has seen with the handlers and effects that are declared.
 */
final class UnreachedCodeFinder {
  /** A handler or an effect. Those with the same {@code place} are one piece of source. */
  private record Declaration(
      Location location, String subject, String what, Object place, boolean ran) {}

  private final SpecModel spec;
  private final CodeWatch watch;
  private final List<Declaration> declarations = new ArrayList<>();

  UnreachedCodeFinder(Semantics semantics) {
    this.spec = semantics.spec();
    this.watch = semantics.watch();
    spec.wiring.instances().stream().map(Instance::definition).distinct().forEach(this::declare);
  }

  private void declare(Definition feature) {
    String prefix = spec.wiring.prefix(feature);
    IntStream.range(0, feature.states().size() * feature.actions().size())
        .mapToObj(
            cell ->
                feature.reaction(cell / feature.actions().size(), cell % feature.actions().size()))
        .filter(reaction -> reaction != null && reaction.handler() != null)
        .distinct()
        .forEach(
            reaction ->
                declarations.add(
                    new Declaration(
                        reaction.location(),
                        prefix + reaction.state() + "/" + reaction.action(),
                        "the handler of " + reaction.action() + " in " + prefix + reaction.state(),
                        List.of(reaction.location(), reaction.action()),
                        watch.hasRun(Objects.requireNonNull(reaction.handler())))));
    for (Site site : feature.sites()) {
      if (site.body().origin() != null) {
        Kind owner =
            site.cause() instanceof Site.Cause.Request request
                ? request.command()
                : Objects.requireNonNull(site.block()).kind();
        declarations.add(
            new Declaration(
                site.location(),
                prefix + owner + "/effect",
                site.toString(),
                List.of(site.location(), site.body().origin()),
                watch.hasRun(site)));
      }
    }
  }

  /**
   * @param refusal why the JVM let nothing be instrumented, if so
   * @param whole whether the search took every step
   */
  UnreachedCode find(Optional<String> refusal, boolean whole, boolean bounded) {
    if (spec.kind() == SpecKind.OBJECT) {
      return UnreachedCode.UNKNOWN;
    }
    String unwatched = refusal.orElseGet(this::whyNotWatched);
    if (!whole) {
      return new UnreachedCode(List.of(), false, unwatched, bounded);
    }
    List<Branch> branches = new ArrayList<>();
    // A group of handlers that several states include has run if it has in one of them.
    Set<Object> seen =
        declarations.stream()
            .filter(Declaration::ran)
            .map(Declaration::place)
            .collect(Collectors.toCollection(HashSet::new));
    declarations.stream()
        .filter(one -> seen.add(one.place))
        .forEach(one -> branches.add(branch(one.location, one.what, one.subject)));
    watch
        .missed()
        .forEach(code -> branches.add(branch(code.location(), code.what(), subjectOf(code))));
    Set<String> lines = new HashSet<>();
    return new UnreachedCode(
        branches.stream()
            .sorted(
                Comparator.comparing((Branch branch) -> branch.location().path())
                    .thenComparing(branch -> branch.location().line())
                    .thenComparing(Branch::what)
                    .thenComparing(Branch::subject))
            .filter(branch -> lines.add(branch.location().path() + branch))
            .toList(),
        true,
        unwatched,
        bounded);
  }

  private Branch branch(Location location, String what, String subject) {
    return new Branch(
        location,
        what,
        subject,
        spec.allowed.get(new FindingKey(RuleId.UNREACHED_BRANCH, subject)));
  }

  /**
   * A lambda has no name that lasts, so it goes by the handler or effect that is declared last
   * before it.
   */
  private String subjectOf(MissedCode code) {
    Location at = code.location();
    return !code.method().isEmpty()
        ? code.method()
        : declarations.stream()
            .filter(
                one -> one.location.path().equals(at.path()) && one.location.line() <= at.line())
            .max(Comparator.comparing(one -> one.location.line()))
            .map(Declaration::subject)
            .orElse(at.file().replaceFirst("\\.\\w+$", ""));
  }

  private String whyNotWatched() {
    Definition first = spec.wiring.instances().get(0).definition();
    ClassLoader loader =
        Stream.of(
                first.stateType().getClassLoader(),
                first.actionType().getClassLoader(),
                Thread.currentThread().getContextClassLoader())
            .filter(one -> one != null && one != ClassLoader.getPlatformClassLoader())
            .findFirst()
            .orElse(ClassLoader.getSystemClassLoader());
    Set<String> classes = new TreeSet<>(ProjectCode.notInstrumented(loader));
    classes.retainAll(watch.calledClasses());
    for (String name :
        declarations.stream().map(one -> one.location.className()).distinct().toList()) {
      try {
        if (!ProjectCode.isInstrumented(Class.forName(name, false, loader))) {
          classes.add(name);
        }
      } catch (ClassNotFoundException | LinkageError ofAnotherLoader) {
        // Then nothing says that it was not.
      }
    }
    return classes.isEmpty()
        ? ""
        : String.join(", ", classes) + " cannot be instrumented, being too large or in a library";
  }
}
