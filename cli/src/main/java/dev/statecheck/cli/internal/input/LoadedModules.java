package dev.statecheck.cli.internal.input;

import dev.statecheck.checker.internal.spec.discovery.Discovery;
import dev.statecheck.checker.internal.spec.discovery.FoundSpec;
import dev.statecheck.cli.internal.classes.LibraryVersions;
import dev.statecheck.cli.internal.classes.LinkageErrors;
import dev.statecheck.cli.internal.classes.SpecClasses;
import dev.statecheck.cli.internal.classes.UserClassLoader;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.command.Problem;
import dev.statecheck.cli.internal.layout.ModuleLayout;
import dev.statecheck.model.internal.Location;
import dev.statecheck.model.internal.Wiring;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Every spec of every module, and why any other could not be loaded. */
final class LoadedModules {
  /** Something broken that may be the spec of a feature. */
  private record Suspect(String name, Predicate<LoadedSpec> mayCover) {}

  private final CommandContext context;
  private final List<UserClassLoader> loaders = new ArrayList<>();
  private final List<LoadedSpec> specs = new ArrayList<>();
  private final List<Problem> problems = new ArrayList<>();
  private final List<Suspect> suspects = new ArrayList<>();
  private final IdentityHashMap<ModuleLayout, List<Class<?>>> classes = new IdentityHashMap<>();
  private final IdentityHashMap<ModuleLayout, Problem> broken = new IdentityHashMap<>();

  LoadedModules(List<ModuleLayout> layouts, CommandContext context) {
    this.context = context;
    layouts.forEach(this::load);
    List<LoadedSpec> all = List.copyOf(specs);
    specs.removeIf(spec -> all.stream().anyMatch(other -> coversFromAnotherModule(other, spec)));
    List.copyOf(specs).forEach(this::withholdDefaults);
    specs.sort(Comparator.comparing(LoadedSpec::name));
    rejectDuplicateNames();
  }

  List<LoadedSpec> specs() {
    return List.copyOf(specs);
  }

  /** Without repeats, as when one missing jar stops many classes. */
  List<Problem> problems() {
    return problems.stream().distinct().toList();
  }

  List<Class<?>> classes(ModuleLayout layout) {
    return classes.getOrDefault(layout, List.of());
  }

  boolean hasProblems(ModuleLayout layout) {
    return broken.containsKey(layout);
  }

  void close() {
    for (UserClassLoader loader : loaders) {
      try {
        loader.close();
      } catch (IOException e) {
        // Its jars were only read, so nothing is lost.
      }
    }
  }

  private void load(ModuleLayout layout) {
    UserClassLoader loader = new UserClassLoader(layout);
    loaders.add(loader);
    Optional<String> mismatch = LibraryVersions.mismatch(loader);
    if (mismatch.isPresent()) {
      fail(layout, Problem.of(subject(layout) + " " + mismatch.get()));
      return;
    }
    SpecClasses scan = new SpecClasses(layout, loader, context);
    scan.problems().forEach(problem -> fail(layout, problem));
    if (!scan.problems().isEmpty()) {
      suspects.add(new Suspect("a class that cannot be loaded", spec -> sees(loader, spec)));
    }
    classes.put(layout, scan.classes());
    try {
      UserClassLoader.within(
          loader, () -> Discovery.in(scan.classes()).forEach(one -> add(one, layout, loader)));
    } catch (LinkageError e) {
      fail(layout, Problem.of(LinkageErrors.explain(subject(layout), e)));
    }
  }

  private void add(FoundSpec found, ModuleLayout layout, ClassLoader loader) {
    if (found instanceof FoundSpec.Usable usable) {
      specs.add(new LoadedSpec(usable, layout, loader));
    } else if (found instanceof FoundSpec.Broken unusable) {
      suspects.add(
          new Suspect(
              unusable.where(),
              spec -> sees(loader, spec) && unusable.mayCover(spec.model().wiring)));
      fail(
          layout,
          SourceMentions.locate(unusable.problem(), found.origin().getDeclaringClass(), layout));
    }
  }

  /**
   * Whether {@code other} covers the feature field {@code uncovered} of another module. Each module
   * has its own class loader, so a feature is recognised by its name and line of source.
   */
  private static boolean coversFromAnotherModule(LoadedSpec other, LoadedSpec uncovered) {
    if (!(uncovered.found().origin() instanceof Field)
        || other.loader().equals(uncovered.loader())) {
      return false;
    }
    Wiring feature = uncovered.model().wiring;
    Wiring covering = other.model().wiring;
    if (other.found().origin() instanceof Field && (feature.composed() || !covering.composed())) {
      return false;
    }
    Location at = feature.location();
    return feature.composed()
        ? covering.location().equals(at) && covering.name().equals(feature.name())
        : covering.instances().stream()
            .anyMatch(
                instance ->
                    instance.definition().location().equals(at)
                        && instance.name().equals(feature.name()));
  }

  /** Across modules; discovery has already done so within each. */
  private void rejectDuplicateNames() {
    Map<String, LoadedSpec> first = new HashMap<>();
    List<String> shared = new ArrayList<>();
    for (LoadedSpec spec : specs) {
      LoadedSpec namesake = first.putIfAbsent(spec.name(), spec);
      if (namesake != null) {
        Problem problem =
            Problem.of(
                "%s in %s and %s in %s are both named '%s'. Give one another name with .named(\"…\")."
                    .formatted(
                        namesake.found().where(),
                        context.display(namesake.layout().folder()),
                        spec.found().where(),
                        context.display(spec.layout().folder()),
                        spec.name()));
        fail(namesake.layout(), problem);
        fail(spec.layout(), problem);
        shared.add(spec.name());
      }
    }
    specs.removeIf(spec -> shared.contains(spec.name()));
  }

  /** A tick from the defaults would say nothing about the spec that was meant. */
  private void withholdDefaults(LoadedSpec spec) {
    Member origin = spec.found().origin();
    for (Suspect suspect : suspects) {
      if (origin instanceof Field && suspect.mayCover.test(spec)) {
        specs.remove(spec);
        String problem =
            "%s is not checked with the defaults, because its spec may be in %s. Fix that first."
                .formatted(spec.found().where(), suspect.name);
        fail(
            spec.layout(),
            SourceMentions.locate(problem, origin.getDeclaringClass(), spec.layout()));
        return;
      }
    }
  }

  private static boolean sees(ClassLoader loader, LoadedSpec spec) {
    String file = spec.found().origin().getDeclaringClass().getName().replace('.', '/') + ".class";
    return loader.equals(spec.loader()) || loader.getResource(file) != null;
  }

  private String subject(ModuleLayout layout) {
    return layout.whole() && !layout.folder().equals(context.folder())
        ? "The module " + context.display(layout.folder())
        : "This code";
  }

  private void fail(ModuleLayout layout, Problem problem) {
    problems.add(problem);
    broken.put(layout, problem);
  }
}
