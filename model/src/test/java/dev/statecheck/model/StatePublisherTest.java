package dev.statecheck.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.model.Editor.Action;
import dev.statecheck.model.Editor.Close;
import dev.statecheck.model.Editor.Closed;
import dev.statecheck.model.Editor.Edit;
import dev.statecheck.model.Editor.Editing;
import dev.statecheck.model.Editor.State;
import dev.statecheck.model.Editor.View;
import dev.statecheck.model.Editor.Viewing;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Flow;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StatePublisherTest extends StoreFixture {
  private final Store<State, Action> store = start(Editor.editor());
  private final List<Object> received = new ArrayList<>();
  private Flow.Subscription subscription;

  @Test
  void givesTheCurrentStateThenEachNewOneUntilTheStoreCloses() {
    subscribe(state -> {}).request(Long.MAX_VALUE);
    subscription.request(Long.MAX_VALUE);

    Stream.of(new Edit(), new View("a"), new View("a"), new Close()).forEach(store::dispatch);
    store.close();

    assertThat(received).containsExactly(new Closed(), new Viewing("a"), new Closed(), "complete");
  }

  @Test
  void aSubscriberWithoutDemandGetsTheLatestWhenItNextAsks() {
    subscribe(state -> {}).request(1);
    Stream.of(new View("a"), new View("b")).forEach(store::dispatch);
    store.close();
    assertThat(received).containsExactly(new Closed());

    subscription.request(5);

    assertThat(received).containsExactly(new Closed(), new Viewing("b"), "complete");
  }

  @Test
  void aSubscriberMayAskAndDispatchFromOnNext() {
    subscribe(
            state -> {
              subscription.request(1);
              store.dispatch(state instanceof Closed ? new View("a") : new Edit());
            })
        .request(1);

    assertThat(received).containsExactly(new Closed(), new Viewing("a"), new Editing("a"));
  }

  @Test
  void cancellingEndsIt() {
    subscribe(state -> subscription.cancel()).request(5);

    store.dispatch(new View("a"));
    store.close();

    assertThat(received).containsExactly(new Closed());
  }

  @Test
  void aRequestForNothingIsAnError() {
    subscribe(state -> {}).request(0);

    assertThat(received).containsExactly("A request must be for at least 1 state.");
  }

  @Test
  void aSubscriberThatThrowsIsDroppedAndTheStoreGoesOn() {
    subscribe(
            state -> {
              throw new IllegalStateException("subscriber");
            })
        .request(5);

    store.dispatch(new View("a"));

    assertThat(received).containsExactly(new Closed());
    assertThat(errors).map(Throwable::getMessage).containsExactly("subscriber");
    assertThat(store.state()).isEqualTo(new Viewing("a"));
  }

  private Flow.Subscription subscribe(Consumer<State> onNext) {
    store
        .states()
        .subscribe(
            new Flow.Subscriber<>() {
              @Override
              public void onSubscribe(Flow.Subscription given) {
                subscription = given;
              }

              @Override
              public void onNext(State state) {
                received.add(state);
                onNext.accept(state);
              }

              @Override
              public void onError(Throwable error) {
                received.add(error.getMessage());
              }

              @Override
              public void onComplete() {
                received.add("complete");
              }
            });
    return subscription;
  }
}
