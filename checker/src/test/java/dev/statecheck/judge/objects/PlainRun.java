package dev.statecheck.judge.objects;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A {@link RandomObject} on an executor and futures that are driven by hand. */
@SuppressWarnings("FutureReturnValueIgnored") // It is the result of a proxied method.
final class PlainRun implements RandomObject.World, RandomObject.Api {
  /** Something that can happen next, as a trace words it. */
  record Option(String text, Runnable action) {}

  /** {@code seconds} is 0 unless it is a timer. */
  private record Job(String method, int step, long seconds, List<Option> options) {}

  final RandomObject object;
  private final List<Job> jobs = new ArrayList<>();
  private int step;

  /** In base 4, how each fetch of this step ends before it returns; 0 for not at all. */
  private int atOnce;

  PlainRun(long seed) {
    object = new RandomObject(this, seed);
  }

  List<Option> options() {
    List<Option> options =
        new ArrayList<>(
            List.of(new Option("first()", object::first), new Option("second()", object::second)));
    for (Job job : jobs) {
      if (jobs.stream()
          .noneMatch(
              other ->
                  other.seconds > 0 && other.seconds < job.seconds && other.step <= job.step)) {
        job.options.forEach(
            option ->
                options.add(
                    new Option(
                        option.text,
                        () -> {
                          jobs.remove(job);
                          option.action.run();
                        })));
      }
    }
    return options;
  }

  void take(int option, int endings) {
    step++;
    atOnce = endings;
    options().get(option).action.run();
  }

  boolean isWithinBounds(int most) {
    return jobs.stream()
        .collect(Collectors.groupingBy(job -> job.method + job.seconds, Collectors.counting()))
        .values()
        .stream()
        .allMatch(count -> count <= most);
  }

  @Override
  public RandomObject.Api api() {
    return this;
  }

  @Override
  public CompletableFuture<Boolean> fetch() {
    CompletableFuture<Boolean> future = new CompletableFuture<>();
    List<Option> ways =
        List.of(
            new Option("api.fetch() answers false", () -> future.complete(false)),
            new Option("api.fetch() answers true", () -> future.complete(true)),
            new Option(
                "api.fetch() fails with RuntimeException(\"failed\")",
                () -> future.completeExceptionally(new RuntimeException())));
    if (atOnce % 4 == 0) {
      jobs.add(new Job("fetch", step, 0, ways));
    } else {
      ways.get(atOnce % 4 - 1).action.run();
    }
    atOnce /= 4;
    return future;
  }

  @Override
  public void ask(Runnable done) {
    jobs.add(
        new Job("ask", step, 0, List.of(new Option("api.ask(CALLBACK) calls back run()", done))));
  }

  @Override
  public ScheduledExecutorService executor() {
    return proxy(
        ScheduledExecutorService.class,
        arguments -> {
          boolean timed = arguments.length > 1;
          String text =
              "the task " + (timed ? "scheduled" : "submitted") + " at step " + step + " runs";
          Job job =
              new Job(
                  "task",
                  step,
                  timed ? (Long) arguments[1] : 0,
                  List.of(new Option(text, (Runnable) arguments[0])));
          jobs.add(job);
          return proxy(ScheduledFuture.class, cancel -> jobs.remove(job));
        });
  }

  private static <T> T proxy(Class<T> type, Function<Object[], Object> answer) {
    return type.cast(
        Proxy.newProxyInstance(
            PlainRun.class.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> answer.apply(arguments)));
  }
}
