package dev.statecheck.checker.legacy;

import static dev.statecheck.checker.legacy.MutableObjectTest.check;
import static dev.statecheck.checker.legacy.MutableObjectTest.findings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.statecheck.checker.Finding;
import dev.statecheck.checker.ObjectSpec;
import dev.statecheck.checker.Result;
import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Verdict;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ByteVector;

class ObjectGlueTest {
  interface World {
    Executor executor();
  }

  interface Tally {
    void up();

    int count();
  }

  /** Counts round and round, and sticks at {@code top}. */
  static final class Dial implements Tally {
    private final int top;
    private int count;

    Dial(int top) {
      this.top = top;
    }

    @Override
    public void up() {
      count = count == top ? top : (count + 1) % 4;
    }

    @Override
    public int count() {
      return count;
    }
  }

  record Parity(boolean odd) {}

  record Size(int size) {}

  private static ObjectSpec<Tally> dial(int top) {
    return Spec.<Tally>ofObject("dial", () -> new Dial(top))
        .reference(() -> new Dial(9))
        .call("up", Tally::up);
  }

  @Test
  void aCallThatChangesOnlyTheReferenceLeadsToAStateOfItsOwn() {
    Result result = check(dial(2).compare("count", Tally::count).readingFields());

    assertThat(findings(result))
        .containsExactly("reference-mismatch Dial/count [up(), up(), up(), count()]");
    assertThat(result.toString())
        .contains(
            "count() returns 2, but the reference returns 3", "→ differs", "ObjectGlueTest.java:");
    Result sound = check(dial(9).compare("count", Tally::count).readingFields());
    assertThat(sound.verdict()).isEqualTo(Verdict.VERIFIED);
    assertThat(sound.toString()).contains("no result of up needs comparing");
  }

  @Test
  void whatIsObservedMustAgreeToo() {
    assertThat(check(dial(0).observing(Size.class, dial -> new Size(dial.count()))).toString())
        .contains("up() leads to Size(size=0), but takes the reference to Size(size=1)");
  }

  @Test
  void aMismatchBehindAKnownStateIsReportedAsOne() {
    assertThat(
            findings(
                check(dial(2).observing(Parity.class, dial -> new Parity(dial.count() % 2 == 1)))))
        .containsExactly("reference-mismatch Parity/up [up(), up(), up()]");
  }

  @Test
  void bothMustRefuseTheSameCalls() {
    Result result =
        check(
            Spec.<Deque<Integer>>ofObject(
                    "queue",
                    () ->
                        new ArrayDeque<>() {
                          @Override
                          public Integer pop() {
                            return isEmpty() ? 0 : super.pop();
                          }
                        })
                .reference(ArrayDeque::new)
                .call("push", List.of(1), Deque::push)
                .onlyWhen(Deque::isEmpty)
                .call("pop", Deque::pop)
                .refusedWith(Exception.class)
                .observing(Size.class, queue -> new Size(queue.size())));

    assertThat(findings(result)).containsExactly("reference-mismatch Size/pop [pop()]");
    assertThat(result.toString())
        .contains("pop() returns, but the reference throws NoSuchElementException");
  }

  @Test
  void anObjectThatLagsBehindItsReferenceIsCaughtInAWorld() {
    Result result =
        check(
            Spec.<Tally, World>ofObject(
                    "late",
                    World.class,
                    world ->
                        new Tally() {
                          private int count;

                          @Override
                          public void up() {
                            world.executor().execute(() -> count = (count + 1) % 4);
                          }

                          @Override
                          public int count() {
                            return count;
                          }
                        })
                .reference(() -> new Dial(9))
                .call("up", Tally::up)
                .compare("count", Tally::count)
                .observing(Size.class, tally -> new Size(tally.count())));

    assertThat(findings(result)).containsExactly("reference-mismatch Size/count [up(), count()]");
  }

  private static ObjectSpec<List<Integer>> list() {
    return Spec.<List<Integer>>ofObject("list", ArrayList::new)
        .call("add", list -> list.add(7))
        .onlyWhen(list -> list.size() < 2)
        .call("remove", List.of(0, 1), (list, index) -> list.remove((int) index));
  }

  @Test
  void aCallIsMadeOnlyWhenItsConditionHolds() {
    Result result =
        check(
            list()
                .onlyWhen(int.class, (list, index) -> index < list.size())
                .observing(Size.class, list -> new Size(list.size())));

    assertThat(result.verdict()).isEqualTo(Verdict.VERIFIED);
    assertThat(result.states()).isEqualTo(3);
    assertThat(result.toString()).contains("callers keep to the onlyWhen of add, remove");
  }

