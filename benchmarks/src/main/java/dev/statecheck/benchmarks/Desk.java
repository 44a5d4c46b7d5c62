package dev.statecheck.benchmarks;

import static dev.statecheck.model.Next.stay;
import static dev.statecheck.model.Next.to;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.model.Command;
import dev.statecheck.model.Events;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Next;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** A help desk, in everyday Java: strings, a list, a map, and saves that are answered later. */
final class Desk {
  enum Status {
    OPEN,
    SAVING,
    SAVED
  }

  record State(String filter, List<String> recent, Map<String, Status> tickets) {
    State with(String ticket, Status status) {
      Map<String, Status> changed = new HashMap<>(tickets);
      changed.put(ticket, status);
      return new State(filter, recent, changed);
    }
  }

  sealed interface Action {}

  record Filter(String text) implements Action {}

  record Open(String ticket) implements Action {}

  record Save(String ticket) implements Action {}

  record Answer(String ticket, boolean saved) {}

  record Put(String ticket) implements Command {}

  interface Server {
    void save(String ticket);

    Events<Answer> answers();
  }

  /** The environment variable TICKETS sets the size. */
  static final List<String> TICKETS =
      List.of("login", "invoice", "refund", "printer", "access", "backup")
          .subList(0, Integer.parseInt(System.getenv().getOrDefault("TICKETS", "6")));

  static final List<String> FILTERS = List.of("", "mine", "urgent");
  static final State INITIAL = new State("", List.of(), Map.of());

  private static final int RECENT = 4;

  @Statecheck
  Spec<State, Server> plain() {
    return spec();
  }

  @Statecheck
  Spec<State, Server> withLeadsTo() {
    Predicate<State> saving = state -> state.tickets().get("login") == Status.SAVING;
    return spec().named("desk-leads-to").leadsTo("a save ends", saving, saving.negate());
  }

  private static Spec<State, Server> spec() {
    return Spec.of(
            Feature.builder("desk", State.class, Action.class, Server.class)
                .initial(INITIAL)
                .subscribe(Answer.class, Server::answers)
                .in(
                    State.class,
                    desk ->
                        desk.on(Filter.class, Desk::filter)
                            .on(Open.class, Desk::open)
                            .on(Save.class, Desk::save)
                            .on(Answer.class, Desk::answer))
                .onCommand(Put.class, (command, server) -> server.save(command.ticket()))
                .build())
        .valuesFrom(String.class, TICKETS)
        .fieldValues(Filter.class, "text", FILTERS.toArray())
        .replies(server -> server.save(""), call -> answers(call.argument(0, String.class)))
        .invariant("recent tickets exist", Desk::isSound);
  }

  static List<Answer> answers(String ticket) {
    return List.of(new Answer(ticket, true), new Answer(ticket, false));
  }

  static boolean isSound(State state) {
    return state.tickets().keySet().containsAll(state.recent());
  }

  static Next<State> filter(State state, Filter filter) {
    return to(new State(filter.text(), state.recent(), state.tickets()));
  }

  static Next<State> open(State state, Open open) {
    if (state.tickets().get(open.ticket()) == Status.SAVING) {
      return stay();
    }
    List<String> recent = new ArrayList<>(state.recent());
    recent.remove(open.ticket());
    recent.add(0, open.ticket());
    if (recent.size() > RECENT) {
      recent.remove(RECENT);
    }
    return to(new State(state.filter(), recent, state.tickets()).with(open.ticket(), Status.OPEN));
  }

  static Next<State> save(State state, Save save) {
    if (state.tickets().get(save.ticket()) != Status.OPEN
        || Collections.frequency(state.tickets().values(), Status.SAVING) == 2) {
      return stay();
    }
    return to(state.with(save.ticket(), Status.SAVING), new Put(save.ticket()));
  }

  static Next<State> answer(State state, Answer answer) {
    return to(state.with(answer.ticket(), answer.saved() ? Status.SAVED : Status.OPEN));
  }
}
