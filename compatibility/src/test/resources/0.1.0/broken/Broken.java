import dev.statecheck.checker.*;

/** A spec that cannot be loaded. */
public class Broken {
  @Statecheck
  Spec<?, ?> broken() {
    throw new IllegalStateException("no spec today");
  }
}
