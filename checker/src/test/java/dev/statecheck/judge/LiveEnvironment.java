package dev.statecheck.judge;

import dev.statecheck.judge.Alphabet.Api;
import dev.statecheck.judge.Alphabet.Method;
import dev.statecheck.judge.Alphabet.News;
import dev.statecheck.judge.Alphabet.Offline;
import dev.statecheck.judge.Recipe.Feed;
import dev.statecheck.model.Emitter;
import dev.statecheck.model.Events;
import dev.statecheck.model.Scheduler;
import dev.statecheck.model.Subscription;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Flow;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The environment and the clock of one live store. It answers only when it is told to. */
final class LiveEnvironment implements Api, Scheduler {
  /** A call that wants an answer; {@code stage} is null if that is an event. */
  record OpenCall(
      int serial, Method method, int tag, int step, @Nullable CompletableFuture<Boolean> stage) {
    boolean sharesBoundWith(OpenCall other) {
      return method == other.method && tag / 100 == other.tag / 100;
    }
  }

  final List<OpenCall> unanswered = new ArrayList<>();
  private final Map<Integer, Runnable> timers = new TreeMap<>();
  private Emitter<News> news = new Emitter<>();
  private Emitter<Boolean> levels = new Emitter<>();
  private final Recipe recipe;
  private final StoreRun run;
  private final List<Stimulus.Ending> endings = new ArrayList<>(List.of(Stimulus.Ending.values()));
  private final Map<Consumer<? super Boolean>, String> watchers = new LinkedHashMap<>();
  private final List<Publication> publications = new ArrayList<>();
  private final Set<Boolean> replies = new TreeSet<>();
  private final Map<Integer, Consumer<Boolean>> requests = new HashMap<>();
  final Set<Object> openHandles = new HashSet<>();
  private int serial;
  private int lastOfDeadProcess;

  /** A repeated reply is no way out of a dead end, so a search for one turns this off. */
  boolean repeats;

  LiveEnvironment(Recipe recipe, StoreRun run) {
    this.recipe = recipe;
    this.run = run;
    this.repeats = recipe.repeatsReplies();
    if (recipe.listsFailure()) {
      // The failure that the spec lists has no message.
      endings.removeAll(List.of(Stimulus.Ending.BARE, Stimulus.Ending.WRAPPED));
    }
  }

  /** The serial number of the latest call or timer. */
  int serial() {
    return serial;
  }

  /** The process has died. Only its calls are still answered. */
  void forgetProcess() {
    lastOfDeadProcess = serial;
    news = new Emitter<>();
    levels = new Emitter<>();
    timers.clear();
    watchers.clear();
    publications.clear();
    openHandles.clear();
    requests.replaceAll((call, callback) -> unheard -> {});
  }

  boolean isOfLiveProcess(OpenCall call) {
    return call.serial > lastOfDeadProcess;
  }

  /** Each way to end a call or timer. */
  List<Stimulus> answers() {
    List<Stimulus> all = new ArrayList<>();
    for (OpenCall call : unanswered) {
      String target = call.method.id + call.tag;
      if (call.method == Method.REQUEST) {
        for (boolean yes : List.of(true, false)) {
          all.add(
              new Stimulus(
                  Stimulus.Sort.CALLBACK,
                  target,
                  yes,
                  call.serial,
                  () -> {
                    answer(call);
                    Objects.requireNonNull(requests.remove(call.serial)).accept(yes);
                  }));
        }
        continue;
      }
      if (call.stage == null) {
        for (boolean good : List.of(true, false)) {
          all.add(
              new Stimulus(
                  Stimulus.Sort.REPLY,
                  target,
                  good,
                  call.serial,
                  () -> {
                    answer(call);
                    replies.add(good);
                    run.process.holdsUnsavedReply = true;
                    emit(good);
                  }));
        }
        continue;
      }
      for (Stimulus.Ending ending : endings) {
        all.add(
            new Stimulus(
                Stimulus.Sort.COMPLETION,
                target,
                ending,
                call.serial,
                () -> complete(call, ending)));
      }
    }

    timers
        .keySet()
        .forEach(
            number ->
                all.add(
                    new Stimulus(
                        Stimulus.Sort.TIMER, "", "", number, () -> timers.remove(number).run())));
    return all;
  }

  /** The events that may come unasked. */
  List<Stimulus> events() {
    boolean areFree =
        recipe.members().get(0).feed() != Feed.NONE && !recipe.uses(Statement.Verb.ASK);
    return Stream.of(true, false)
        .filter(good -> areFree || (repeats && replies.contains(good)))
        .map(good -> new Stimulus(Stimulus.Sort.EVENT, "", good, 0, () -> emit(good)))
        .toList();
  }

