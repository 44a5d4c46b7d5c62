package dev.statecheck.junit.internal.engine;

import dev.statecheck.checker.Statecheck;
import java.util.Optional;
import org.junit.platform.engine.EngineDiscoveryRequest;
import org.junit.platform.engine.ExecutionRequest;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestEngine;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.discovery.UniqueIdSelector;
import org.junit.platform.engine.support.descriptor.EngineDescriptor;
import org.junit.platform.engine.support.discovery.EngineDiscoveryRequestResolver;

/** Runs the generated tests of each {@link Statecheck} method. */
public final class StatecheckEngine implements TestEngine {
  @Override
  public String getId() {
    return "statecheck";
  }

  @Override
  public Optional<String> getGroupId() {
    return Optional.of("dev.statecheck");
  }

  @Override
  public Optional<String> getArtifactId() {
    return Optional.of("statecheck-junit-engine");
  }

  @Override
  public TestDescriptor discover(EngineDiscoveryRequest request, UniqueId id) {
    EngineDescriptor engine = new EngineDescriptor(id, "statecheck");
    EngineDiscoveryRequestResolver.<EngineDescriptor>builder()
        .addClassContainerSelectorResolver(SpecResolver::holdsSpecs)
        .addSelectorResolver(context -> new SpecResolver(id, context.getClassNameFilter()))
        .build()
        .resolve(request, engine);
    // The resolver skips the id of a spec if it has already met the id of one of that spec's tests.
    for (UniqueIdSelector selector : request.getSelectorsByType(UniqueIdSelector.class)) {
      if (engine.findByUniqueId(selector.getUniqueId()).orElse(null)
          instanceof SpecDescriptor spec) {
        spec.selectAll();
      }
    }
    return engine;
  }

  @Override
  public void execute(ExecutionRequest request) {
    new Execution(request.getEngineExecutionListener(), request.getConfigurationParameters())
        .run(request.getRootTestDescriptor());
  }
}
