package dev.statecheck.checker;

import static dev.statecheck.checker.Bench.light;
import static dev.statecheck.checker.Results.withoutLineNumbers;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.Bench.Light;
import dev.statecheck.checker.Bench.Push;
import dev.statecheck.checker.internal.spec.discovery.Discovery;
import dev.statecheck.checker.internal.spec.discovery.FoundSpec;
import dev.statecheck.model.Addressed;
import dev.statecheck.model.Composition;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Snapshot;
import java.util.List;
import org.junit.jupiter.api.Test;

class DiscoveryTest {
  // The annotated methods below are only material: nothing but these tests selects their classes.

  static class Covered {
    static final Feature<Light, Push, Void> CHECKED = light("checked", Void.class).build();
    static final Feature<Light, Push, Void> FORGOTTEN = light("forgotten", Void.class).build();
    static final Feature<Light, Push, Void> PART = light("part", Void.class).build();
    static final Feature<Snapshot, Addressed, Void> WHOLE =
        Composition.builder("whole").add(PART).build();

    @Statecheck
    Spec<Light, Void> spec() {
      return Spec.of(CHECKED).named("renamed");
    }
  }

  abstract static class Contract {
    @Statecheck
    Spec<Light, Void> inherited() {
      return Spec.of(light().build()).named(getClass().getSimpleName());
    }
  }

  static class Implementation extends Contract {}

  static class Faulty {
    @Statecheck
    static Spec<Light, Void> good() {
      return Spec.of(light().build());
    }

    @Statecheck
    void noResult() {}

    @Statecheck
    Spec<Light, Void> nothing() {
      return null;
    }

    @Statecheck
    Spec<Light, Void> throwing() {
      throw new IllegalStateException("no database");
    }

    @Statecheck
    Spec<Light, Void> unbuildable() {
      return Spec.of(Feature.builder("empty", Light.class, Push.class).build());
    }
  }

  static class Twin {
    @Statecheck
    Spec<Light, Void> again() {
      return Spec.of(light().build());
    }
  }

  record NeedsArguments(int size) {
    @Statecheck
    Spec<Light, Void> spec() {
      return Spec.of(light().build());
    }
  }

  private static List<String> found(Class<?>... classes) {
    return Discovery.in(List.of(classes)).stream()
        .map(
            one ->
                one instanceof FoundSpec.Usable usable
                    ? usable.spec().name()
                    : withoutLineNumbers(((FoundSpec.Broken) one).problem()))
        .toList();
  }

  @Test
  void aStaticFeatureThatNoSpecOrCompositionCoversGetsTheDefaults() {
    assertThat(found(Covered.class)).containsExactly("forgotten", "renamed", "whole");
  }

  @Test
  void anInheritedMethodRunsForEachSubclassAndIsNeverSkippedUnseen() {
    assertThat(found(Contract.class, Implementation.class)).containsExactly("Implementation");
    assertThat(found(Contract.class))
        .containsExactly(
            "Contract.inherited() cannot be called, because its class is abstract and has no subclass here. Make it static, or add a subclass.");
  }

  @Test
  void aBrokenMethodSaysWhyAndHidesNoOther() {
    assertThat(found(Faulty.class))
        .containsExactly(
            "light",
            "Faulty.noResult() has @Statecheck, so it must take no parameters and return a Spec. Declare it as: Spec<State, Environment> noResult()",
            "Faulty.nothing() gave null. Give a spec or a feature.",
            "Faulty.throwing() threw IllegalStateException(\"no database\") at DiscoveryTest.java:N. It must return without an exception.",
            "Faulty.unbuildable() failed at DiscoveryTest.java:N: Feature 'empty' (DiscoveryTest.java:N): there is no initial state. Add .initial(…).");
  }

  @Test
  void twoSpecsWithOneNameAreBothBroken() {
    assertThat(found(Faulty.class, Twin.class))
        .doesNotContain("light")
        .contains(
            "Twin.again() and Faulty.good() are both named 'light'. Give one another name with .named(\"…\").");
  }

  @Test
  void aClassThatCannotBeMade() {
    assertThat(found(NeedsArguments.class))
        .containsExactly(
            "NeedsArguments has @Statecheck methods but no constructor without parameters. Add one, or make the methods static.");
  }
}
