package dev.statecheck.judge;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Flow;

/** One subscriber's subscription to {@link Alphabet.Api#publish}. */
final class Publication implements Flow.Subscription {
  static final String COMPLETES = "completes";
  static final String FAILS = "fails";

  private final String call;
  private final Flow.Subscriber<? super Boolean> subscriber;
  private long demand;
  private boolean ended;

  Publication(String call, Flow.Subscriber<? super Boolean> subscriber) {
    this.call = call;
    this.subscriber = subscriber;
  }

  @Override
  public void request(long items) {
    demand += items;
  }

  @Override
  public void cancel() {
    ended = true;
  }

  /** What it may deliver now. */
  List<Stimulus> stimuli() {
    List<Stimulus> all = new ArrayList<>();
    if (!ended) {
      all.add(
          signal(
              COMPLETES,
              () -> {
                ended = true;
                subscriber.onComplete();
              }));
      all.add(
          signal(
              FAILS,
              () -> {
                ended = true;
                subscriber.onError(new RuntimeException("down"));
              }));
    }
    for (boolean yes : ended || demand == 0 ? List.<Boolean>of() : List.of(true, false)) {
      all.add(
          signal(
              yes,
              () -> {
                demand--;
                subscriber.onNext(yes);
              }));
    }
    return all;
  }

  private Stimulus signal(Object value, Runnable action) {
    return new Stimulus(Stimulus.Sort.CALLBACK, call, value, 0, action);
  }
}
