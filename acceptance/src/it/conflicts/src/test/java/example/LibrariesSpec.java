package example;

import com.fasterxml.jackson.core.JsonFactory;
import com.google.common.base.Objects;
import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;

/** Surefire would skip a class of this name, which the plugin must point out. */
class LibrariesSpec {
  @Statecheck
  Spec<Lift.State, Lift.Motor> lift() {
    return Spec.of(Lift.FEATURE)
        .invariant("its own Jackson", state -> new JsonFactory().version().getMinorVersion() == 9)
        .invariant("its own picocli", state -> CommandLine.class.getPackage().getImplementationVersion().equals("3.9.6"))
        .invariant("its own Guava", state -> Objects.firstNonNull(null, state) == state)
        .invariant("its own SLF4J", state -> LoggerFactory.getLogger("lift").atInfo() != null);
  }
}
