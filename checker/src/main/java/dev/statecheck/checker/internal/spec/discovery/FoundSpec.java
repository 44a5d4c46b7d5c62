package dev.statecheck.checker.internal.spec.discovery;

import dev.statecheck.checker.internal.spec.SpecModel;
import java.lang.reflect.Member;

/** A {@code @Statecheck} method or a feature field, with its spec or why it has none. */
public sealed interface FoundSpec {
  /** The method or field. */
  Member origin();

  /** Such as {@code LoaderTest.loader()}. */
  default String where() {
    return SpecMethods.describe(origin());
  }

  record Usable(Member origin, SpecModel spec) implements FoundSpec {}

  /** {@code problem} gives the cause and the fix. */
  record Broken(Member origin, String problem) implements FoundSpec {}
}
