package dev.statecheck.checker;

import static dev.statecheck.checker.Bench.light;
import static dev.statecheck.checker.Results.assertVerified;
import static dev.statecheck.checker.Results.findings;
import static dev.statecheck.checker.Results.refusal;
import static dev.statecheck.checker.Results.statesOf;
import static dev.statecheck.checker.Results.text;
import static dev.statecheck.model.Next.stay;
import static dev.statecheck.model.Next.to;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.Bench.Light;
import dev.statecheck.checker.Bench.Nothing;
import dev.statecheck.checker.Bench.Push;
import dev.statecheck.model.Composition;
import dev.statecheck.model.Events;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Peer;
import dev.statecheck.model.Snapshot;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CompositionsTest {
  enum Mail {
    FIRST,
    SECOND
  }

  record Inbox(List<Mail> mail) {}

  interface Bell {
    Events<Mail> rings();
  }

  private static final Peer<Light, Push> A = Peer.named("a", Light.class, Push.class);
  private static final Peer<Light, Push> B = Peer.named("b", Light.class, Push.class);
  private static final Peer<Inbox, Nothing> INBOX = Peer.named("inbox", Inbox.class, Nothing.class);

  private static Feature.Builder<Light, Push, Void> lamp(String name) {
    return light(name, Void.class);
  }

  /** It turns green only while a is. */
  private static Feature<Light, Push, Void> follower() {
    return lamp("b")
        .reads(A)
        .in(Light.RED, red -> red.on(Push.PUSH, (state, push, others) -> to(others.get(A))))
        .build();
  }

  private static Spec<Snapshot, Void> compose(
      Feature<?, ?, Void> first, Feature<?, ?, Void> second) {
    return Spec.of(Composition.builder("app").add(first).add(second).build());
  }

  private static Spec<Snapshot, Void> lamps(int count) {
    return Spec.of(Composition.builder("app").addInstances(lamp("a").build(), count).build());
  }

  /** a sends FIRST and SECOND, once. */
  private static Spec<Snapshot, Void> post() {
    var sender =
        lamp("a")
            .sends(INBOX, Mail.class)
            .in(
                Light.RED,
                red ->
                    red.on(
                        Push.PUSH,
                        (state, push) ->
                            to(Light.GREEN, INBOX.send(Mail.FIRST), INBOX.send(Mail.SECOND))))
            .in(Light.GREEN, green -> green.ignore(Push.PUSH));
    var inbox =
        Feature.builder("inbox", Inbox.class, Nothing.class)
            .initial(new Inbox(List.of()))
            .receives(Mail.class)
            .in(
                Inbox.class,
                any ->
                    any.on(
                        Mail.class,
                        (state, mail) ->
                            to(
                                new Inbox(
                                    Stream.concat(state.mail().stream(), Stream.of(mail))
                                        .toList()))));
    return compose(sender.build(), inbox.build()).terminal(all -> true);
  }

  private static List<String> inboxes(Spec<Snapshot, Void> spec) {
    return statesOf(spec).stream()
        .map(
            all ->
                ((Snapshot) all)
                    .get(INBOX).mail().stream()
                        .map(mail -> mail.name().substring(0, 1))
                        .collect(Collectors.joining()))
        .distinct()
        .toList();
  }

  @Test
  void featuresThatAreRightAloneCanBeWrongTogether() {
    assertVerified(Spec.of(lamp("a").build()));
    assertThat(text(Spec.of(follower()))).contains("verified", "a can be in any state");

    assertThat(
            text(
                compose(lamp("a").build(), follower())
                    .invariant(
                        "b only with a",
                        all -> all.get(B) == Light.RED || all.get(A) == Light.GREEN)))
        .contains(
            """
             a: RED, b: RED
          1  a: PUSH  → a: GREEN
          2  b: PUSH  → b: GREEN
          3  a: PUSH  → a: RED
        """);
  }

  @Test
  void aFeatureAloneGetsEachOfItsMessagesAtAnyTime() {
    assertThat(
            findings(
                Spec.of(
                    lamp("a")
                        .receives(Mail.FIRST)
                        .in(Light.RED, red -> red.on(Mail.FIRST, Light.GREEN))
                        .build())))
        .containsExactly("unhandled-action GREEN/FIRST 2");
  }

  @Test
  void oneFeatureCanBeStuckWhileTheOthersMove() {
    var stuck = lamp("b").in(Light.GREEN, green -> green.ignore(Push.PUSH)).build();

    assertThat(findings(compose(lamp("a").build(), stuck))).containsExactly("dead-end b.GREEN 1");
    assertVerified(compose(lamp("a").build(), stuck).terminal(B, Light.GREEN));
  }

  @Test
  void featuresThatWaitForEachOtherAreADeadlock() {
    BiFunction<String, Peer<Light, Push>, Feature<Light, Push, Void>> asking =
        (name, other) ->
            lamp(name)
                .receives(Mail.class)
                .sends(other, Mail.class)
                .in(
                    Light.RED,
                    red ->
                        red.on(Push.PUSH, (state, push) -> to(Light.GREEN, other.send(Mail.FIRST)))
                            .on(Mail.FIRST, (state, ask) -> stay(other.send(Mail.SECOND))))
                .in(
                    Light.GREEN,
                    green -> green.ignore(Push.PUSH, Mail.FIRST).on(Mail.SECOND, Light.RED))
                .build();
    Supplier<Spec<Snapshot, Void>> both = () -> compose(asking.apply("a", B), asking.apply("b", A));

    assertVerified(both.get());
    assertThat(
            text(both.get().channel(A, B, Channel.delaying(2)).channel(B, A, Channel.delaying(2))))
        .startsWith("✗ app  Deadlock: a.GREEN and b.GREEN wait for each other  [dead-end]");
  }

  @Test
  void aChildStopsWithItsParentsState() {
    var app =
        Composition.builder("app")
            .add(lamp("a").build())
            .addChild(lamp("b").build(), A, Light.GREEN)
            .build();

    assertThat(statesOf(Spec.of(app)))
        .map(Object::toString)
        .containsExactly("{a=RED}", "{a=GREEN, b=RED}", "{a=GREEN, b=GREEN}");
  }

  @Test
  void invariantsOnTheWholeSeeSettledSnapshotsAndThoseOnOneFeatureSeeEveryState() {
    assertVerified(post().invariant("whole", all -> all.get(INBOX).mail().size() != 1));
    assertThat(findings(post().invariant("own", INBOX, inbox -> inbox.mail().size() != 1)))
        .containsExactly("impossible-state own 1");
  }

  @Test
  void aChannelDelaysReordersLosesAndDuplicatesWithinItsBounds() {
    Channel delaying = Channel.delaying(2);

    assertThat(inboxes(post())).containsExactly("", "FS");
    assertThat(inboxes(post().channel(A, INBOX, delaying))).containsExactly("", "F", "FS");
    assertThat(inboxes(post().channel(A, INBOX, delaying.reordering())))
        .containsExactlyInAnyOrder("", "F", "S", "FS", "SF");
    assertThat(inboxes(post().channel(A, INBOX, delaying.losing(1))))
        .containsExactlyInAnyOrder("", "F", "S", "FS");
    assertThat(inboxes(post().channel(A, INBOX, delaying.duplicating(1))))
        .containsExactlyInAnyOrder("", "F", "FF", "FS", "FFS", "FSS");
    assertThat(text(post().channel(A, INBOX, Channel.delaying(1).losing(2))))
        .contains(
            "the channel from a to inbox delays, loses up to 2",
            "up to 1 message in flight from a to inbox");
  }

  @Test
  void aMessageInAChannelArrivesAtLastUnlessItIsLost() {
    Function<Channel, Spec<Snapshot, Void>> arrives =
        channel ->
            post()
                .channel(A, INBOX, channel)
                .leadsTo(
                    "arrives",
                    all -> all.get(A) == Light.GREEN,
                    all -> !all.get(INBOX).mail().isEmpty());

    assertVerified(arrives.apply(Channel.delaying(2).losing(1)));
    assertThat(findings(arrives.apply(Channel.delaying(2).losing(2))))
        .containsExactly("leads-to arrives 3");
  }

  @Test
  void symmetricInstancesAreCountedOnce() {
    assertThat(assertVerified(lamps(5)).states()).isEqualTo(32);
    assertThat(assertVerified(lamps(5).symmetric(A)).states()).isEqualTo(6);
  }

  @Test
  void aClaimOfSymmetryThatIsFalseIsRefused() {
    assertThat(
            refusal(
                () ->
                    lamps(3)
                        .symmetric(A)
                        .invariant("first", all -> all.get(A.instance(0)) == Light.RED)))
        .contains("their order matters");
    assertThat(
            refusal(
                () ->
                    lamps(4)
                        .symmetric(A)
                        .invariant(
                            "a ring that never alternates",
                            all ->
                                IntStream.range(0, 4)
                                    .anyMatch(
                                        i -> all.all(A).get(i) == all.all(A).get((i + 1) % 4)))))
        .contains("their order matters");
    assertThat(refusal(() -> lamps(2).symmetric(A).leadsTo("any", all -> true, all -> true)))
        .startsWith("The instances of 'a' cannot be treated as symmetric: leadsTo");
    assertThat(refusal(() -> lamps(2).symmetric(A).terminal(A.instance(0), Light.RED)))
        .endsWith("an invariant or terminal names only some of them.");
    assertThat(refusal(() -> post().symmetric(A))).endsWith("that names only one instance.");
  }

  @Test
  void theLastOfTheMostInstancesIsChecked() {
    var still = Feature.builder("a", Light.class, Nothing.class).initial(Light.RED).build();
    IntFunction<Spec<Snapshot, Void>> many =
        count ->
            Spec.of(
                Composition.builder("app")
                    .addInstances(still, count, index -> index == 63 ? Light.GREEN : Light.RED)
                    .build());

    assertThat(findings(many.apply(64).terminal(A, Light.RED)))
        .containsExactly("dead-end a.GREEN 0");
    assertThat(refusal(() -> many.apply(65)))
        .isEqualTo(
            "The checker takes up to 64 feature instances in a composition. Split the spec.");
  }

  @Test
  void settingsThatDoNotFitTheCompositionAreRefused() {
    assertThat(refusal(() -> post().terminal(B, Light.RED)))
        .isEqualTo("'app' has no feature 'b'. Its features are: a, inbox.");
    assertThat(refusal(() -> post().terminal(Light.RED)))
        .isEqualTo("'app' is a composition, so say whose state it is: terminal(peer, Light.RED).");
    assertThat(
            refusal(
                () ->
                    post()
                        .invariant(
                            "x", Peer.named("inbox", Light.class, Push.class), state -> true)))
        .startsWith("The Peer for 'inbox' says that its states are of");
    assertThat(refusal(() -> post().channel(INBOX, A, Channel.delaying(1))))
        .isEqualTo(
            "The channel from 'inbox' to 'a' would carry nothing: 'inbox' sends nothing to 'a'. Is it the wrong way round?");
    assertThat(
            refusal(
                () ->
                    post()
                        .channel(A, INBOX, Channel.delaying(1))
                        .channel(A, INBOX, Channel.delaying(2))))
        .isEqualTo("There are two channels from 'a' to 'inbox'. Keep one.");
    assertThat(refusal(() -> post().channel(A, INBOX, Channel.delaying(0))))
        .isEqualTo("delaying(0): give a number of 1 or more.");
  }

  @Test
  void twoFeaturesOnOneSourceAreRefusedBecauseEachWouldGetItsEvents() {
    Function<String, Feature<Light, Push, Bell>> listening =
        name -> light(name, Bell.class).subscribe(Mail.class, Bell::rings).build();
    var app =
        Composition.builder("app", Bell.class)
            .add(listening.apply("a"), bell -> bell)
            .add(listening.apply("b"), bell -> bell);

    assertThat(refusal(() -> Spec.of(app.build())))
        .contains("both subscribe to rings(). Subscribe once");
  }

  @Test
  void aFunctionThatCannotPickAnEnvironmentIsRefused() {
    var ringing =
        light("a", Bell.class).in(Light.RED, red -> red.effect((state, bell) -> {})).build();

    assertThat(
            refusal(
                () ->
                    Spec.of(
                        Composition.builder("app", Runnable.class)
                            .add(ringing, Bell.class::cast)
                            .build())))
        .startsWith("The function that gives 'a' its environment threw ClassCastException");
  }
}
