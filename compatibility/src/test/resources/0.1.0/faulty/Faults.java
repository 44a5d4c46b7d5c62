import static dev.statecheck.model.Next.stay;
import static dev.statecheck.model.Next.to;

import dev.statecheck.checker.*;
import dev.statecheck.model.*;
import java.time.Duration;
import java.util.*;
import java.util.concurrent.CompletableFuture;

/** A finding for each rule that verify can accept. */
public class Faults {
  public sealed interface State {}
  public record Idle(Hint hint) implements State {}
  public record Loading() implements State {}
  public record Loaded(int count) implements State {}
  public record Offline() implements State {}
  public enum Hint { NONE, SHOWN }
  public enum Action { FETCH, SHARE, CRASH }
  public sealed interface Reply {}
  public record Fetched(int count) implements Reply {}
  public record Failed() implements Reply {}
  public record Publish() implements Command {}
  public interface Backend { void fetch(); Events<Reply> replies(); }

  @Statecheck
  Spec<State, Backend> loader() {
    return Spec.of(Feature.builder("loader", State.class, Action.class, Backend.class)
            .initial(new Idle(Hint.NONE))
            .subscribe(Reply.class, Backend::replies)
            .in(Idle.class, in -> in.nested(Hint.class, Idle::hint).on(Action.FETCH, new Loading()))
            .in(Loading.class, in -> in
                .effect((state, backend) -> backend.fetch())
                .on(Fetched.class, (state, reply) -> to(new Loaded(reply.count()))))
            .in(Loaded.class, in -> in
                .on(Action.FETCH, new Loading())
                .on(Action.SHARE, (state, share) -> stay(new Publish()))
                .on(Action.CRASH, (state, crash) -> to(new Loaded(state.count() * state.count() / state.count()))))
            .ignoreUnhandled(Action.class)
            .build())
        .replies(Backend::fetch, Fetched.class, Failed.class)
        .invariant("count | size \\ never negative", state -> !(state instanceof Loaded l) || l.count() >= 0)
        .reachable("many items", state -> state instanceof Loaded l && l.count() > 1)
        .atMostOnce(Backend::fetch);
  }

  public enum Sync { RESTING, TRYING, WAITING }
  public enum Start { START }
  public enum Result { DONE, FAILED, RETRY }
  public interface Server { CompletableFuture<Void> push(); }

  @Statecheck
  Spec<Sync, Server> sync() {
    return Spec.of(Feature.builder("sync", Sync.class, Start.class, Server.class)
            .initial(Sync.RESTING)
            .privateActions(Result.class)
            .in(Sync.RESTING, in -> in.on(Start.START, Sync.TRYING))
            .in(Sync.TRYING, in -> in
                .effect((state, server, scope) -> scope.await(server.push(), done -> Result.DONE, error -> Result.FAILED))
                .on(Result.DONE, Sync.RESTING)
                .on(Result.FAILED, Sync.WAITING))
            .in(Sync.WAITING, in -> in.after(Duration.ofSeconds(1), Result.RETRY).on(Result.RETRY, Sync.TRYING))
            .ignoreUnhandled(Start.class)
            .build())
        .leadsTo("syncing ends", state -> state == Sync.TRYING, state -> state == Sync.RESTING);
  }

  public record Notes(List<String> lines) {}
  public enum Edit { APPEND }

  @Statecheck
  Spec<Notes, Void> notes() {
    return Spec.of(Feature.builder("notes", Notes.class, Edit.class)
            .initial(new Notes(new ArrayList<>()))
            .in(Notes.class, in -> in.on(Edit.APPEND, (state, append) -> {
              state.lines().add("line");
              return to(state);
            }))
            .build())
        .terminal(Notes.class);
  }

  public enum Caller { QUIET, CALLING }
  public enum Callee { ASLEEP }
  public enum Silence {}
  public record Ring() {}

  @Statecheck
  Spec<Snapshot, Void> phones() {
    Peer<Callee, Silence> callee = Peer.named("callee", Callee.class, Silence.class);
    return Spec.of(Composition.builder("phones")
        .add(Feature.builder("caller", Caller.class, Start.class)
            .initial(Caller.QUIET)
            .sends(callee, Ring.class)
            .in(Caller.QUIET, in -> in.on(Start.START, (state, start) -> to(Caller.CALLING, callee.send(new Ring()))))
            .ignoreUnhandled(Start.class)
            .build())
        .add(Feature.builder("callee", Callee.class, Silence.class).initial(Callee.ASLEEP).receives(Ring.class).build())
        .build());
  }

  static class Till {
    boolean open;
    boolean alarm;
    int secret;

    void toggle() { open = !open; }

    void take() {
      if (!open) {
        alarm = true;
        throw new IllegalStateException();
      }
    }

    void knock() {
      secret = (secret + 1) % 3;
      open = secret == 0;
    }
  }

  @Statecheck
  Spec<Fields<Till>, Void> dirty() {
    return Spec.ofObject("dirty-till", Till::new)
        .call("toggle", Till::toggle)
        .call("take", Till::take)
        .refusedWith(IllegalStateException.class)
        .readingFields();
  }

  @Statecheck
  Spec<Fields<Till>, Void> hidden() {
    return Spec.ofObject("hidden-till", Till::new).call("knock", Till::knock).readingFieldsExcept("secret");
  }
}