  /** What the open streams may deliver. */
  List<Stimulus> streamed() {
    List<Stimulus> all = new ArrayList<>();
    watchers.forEach(
        (listener, call) ->
            Stream.of(true, false)
                .forEach(
                    yes ->
                        all.add(
                            new Stimulus(
                                Stimulus.Sort.CALLBACK,
                                call,
                                yes,
                                0,
                                () -> listener.accept(yes)))));
    publications.forEach(publication -> all.addAll(publication.stimuli()));
    return all;
  }

  private void emit(boolean good) {
    try {
      news.emit(new News(good));
      levels.emit(good);
    } catch (RuntimeException fromSubscriber) {
      run.faults.failed(fromSubscriber);
    }
  }

  private void answer(OpenCall call) {
    unanswered.remove(call);
    run.answered(call);
  }

  private void complete(OpenCall call, Stimulus.Ending ending) {
    answer(call);
    CompletableFuture<Boolean> stage =
        isOfLiveProcess(call) ? Objects.requireNonNull(call.stage) : new CompletableFuture<>();
    switch (ending) {
      case YES, NO -> {
        run.faults.succeeded(call.method);
        stage.complete(ending == Stimulus.Ending.YES);
      }
      case BARE -> stage.completeExceptionally(new RuntimeException("down"));
      case WRAPPED ->
          stage.completeExceptionally(new CompletionException(new RuntimeException("down")));
      case BARE_WITHOUT_MESSAGE -> stage.completeExceptionally(withoutMessage());
      case WRAPPED_WITHOUT_MESSAGE ->
          stage.completeExceptionally(new CompletionException(withoutMessage()));
    }
  }

  private RuntimeException withoutMessage() {
    return recipe.listsFailure() ? new Offline() : new RuntimeException();
  }

  private void open(Method method, int tag, @Nullable CompletableFuture<Boolean> stage) {
    if (run.process.isDead()) {
      return;
    }
    run.faults.called(method, tag);
    OpenCall call = new OpenCall(++serial, method, tag, run.step(), stage);
    unanswered.add(call);
    run.opened(call);
    Stimulus.Ending ending = stage == null ? null : run.schedule.atOnce(method.id + tag, endings);
    if (ending != null) {
      run.interrupt(
          new Stimulus(
              Stimulus.Sort.COMPLETION,
              method.id + tag,
              ending,
              call.serial,
              () -> complete(call, ending)));
    }
    run.pause();
  }

  @Override
  public CompletableFuture<Boolean> fetch(int tag) {
    CompletableFuture<Boolean> stage = new CompletableFuture<>();
    open(Method.FETCH, tag, stage);
    return stage;
  }

  @Override
  public CompletableFuture<Boolean> save(int tag) {
    CompletableFuture<Boolean> stage = new CompletableFuture<>();
    open(Method.SAVE, tag, stage);
    return stage;
  }

  @Override
  public void ask(int tag) {
    open(Method.ASK, tag, null);
  }

  @Override
  public void log(int tag) {
    if (!run.process.isDead()) {
      run.faults.called(Method.LOG, tag);
    }
  }

  @Override
  public boolean check(int tag) {
    return !run.process.isDead() && run.schedule.check();
  }

  @Override
  public void inTransaction(Supplier<Boolean> work) {
    Objects.requireNonNull(work.get());
  }

  @Override
  public void request(int tag, Consumer<Boolean> answer) {
    requests.put(serial + 1, answer);
    open(Method.REQUEST, tag, null);
  }

  @Override
  public CompletableFuture<Subscription> connect(int tag) {
    CompletableFuture<Boolean> stage = new CompletableFuture<>();
    CompletableFuture<Subscription> handle =
        stage.thenApply(
            any -> {
              Object token = new Object();
              openHandles.add(token);
              return () -> openHandles.remove(token);
            });
    open(Method.CONNECT, tag, stage);
    return handle;
  }

  @Override
  public Events<Boolean> watch(int tag) {
    return listener -> hold("watch" + tag, listener);
  }

  @Override
  public Subscription listen(int tag, Consumer<Boolean> listener) {
    return hold("listen" + tag, listener);
  }

  private Subscription hold(String call, Consumer<? super Boolean> listener) {
    watchers.put(listener, call);
    return () -> watchers.remove(listener);
  }

  @Override
  public Flow.Publisher<Boolean> publish(int tag) {
    return subscriber -> {
      Publication publication = new Publication("publish" + tag, subscriber);
      publications.add(publication);
      subscriber.onSubscribe(publication);
    };
  }

  @Override
  public Events<News> news() {
    return news;
  }

  @Override
  public Events<Boolean> levels() {
    return levels;
  }

  @Override
  public Subscription schedule(Duration delay, Runnable task) {
    int number = ++serial;
    timers.put(number, task);
    run.pause();
    return () -> timers.remove(number);
  }
}
