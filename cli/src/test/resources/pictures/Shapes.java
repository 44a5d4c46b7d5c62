import static dev.statecheck.model.Next.stay;
import static dev.statecheck.model.Next.to;

import dev.statecheck.checker.Channel;
import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.model.Command;
import dev.statecheck.model.Composition;
import dev.statecheck.model.Events;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Peer;
import dev.statecheck.model.Snapshot;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;

/** Between them, these specs have everything that a picture can show. */
public final class Shapes {
  public enum Volume { QUIET, LOUD, DEAFENING }

  public sealed interface State {}

  public sealed interface Live extends State {}

  public sealed interface Billed extends State {}

  public record Idle() implements State {}

  public record Dialling() implements Live {}

  public record Talking(Volume volume) implements Live, Billed {}

  public record Ended() implements State {}

  public record Parked() implements State {}

  public enum Action { DIAL, REDIAL, LOUDER, HANG_UP }

  enum Reply { ANSWERED, BUSY, GAVE_UP }

  record Bill() implements Command {}

  public interface Phone {
    CompletableFuture<Boolean> ring(String number);

    void light(boolean on);

    void meter();

    void bill();

    void click();
  }

  /** A busy line is not handled, and nothing parks or deafens. */
  @Statecheck
  Spec<State, Phone> call() {
    return Spec.of(
            Feature.builder("call", State.class, Action.class, Phone.class)
                .initial(new Idle())
                .privateActions(Reply.class)
                .in(Idle.class, idle -> idle
                    .on(Action.DIAL, new Dialling())
                    .on(Action.REDIAL, new Dialling()))
                .in(Live.class, live -> live.effect((state, phone, scope) -> {
                  phone.light(true);
                  scope.onExit(() -> phone.light(false));
                }))
                .in(Billed.class, billed -> billed.effect((state, phone) -> phone.meter()))
                .in(Dialling.class, dialling -> dialling
                    .effect((state, phone, scope) ->
                        scope.await(phone.ring("1"), any -> Reply.ANSWERED, error -> Reply.BUSY))
                    .after(Duration.ofSeconds(90), Reply.GAVE_UP)
                    .on(Reply.ANSWERED, new Talking(Volume.QUIET))
                    .onTransition(Reply.ANSWERED, Talking.class, (move, phone, scope) -> phone.click())
                    .on(Reply.GAVE_UP, new Ended()))
                .in(Talking.class, talking -> talking
                    .nested(Volume.class, Talking::volume)
                    .on(Action.LOUDER, new Talking(Volume.LOUD))
                    .on(Action.HANG_UP, (state, action) -> to(new Ended(), new Bill())))
                .onCommand(Bill.class, (bill, phone) -> phone.bill())
                .ignoreUnhandled(Action.class)
                .build())
        .terminal(Ended.class);
  }

  public enum Client { NEW, WAITING, DONE }

  public enum Server { DOWN, UP }

  public record Ask() {}

  public record Boot() {}

  public record Ping() {}

  public record Pong() {}

  public record Shutdown() {}

  public record Hits(boolean any) {}

  public record Hit() {}

  public interface World {
    Events<Shutdown> shutdowns();
  }

  static final Peer<Client, Ask> CLIENT = Peer.named("client", Client.class, Ask.class);
  static final Peer<Server, Boot> SERVER = Peer.named("server", Server.class, Boot.class);

  static Feature<Client, Ask, Void> client() {
    return Feature.builder("client", Client.class, Ask.class)
        .initial(Client.NEW)
        .receives(Pong.class)
        .reads(SERVER)
        .sends(SERVER, Ping.class)
        .in(Client.NEW, in -> in.on(Ask.class, (state, ask, others) ->
            others.all(SERVER).contains(Server.UP)
                ? to(Client.WAITING, SERVER.send(new Ping()))
                : stay()))
        .in(Client.WAITING, in -> in.on(Pong.class, Client.DONE))
        .ignoreUnhandled(Ask.class, Pong.class)
        .build();
  }

  @Statecheck
  Spec<Client, Void> clientAlone() {
    return Spec.of(client()).terminal(Client.DONE);
  }

  /** The client waits for ever if its ping is lost. */
  @Statecheck
  Spec<Snapshot, World> service() {
    Feature<Server, Boot, Void> server =
        Feature.builder("server", Server.class, Boot.class)
            .initial(Server.DOWN)
            .receives(Ping.class, Shutdown.class)
            .sends(CLIENT, Pong.class)
            .in(Server.class, in -> in
                .on(Boot.class, Server.UP)
                .on(Shutdown.class, Server.DOWN)
                .on(Ping.class, (state, ping) -> stay(CLIENT.send(new Pong()))))
            .build();
    Feature<Hits, Hit, Void> cache =
        Feature.builder("cache", Hits.class, Hit.class)
            .initial(new Hits(false))
            .in(Hits.class, in -> in.on(Hit.class, new Hits(true)))
            .build();
    return Spec.of(
            Composition.builder("service", World.class)
                .add(client())
                .add(server)
                .addChild(cache, world -> null, SERVER, Server.UP)
                .subscribe(Shutdown.class, World::shutdowns)
                .build())
        .channel(CLIENT, SERVER, Channel.delaying(1).losing(1))
        .terminal(CLIENT, Client.DONE)
        .leadsTo(
            "a ping is answered",
            all -> all.all(CLIENT).contains(Client.WAITING),
            all -> all.all(CLIENT).contains(Client.DONE));
  }

  public enum Job { RUNNING, RESTING, DONE }

  enum Tick { TICK }

  /** Its counterexample is a loop. */
  @Statecheck
  Spec<Job, Void> spinner() {
    return Spec.of(
            Feature.builder("spinner", Job.class, Ask.class)
                .initial(Job.RUNNING)
                .privateActions(Tick.class)
                .in(Job.RUNNING, in -> in
                    .after(Duration.ofMillis(250), Tick.TICK)
                    .on(Tick.TICK, Job.RESTING))
                .in(Job.RESTING, in -> in
                    .after(Duration.ofHours(2), Tick.TICK)
                    .on(Tick.TICK, Job.RUNNING)
                    .on(Ask.class, Job.DONE))
                .ignoreUnhandled(Ask.class)
                .build())
        .terminal(Job.DONE)
        .leadsTo("it ends", Job.RUNNING::equals, Job.DONE::equals);
  }
}
