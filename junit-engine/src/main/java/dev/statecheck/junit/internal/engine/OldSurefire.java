package dev.statecheck.junit.internal.engine;

/**
 * Surefire 3 before 3.5.2 names a test after its method. With reruns on, it takes a spec's tests
 * for one flaky test, and passes the build.
 */
final class OldSurefire {
  /** Surefire calls the engine on its own thread, and says nowhere else which version it is. */
  static final boolean IS_RUNNING =
      StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
          .walk(
              frames ->
                  frames
                      .map(frame -> frame.getDeclaringClass().getPackage())
                      .anyMatch(OldSurefire::isItsProvider));

  private OldSurefire() {}

  private static boolean isItsProvider(Package caller) {
    String version = caller.getImplementationVersion();
    return caller.getName().equals("org.apache.maven.surefire.junitplatform")
        && (version == null || version.matches("3\\.([0-4]\\..*|5\\.[01])"));
  }
}
