package dev.statecheck.cli.internal.input;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.result.Exploration;
import dev.statecheck.checker.internal.result.Verification;
import dev.statecheck.checker.internal.spec.Limits;
import dev.statecheck.checker.internal.spec.watch.Deadline;
import dev.statecheck.checker.internal.tools.table.TableException;
import dev.statecheck.cli.internal.classes.LinkageErrors;
import dev.statecheck.cli.internal.classes.UserClassLoader;
import dev.statecheck.cli.internal.command.BadInput;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.command.Problem;
import dev.statecheck.cli.internal.layout.ModuleLayout;
import dev.statecheck.model.internal.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The specs that a command line names. One that is broken does not hide the others. */
public final class Workspace implements AutoCloseable {
  private final CommandContext context;
  private final Limits limits;
  private final SelectedInput input;
  private final LoadedModules modules;
  private final List<Problem> problems;
  private List<LoadedSpec> specs;

  Workspace(CommandContext context, Limits limits, SelectedInput input) {
    this.context = context;
    this.limits = limits;
    this.input = input;
    this.modules = new LoadedModules(input.layouts(), context);
    this.specs = modules.specs();
    this.problems = new ArrayList<>(modules.problems());
  }

  /** The usable specs that {@code --spec} selects, by name. No two have the same name. */
  public List<LoadedSpec> specs() {
    return specs;
  }

  /** The names of {@link #specs}. */
  public List<String> names() {
    return specs.stream().map(LoadedSpec::name).toList();
  }

  /** Every module, with specs or without. */
  public List<ModuleLayout> layouts() {
    return input.layouts();
  }

  /** A module's classes that hold specs or features. */
  public List<Class<?>> classes(ModuleLayout layout) {
    return modules.classes(layout);
  }

  /** Leaves out the specs that {@code keep} refuses. */
  public void retain(Predicate<LoadedSpec> keep) {
    specs = specs.stream().filter(keep).toList();
  }

  public CommandContext context() {
    return context;
  }

  public Limits limits() {
    return limits;
  }

  /**
   * The names of all specs in a module, selected or not. It is empty if they are not known, because
   * only part of the module was given or a spec is broken; nothing is an orphan then.
   */
  public Optional<Set<String>> allNames(ModuleLayout layout) {
    if (!layout.whole()
        || input.files().containsKey(layout.folder())
        || modules.hasProblems(layout)) {
      return Optional.empty();
    }
    Set<String> names = new TreeSet<>();
    modules.specs().stream()
        .filter(spec -> spec.layout().folder().equals(layout.folder()))
        .forEach(spec -> names.add(spec.name()));
    return Optional.of(names);
  }

  /** What could not be loaded or explored so far. Any means exit code 2. */
  public List<Problem> problems() {
    return List.copyOf(problems);
  }

  /** Prints {@link #problems} to standard error, and returns whether there are any. */
  public boolean printProblems() {
    problems.forEach(context::error);
    return !problems.isEmpty();
  }

  /**
   * Explores each spec in turn. A {@link SpecException} from {@code then} becomes a problem too.
   */
  public void exploreEach(BiConsumer<LoadedSpec, Exploration> then) {
    specs.forEach(spec -> explore(spec, exploration -> then.accept(spec, exploration)));
  }

  /**
   * The same for one spec.
   *
   * @throws Overrun if {@code then} goes on too long past the spec's time-out
   */
  public void explore(LoadedSpec spec, Consumer<Exploration> then) {
    String doing = "working on the graph of '" + spec.name() + "'";
    explore(spec)
        .ifPresent(
            exploration ->
                attempt(spec, exploration.deadline(), doing, () -> then.accept(exploration)));
  }

  /** Explores a spec and shows progress. If it is empty, {@link #problems} says why. */
  public Optional<Exploration> explore(LoadedSpec spec) {
    List<Exploration> result = new ArrayList<>();
    attempt(
        spec,
        () -> {
          try (ProgressLine progress = new ProgressLine(context)) {
            result.add(Verification.run(spec.model(), limits, progress));
          }
        });
    return result.stream().findFirst();
  }

  /**
   * Runs {@code work}, which may call user code. Bad input in it becomes one of the problems.
   *
   * @throws Overrun as {@link Deadline#run} does
   */
  public void attempt(LoadedSpec spec, Deadline deadline, String doing, Runnable work) {
    attempt(spec, () -> deadline.run(doing, spec.model().location, work));
  }

  private void attempt(LoadedSpec spec, Runnable work) {
    try {
      UserClassLoader.within(spec.loader(), work);
    } catch (SpecException | TableException | BadInput e) {
      fail(spec, String.valueOf(e.getMessage()));
    } catch (LinkageError e) {
      fail(spec, LinkageErrors.explain("It", e));
    }
  }

  private void fail(LoadedSpec spec, String message) {
    Location at = spec.model().location;
    String name = "'" + spec.name() + "'";
    problems.add(
        new Problem(
            message.contains(name) ? message : name + " cannot be checked. " + message,
            spec.layout().sources().find(at).orElse(null),
            at.line()));
  }

  /** With {@code oneModuleOfMany}, a name that is unknown here may be another module's. */
  void select(List<String> names, boolean oneModuleOfMany) {
    retain(input::includes);
    List<String> known = names();
    if (!names.isEmpty()) {
      retain(spec -> names.contains(spec.name()));
    }
    if (problems.isEmpty() && (oneModuleOfMany ? specs.isEmpty() : known.isEmpty())) {
      throw new NothingToCheck(input, context, oneModuleOfMany);
    }
    List<String> unknown = names.stream().filter(name -> !known.contains(name)).toList();
    if (!unknown.isEmpty() && !oneModuleOfMany) {
      printProblems();
      throw new BadInput(unknownName(unknown.get(0), known));
    } else if (!names.isEmpty() && unknown.isEmpty()) {
      // Every named spec has loaded, so the problems of the others are only warnings.
      problems.forEach(context::warn);
      problems.clear();
    }
  }

  private String unknownName(String name, List<String> known) {
    return "There is no %sspec named '%s'.%s"
        .formatted(
            problems.isEmpty() ? "" : "usable ",
            name,
            known.isEmpty() ? "" : " The specs are: " + String.join(", ", known) + ".");
  }

  @Override
  public void close() {
    modules.close();
  }
}
