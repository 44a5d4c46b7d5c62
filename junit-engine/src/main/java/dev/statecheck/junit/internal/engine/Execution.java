package dev.statecheck.junit.internal.engine;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.spec.discovery.SpecMethods;
import dev.statecheck.checker.internal.tools.table.TableException;
import dev.statecheck.junit.internal.suite.Check;
import dev.statecheck.junit.internal.suite.Orphans;
import dev.statecheck.junit.internal.suite.Settings;
import dev.statecheck.junit.internal.suite.SpecUnderTest;
import dev.statecheck.junit.internal.suite.Suite;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.platform.engine.ConfigurationParameters;
import org.junit.platform.engine.EngineExecutionListener;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.reporting.ReportEntry;
import org.opentest4j.AssertionFailedError;
import org.opentest4j.TestAbortedException;

/** One run of the engine: it tells the listener of each class, spec and generated test. */
final class Execution {
  /** By class and legacy name. It outlives a run, since a rerun is another run in the same JVM. */
  private static final Map<String, TestExecutionResult> FAILURES = new ConcurrentHashMap<>();

  private final EngineExecutionListener listener;
  private final ConfigurationParameters parameters;
  private final Map<String, String> methodsByName = new HashMap<>();
  private final Set<List<Object>> methodsRun = new HashSet<>();
  private int specsLeft;

  Execution(EngineExecutionListener listener, ConfigurationParameters parameters) {
    this.listener = listener;
    this.parameters = parameters;
  }

  void run(TestDescriptor engine) {
    engine.accept(
        descriptor -> {
          if (descriptor instanceof SpecDescriptor spec) {
            methodsRun.add(List.of(spec.type, spec.method));
            specsLeft += spec.whyDisabled().isEmpty() ? 1 : 0;
          }
        });
    runContainer(engine);
  }

  private void runContainer(TestDescriptor container) {
    listener.executionStarted(container);
    for (TestDescriptor child : container.getChildren()) {
      if (!(child instanceof SpecDescriptor spec)) {
        runContainer(child);
      } else if (spec.whyDisabled().isPresent()) {
        listener.executionSkipped(spec, spec.whyDisabled().get());
      } else {
        boolean last = --specsLeft == 0;
        listener.executionStarted(spec);
        listener.executionFinished(spec, attempt(() -> new SpecRun(spec).run(last)));
      }
    }
    listener.executionFinished(container, TestExecutionResult.successful());
  }

  private static TestExecutionResult attempt(Runnable test) {
    try {
      test.run();
      return TestExecutionResult.successful();
    } catch (TestAbortedException skipped) {
      skipped.setStackTrace(new StackTraceElement[0]);
      return TestExecutionResult.aborted(skipped);
    } catch (SpecException | TableException badInput) {
      AssertionFailedError failure =
          new AssertionFailedError(badInput.getMessage(), badInput.getCause());
      failure.setStackTrace(new StackTraceElement[0]);
      return TestExecutionResult.failed(failure);
    } catch (Throwable error) {
      return TestExecutionResult.failed(error);
    }
  }

  /**
   * It has an id of its own, so that a rerun without the other spec does not pass for a success.
   */
  private static Check namesake(String earlier, String later, String name) {
    Check broken =
        Suite.broken(
            new SpecException(
                "%s and %s are both named '%s'. Give one another name with .named(\"…\")."
                    .formatted(earlier, later, name)));
    return new Check(broken.type(), "name", broken.name(), broken.body());
  }

  /** The tests of one spec. A test's number is its place among all of them, selected or not. */
  private final class SpecRun {
    private final SpecDescriptor spec;
    private final Set<UniqueId> outstanding;
    private final Set<String> names = new HashSet<>();

    SpecRun(SpecDescriptor spec) {
      this.spec = spec;
      this.outstanding = new LinkedHashSet<>(spec.selected());
    }

    void run(boolean last) {
      SpecModel model;
      SpecUnderTest underTest;
      Suite suite;
      List<Check> fixed;
      try {
        Settings settings = Settings.from(parameters::get);
        model = SpecMethods.call(spec.type, spec.method);
        underTest = new SpecUnderTest(spec.type, spec.method, model, settings, this::print);
        suite = new Suite(underTest);
        fixed = suite.fixed();
      } catch (SpecException broken) {
        execute(Suite.broken(broken));
        return;
      }
      String where = spec.type.getSimpleName() + "." + spec.method.getName() + "()";
      String earlier = methodsByName.putIfAbsent(model.name(), where);
      if (earlier != null) {
        execute(namesake(earlier, where, model.name()));
        return;
      }
      fixed.forEach(this::offer);
      if (spec.isWhollySelected() || !outstanding.isEmpty()) {
        suite.planned(this::offer, this::execute);
      }
      if (last && spec.isWhollySelected()) {
        Orphans.of(spec.type, underTest.files, methodsByName.keySet(), methodsRun)
            .forEach(this::execute);
      }
      for (UniqueId id : List.copyOf(outstanding)) {
        execute(
            new Check(
                id.getLastSegment().getType(),
                id.getLastSegment().getValue(),
                "a test that no longer exists",
                () -> {
                  throw new TestAbortedException(
                      "The spec has no such test now. Run the whole spec.");
                }));
      }
    }

    /** Builds show what a test prints, but few show its report entries. */
    private void print(String text) {
      System.out.println(text.stripTrailing());
      listener.reportingEntryPublished(spec, ReportEntry.from("statecheck", text.stripTrailing()));
    }

    private void offer(Check check) {
      if (spec.isWhollySelected() || outstanding.contains(idOf(check))) {
        execute(check);
      } else {
        leafFor(check);
      }
    }

    private void execute(Check check) {
      outstanding.remove(idOf(check));
      LeafDescriptor leaf = leafFor(check);
      spec.addChild(leaf);
      listener.dynamicTestRegistered(leaf);
      listener.executionStarted(leaf);
      listener.executionFinished(leaf, reported(leaf, attempt(check.body())));
    }

    private LeafDescriptor leafFor(Check check) {
      String name = check.name();
      for (int copy = 2; !names.add(name); copy++) {
        name = check.name() + " (" + copy + ")";
      }
      return LeafDescriptor.of(spec, idOf(check), name, names.size());
    }

    /** An old Surefire loses every result when a test that has failed is skipped in a rerun. */
    private TestExecutionResult reported(LeafDescriptor leaf, TestExecutionResult result) {
      if (!OldSurefire.IS_RUNNING) {
        return result;
      }
      String name = spec.type.getName() + "#" + leaf.getLegacyReportingName();
      if (result.getStatus() == TestExecutionResult.Status.FAILED) {
        FAILURES.put(name, result);
      }
      return result.getStatus() == TestExecutionResult.Status.ABORTED
          ? FAILURES.getOrDefault(name, result)
          : result;
    }

    private UniqueId idOf(Check check) {
      return spec.getUniqueId().append(check.type(), check.id());
    }
  }
}
