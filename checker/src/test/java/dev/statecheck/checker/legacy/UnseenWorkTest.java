package dev.statecheck.checker.legacy;

import static dev.statecheck.checker.legacy.MutableObjectTest.check;
import static dev.statecheck.checker.legacy.MutableObjectTest.findings;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.Fields;
import dev.statecheck.checker.ObjectSpec;
import dev.statecheck.checker.Operation;
import dev.statecheck.checker.Result;
import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Verdict;
import java.lang.reflect.Constructor;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.AbstractCollection;
import java.util.GregorianCalendar;
import java.util.Iterator;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.Timer;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

@SuppressWarnings("FutureReturnValueIgnored") // As the code under test does.
class UnseenWorkTest {
  private static final ScheduledExecutorService SHARED =
      Executors.newSingleThreadScheduledExecutor();

  static final class Box {
    boolean on;
    long stamp;
    @Nullable Object held;
  }

  @AfterAll
  static void stopThePool() {
    SHARED.shutdownNow();
  }

  private static ObjectSpec<Box> box(Operation<Box> go) {
    return Spec.ofObject("box", Box::new).call("flip", box -> box.on = !box.on).call("go", go);
  }

  static Stream<Arguments> ownWork() {
    Runnable task = () -> {};
    SHARED.execute(task);
    return Stream.of(
        work("starts a thread of its own", box -> new Thread(task).start()),
        work("starts a thread of its own", box -> new Timer()),
        work("uses the common pool", box -> CompletableFuture.runAsync(task)),
        work(
            "uses a timer of its own",
            box -> new CompletableFuture<>().orTimeout(1, TimeUnit.DAYS)),
        work("uses a timer of its own", box -> SHARED.schedule(task, 1, TimeUnit.DAYS)),
        work("gives a task to a pool that is not the environment's", box -> SHARED.submit(task)),
        work(
            "gives a task to a pool that is not the environment's",
            box -> ForkJoinPool.commonPool().execute(task)),
        work(
            "compares the system's clock, which the checker cannot move",
            box -> box.on = Instant.now().isBefore(Instant.EPOCH)),
        work(
            "compares the system's clock, which the checker cannot move",
            box -> box.on = now() - box.stamp < 1_000),
        work(
            "compares the system's clock, which the checker cannot move",
            box -> box.on = new GregorianCalendar().getTimeInMillis() < box.stamp));
  }

  private static long now() {
    return Clock.systemUTC().millis();
  }

