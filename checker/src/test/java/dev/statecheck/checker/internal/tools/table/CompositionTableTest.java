package dev.statecheck.checker.internal.tools.table;

import static dev.statecheck.checker.internal.tools.table.Tables.changes;
import static dev.statecheck.checker.internal.tools.table.Tables.text;
import static dev.statecheck.model.Next.stay;
import static dev.statecheck.model.Next.to;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.Channel;
import dev.statecheck.checker.Spec;
import dev.statecheck.model.Composition;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Peer;
import org.junit.jupiter.api.Test;

class CompositionTableTest {
  enum Light {
    OFF,
    ON
  }

  record Press() {}

  record Flip() {}

  private static final Peer<Light, Press> SWITCH = Peer.named("switch", Light.class, Press.class);
  private static final Peer<Light, Press> LAMP = Peer.named("lamp", Light.class, Press.class);

  private static Feature<Light, Press, Void> toggle() {
    return Feature.builder("switch", Light.class, Press.class)
        .initial(Light.OFF)
        .sends(LAMP, Flip.class)
        .in(Light.OFF, s -> s.on(Press.class, (off, p) -> to(Light.ON, LAMP.send(new Flip()))))
        .in(Light.ON, s -> s.on(Press.class, Light.OFF))
        .build();
  }

  /** A press turns it off, but only while the switch is in {@code needed}. */
  private static Feature<Light, Press, Void> lamp(Light needed) {
    return Feature.builder("lamp", Light.class, Press.class)
        .initial(Light.OFF)
        .receives(Flip.class)
        .reads(SWITCH)
        .in(Light.OFF, s -> s.on(Flip.class, Light.ON))
        .in(
            Light.ON,
            s ->
                s.on(
                    Press.class,
                    (on, press, others) -> others.get(SWITCH) == needed ? to(Light.OFF) : stay()))
        .ignoreUnhandled(Press.class, Flip.class)
        .build();
  }

  private static Spec<?, ?> room(Light needed) {
    return Spec.of(Composition.builder("room").add(toggle()).add(lamp(needed)).build());
  }

  private static Spec<?, ?> lamps(int count) {
    return Spec.of(
        Composition.builder("room").add(toggle()).addInstances(lamp(Light.ON), count).build());
  }

  @Test
  void listsEachFeatureByItself() {
    assertThat(text(room(Light.ON)))
        .contains(
            """
            feature lamp

            start -> OFF

            in OFF
              on Flip -> ON

            in ON
              on Flip -> (ignored)
              on Press -> OFF
                  when switch is ON
              on Press -> ON
                  when switch is OFF

            feature switch

            start -> OFF

            in OFF
              on Press -> ON
                  sends lamp Flip

            in ON
              on Press -> OFF
            """);
  }

  @Test
  void theOrderOfFeaturesChangesNothing() {
    Spec<?, ?> reversed =
        Spec.of(Composition.builder("room").add(lamp(Light.ON)).add(toggle()).build());

    assertThat(text(reversed)).isEqualTo(text(room(Light.ON)));
  }

  @Test
  void showsAnInvertedConditionOnAPeer() {
    assertThat(changes(room(Light.ON), room(Light.OFF)))
        .containsExactly(
            "~ lamp: ON on Press → OFF",
            "    - when switch is ON",
            "    + when switch is OFF",
            "~ lamp: ON on Press → ON",
            "    - when switch is OFF",
            "    + when switch is ON");
  }

  @Test
  void showsItInAFeatureThatIsCheckedAlone() {
    assertThat(changes(Spec.of(lamp(Light.ON)), Spec.of(lamp(Light.OFF))))
        .startsWith("~ ON on Press → OFF", "    - when switch is ON", "    + when switch is OFF");
  }

  @Test
  void instancesShareTheirRowsButStillCount() {
    assertThat(Tables.of(lamps(6)).rows()).isEqualTo(Tables.of(lamps(2)).rows());
    assertThat(changes(lamps(2), lamps(3))).containsExactly(TableDiff.REORDERED);
  }

  @Test
  void showsWhatAChannelCanDo() {
    assertThat(
            changes(
                room(Light.ON).channel(SWITCH, LAMP, Channel.delaying(1)),
                room(Light.ON).channel(SWITCH, LAMP, Channel.delaying(1).losing(1))))
        .containsExactly(
            "+ lamp: OFF on Flip → (lost)",
            "    from the channel of switch",
            "+ lamp: ON on Flip → (lost)",
            "    from the channel of switch");
  }

  sealed interface Door {}

  record Shut() implements Door {}

  record Open() implements Door {}

  interface Power {
    void cut();
  }

  @Test
  void aChildsCleanUpBelongsToItsStop() {
    Feature<Door, Press, Void> door =
        Feature.builder("door", Door.class, Press.class)
            .initial(new Shut())
            .in(Shut.class, s -> s.on(Press.class, new Open()))
            .in(Open.class, s -> s.on(Press.class, new Shut()))
            .build();
    Feature<Light, Press, Power> bulb =
        Feature.builder("bulb", Light.class, Press.class, Power.class)
            .initial(Light.ON)
            .in(Light.ON, s -> s.effect((on, power, scope) -> scope.onExit(power::cut)))
            .ignoreUnhandled(Press.class)
            .build();
    Peer<Door, Press> parent = Peer.named("door", Door.class, Press.class);

    assertThat(
            text(
                Spec.of(
                    Composition.builder("fridge", Power.class)
                        .add(door)
                        .addChild(bulb, power -> power, parent, Open.class, open -> Light.ON)
                        .build())))
        .contains(
            """
            feature bulb

            start -> ON

            in ON
              on (close) -> (closed)
                  cleans up: calls cut()
              on (stop) -> (stopped)
                  cleans up: calls cut()
            """);
  }
}
