import static dev.statecheck.model.Next.stay;
import static dev.statecheck.model.Next.to;

import dev.statecheck.checker.*;
import dev.statecheck.model.*;
import java.time.Duration;
import java.util.*;
import java.util.concurrent.CompletableFuture;

/** A composition with a child, instances, a read, messages, a shared event and a channel. */
public class Office {
  public sealed interface Login {}
  public record Out() implements Login {}
  public record In(String user) implements Login {}
  public enum LoginAction { ENTER, LEAVE }
  public record PowerCut() {}

  public sealed interface Draft {}
  public record Writing(String author, Paper paper) implements Draft {}
  public record Sent(String author) implements Draft {}
  public enum Paper { BLANK, FULL }
  public enum DraftAction { TYPE, PRINT }
  public record Job(List<String> pages) {}
  public enum Patience { OVER }
  public record Save(String author) implements Command {}

  public enum Printer { IDLE, BUSY }
  public enum Printed { WELL, JAMMED }
  public enum None {}

  public interface Disk { void lock(String author); void unlock(String author); void save(String author); }
  public interface Drum { CompletableFuture<Void> turn(); }
  public interface World { Disk disk(); Drum drum(); Events<PowerCut> cuts(); }

  static final Peer<Login, LoginAction> LOGIN = Peer.named("login", Login.class, LoginAction.class);
  static final Peer<Draft, DraftAction> DRAFT = Peer.named("draft", Draft.class, DraftAction.class);
  static final Peer<Printer, None> PRINTER = Peer.named("printer", Printer.class, None.class);

  static Feature<Login, LoginAction, Void> login() {
    return Feature.builder("login", Login.class, LoginAction.class)
        .initial(new Out())
        .receives(PowerCut.class)
        .in(Out.class, in -> in.on(LoginAction.ENTER, new In("ada")).ignore(PowerCut.class))
        .in(In.class, in -> in.on(LoginAction.LEAVE, new Out()).on(PowerCut.class, new Out()))
        .ignoreUnhandled(LoginAction.class)
        .build();
  }

  static Feature<Draft, DraftAction, Disk> draft() {
    return Feature.builder("draft", Draft.class, DraftAction.class, Disk.class)
        .initial(new Writing("nobody", Paper.BLANK))
        .privateActions(Patience.class)
        .reads(PRINTER)
        .sends(PRINTER, Job.class)
        .in(Writing.class, in -> in
            .nested(Paper.class, Writing::paper)
            .effect((state, disk, scope) -> {
              disk.lock(state.author());
              scope.onExit(() -> disk.unlock(state.author()));
            })
            .on(DraftAction.TYPE, (state, type) -> to(new Writing(state.author(), Paper.FULL), new Save(state.author())))
            .on(DraftAction.PRINT, (state, print, others) ->
                others.all(PRINTER).contains(Printer.IDLE)
                    ? to(new Sent(state.author()), PRINTER.send(new Job(List.of("page"))))
                    : stay()))
        .in(Sent.class, in -> in
            .after(Duration.ofSeconds(5), Patience.OVER)
            .on(Patience.OVER, (state, over) -> to(new Writing(state.author(), Paper.BLANK))))
        .onCommand(Save.class, (save, disk) -> disk.save(save.author()))
        .ignoreUnhandled(DraftAction.class)
        .build();
  }

  static Feature<Printer, None, Drum> printer() {
    return Feature.builder("printer", Printer.class, None.class, Drum.class)
        .initial(Printer.IDLE)
        .privateActions(Printed.class)
        .receives(Job.class)
        .in(Printer.IDLE, in -> in.on(Job.class, Printer.BUSY))
        .in(Printer.BUSY, in -> in
            .effect((state, drum, scope) -> scope.await(drum.turn(), done -> Printed.WELL, error -> Printed.JAMMED))
            .on(Printed.class, Printer.IDLE)
            .ignore(Job.class))
        .build();
  }

  static Feature<Snapshot, Addressed, World> office(String name, int printers) {
    return Composition.builder(name, World.class)
        .add(login())
        .addChild(draft(), World::disk, LOGIN, In.class, in -> new Writing(in.user(), Paper.BLANK))
        .addInstances(printer(), printers, (world, index) -> world.drum(), index -> Printer.IDLE)
        .subscribe(PowerCut.class, World::cuts)
        .build();
  }

  @Statecheck
  Spec<Snapshot, World> direct() {
    return Spec.of(office("office", 2));
  }

  @Statecheck
  Spec<Snapshot, World> overANetwork() {
    return Spec.of(office("office-network", 1))
        .channel(DRAFT, PRINTER, Channel.delaying(2).reordering().losing(1).duplicating(1));
  }

  /** The name needs a hash in the name of its file. */
  @Statecheck
  Spec<Draft, Disk> draftAlone() {
    return Spec.of(draft()).named("Draft, alone");
  }

  /** The history of a live run. */
  public static String history() {
    List<Runnable> timers = new ArrayList<>();
    Emitter<PowerCut> cuts = new Emitter<>();
    CompletableFuture<Void> turn = new CompletableFuture<>();
    World world = new World() {
      public Disk disk() {
        return new Disk() {
          public void lock(String author) {}
          public void unlock(String author) {}
          public void save(String author) {}
        };
      }
      public Drum drum() { return () -> turn; }
      public Events<PowerCut> cuts() { return cuts; }
    };
    Feature<Snapshot, Addressed, World> office = office("office", 2);
    History history = History.of(office, 9);
    try (Store<Snapshot, Addressed> store = Store.builder(office, world)
        .clock((delay, task) -> {
          timers.add(task);
          return () -> {};
        })
        .listener(history)
        .start()) {
      store.dispatch(LOGIN.action(LoginAction.ENTER));
      store.dispatch(LOGIN.action(LoginAction.LEAVE));
      store.dispatch(LOGIN.action(LoginAction.ENTER));
      store.dispatch(DRAFT.action(DraftAction.TYPE));
      store.dispatch(DRAFT.action(DraftAction.PRINT));
      store.dispatch(DRAFT.action(DraftAction.TYPE));
      turn.complete(null);
      timers.get(0).run();
      cuts.emit(new PowerCut());
    }
    return history.toJson();
  }
}
