package dev.statecheck.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.statecheck.model.Addressed;
import dev.statecheck.model.Command;
import dev.statecheck.model.Composition;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Peer;
import dev.statecheck.model.SavedState;
import dev.statecheck.model.SavedState.Timer;
import dev.statecheck.model.Snapshot;
import dev.statecheck.model.Work;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Users have stored the format of version-1.json. Never edit that file; add one for a new version.
 */
class SavedJsonTest {
  sealed interface Plan {}

  record Paid(BigDecimal price) implements Plan {}

  enum Basic implements Plan {
    FREE
  }

  record Box<T>(T content) {}

  sealed interface Account {}

  record Active(
      Instant since,
      Plan plan,
      List<Plan> earlier,
      Box<Plan> coupon,
      Optional<String> note,
      Map<Long, Duration> seats)
      implements Account {
    public boolean isFree() {
      return plan == Basic.FREE;
    }
  }

  record Gone() implements Account {}

  record Remind(int number) {}

  record Expire() {}

  record Bill(Plan plan) implements Command {}

  enum Mail implements Command {
    WELCOME
  }

  enum Meter {
    OFF,
    ON
  }

  enum Toggle {
    TOGGLE
  }

  record Loose(Object anything) {}

  private static final Peer<Account, Expire> ACCOUNT =
      Peer.named("account", Account.class, Expire.class);

  private static final Active ACTIVE =
      new Active(
          Instant.parse("2026-01-01T12:00:00.000000001Z"),
          new Paid(new BigDecimal("19.90")),
          List.of(Basic.FREE),
          new Box<>(new Paid(new BigDecimal("12345678901234567890.12"))),
          Optional.empty(),
          Map.of(7L, Duration.ofMinutes(30)));

  private static final Feature<Snapshot, Addressed, Void> FEATURE =
      compose(
          account()
              .in(Account.class, any -> any.after(Duration.ofDays(30), new Expire()))
              .in(
                  Active.class,
                  active ->
                      active.effect((s, none) -> {}).after(Duration.ofDays(7), new Remind(1))));

  private final String stored;

  SavedJsonTest() throws IOException {
    try (InputStream file = getClass().getResourceAsStream("/saved/version-1.json")) {
      stored = new String(file.readAllBytes(), UTF_8);
    }
  }

  private static Feature.Builder<Account, Expire, Void> account() {
    return Feature.builder("account", Account.class, Expire.class)
        .initial(new Gone())
        .privateActions(Remind.class)
        .onCommand(Bill.class, (bill, none) -> {})
        .onCommand(Mail.class, (mail, none) -> {});
  }

  private static Feature<Meter, Toggle, Void> meter(String name) {
    return Feature.builder(name, Meter.class, Toggle.class)
        .initial(Meter.OFF)
        .in(Meter.OFF, off -> off.on(Toggle.TOGGLE, Meter.ON))
        .build();
  }

  private static Feature<Snapshot, Addressed, Void> compose(
      Feature.Builder<Account, Expire, Void> account) {
    return Composition.builder("app")
        .add(account.build())
        .addInstances(meter("meter"), 2)
        .addChild(meter("trial"), ACCOUNT, Active.class, active -> Meter.OFF)
        .build();
  }

  @Test
  void version1OpensWhole() {
    SavedState<Snapshot> saved = SavedJson.read(FEATURE, stored);

    assertThat(saved.state().get(ACCOUNT)).isEqualTo(ACTIVE);
    assertThat(saved.commands()).containsExactly(new Bill(Basic.FREE), Mail.WELCOME);
    assertThat(FEATURE.unfinishedWork(saved)).extracting(Work::id).containsExactly(3L, 7L, 8L);
    assertThat(saved.timers())
        .containsExactly(
            new Timer(new Remind(1), Instant.parse("2026-01-08T12:00:00Z")),
            new Timer(new Expire(), Instant.parse("2026-01-31T12:00:00Z")));
    assertThat(saved.state().toString()).endsWith("meter[0]=ON, meter[1]=OFF, trial=ON}");
    assertThat(FEATURE.fireTimer(saved, Instant.EPOCH).saved().state().toString())
        .endsWith("meter[0]=ON, meter[1]=ON, trial=ON}");
  }

  @Test
  void version1IsWhatIsWritten() throws IOException {
    String written = SavedJson.write(FEATURE, SavedJson.read(FEATURE, stored));

    assertThat(new ObjectMapper().readTree(written)).isEqualTo(new ObjectMapper().readTree(stored));
  }

  @Test
  void blocksMayMoveAndDelaysChangeWhileATimerKeepsItsDueTime() {
    var later =
        compose(
            account()
                .in(Active.class, active -> active.after(Duration.ofDays(1), new Remind(0)))
                .in(Active.class, active -> active.after(Duration.ofDays(99), new Remind(1)))
                .in(Account.class, any -> any.after(Duration.ofDays(2), new Expire())));

    assertThat(SavedJson.read(later, stored).timers())
        .isEqualTo(SavedJson.read(FEATURE, stored).timers());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          "format": 1      | "format": 2      | it has format 2, and this statecheck reads up to 1. Upgrade statecheck-model.
          "format": 1,     | ``               | "format" is missing or wrong. Store all that SavedState.toMap() gives, unchanged.
          "type": "Active" | "type": "Frozen" | it has the state Frozen, which 'account' does not have (it has: Active, Gone). Restore it, or migrate what was saved.
          "type": "OFF"    | "type": "DIM"    | it has the state DIM, which 'meter[1]' does not have (it has: OFF, ON).
          "Bill"           | "java.io.File"   | it has the command java.io.File, which 'account' does not have (it has: Bill, WELCOME).
          "number": 1      | "number": 2      | it has a timer of Active for Remind[number=2], which 'account' does not have.
          "in": "Account"  | "in": "Active"   | it has a timer of Active for Expire[], which 'account' does not have.
          "TOGGLE"         | "RESET"          | it has the message RESET, which 'meter[1]' does not have (it has: TOGGLE).
          meter[0]         | meter[2]         | it names the feature 'meter[2]', which is not one of: account, meter[0], meter[1], trial.
          meter[0]         | meter[1]         | it has no state for 'meter[0]'. Add one to what was saved.
          "id": 8          | "id": 7          | "id" is missing or wrong.
          2026-01-08T      | 2026-01-08       | "due" is missing or wrong.
          "note": null,    | ``               | its state Active no longer fits that class: Missing creator property 'note'
          "@type": "Paid"  | "@type": "java.io.File" | its state Active no longer fits that class: Could not resolve type id 'java.io.File'
          """)
  void whatTheFeatureNoLongerHasIsAnError(String old, String changed, String reason) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SavedJson.read(FEATURE, stored.replace(old, changed)))
        .withMessageStartingWith("'app' cannot read what was saved: " + reason);
  }

  @Test
  void aValueThatWouldComeBackAsAnotherIsNotWritten() {
    var feature =
        Feature.builder("loose", Loose.class, Toggle.class).initial(new Loose(Meter.ON)).build();
    SavedState<Loose> saved = feature.firstStep(feature.initial(), Instant.EPOCH).saved();

    assertThatIllegalStateException()
        .isThrownBy(() -> SavedJson.write(feature, saved))
        .withMessageStartingWith("JSON would not give this back as it is");
  }
}
