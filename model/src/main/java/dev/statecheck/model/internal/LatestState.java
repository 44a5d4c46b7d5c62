package dev.statecheck.model.internal;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Flow;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Holds a store's state and publishes it. A subscriber without demand gets the latest later. */
final class LatestState<S> implements Flow.Publisher<S> {
  private final List<Feed> feeds = new CopyOnWriteArrayList<>();
  private final Consumer<Throwable> onError;
  private volatile S state;
  private volatile boolean complete;

  LatestState(S state, Consumer<Throwable> onError) {
    this.state = state;
    this.onError = onError;
  }

  S get() {
    return state;
  }

  void set(S next) {
    state = next;
  }

  void publish() {
    if (!feeds.isEmpty()) {
      feeds.forEach(Feed::signal);
    }
  }

  void complete() {
    complete = true;
    publish();
  }

  @Override
  public void subscribe(Flow.Subscriber<? super S> subscriber) {
    Feed feed = new Feed(Objects.requireNonNull(subscriber, "the subscriber is null"));
    feeds.add(feed);
    feed.signal();
  }

  private final class Feed implements Flow.Subscription {
    private final Flow.Subscriber<? super S> subscriber;
    private final AtomicLong demand = new AtomicLong();
    private final AtomicInteger signals = new AtomicInteger();
    private volatile boolean cancelled;
    private volatile boolean badRequest;
    private boolean greeted;
    private @Nullable S last;

    Feed(Flow.Subscriber<? super S> subscriber) {
      this.subscriber = subscriber;
    }

    @Override
    public void request(long count) {
      if (count <= 0) {
        badRequest = true;
      } else {
        demand.accumulateAndGet(count, (a, b) -> a + b < 0 ? Long.MAX_VALUE : a + b);
      }
      signal();
    }

    @Override
    public void cancel() {
      cancelled = true;
      feeds.remove(this);
    }

    /** Whichever thread comes first serves the subscriber for all, so calls never overlap. */
    void signal() {
      if (signals.getAndIncrement() > 0) {
        return;
      }
      do {
        try {
          serve();
        } catch (Throwable error) {
          cancel();
          onError.accept(error);
        }
      } while (signals.decrementAndGet() > 0);
    }

    private void serve() {
      if (!greeted) {
        greeted = true;
        subscriber.onSubscribe(this);
      }
      if (cancelled) {
        return;
      }
      if (badRequest) {
        cancel();
        subscriber.onError(new IllegalArgumentException("A request must be for at least 1 state."));
        return;
      }
      boolean ended = complete;
      S current = state;
      if (!current.equals(last) && demand.get() > 0) {
        demand.decrementAndGet();
        last = current;
        subscriber.onNext(current);
      }
      if (ended && !cancelled && current.equals(last)) {
        cancel();
        subscriber.onComplete();
      }
    }
  }
}
