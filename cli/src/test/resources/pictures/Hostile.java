import static dev.statecheck.model.Next.stay;
import static dev.statecheck.model.Next.to;

import dev.statecheck.checker.Channel;
import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.model.Composition;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Peer;
import dev.statecheck.model.Snapshot;
import java.util.List;

/** Names and values that mean something in one output format or another. */
public final class Hostile {
  static final List<String> VALUES =
      List.of(
          "say \"hi\" 'there' `now`",
          "back\\slash \\N \\n \\",
          "a; b :: c ::: d:",
          "<script>window.hacked = 1</script>",
          "</text><img src=x onerror=\"window.hacked = 1\">",
          "one\ntwo\r\n::error title=x::y\0",
          "direction LR --> end |x| {y} %% z",
          "**b** __u__ _i_ ~~s~~ --d-- //i// ==h==",
          "[[link]] [a](b) www.a.b http://a.b a@b.c",
          "&amp; &#60; #59; <U+0041> $$x$$ fa:fa-car",
          "%date() $x !include y /' z '/ @enduml",
          "%%{init: {}}%% ##[error] {{data}} ]]> <!--",
          "style a:#b; Größe Ж");

  public sealed interface State {}

  public record Default() implements State {}

  public sealed interface subgraph extends State {}

  public record end(String text) implements subgraph {}

  public record Größe() implements subgraph {}

  public record __note__() implements State {}

  public sealed interface Action {}

  public record state(String text) implements Action {}

  public record $style() implements Action {}

  public interface Log {
    void direction(String text);
  }

  @Statecheck
  Spec<State, Log> plain() {
    Feature<State, Action, Log> feature =
        Feature.builder("1. <b>\"x\"; y::z\\\n::error", State.class, Action.class, Log.class)
            .initial(new Default())
            .in(Default.class, in -> in.on(state.class, (now, set) -> to(new end(set.text()))))
            .in(subgraph.class, in -> in.effect((now, log) -> log.direction("LR")))
            .in(end.class, in -> in.on($style.class, new Größe()))
            .in(Größe.class, in -> in.on($style.class, new Default()))
            .ignoreUnhandled(Action.class)
            .build();
    return Spec.of(feature)
        .valuesFrom(String.class, VALUES)
        .invariant("- <i>\"no\"</i>; end::", now -> !(now instanceof Größe));
  }

  public record Count(int told) {}

  public record Tell() {}

  public record Told(String text) {}

  @Statecheck
  Spec<Snapshot, Void> composed() {
    Peer<Count, Tell> teller = Peer.named("default", Count.class, Tell.class);
    Peer<end, Tell> hearer = Peer.named("end: \"<a>\"; #1", end.class, Tell.class);
    Feature<Count, Tell, Void> tells =
        Feature.builder("default", Count.class, Tell.class)
            .initial(new Count(0))
            .sends(hearer, Told.class)
            .reads(hearer)
            .in(Count.class, in -> in.on(Tell.class, (now, tell) ->
                now.told() == VALUES.size()
                    ? stay()
                    : to(new Count(now.told() + 1), hearer.send(new Told(VALUES.get(now.told()))))))
            .build();
    Feature<end, Tell, Void> hears =
        Feature.builder("end: \"<a>\"; #1", end.class, Tell.class)
            .initial(new end(""))
            .receives(Told.class)
            .in(end.class, in -> in
                .on(Told.class, (now, told) -> to(new end(told.text())))
                .on(Tell.class, (now, tell) -> stay()))
            .build();
    return Spec.of(Composition.builder("hostile-composed").add(tells).add(hears).build())
        .channel(teller, hearer, Channel.delaying(1))
        .terminal(any -> true)
        .invariant("wrap: last", hearer, now -> !now.text().equals(VALUES.get(VALUES.size() - 1)));
  }
}
