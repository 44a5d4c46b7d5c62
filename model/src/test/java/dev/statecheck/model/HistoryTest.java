package dev.statecheck.model;

import static dev.statecheck.model.Next.to;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class HistoryTest {
  enum Tone {
    CALM,
    LOUD
  }

  record Said(String text, Tone tone) {
    @Override
    public String toString() {
      if (text.equals("bad")) {
        throw new IllegalStateException();
      }
      return text;
    }
  }

  sealed interface Action {}

  record Say(String text) implements Action {}

  record Hush() implements Action {}

  record Echo() implements Command {}

  private static final Feature<Said, Action, Void> TALK =
      Feature.builder("talk", Said.class, Action.class)
          .initial(new Said("", Tone.CALM))
          .in(
              Said.class,
              said ->
                  said.nested(Tone.class, Said::tone)
                      .on(Say.class, (state, say) -> to(new Said(say.text, Tone.LOUD), new Echo())))
          .onCommand(Echo.class, (echo, none) -> {})
          .build();

  private static String after(History history, Action... actions) {
    try (Store<Said, Action> store = Store.builder(TALK).listener(history).start()) {
      List.of(actions).forEach(store::dispatch);
    }
    return history.toJson().replaceAll("\\d{4}-\\d\\d-\\d\\dT[\\d:.]+Z", "TIME");
  }

  @Test
  void writesVersionOne() {
    assertThat(after(History.of(TALK), new Say("hi"), new Hush()))
        .isEqualTo(
            """
            {"formatVersion": 1, "feature": "talk", "dropped": 0,
             "start": [{"feature": "talk", "instance": "talk", "kind": ["Said", "CALM"], "value": ""}],
             "steps": [
              {"time": "TIME", "receiver": "talk", "action": "Say[text=hi]", "ignored": false, "commands": ["Echo[]"], "states": [{"feature": "talk", "instance": "talk", "kind": ["Said", "LOUD"], "value": "hi"}]},
              {"time": "TIME", "receiver": "talk", "action": "Hush[]", "ignored": true, "commands": [], "states": [{"feature": "talk", "instance": "talk", "kind": ["Said", "LOUD"], "value": "hi"}]}]}
            """);
  }

  @Test
  void isValidBeforeAnyChange() {
    assertThat(after(History.of(TALK))).endsWith("\"start\": [],\n \"steps\": []}\n");
  }

  @Test
  void forgetsTheOldestAndStartsWhereTheyEnded() {
    assertThat(after(History.of(TALK, 1), new Say("a"), new Say("b"), new Say("c")))
        .contains("\"dropped\": 2", "\"value\": \"b\"}],\n \"steps\"", "Say[text=c]")
        .doesNotContain("Say[text=b]");
  }

  @Test
  void survivesAnyValue() {
    assertThat(after(History.of(TALK), new Say("\"\\\nö"), new Say("bad")))
        .contains("\"value\": \"\\\"\\\\\\u000a\\u00f6\"", "<threw IllegalStateException>");
  }

  @Test
  void namesTheInstanceInAComposition() {
    Feature<Snapshot, Addressed, Void> choir =
        Composition.builder("choir").addInstances(TALK, 2).build();
    History history = History.of(choir);
    try (Store<Snapshot, Addressed> store = Store.builder(choir).listener(history).start()) {
      store.dispatch(Peer.named("talk", Said.class, Action.class).instance(1).action(new Say("a")));
    }
    assertThat(history.toJson())
        .contains("\"receiver\": \"talk[1]\", \"action\": \"Say[text=a]\"")
        .contains("\"instance\": \"talk[1]\", \"kind\": [\"Said\", \"LOUD\"]")
        .doesNotContain("\"instance\": \"talk[0]\", \"kind\": [\"Said\", \"LOUD\"]");
  }

  @Test
  void refusesTheChangesOfAnotherFeature() {
    History other = History.of(Composition.builder("choir").add(TALK).build());
    List<Throwable> errors = new ArrayList<>();
    try (Store<Said, Action> store =
        Store.builder(TALK).listener(other).onError(errors::add).start()) {
      store.dispatch(new Hush());
    }
    assertThat(errors).hasSize(1);
    assertThat(errors.get(0)).hasMessageContaining("This is a history of 'choir'");
  }

  @Test
  void needsRoom() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> History.of(TALK, 0))
        .withMessage("A history must hold 1 change or more, not 0.");
  }
}
