package dev.statecheck.judge;

import dev.statecheck.model.Emitter;
import dev.statecheck.model.Events;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Next;
import dev.statecheck.model.Store;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;

/** A random feature that breaks once inputs have passed each of its gates in turn. */
final class GuardedFeature {
  /** How an input comes in, with a sample of each of its fields. */
  enum Entrance {
    ACTION(0, 0, ""),
    EVENT(BigDecimal.ZERO, Instant.EPOCH),
    RESULT(0L);

    @SuppressWarnings("ImmutableEnumChecker") // Nothing changes it.
    final List<Object> fields;

    Entrance(Object... fields) {
      this.fields = List.of(fields);
    }

    List<Object> any(Random random) {
      return fields.stream().map(like -> RandomGuard.anyLike(like, random)).toList();
    }
  }

  /**
   * @param isLate whether the state keeps the input, and the guards wait for a {@link Confirm}
   * @param key the input that the guards were made around
   */
  record Gate(Entrance entrance, boolean isLate, List<RandomGuard> guards, List<Object> key) {}

  /** {@code kept} is the first field of the last action that passed a gate. */
  record Progress(int passed, long kept, List<Object> waiting) {}

  sealed interface Action {}

  record Form(int a, int b, String text) implements Action {}

  record Confirm() implements Action {}

  record Quote(BigDecimal amount, Instant at) {}

  record Counted(List<Object> fields) {}

  interface Outside {
    Events<Quote> quotes();

    CompletableFuture<Long> count();
  }

  final List<Gate> gates = new ArrayList<>();
  final Feature<Progress, Action, Outside> feature;

  GuardedFeature(Random random) {
    long kept = 0;
    for (int count = 1 + random.nextInt(2); gates.size() < count; ) {
      Entrance entrance = Entrance.values()[Math.max(0, random.nextInt(4) - 1)];
      List<Object> key = entrance.any(random);
      List<RandomGuard> guards = new ArrayList<>();
      for (int more = random.nextInt(3); more >= 0; more--) {
        guards.add(RandomGuard.around(key, kept, random));
      }
      gates.add(
          new Gate(entrance, entrance != Entrance.ACTION && random.nextBoolean(), guards, key));
      kept = key.get(0) instanceof Integer first ? first : kept;
    }
    feature =
        Feature.builder("gates", Progress.class, Action.class, Outside.class)
            .initial(new Progress(0, 0, List.of()))
            .privateActions(Counted.class)
            .subscribe(Quote.class, Outside::quotes)
            .in(
                Progress.class,
                in ->
                    in.keyedBy(Progress::passed)
                        .effect(
                            (state, outside, scope) -> {
                              if (isAt(state, Entrance.RESULT)) {
                                scope.await(
                                    outside.count(),
                                    count -> new Counted(List.of(count)),
                                    error -> new Confirm());
                              }
                            })
                        .on(
                            Form.class,
                            (state, form) ->
                                enter(
                                    state,
                                    Entrance.ACTION,
                                    List.of(form.a(), form.b(), form.text())))
                        .on(
                            Quote.class,
                            (state, quote) ->
                                enter(state, Entrance.EVENT, List.of(quote.amount(), quote.at())))
                        .on(
                            Counted.class,
                            (state, counted) -> enter(state, Entrance.RESULT, counted.fields()))
                        .on(
                            Confirm.class,
                            (state, confirm) ->
                                state.waiting().isEmpty()
                                    ? Next.stay()
                                    : pass(state, state.waiting())))
            .build();
  }

  boolean isBroken(Progress state) {
    return state.passed() == gates.size();
  }

  private boolean isAt(Progress state, Entrance entrance) {
    return !isBroken(state)
        && state.waiting().isEmpty()
        && gates.get(state.passed()).entrance() == entrance;
  }

  private Next<Progress> enter(Progress state, Entrance entrance, List<Object> fields) {
    if (!isAt(state, entrance)) {
      return Next.stay();
    }
    return gates.get(state.passed()).isLate()
        ? Next.to(new Progress(state.passed(), state.kept(), fields))
        : pass(state, fields);
  }

  private Next<Progress> pass(Progress state, List<Object> fields) {
    boolean passes =
        gates.get(state.passed()).guards().stream()
            .allMatch(guard -> guard.holds().test(fields, state.kept()));
    long kept = passes && fields.get(0) instanceof Integer first ? first : state.kept();
    return Next.to(new Progress(state.passed() + (passes ? 1 : 0), kept, List.of()));
  }

  /** Whether a live store breaks on these actions, events and results, in this order. */
  boolean breaksLiveOn(List<Object> inputs) {
    Emitter<Quote> quotes = new Emitter<>();
    ArrayDeque<CompletableFuture<Long>> counts = new ArrayDeque<>();
    Outside outside =
        new Outside() {
          @Override
          public Events<Quote> quotes() {
            return quotes;
          }

          @Override
          public CompletableFuture<Long> count() {
            counts.add(new CompletableFuture<>());
            return counts.getLast();
          }
        };
    try (Store<Progress, Action> store = Store.builder(feature, outside).start()) {
      for (Object input : inputs) {
        if (input instanceof Action action) {
          store.dispatch(action);
        } else if (input instanceof Quote quote) {
          quotes.emit(quote);
        } else if (!counts.isEmpty()) {
          counts.removeLast().complete((Long) input);
        }
      }
      return isBroken(store.state());
    }
  }

  /**
   * For each gate an input from the whole of its type, in which each field may be that of the key.
   */
  List<Object> anyInputs(Random random) {
    List<Object> inputs = new ArrayList<>();
    double ofKey = random.nextInt(3) / 2.0;
    for (Gate gate : gates) {
      List<Object> fields =
          gate.key().stream()
              .map(
                  field -> random.nextDouble() < ofKey ? field : RandomGuard.anyLike(field, random))
              .toList();
      inputs.add(
          switch (gate.entrance()) {
            case ACTION ->
                new Form((Integer) fields.get(0), (Integer) fields.get(1), (String) fields.get(2));
            case EVENT -> new Quote((BigDecimal) fields.get(0), (Instant) fields.get(1));
            case RESULT -> fields.get(0);
          });
      inputs.add(new Confirm());
    }
    return inputs;
  }

  @Override
  public String toString() {
    return gates.stream().map(Gate::toString).collect(Collectors.joining("\n"));
  }
}