  @Test
  void aConditionThatNeverHoldsIsNoPass() {
    assertThat(
            check(
                    list()
                        .onlyWhen(list -> false)
                        .observing(Size.class, list -> new Size(list.size())))
                .findings())
        .extracting(Finding::rule)
        .contains("unused-action");
  }

  static final class Statistics {
    int pressCount;
    Instant lastPress = Instant.EPOCH;
  }

  static final class Lamp {
    final Statistics statistics = new Statistics();
    boolean on;

    void press(int wearsOutAfter) {
      statistics.lastPress = statistics.lastPress.plusSeconds(1);
      on ^= ++statistics.pressCount <= wearsOutAfter;
    }
  }

  private static ObjectSpec<Lamp> lamp(int wearsOutAfter) {
    return Spec.ofObject("lamp", Lamp::new)
        .call("press", lamp -> lamp.press(wearsOutAfter))
        .ignoring(Instant.class)
        .ignoring("Statistics.*Count");
  }

  @Test
  void fieldsAreLeftOutAtAnyDepth() {
    Result result = check(lamp(Integer.MAX_VALUE).ignoring("typo").readingFields());

    assertThat(result.states()).isEqualTo(2);
    assertThat(result.findings()).isEmpty();
    assertThat(result.toString())
        .contains(
            "ignoring(\"typo\") matches no field", "Statistics.lastPress, Statistics.pressCount");
  }

  @Test
  void aFieldThatIsLeftOutButDecidesIsFound() {
    assertThat(check(lamp(5).readingFields()).toString()).contains("[hidden-state]", "pressCount");
  }

  static final class Page {
    final ByteVector bytes = new ByteVector(1);
  }

  @Test
  void fieldsAreReadInAnotherJar() {
    Result result =
        check(
            Spec.ofObject("page", Page::new)
                .call("put", page -> page.bytes.putByte(1))
                .onlyWhen(page -> page.bytes.size() < 3)
                .readingInto("org.objectweb")
                .readingFields()
                .invariant("short", page -> page.get("bytes.length", int.class) < 2));

    assertThat(result.findings())
        .filteredOn(finding -> finding.rule().equals("impossible-state"))
        .singleElement()
        .satisfies(finding -> assertThat(finding.trace()).hasSize(2));
  }

  static final class Connection implements AutoCloseable {
    final AtomicInteger open;
    boolean busy;
    boolean closed;

    Connection(AtomicInteger open) {
      this.open = open;
      open.incrementAndGet();
    }

    @Override
    public void close() {
      closed = true;
      open.decrementAndGet();
    }
  }

  @Test
  void everyObjectIsClosedOnceAndNotBeforeAConditionHasSeenIt() {
    AtomicInteger open = new AtomicInteger();
    Result plain =
        check(
            Spec.ofObject("plain", () -> new Connection(open))
                .reference(() -> new Connection(open))
                .call("flip", one -> one.busy = !one.busy)
                .ignoring("open")
                .readingFields()
                .everyStep(
                    "both are open",
                    step -> !step.from().object().closed && !step.to().object().closed));
    Result inWorld =
        check(
            Spec.ofObject("in-world", World.class, world -> new Connection(open))
                .call("flip", one -> one.busy = !one.busy)
                .call("close", Connection::close)
                .onlyWhen(one -> !one.closed)
                .ignoring("open")
                .readingFields());

    assertThat(List.of(plain, inWorld))
        .allSatisfy(result -> assertThat(result.findings()).isEmpty());
    assertThat(open).hasValue(0);
  }

  @Test
  void aWrongUseNamesItsFix() {
    assertThatThrownBy(() -> Spec.ofObject("x", Lamp::new).onlyWhen(lamp -> true))
        .hasMessageContaining("straight after the .call(…)");
    assertThatThrownBy(() -> list().onlyWhen(String.class, (list, text) -> true))
        .hasMessageContaining("follows remove, which has no argument of that type");
    assertThatThrownBy(() -> list().compare("size", List::size).readingFields())
        .hasMessageContaining("Add .reference(…)");
    assertThatThrownBy(() -> list().ignoring(".*Count")).hasMessageContaining("is no pattern");
    assertThatThrownBy(() -> list().readingInto("java.util"))
        .hasMessageContaining("use .observing(…)");
    Tally shared = new Dial(9);
    assertThatThrownBy(
            () ->
                Spec.<Tally>ofObject("x", () -> new Dial(9))
                    .reference(() -> shared)
                    .call("up", Tally::up)
                    .readingFields())
        .hasMessageContaining("the same object twice");
  }
}
