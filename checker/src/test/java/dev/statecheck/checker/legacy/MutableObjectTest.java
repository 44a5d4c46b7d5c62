package dev.statecheck.checker.legacy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.statecheck.checker.Checker;
import dev.statecheck.checker.Finding;
import dev.statecheck.checker.ObjectSpec;
import dev.statecheck.checker.Result;
import dev.statecheck.checker.Spec;
import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.Verdict;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class MutableObjectTest {
  static class Door {
    boolean open;
    boolean locked;

    void open() {
      require(!locked && !open);
      open = true;
    }

    void close() {
      open = false;
    }

    void lock() {
      require(!open && !locked);
      locked = true;
    }

    void unlock(String key) {
      require(locked && key.equals("brass"));
      locked = false;
    }
  }

  static void require(boolean allowed) {
    if (!allowed) {
      throw new IllegalStateException("not now");
    }
  }

  static <T extends Door> ObjectSpec<T> calls(ObjectSpec<T> door) {
    return door.call("open", Door::open)
        .call("close", Door::close)
        .call("lock", Door::lock)
        .call("unlock", List.of("brass", "tin"), Door::unlock)
        .refusedWith(IllegalStateException.class);
  }

  static ObjectSpec<Door> door() {
    return calls(Spec.ofObject("door", Door::new));
  }

  static Result check(Spec<?, ?> spec) {
    return Checker.standard().check(spec);
  }

  static List<String> findings(Result result) {
    return result.findings().stream()
        .map(f -> f.rule() + " " + f.subject() + " " + actions(f))
        .toList();
  }

  static List<String> actions(Finding finding) {
    return finding.trace().stream().map(Finding.TraceStep::action).toList();
  }

  @Test
  void countsACallThatChangesNothingButNotARefusal() {
    Result result = check(door().readingFields());

    assertThat(result.verdict()).isEqualTo(Verdict.VERIFIED);
    assertThat(result.states()).isEqualTo(3);
    assertThat(result.transitions()).isEqualTo(6);
    assertThat(result.toString()).contains("unlock.value: \"brass\", \"tin\"");
  }

  enum Position {
    OPEN,
    CLOSED,
    LOCKED
  }

  static Position position(Door door) {
    return door.open ? Position.OPEN : door.locked ? Position.LOCKED : Position.CLOSED;
  }

  @Test
  void anObservedEnumGivesTheSameGraph() {
    Result result = check(door().observing(Position.class, MutableObjectTest::position));

    assertThat(result.verdict()).isEqualTo(Verdict.VERIFIED);
    assertThat(result.transitions()).isEqualTo(6);
  }

  @Test
  void anInvariantReadsFieldsOrTheObject() {
    Result result =
        check(
            door()
                .readingFields()
                .invariant("never locked", door -> !door.is("locked"))
                .invariant("never open", door -> !door.object().open));

    assertThat(findings(result))
        .containsExactly(
            "impossible-state never locked [lock()]", "impossible-state never open [open()]");
    assertThat(result.findings().get(0).trace().get(0).state())
        .isEqualTo("Door(open=false, locked=true)");
  }

  static class Hasty extends Door {
    @Override
    void lock() {
      locked = true;
      require(!open);
    }
  }

  @Test
  void aRefusalThatChangesTheObjectIsAFinding() {
    Result result = check(calls(Spec.ofObject("door", Hasty::new)).readingFields());

    assertThat(findings(result)).containsExactly("dirty-refusal Hasty/lock [open(), lock()]");
    assertThat(result.toString())
        .contains("lock() is refused, but changes locked")
        .contains("It leaves Hasty(open=true, locked=true).");
  }

  @Test
  void anExceptionThatIsNotNamedIsAFinding() {
    Result result =
        check(Spec.ofObject("door", Door::new).call("open", Door::open).readingFields());

    assertThat(findings(result)).contains("exception Door/open [open(), open()]");
    assertThat(result.toString()).contains(".refusedWith(IllegalStateException.class)");
  }

  @Test
  void findsDeadEndsAndCallsThatAreAlwaysRefused() {
    Result result =
        check(
            Spec.ofObject("door", Door::new)
                .call("lock", Door::lock)
                .call("unlock", List.of("tin"), Door::unlock)
                .refusedWith(RuntimeException.class)
                .readingFields());

    assertThat(findings(result))
        .containsExactly("dead-end Door [lock()]", "unused-action unlock []");
    assertThat(result.toString()).contains("unlock is refused in every reachable state");
  }

  record Strict(boolean open, boolean locked) {
    Strict {
      require(!locked);
    }
  }

  @Test
  void aStateThatItsRecordRejectsIsImpossible() {
    Result result = check(door().observing(Strict.class, d -> new Strict(d.open, d.locked)));

    assertThat(findings(result)).contains("impossible-state Strict [lock()]");
  }

  static class Oven {
    int heat;
    Kitchen kitchen;
  }

  static class Kitchen {
    private final ReentrantLock lock = new ReentrantLock();
    private final AtomicBoolean busy = new AtomicBoolean();
    private final Oven oven = new Oven();
    private final Map<String, List<Oven>> shelves = new HashMap<>();
    private final int[] dials = {0};
    private Thread cook;

    void start(int heat, String shelf) {
      require(busy.compareAndSet(false, true) && lock.tryLock());
      oven.heat = heat;
      oven.kitchen = this;
      dials[0] = heat;
      shelves.put(shelf, new ArrayList<>(List.of(new Oven())));
      cook = cook == null ? new Thread(() -> {}) : cook;
    }
  }

  @Test
  void readsIntoCollectionsAtomicsAndItsOwnClasses() {
    Result result =
        check(
            Spec.ofObject("kitchen", Kitchen::new)
                .call("start", List.of(1, 2), List.of("top", "low"), Kitchen::start)
                .refusedWith(IllegalStateException.class)
                .readingFields()
                .terminal(kitchen -> kitchen.is("busy"))
                .invariant("cool", kitchen -> kitchen.get("oven.heat", int.class) < 2));

    assertThat(result.states()).isEqualTo(5);
    assertThat(result.findings().get(0).trace())
        .containsExactly(
            new Finding.TraceStep(
                "start(2, \"top\")",
                "Kitchen(lock=1, busy=true, oven=Oven(heat=2, kitchen=PRESENT),"
                    + " shelves={\"top\": [Oven(heat=0, kitchen=null)]}, dials=[2], cook=PRESENT)"));
    assertThat(result.toString()).contains("fields not read: Kitchen.cook\n");
  }

  static class Counter {
    int count;
  }

  @Test
  void suggestsABoundThatFitsFieldsAndObeysIt() {
    ObjectSpec<Counter> counter = Spec.ofObject("counter", Counter::new).call("up", c -> c.count++);

    assertThat(Checker.standard().maxStates(50).check(counter.readingFields()).toString())
        .contains("incomplete")
        .contains("s -> s.get(\"count\", Integer.class) <= 5");
    Result bounded =
        check(counter.readingFields().bound("small", s -> s.get("count", Integer.class) <= 5));
    assertThat(bounded.verdict()).isEqualTo(Verdict.VERIFIED);
    assertThat(bounded.states()).isEqualTo(6);
  }

  enum Key {
    TURN,
    KICK
  }

  @Test
  void takesATypeOfActionsOrOfArguments() {
    Result actions =
        check(
            Spec.ofObject("door", Door::new)
                .actions(Key.class, (door, key) -> door.locked = key == Key.TURN)
                .readingFields()
                .invariant("unlocked", door -> !door.is("locked")));
    Result arguments =
        check(
            Spec.ofObject("door", Door::new)
                .call("use", Key.class, (door, key) -> door.locked = key == Key.TURN)
                .readingFields()
                .invariant("unlocked", door -> !door.is("locked")));

    assertThat(findings(actions)).containsExactly("impossible-state unlocked [TURN]");
    assertThat(findings(arguments)).containsExactly("impossible-state unlocked [use(TURN)]");
  }

  static Stream<Arguments> mistakes() {
    Door shared = new Door();
    return Stream.of(
        mistake(() -> Spec.ofObject("d", Door::new).readingFields(), "Add .call(…)"),
        mistake(() -> door().call("open", Door::open), "Two calls are named \"open\""),
        mistake(() -> door().call("a.b", Door::open), "name it as a method is named"),
        mistake(() -> door().call("x", List.<String>of(), Door::unlock), "lists no values"),
        mistake(() -> door().call("x", List.of(shared), (a, b) -> {}), "is not a value"),
        mistake(() -> door().actions(Key.class, (a, b) -> {}).readingFields(), "one or the other"),
        mistake(() -> door().readingFieldsExcept("ajar"), "The fields are: open, locked."),
        mistake(() -> door().observing(String.class, Door::toString), "wrap it in one"),
        mistake(() -> door().observing(Position.class, door -> null), "observed state is null"),
        mistake(() -> calls(Spec.ofObject("d", () -> shared)).readingFields(), "same object twice"),
        mistake(() -> calls(Spec.<Door>ofObject("d", () -> null)).readingFields(), "returns null"),
        mistake(
            () -> Spec.ofObject("d", () -> Integer.parseInt("")).call("x", d -> {}).readingFields(),
            "The factory of 'd' throws NumberFormatException"),
        mistake(
            () ->
                Spec.ofObject("q", ArrayDeque::new)
                    .call("clear", ArrayDeque::clear)
                    .readingFields(),
            "Say what its state is with .observing(…)"),
        mistake(
            () -> check(door().readingFields().invariant("i", door -> door.is("ajar"))),
            "its fields are: open, locked"),
        mistake(
            () ->
                check(
                    door()
                        .observing(Position.class, MutableObjectTest::position)
                        .startingIn(Position.OPEN)),
            "Let the factory make the calls"));
  }

  private static Arguments mistake(ThrowingCallable spec, String message) {
    return Arguments.of(spec, message);
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("mistakes")
  void namesTheCauseAndTheFix(ThrowingCallable spec, String message) {
    assertThatThrownBy(spec).isInstanceOf(SpecException.class).hasMessageContaining(message);
  }
}
