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
  private final EngineExecutionListener listener;
  private final ConfigurationParameters parameters;
  private final Map<String, String> methodsByName = new HashMap<>();
  private final Set<List<Object>> methodsRun = new HashSet<>();

  Execution(EngineExecutionListener listener, ConfigurationParameters parameters) {
    this.listener = listener;
    this.parameters = parameters;
  }

  void run(TestDescriptor engine) {
    List<SpecDescriptor> enabled =
        engine.getChildren().stream()
            .flatMap(owner -> owner.getChildren().stream())
            .map(SpecDescriptor.class::cast)
            .toList();
    enabled.forEach(spec -> methodsRun.add(List.of(spec.type, spec.method)));
    enabled = enabled.stream().filter(spec -> spec.whyDisabled().isEmpty()).toList();
    listener.executionStarted(engine);
    for (TestDescriptor owner : engine.getChildren()) {
      listener.executionStarted(owner);
      for (TestDescriptor child : owner.getChildren()) {
        SpecDescriptor spec = (SpecDescriptor) child;
        if (spec.whyDisabled().isPresent()) {
          listener.executionSkipped(spec, spec.whyDisabled().get());
        } else {
          boolean last = spec.equals(enabled.get(enabled.size() - 1));
          listener.executionStarted(spec);
          listener.executionFinished(spec, attempt(() -> new SpecRun(spec).run(last)));
        }
      }
      listener.executionFinished(owner, TestExecutionResult.successful());
    }
    listener.executionFinished(engine, TestExecutionResult.successful());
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

  /** The tests of one spec. A test's number is its place among all of them, selected or not. */
  private final class SpecRun {
    private final SpecDescriptor spec;
    private final Set<UniqueId> outstanding;
    private int number;

    SpecRun(SpecDescriptor spec) {
      this.spec = spec;
      this.outstanding = new LinkedHashSet<>(spec.selected());
    }

    void run(boolean last) {
      SpecUnderTest underTest;
      Suite suite;
      List<Check> fixed;
      try {
        underTest = load();
        suite = new Suite(underTest);
        fixed = suite.fixed();
      } catch (SpecException broken) {
        execute(Suite.broken(broken));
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

    private SpecUnderTest load() {
      Settings settings = Settings.from(parameters::get);
      SpecModel model = SpecMethods.call(spec.type, spec.method);
      String where = spec.type.getSimpleName() + "." + spec.method.getName() + "()";
      String earlier = methodsByName.putIfAbsent(model.name(), where);
      if (earlier != null) {
        throw new SpecException(
            "%s and %s are both named '%s'. Give one another name with .named(\"…\")."
                .formatted(earlier, where, model.name()));
      }
      return new SpecUnderTest(spec.type, spec.method, model, settings, this::print);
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
        number++;
      }
    }

    private void execute(Check check) {
      outstanding.remove(idOf(check));
      LeafDescriptor leaf = new LeafDescriptor(spec, idOf(check), check.name(), ++number);
      spec.addChild(leaf);
      listener.dynamicTestRegistered(leaf);
      listener.executionStarted(leaf);
      listener.executionFinished(leaf, attempt(check.body()));
    }

    private UniqueId idOf(Check check) {
      return spec.getUniqueId().append(check.type(), check.id());
    }
  }
}
