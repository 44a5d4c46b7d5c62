package dev.statecheck.checker.internal.tools.printed;

import dev.statecheck.checker.internal.environment.Handles;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.DeathPoint;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.OriginTracker;
import dev.statecheck.checker.internal.step.Outcome;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.step.finding.RestartWording;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.JavaLiterals;
import dev.statecheck.checker.internal.value.NamedProxy;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import dev.statecheck.model.Peer;
import dev.statecheck.model.internal.Address;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes steps as calls on a {@code TestStore} named {@code store}. */
final class StepSource {
  /** Something under way, and where it began. */
  private record Open(OriginTracker.Origin origin, Object what) {}

  private final SpecModel spec;
  private final TypeNames types;
  private final ValueSource values;
  private final OriginTracker origins = new OriginTracker();
  private final Map<String, String> peers = new LinkedHashMap<>();
  private final StringBuilder out = new StringBuilder();

  /** The tasks and messages under way, oldest first, as the test store lists them. */
  private final List<Open> open = new ArrayList<>();

  StepSource(SpecModel spec, TypeNames types) {
    this.spec = spec;
    this.types = types;
    this.values = new ValueSource(types);
  }

  /** {@code lastFails} says that the store itself fails the test in the last step. */
  String write(List<Step> steps, boolean lastFails) {
    if (steps.stream().anyMatch(step -> !step.all(Occurrence.Queued.class).isEmpty())) {
      out.append("store.holdQueued();\n");
    }
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      OriginTracker.Origin origin = origins.next(step);
      out.append(i == 0 ? "" : "\n");
      prepare(step);
      String overtaking = overtaking(step, origin);
      out.append(overtaking.isEmpty() ? deaths(step) : "");
      boolean fails = lastFails && i == steps.size() - 1;
      if (fails) {
        out.append("// The test fails here, or as the store closes, until the fault is fixed.\n");
      }
      out.append(input(step.input(), origin))
          .append('\n')
          .append(overtaking.isEmpty() ? "" : deaths(step) + overtaking);
      if (step.to() != null && !fails) {
        assertState(step, step.to());
      }
      track(step, i, origin);
    }
    return String.join("", peers.values()) + out;
  }

  private void prepare(Step step) {
    for (Occurrence.Read read : step.all(Occurrence.Read.class)) {
      Stream<String> states = read.states().stream().map(values::of);
      out.append(
          Stream.concat(Stream.of(peer(read.peer())), states)
              .collect(Collectors.joining(", ", "store.show(", ");\n")));
    }
    Map<String, List<Outcome>> outcomes = new LinkedHashMap<>();
    for (Occurrence.Called called : step.all(Occurrence.Called.class)) {
      // The fake makes its own handles.
      boolean handle =
          called.outcome() instanceof Outcome.Returned
              && Handles.handedOut(called.outcome()) != null;
      outcomes
          .computeIfAbsent(path(called.call()), path -> new ArrayList<>())
          .add(handle ? Outcome.DONE : called.outcome());
    }
    outcomes.forEach(this::stub);

    for (Occurrence.CallbackTaken taken : step.all(Occurrence.CallbackTaken.class)) {
      if (taken.atOnce() != null) {
        out.append(
            "store.environment().when(%s).thenCallBack(%s);\n"
                .formatted(
                    JavaLiterals.string(path(taken.call())),
                    callback(taken.call(), taken.atOnce())));
      }
    }
  }

  /** Says where the process dies within the store's next step. */
  private static String deaths(Step step) {
    StringBuilder lines = new StringBuilder();
    List<Occurrence.Died> deaths = step.all(Occurrence.Died.class);
    for (int i = step.input() instanceof Input.Restart ? 1 : 0; i < deaths.size(); i++) {
      DeathPoint point = deaths.get(i).point();
      lines.append(
          "store.restartBefore%s(%d); // %s\n"
              .formatted(
                  point.before() == DeathPoint.Before.SAVE ? "Save" : "Effect",
                  point.passed(),
                  ValueSource.shortComment(RestartWording.death(deaths.get(i), i == 0))));
    }
    return lines.toString();
  }

  private void stub(String method, List<Outcome> outcomes) {
    if (outcomes.stream()
        .anyMatch(one -> !(one instanceof Outcome.Done || one instanceof Outcome.Later))) {
      out.append("store.environment().when(").append(JavaLiterals.string(method)).append(')');
      for (Outcome outcome : outcomes) {
        if (outcome instanceof Outcome.Threw threw) {
          out.append(".thenThrow(").append(values.error(threw.error())).append(')');
        } else if (outcome instanceof Outcome.Returned returned) {
          out.append(".thenReturn(").append(values.of(returned.value())).append(')');
        } else if (outcome instanceof Outcome.Completed completed) {
          out.append(completion(completed.result(), ".thenComplete", ".thenFail"));
        } else {
          out.append(".thenProceed()");
        }
      }
      out.append(";\n");
    }
  }

  /**
   * The arguments of a test's call of a callback. A part of the environment is left to the fake.
   */
  private String callback(EnvCall call, Outcome.CalledBack back) {
    return Stream.concat(
            Stream.of(JavaLiterals.string(back.name(call))),
            back.arguments().stream()
                .filter(value -> value == null || NamedProxy.of(value) == null)
                .map(
                    value ->
                        value == null
                            ? "(Object) null"
                            : value instanceof Throwable error
                                ? values.error(error)
                                : (value instanceof Object[] ? "(Object) " : "")
                                    + values.of(value)))
        .collect(Collectors.joining(", "));
  }

  private static String path(EnvCall call) {
    return call.key().path() + call.method();
  }

  private String input(Input input, OriginTracker.@Nullable Origin origin) {
    if (input instanceof Input.Start start) {
      return start(start.state());
    } else if (input instanceof Input.Close) {
      return "store.close();";
    } else if (input instanceof Input.Restart) {
      return "store.restart();";
    } else if (input instanceof Input.Dispatch dispatch) {
      String action = values.of(dispatch.action());
      return spec.wiring.composed()
          ? "store.dispatch(%s.action(%s));".formatted(peer(dispatch.instance()), action)
          : "store.dispatch(" + action + ");";
    } else if (input instanceof Input.Event event) {
      String to =
          spec.wiring.composed() && event.instance() >= 0 ? peer(event.instance()) + ", " : "";
      return "store.environment()."
          + (event.isRepeat() ? "repeat(" : "emit(")
          + to
          + values.of(event.event())
          + ");";
    } else if (input instanceof Input.Transit transit) {
      String verb =
          switch (transit.fate()) {
            case DELIVERED -> "deliver";
            case LOST -> "lose";
            case DUPLICATED -> "duplicate";
          };
      return indexed(verb + "Message", Occurrence.Held.class, origin, transit.message());
    } else if (input instanceof Input.Due due) {
      Class<?> type = due.pending().task().getClass();
      return indexed(
          type == Task.Timer.class ? "fireTimer" : "deliverQueued", type, origin, due.action());
    }
    Input.Answer answer = (Input.Answer) input;
    if (answer instanceof Input.Completion completion
        && completion.outcome() instanceof Outcome.CalledBack back) {
      EnvCall call = ((Task.OfCall) answer.pending().task()).call();
      int index =
          index(
              what ->
                  what instanceof Task.OfCall one
                      && one.getClass() == answer.pending().task().getClass()
                      && path(one.call()).equals(path(call)),
              origin);
      return "store.environment().callback(%s%s).call(%s);"
          .formatted(
              JavaLiterals.string(path(call)),
              index == 0 ? "" : ", " + index,
              callback(call, back));
    }
    return "store.environment()." + call(answer, origin) + "." + answer(answer) + ";";
  }

  /**
   * A test store queues a completion's action behind those that wait; in this step it overtakes
   * them.
   */
  private String overtaking(Step step, OriginTracker.@Nullable Origin origin) {
    if (!(step.input() instanceof Input.Completion completion) || step.action() == null) {
      return "";
    }
    boolean waits =
        Stream.concat(
                open.stream().takeWhile(one -> !one.origin.equals(origin)).map(Open::what),
                completion.pending().run().tasks().stream())
            .anyMatch(Task.Queued.class::isInstance);
    long queued = open.stream().filter(one -> one.what instanceof Task.Queued).count();
    return waits ? "store.deliverQueued(" + queued + ");\n" : "";
  }

  private String start(Object state) {
    if (Identity.exact(state).equals(Identity.exact(spec.starts().get(0)))) {
      return "store.start();";
    } else if (!spec.wiring.composed()) {
      return "store.startIn(" + values.of(state) + ");";
    }
    StringBuilder snapshot = new StringBuilder("store.initial()");
    @Nullable Object[] states = spec.wiring.statesIn(state);
    for (int instance = 0; instance < states.length; instance++) {
      if (states[instance] != null) {
        snapshot.append(".with(%s, %s)".formatted(peer(instance), values.of(states[instance])));
      }
    }
    return "store.startIn(" + snapshot + ");";
  }

  private String indexed(
      String method, Class<?> type, OriginTracker.@Nullable Origin origin, Object action) {
    return "store.%s(%d); // %s"
        .formatted(
            method, index(type::isInstance, origin), ValueSource.shortComment(Text.of(action)));
  }

  private String call(Input.Answer answer, OriginTracker.@Nullable Origin origin) {
    String method = path(((Task.OfCall) answer.pending().task()).call());
    Predicate<Object> alike =
        what -> what instanceof Task.Unanswered one && path(one.call()).equals(method);
    return index(alike, origin) == 0
        ? "unanswered(" + JavaLiterals.string(method) + ")"
        : "unanswered().get(" + index(Task.Unanswered.class::isInstance, origin) + ")";
  }

  private String answer(Input.Answer answer) {
    if (answer instanceof Input.Reply reply) {
      return "reply(" + values.of(reply.event()) + ")";
    }
    return completion(((Input.Completion) answer).outcome(), "complete", "fail");
  }

  private String completion(Outcome outcome, String complete, String fail) {
    if (outcome instanceof Outcome.Threw threw) {
      return fail + "(" + values.error(threw.error()) + ")";
    }
    Object value = ((Outcome.Returned) outcome).value();
    return value != null && NamedProxy.of(value) != null
        ? complete + "()"
        : complete + "(" + values.of(value) + ")";
  }

  private int index(Predicate<Object> among, OriginTracker.@Nullable Origin origin) {
    return open.stream()
        .filter(one -> among.test(one.what))
        .map(Open::origin)
        .toList()
        .indexOf(origin);
  }

  private void track(Step step, int number, OriginTracker.@Nullable Origin ended) {
    if (!(step.input() instanceof Input.Transit transit
        && transit.fate() == Input.Fate.DUPLICATED)) {
      open.removeIf(one -> one.origin.equals(ended) && !(one.what instanceof Task.Listening));
    }
    for (int i = 0; i < step.occurrences().size(); i++) {
      Occurrence occurrence = step.occurrences().get(i);
      Object what = occurrence instanceof Occurrence.Begins begins ? begins.task() : null;
      if (what != null || occurrence instanceof Occurrence.Held) {
        open.add(new Open(new OriginTracker.Origin(number, i), what == null ? occurrence : what));
      }
    }
    // Timers and queued actions also end with their scope. Of several alike, the newest live on.
    List<Task> left = new ArrayList<>();
    if (step.to() != null) {
      step.to().pending().forEach(pending -> left.add(pending.task()));
    }
    for (int i = open.size() - 1; i >= 0; i--) {
      if (open.get(i).what instanceof Task task && !left.remove(task)) {
        open.remove(i);
      }
    }
  }

  private void assertState(Step step, Configuration after) {
    for (int instance = 0; instance < after.locals().size(); instance++) {
      Object state = after.stateOf(instance);
      Configuration before = step.from();
      boolean changed =
          before == null
              ? !spec.wiring.composed()
              : !Identity.loosely(before.stateOf(instance)).equals(Identity.loosely(state));
      if (changed && state != null) {
        String actual =
            "store.state()" + (spec.wiring.composed() ? ".get(" + peer(instance) + ")" : "");
        out.append(
            values.canCompare(state)
                ? "%s(%s).isEqualTo(%s);\n".formatted(types.assertThat(), actual, values.of(state))
                : "// Now in " + ValueSource.shortComment(Text.of(state)) + "\n");
      }
    }
  }

  private String peer(int instance) {
    return peer(spec.wiring.instances().get(instance).address());
  }

  private String peer(Address address) {
    String base = TestSource.camel(address.name(), false) + "Peer";
    String made =
        "%s.named(%s, %s, %s);\n"
            .formatted(
                types.of(Peer.class),
                JavaLiterals.string(address.name()),
                types.literal(address.stateType()),
                types.literal(address.actionType()));
    String name = base;
    for (int n = 2; !peers.getOrDefault(name, made).endsWith(made); n++) {
      name = base + n;
    }
    peers.put(name, "var " + name + " = " + made);
    return address.number() == Address.ALL ? name : name + ".instance(" + address.number() + ")";
  }
}