  private static Arguments work(String reason, Operation<Box> go) {
    return Arguments.of(reason, go);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("ownWork")
  void workThatIsNotFollowedIsNoPass(String reason, Operation<Box> go) {
    Result result = check(box(go).readingFields());

    assertThat(result.verdict()).isEqualTo(Verdict.INCOMPLETE);
    assertThat(result.toString())
        .contains(
            "the object " + reason, "UnseenWorkTest.java:", "Spec.ofObject(name, World.class");
  }

  @Test
  void aLibraryThatIsNotInstrumentedIsReadInstead(@TempDir Path folder) throws Exception {
    Path source =
        Files.writeString(
            folder.resolve("Delayer.java"),
            """
      package org.library;
      public class Delayer implements Runnable, AutoCloseable {
        boolean used;
        public void run() { used = !used; }
        public void close() { later(); again(); }
        private void later() { java.util.concurrent.CompletableFuture.delayedExecutor(1, java.util.concurrent.TimeUnit.DAYS); }
        private void again() { java.util.concurrent.CompletableFuture.delayedExecutor(1, java.util.concurrent.TimeUnit.DAYS); }
      }
      """);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-d", folder.toString(), source.toString()))
        .isZero();
    // Its loader cannot see the checker, so nothing instruments it.
    try (URLClassLoader library = new URLClassLoader(new URL[] {folder.toUri().toURL()}, null)) {
      Constructor<?> maker = library.loadClass("org.library.Delayer").getConstructor();
      Result result =
          check(
              Spec.ofObject("library", () -> (AutoCloseable) maker.newInstance())
                  .call("run", object -> ((Runnable) object).run())
                  .call("close", AutoCloseable::close)
                  .readingFields());

      assertThat(result.toString())
          .contains(
              "incomplete",
              "the object can reach code that uses a timer of its own",
              "Delayer.java:6")
          .doesNotContain("Delayer.java:7");
    }
  }

  @Test
  void aTimeStampFromTheSystemIsNamedInTheScope() {
    Result result = check(box(box -> box.stamp = System.nanoTime()).readingFieldsExcept("stamp"));

    assertThat(result.verdict()).isEqualTo(Verdict.VERIFIED);
    assertThat(result.toString())
        .contains(
            "no time that matters passes on the system's clock, which is read at UnseenWorkTest.java:");
  }

  @Test
  void aSemaphoreIsRead() {
    Result result =
        check(
            Spec.ofObject(
                    "box",
                    () -> {
                      Box box = new Box();
                      box.held = new Semaphore(2);
                      return box;
                    })
                .call("take", box -> ((Semaphore) Objects.requireNonNull(box.held)).tryAcquire())
                .readingFields()
                .terminal(any -> true)
                .invariant("some left", box -> box.get("held", int.class) > 0));

    assertThat(findings(result)).containsExactly("impossible-state some left [take(), take()]");
  }

  private static ObjectSpec<Box> joining(int limit) {
    return Spec.ofObject(
            "box",
            () -> {
              Box box = new Box();
              box.held = new StringJoiner("");
              return box;
            })
        .call("flip", box -> box.on = !box.on)
        .call(
            "add",
            box ->
                MutableObjectTest.require(
                    ((StringJoiner) Objects.requireNonNull(box.held)).add("x").length() < limit))
        .refusedWith(IllegalStateException.class);
  }

  @Test
  void aFieldThatIsNotReadIsFollowedOrElseAGap() {
    assertThat(findings(check(joining(5).readingFields())))
        .containsExactly("hidden-state Box/add [add(), add(), add(), add(), add()]");
    assertThat(check(joining(9_999).readingFields()).toString())
        .contains("incomplete", "may hang on its field held", ".readingFieldsExcept(\"held\")");
  }

  private static Spec<Fields<Box>, Void> counting(int limit) {
    return box(box -> {
          box.stamp = Math.min(limit, box.stamp + 1);
          throw new IllegalStateException();
        })
        .refusedWith(IllegalStateException.class)
        .readingFields()
        .allow("dirty-refusal", "Box/go", "known");
  }

  @Test
  void theSearchGoesOnBehindADirtyRefusalOrSaysThatItStopped() {
    Result result = check(counting(2).invariant("few", box -> box.get("stamp", long.class) < 2));

    assertThat(findings(result)).contains("impossible-state few [go(), go()]");
    assertThat(result.toString()).doesNotContain("incomplete");
    assertThat(check(counting(99)).toString())
        .contains("what comes after the accepted dirty-refusal finding Box/go was not checked");
  }

  @Test
  void aCrashOnAnotherWayIntoAStateShowsItsMessage() {
    Result result =
        check(
            box(box -> {
                  if (++box.stamp == 3) {
                    throw new IllegalArgumentException("the third");
                  }
                })
                .readingFieldsExcept("stamp"));

    assertThat(result.toString())
        .contains("Here it throws IllegalArgumentException(\"the third\")");
  }

  @Test
  void aCollectionThatCannotBeListedStopsOnlyASpecThatReadsIt() {
    ObjectSpec<Box> unlistable =
        box(
            box ->
                box.held =
                    new AbstractCollection<String>() {
                      @Override
                      public int size() {
                        return 0;
                      }

                      @Override
                      public Iterator<String> iterator() {
                        throw new UnsupportedOperationException();
                      }
                    });

    assertThat(check(unlistable.readingFieldsExcept("held")).verdict()).isEqualTo(Verdict.VERIFIED);
    assertThat(check(unlistable.readingFields()).toString())
        .contains("incomplete", "holds a collection that cannot be listed");
  }
}
