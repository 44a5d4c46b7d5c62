package dev.statecheck.checker;

import static dev.statecheck.checker.Bench.light;
import static dev.statecheck.checker.Results.assertVerified;
import static dev.statecheck.checker.Results.check;
import static dev.statecheck.checker.Results.findings;
import static dev.statecheck.checker.Results.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.Bench.Light;
import dev.statecheck.checker.Bench.Push;
import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.model.Composition;
import dev.statecheck.model.Emitter;
import dev.statecheck.model.Events;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Next;
import dev.statecheck.model.Snapshot;
import dev.statecheck.model.Subscription;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class SubscriptionCodeTest {
  enum Reply {
    OK,
    ERROR
  }

  enum Wire {
    DONE,
    FAILED,
    NOISE
  }

  interface Frame {}

  interface Api {
    void fetch();

    void log(Object event);

    boolean isOnline();

    Events<Reply> replies();

    Events<Reply> topic(String name);

    Emitter<Reply> emitter();

    Events<Wire> wire();

    Events<String> lines();

    Events<Frame> frames();

    Events<Object> bus();

    Subscription onReply(Consumer<? super Reply> listener);

    default Events<Reply> successes() {
      return listener -> onlyOk(replies()).subscribe(listener);
    }
  }

  private static final Emitter<Reply> OUTSIDE = new Emitter<>();

  private static <T> Events<Reply> adapt(Events<T> source, Function<T, @Nullable Reply> map) {
    return listener ->
        source.subscribe(event -> Optional.ofNullable(map.apply(event)).ifPresent(listener));
  }

  private static Events<Reply> onlyOk(Events<Reply> all) {
    return adapt(all, reply -> reply == Reply.OK ? reply : null);
  }

  private static Events<Reply> merge(Events<Reply> one, Events<Reply> other) {
    return listener -> {
      List<Subscription> both = List.of(one.subscribe(listener), other.subscribe(listener));
      return () -> both.forEach(Subscription::close);
    };
  }

  private static @Nullable Reply decode(Wire wire) {
    return wire == Wire.NOISE ? null : wire == Wire.DONE ? Reply.OK : Reply.ERROR;
  }

  /** Fetches in GREEN, which only a reply leaves. */
  private static Feature<Light, Push, Api> loader(Function<Api, Events<Reply>> source) {
    return Feature.builder("loader", Light.class, Push.class, Api.class)
        .initial(Light.RED)
        .subscribe(Reply.class, source)
        .in(Light.RED, red -> red.on(Push.PUSH, Light.GREEN).ignore(Reply.class))
        .in(
            Light.GREEN,
            green ->
                green
                    .effect((state, api) -> api.fetch())
                    .on(Reply.class, Light.RED)
                    .ignore(Push.PUSH))
        .build();
  }

  private static Spec<Light, Api> answered(Function<Api, Events<Reply>> source) {
    return Spec.of(loader(source)).replies(Api::fetch, Reply.class);
  }

  private static void assertIncomplete(Spec<?, ?> spec, String reason) {
    Result result = check(spec);
    assertThat(result.verdict()).as("%s", result).isEqualTo(Verdict.INCOMPLETE);
    assertThat(text(result)).contains(reason, "SubscriptionCodeTest.java:N");
  }

  @Test
  void aReplyThatIsDroppedAnswersItsCallAndNeverArrives() {
    List<Function<Api, Events<Reply>>> filters =
        List.of(
            api -> onlyOk(api.replies()),
            api -> onlyOk(api.emitter()),
            api -> onlyOk(api::onReply),
            Api::successes,
            api -> adapt(api.wire(), wire -> wire == Wire.DONE ? Reply.OK : null));

    assertThat(filters)
        .allSatisfy(
            filter ->
                assertThat(text(answered(filter)))
                    .contains("[dead-end]", "ERROR  → dropped by the subscription"));
  }

  @Test
  void soundAdaptersAreVerified() {
    assertVerified(answered(api -> adapt(api.wire(), SubscriptionCodeTest::decode)));
    assertVerified(
        answered(api -> adapt(api.lines(), line -> line.equals("ok") ? Reply.OK : Reply.ERROR)));
    assertVerified(
        answered(api -> adapt(api.bus(), event -> event instanceof Reply reply ? reply : null)));
    assertVerified(answered(api -> merge(api.replies(), api.topic("late"))));
    assertVerified(
        answered(
            api ->
                adapt(
                    api.replies(),
                    reply -> {
                      api.log(reply);
                      return reply;
                    })));
    assertVerified(answered(api -> api::onReply));
    assertThat(text(assertVerified(Spec.of(loader(api -> onlyOk(api.replies()))))))
        .contains("never delivers ERROR");
  }

  @Test
  void repliesMayNameWhatTheSourceSends() {
    Supplier<Spec<Light, Api>> spec =
        () -> Spec.of(loader(api -> adapt(api.wire(), SubscriptionCodeTest::decode)));

    assertVerified(spec.get().replies(Api::fetch, Wire.DONE, Wire.FAILED));
    assertThat(findings(spec.get().replies(Api::fetch, Wire.class)))
        .containsExactly("dead-end GREEN 2");
  }

  record Status(boolean ok) {}

  @Test
  void whatASampleOfTheSourceNeverYieldsIsStillTried() {
    var feature =
        light("status", Api.class)
            .subscribe(
                Status.class,
                api ->
                    listener ->
                        api.lines()
                            .subscribe(
                                line -> listener.accept(new Status(line.matches("ok|fine")))))
            .in(
                Light.class,
                any -> any.on(Status.class, (state, status) -> status.ok() ? null : Next.stay()))
            .build();

    assertThat(text(Spec.of(feature))).contains("returns null", "can deliver any Status");
    assertVerified(Spec.of(feature).values(String.class, "no"));
  }

  @Test
  void anExceptionInItIsAFinding() {
    assertThat(
            findings(
                answered(api -> adapt(api.wire(), wire -> Objects.requireNonNull(decode(wire))))))
        .containsExactly("exception subscription/NOISE 1");
    assertThat(
            findings(
                answered(
                    api ->
                        listener -> {
                          api.replies().subscribe(listener);
                          return () -> {
                            throw new UnsupportedOperationException();
                          };
                        })))
        .containsExactly("exception close 1");
  }

  @Test
  void whatIsMoreThanAFunctionOfOneEventIsAGap() {
    assertIncomplete(
        answered(
            api -> {
              Set<Reply> seen = new HashSet<>();
              return adapt(api.replies(), reply -> seen.add(reply) ? reply : null);
            }),
        "keeps state");
    assertIncomplete(
        answered(
            api -> {
              AtomicInteger count = new AtomicInteger();
              return adapt(
                  api.replies(), reply -> count.incrementAndGet() < 1_000_000 ? reply : null);
            }),
        "keeps state");
    assertIncomplete(
        answered(api -> adapt(api.replies(), reply -> api.isOnline() ? reply : null)),
        "calls isOnline() as an event arrives");
    assertIncomplete(
        answered(api -> api.isOnline() ? onlyOk(api.replies()) : api.replies()),
        "depends on what isOnline() returns");
    assertIncomplete(
        answered(
            api ->
                listener -> {
                  listener.accept(Reply.OK);
                  return api.replies().subscribe(listener);
                }),
        "delivers OK as it subscribes");
    assertIncomplete(
        answered(api -> adapt(api.frames(), frame -> Reply.OK)), ".values(Frame.class, …)");
    assertIncomplete(
        answered(api -> adapt(api.lines(), line -> line.equals("ok") ? Reply.OK : null)),
        ".values(String.class, …)");
    assertIncomplete(
        answered(api -> merge(onlyOk(api.replies()), api.topic("late"))),
        "differently on each of its sources");
    assertIncomplete(
        answered(api -> merge(onlyOk(api.replies()), OUTSIDE)), "outside the environment");
    assertIncomplete(answered(api -> onlyOk(OUTSIDE)), "outside the environment");
  }

  @Test
  void aCompositionsOwnSubscriptionIsRun() {
    var receiver =
        Feature.builder("receiver", Light.class, Push.class, Void.class)
            .initial(Light.RED)
            .receives(Reply.class)
            .in(Light.RED, red -> red.on(Push.PUSH, Light.GREEN).ignore(Reply.class))
            .in(
                Light.GREEN,
                green -> green.on(Reply.ERROR, Light.RED).ignore(Reply.OK).ignore(Push.PUSH))
            .build();
    Function<Function<Api, Events<Reply>>, Spec<Snapshot, Api>> spec =
        source ->
            Spec.of(
                Composition.builder("whole", Api.class)
                    .add(receiver)
                    .subscribe(Reply.class, source)
                    .build());

    assertThat(findings(spec.apply(Api::replies)))
        .noneMatch(finding -> finding.startsWith("dead-end"));
    assertThat(findings(spec.apply(Api::successes))).contains("dead-end receiver.GREEN 1");
  }

  @Test
  void stateInTheEnvironmentThatACompositionMakesIsAGap() {
    var ringer =
        light("ringer", Runnable.class)
            .in(Light.GREEN, green -> green.effect((state, bell) -> bell.run()))
            .build();
    Function<Function<Api, Runnable>, Spec<Snapshot, Api>> spec =
        environment ->
            Spec.of(Composition.builder("whole", Api.class).add(ringer, environment).build());

    assertVerified(spec.apply(api -> api::fetch));
    assertThat(
            text(
                spec.apply(
                    api -> {
                      AtomicInteger count = new AtomicInteger();
                      return () -> api.log(count.incrementAndGet());
                    })))
        .contains("makes for 'ringer' keeps state", "incomplete:");
  }

  @Test
  void theCallsThatLeadToEachSourceAreKnown() {
    Semantics semantics =
        new Semantics(SpecModel.of(answered(api -> onlyOk(api.topic("orders")))), Set.of());

    assertThat(semantics.subscribedTo().values())
        .singleElement()
        .hasToString("[topic(\"orders\")]");
  }
}
