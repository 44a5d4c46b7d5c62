package dev.statecheck.libraries;

import static dev.statecheck.libraries.Checked.check;
import static dev.statecheck.libraries.Checked.findings;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.Result;
import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Verdict;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.messaging.support.MessageBuilder;
import org.springframework.statemachine.StateMachine;
import org.springframework.statemachine.config.StateMachineBuilder;
import reactor.core.publisher.Mono;

/**
 * A recipe for Spring Statemachine: the events are the actions, and the active states the state.
 */
class SpringStatemachineTest {
  enum Stage {
    CART,
    CHECKOUT,
    ADDRESS,
    PAYMENT,
    REVIEW,
    PLACED
  }

  enum Event {
    CHECK_OUT,
    NEXT,
    CANCEL,
    PLACE
  }

  /**
   * {@code placeFrom} should be REVIEW. From CHECKOUT, each state within it inherits the
   * transition.
   */
  static StateMachine<Stage, Event> machine(Stage placeFrom) throws Exception {
    StateMachineBuilder.Builder<Stage, Event> builder = StateMachineBuilder.builder();
    builder
        .configureStates()
        .withStates()
        .initial(Stage.CART)
        .state(Stage.CHECKOUT)
        .state(Stage.PLACED)
        .and()
        .withStates()
        .parent(Stage.CHECKOUT)
        .initial(Stage.ADDRESS)
        .state(Stage.PAYMENT)
        .state(Stage.REVIEW);
    builder
        .configureTransitions()
        .withExternal()
        .source(Stage.CART)
        .event(Event.CHECK_OUT)
        .target(Stage.CHECKOUT)
        .and()
        .withExternal()
        .source(Stage.ADDRESS)
        .event(Event.NEXT)
        .target(Stage.PAYMENT)
        .and()
        .withExternal()
        .source(Stage.PAYMENT)
        .event(Event.NEXT)
        .target(Stage.REVIEW)
        .and()
        .withExternal()
        .source(Stage.CHECKOUT)
        .event(Event.CANCEL)
        .target(Stage.CART)
        .and()
        .withExternal()
        .source(placeFrom)
        .event(Event.PLACE)
        .target(Stage.PLACED);
    StateMachine<Stage, Event> machine = builder.build();
    machine.startReactively().block();
    return machine;
  }

  static void send(StateMachine<Stage, Event> machine, Event event) {
    machine.sendEvent(Mono.just(MessageBuilder.withPayload(event).build())).blockLast();
  }

  /** A nested state, and those around it. */
  record Active(List<Stage> stages) {
    boolean in(Stage stage) {
      return stages.contains(stage);
    }
  }

  static Spec<Active, Void> spec(Stage placeFrom) {
    return Spec.ofObject("checkout", () -> machine(placeFrom))
        .actions(Event.class, SpringStatemachineTest::send)
        .observing(Active.class, machine -> new Active(List.copyOf(machine.getState().getIds())))
        .terminal(active -> active.in(Stage.PLACED))
        .everyStep(
            "only a reviewed order is placed",
            step ->
                !step.to().in(Stage.PLACED)
                    || step.from().in(Stage.PLACED)
                    || step.from().in(Stage.REVIEW));
  }

  @Test
  void aTransitionOnTheParentSkipsTheReview() {
    assertThat(findings(check(spec(Stage.CHECKOUT))))
        .singleElement()
        .asString()
        .contains("only a reviewed order is placed")
        .endsWith("[CHECK_OUT, PLACE]");
  }

  @Test
  void theSoundMachinePasses() {
    Result result = check(spec(Stage.REVIEW));

    assertThat(result.verdict()).as("%s", result).isEqualTo(Verdict.VERIFIED);
    assertThat(result.states()).isEqualTo(5);
  }
}
