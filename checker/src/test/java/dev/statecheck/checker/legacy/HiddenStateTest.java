package dev.statecheck.checker.legacy;

import static dev.statecheck.checker.legacy.MutableObjectTest.actions;
import static dev.statecheck.checker.legacy.MutableObjectTest.calls;
import static dev.statecheck.checker.legacy.MutableObjectTest.check;
import static dev.statecheck.checker.legacy.MutableObjectTest.findings;
import static dev.statecheck.checker.legacy.MutableObjectTest.require;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.Result;
import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Verdict;
import dev.statecheck.checker.legacy.MutableObjectTest.Door;
import dev.statecheck.checker.legacy.MutableObjectTest.Position;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class HiddenStateTest {
  /** Jams after a number of wrong keys, which are refused like any other. */
  static class Jamming extends Door {
    final int tolerance;
    int wrongKeys;

    Jamming(int tolerance) {
      this.tolerance = tolerance;
    }

    @Override
    void unlock(String key) {
      wrongKeys += locked && !key.equals("brass") ? 1 : 0;
      require(wrongKeys < tolerance);
      super.unlock(key);
    }
  }

  @Test
  void twoWaysIntoOneStateMustActAlike() {
    Result result =
        check(
            calls(Spec.ofObject("door", () -> new Jamming(1)))
                .observing(Position.class, MutableObjectTest::position));

    assertThat(findings(result))
        .containsExactly("hidden-state LOCKED/unlock [lock(), unlock(\"tin\"), unlock(\"brass\")]");
    assertThat(result.toString())
        .contains(
            """
              3  unlock("brass")  → refused

              Before the last call it looks as it does after lock().
              There unlock("brass") leads to CLOSED.
              Here it is refused with IllegalStateException.
              The two objects differ in wrongKeys.
            """);
  }

  static class Logging extends Jamming {
    final List<String> log = new ArrayList<>();

    Logging(int tolerance) {
      super(tolerance);
    }

    @Override
    void close() {
      log.add("close");
      super.close();
    }

    @Override
    void unlock(String key) {
      log.add(key);
      super.unlock(key);
    }
  }

  @Test
  void aGrowingLogDoesNotHideACounter() {
    Result result =
        check(
            calls(Spec.ofObject("door", () -> new Logging(25)))
                .readingFieldsExcept("log", "wrongKeys"));

    assertThat(result.findings()).hasSize(1);
    assertThat(actions(result.findings().get(0))).hasSize(27).endsWith("unlock(\"brass\")");
  }

  @Test
  void saysWhichHiddenFieldsItCouldNotExhaust() {
    Result result =
        check(
            calls(Spec.ofObject("door", () -> new Jamming(1_000)))
                .readingFieldsExcept("wrongKeys"));

    assertThat(result.verdict()).isEqualTo(Verdict.VERIFIED);
    assertThat(result.toString()).contains("tried with only some of their values: wrongKeys");
  }

  static class Remembered extends Door {
    static final Set<Door> USED = Collections.newSetFromMap(new WeakHashMap<>());

    @Override
    void open() {
      require(!locked && !open && USED.add(this));
      open = true;
    }
  }

  @Test
  void findsStateThatNoFieldOfTheObjectHolds() {
    Result result = check(calls(Spec.ofObject("door", Remembered::new)).readingFields());

    assertThat(findings(result))
        .containsExactly("hidden-state Remembered/open [open(), close(), open()]");
  }

  static class Numbered extends Door {
    final int serial;

    Numbered(int serial) {
      this.serial = serial;
    }
  }

  @Test
  void newObjectsThatDifferAreOneFindingUnlessThatFieldIsLeftOut() {
    AtomicInteger serials = new AtomicInteger();
    var door = calls(Spec.ofObject("door", () -> new Numbered(serials.incrementAndGet())));

    Result result = check(door.readingFields());

    assertThat(findings(result)).containsExactly("hidden-state Numbered/new []");
    assertThat(result.toString()).contains("Two new objects differ in serial");
    assertThat(check(door.readingFieldsExcept("serial")).toString())
        .contains("verified")
        .doesNotContain("only some");
  }

  @Test
  void aCallThatTossesACoinIsHiddenStateAndNothingElse() {
    Random coin = new Random(1);
    Result result =
        check(
            Spec.ofObject("door", Door::new)
                .call("shake", door -> door.open = coin.nextBoolean())
                .readingFields());

    assertThat(findings(result)).containsExactly("hidden-state Door/shake [shake()]");
  }

  @Test
  void aSharedCollaboratorMakesReplaysDiverge() {
    List<String> tickets = new ArrayList<>(List.of("only one"));
    Result result =
        check(
            Spec.ofObject("door", Door::new)
                .call("open", door -> door.open = tickets.remove("only one"))
                .readingFields());

    assertThat(findings(result)).containsExactly("hidden-state Door/open [open()]");
    assertThat(result.toString()).contains("The same calls end in two ways at open()");
  }
}
