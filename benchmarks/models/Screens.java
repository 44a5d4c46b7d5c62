// An application: every screen reads the session and can end it, and the session clears every screen. SCREENS sets
// how many.
import static dev.statecheck.model.Next.stay;
import static dev.statecheck.model.Next.to;
import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.model.Command;
import dev.statecheck.model.Composition;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Peer;
import dev.statecheck.model.Snapshot;
import java.util.concurrent.CompletableFuture;

public class Screens {
  static final int COUNT = Integer.parseInt(System.getenv().getOrDefault("SCREENS", "30"));

  enum Session { SIGNED_OUT, SIGNED_IN }
  enum Account { SIGN_IN, SIGN_OUT }
  enum Screen { EMPTY, LOADING, SHOWN }
  enum Button { LOAD, CLEAR }
  enum Answer { OK, UNAUTHORIZED, ERROR }
  interface Api { CompletableFuture<Boolean> fetch(); }

  static final Peer<Session, Account> SESSION = Peer.named("session", Session.class, Account.class);

  static Peer<Screen, Button> peer(int index) { return Peer.named("screen" + index, Screen.class, Button.class); }

  static Feature<Session, Account, Void> session(int cleared) {
    var session = Feature.builder("session", Session.class, Account.class).initial(Session.SIGNED_OUT);
    Command[] clearAll = new Command[cleared];
    for (int index = 0; index < cleared; index++) {
      session.sends(peer(index), Button.CLEAR);
      clearAll[index] = peer(index).send(Button.CLEAR);
    }
    return session
        .in(Session.SIGNED_OUT, in -> in.on(Account.SIGN_IN, Session.SIGNED_IN))
        .in(Session.SIGNED_IN, in -> in.on(Account.SIGN_OUT, (state, out) -> to(Session.SIGNED_OUT, clearAll)))
        .ignoreUnhandled(Account.class).build();
  }

  static Feature<Screen, Button, Api> screen(int index) {
    return Feature.builder("screen" + index, Screen.class, Button.class, Api.class)
        .initial(Screen.EMPTY).privateActions(Answer.class).reads(SESSION).sends(SESSION, Account.SIGN_OUT)
        .in(Screen.class, in -> in.on(Button.CLEAR, Screen.EMPTY))
        .in(Screen.EMPTY, in -> in.on(Button.LOAD,
            (state, load, others) -> others.get(SESSION) == Session.SIGNED_IN ? to(Screen.LOADING) : stay()))
        .in(Screen.LOADING, in -> in
            .effect((state, api, scope) -> scope.await(api.fetch(), ok -> ok ? Answer.OK : Answer.UNAUTHORIZED, e -> Answer.ERROR))
            .on(Answer.OK, Screen.SHOWN).on(Answer.ERROR, Screen.EMPTY)
            .on(Answer.UNAUTHORIZED, (state, refused) -> to(Screen.EMPTY, SESSION.send(Account.SIGN_OUT))))
        .ignoreUnhandled(Button.class).build();
  }

  static Spec<Snapshot, Api> spec(String name, int cleared) {
    var application = Composition.builder(name, Api.class).add(session(cleared));
    for (int index = 0; index < COUNT; index++) application.add(screen(index), api -> api);
    var spec = Spec.of(application.build());
    for (int index = 0; index < COUNT; index++) {
      var screen = peer(index);
      spec.invariant("screen " + index + " is empty once signed out",
          all -> all.get(SESSION) == Session.SIGNED_IN || all.get(screen) == Screen.EMPTY);
    }
    return spec;
  }

  @Statecheck Spec<Snapshot, Api> sound() { return spec("screens", COUNT); }
}
