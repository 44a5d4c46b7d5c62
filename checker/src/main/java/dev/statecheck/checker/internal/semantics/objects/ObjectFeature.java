package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.environment.Assumptions;
import dev.statecheck.checker.internal.environment.Choices;
import dev.statecheck.checker.internal.semantics.ObjectSemantics;
import dev.statecheck.checker.internal.spec.Modelling;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.ObjectEvent;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Next;
import dev.statecheck.model.internal.Handler;
import dev.statecheck.model.internal.Location;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A mutable object as a feature: its states, its calls as actions, and the graphs of its searches.
 */
public final class ObjectFeature implements ObjectSemantics.Subject {
  final ObjectUnderTest objectUnderTest;
  final StateReader reader;
  final Timing timing = new Timing();

  /** Shared by its graphs, so that a configuration of one is known to the others. */
  final Map<Object, Task> tasks = new ConcurrentHashMap<>();

  private final ObjectCloser closer = new ObjectCloser();
  private final Object initial;
  private final boolean hasClock;

  /** The newest first. Without an environment there is one for each modelling. */
  private final Deque<ObjectGraph> graphs = new ConcurrentLinkedDeque<>();

  /** The live object that a condition is being asked about, if any. */
  private static final ThreadLocal<@Nullable Object> SHOWN = new ThreadLocal<>();

  private @Nullable SpecModel spec;

  public ObjectFeature(ObjectUnderTest objectUnderTest, StateReader reader) {
    this.objectUnderTest = objectUnderTest;
    this.reader = reader;
    this.hasClock = leadsToClock(objectUnderTest.world(), new HashSet<>());
    List<@Nullable Object> made = new ArrayList<>();
    objectUnderTest.withSample((object, reference) -> requireNew(made, object, reference));
    this.initial =
        objectUnderTest.withSample(
            (object, reference) -> {
              requireNew(made, object, reference);
              return initialState(object, reference);
            });
  }

  @SuppressWarnings("ReferenceEquality") // Equal objects are fine; one shared object is not.
  private boolean requireNew(
      List<@Nullable Object> made, Object object, @Nullable Object reference) {
    if (object == reference
        || made.stream().anyMatch(old -> old != null && (old == object || old == reference))) {
      throw new SpecException(
          "The factory of '%s'%s returns the same object twice. Each replay needs a new one."
              .formatted(
                  objectUnderTest.name(), reference == null ? "" : ", or of its reference,"));
    }
    return Collections.addAll(made, object, reference);
  }

  private Object initialState(Object object, @Nullable Object reference) {
    try {
      Object state = ObjectView.requireState(reader.read(object, reference, Modelling.CURRENT));
      if (reference != null && !reader.includesReference() && !objectUnderTest.hasWorld()) {
        ReferenceObject.requireState(
            state, reader.read(reference, null, Modelling.CURRENT), Location.UNKNOWN);
      }
      return state;
    } catch (ReferenceObject.Mismatch mismatch) {
      throw new SpecException(
          "Making a new '%s' %s. Let both factories make objects in one state."
              .formatted(objectUnderTest.name(), mismatch.getMessage()),
          mismatch);
    } catch (SpecException | Identity.TooLarge e) {
      throw e;
    } catch (RuntimeException | AssertionError e) {
      throw unreadable(e);
    }
  }

  private static boolean leadsToClock(Class<?> type, Set<Class<?>> seen) {
    return InstantSource.class.isAssignableFrom(type)
        || (type.isInterface()
            && !Shape.isJdks(type)
            && seen.add(type)
            && Stream.of(type.getMethods())
                .anyMatch(method -> leadsToClock(method.getReturnType(), seen)));
  }

  boolean hasClock() {
    return hasClock;
  }

  SpecException unreadable(Throwable thrown) {
    return new SpecException(
        "Reading the state of a new '%s' throws %s."
            .formatted(objectUnderTest.name(), Text.of(thrown)),
        thrown);
  }

  public <S, E> Spec<S, E> spec(Class<S> stateType, Class<E> world) {
    Class<?> callType = objectUnderTest.calls().type();
    Feature<S, ?, E> feature;
    try {
      Feature.Builder<S, ?, E> builder =
          Feature.builder(objectUnderTest.name(), stateType, callType, world)
              .initial(stateType.cast(initial));
      if (objectUnderTest.hasWorld()) {
        builder
            .privateActions(ObjectEvent.class)
            .in(stateType, any -> any.on(ObjectEvent.class, this::next));
      }
      feature =
          builder
              .in(stateType, any -> any.on(callType, (state, call) -> next(state, call)))
              .build();
    } catch (IllegalArgumentException e) {
      throw new SpecException(String.valueOf(e.getMessage()), e);
    }
    Spec<S, E> made = Spec.of(feature).with(this);
    spec = SpecModel.of(made);
    spec.standsForObject();
    objectUnderTest.calls().listValues().accept(spec.given);
    return made;
  }

  @Override
  public ObjectSemantics semantics(Assumptions assumptions, Modelling modelling) {
    return new ObjectSteps(graph(assumptions, modelling));
  }

  @Override
  public boolean hasReference() {
    return objectUnderTest.reference() != null;
  }

  @Override
  public void closeLent() {
    closer.closeLent();
  }

  SpecModel spec() {
    return Objects.requireNonNull(spec);
  }

  /** The graph for a search. One that depends on no environment is kept for the next. */
  private synchronized ObjectGraph graph(@Nullable Assumptions assumptions, Modelling modelling) {
    boolean own = objectUnderTest.hasWorld();
    ObjectGraph graph =
        graphs.stream()
            .filter(known -> !own && known.modelling == modelling)
            .findFirst()
            .orElse(null);
    if (graph == null) {
      graphs.removeIf(ObjectGraph::isOutdated);
      graph = new ObjectGraph(this, own ? assumptions : null, modelling);
      graphs.addFirst(graph);
    }
    return graph;
  }

  synchronized ObjectGraph replace(ObjectGraph old, ObjectGraph fresh) {
    graphs.remove(old);
    graphs.addFirst(fresh);
    return fresh;
  }

  /** Gives {@code object} to whatever {@code question} asks for the object in some state. */
  static <T> T showing(Object object, Supplier<T> question) {
    SHOWN.set(object);
    try {
      return question.get();
    } finally {
      SHOWN.remove();
    }
  }

  /** A fresh object in a state that has been reached. */
  public Object objectIn(Object state) {
    Object live = SHOWN.get();
    if (live != null) {
      return live;
    }
    for (ObjectGraph graph : graphs) {
      Reached reached = graph.find(state, ObjectWork.NONE);
      if (reached != null) {
        return closer.lend(state, new ObjectRun(graph).replay(reached.sequence));
      }
    }
    if (Identity.of(state).equals(Identity.of(initial))) {
      return objectUnderTest.sample();
    }
    throw unknown(state);
  }

  Reached reached(ObjectGraph graph, Object state, ObjectWork work) {
    graph.attempts(graph.beforeStart, Move.CREATE);
    Reached reached = graph.find(state, work);
    if (reached == null) {
      throw unknown(state);
    }
    return reached;
  }

  private SpecException unknown(Object state) {
    return new SpecException(
        "No known calls lead '%s' to %s, so it cannot start there. Let the factory make the calls instead."
            .formatted(objectUnderTest.name(), Text.of(state)));
  }

  /** The handler, which only a store calls. The object itself answers every time. */
  @SuppressWarnings("unchecked") // The reader gives states of the feature's type.
  private <S> Next<S> next(S state, Object call) {
    if (objectUnderTest.hasWorld()) {
      throw new SpecException(
          "'%s' is an object with an environment, which no store can run. Test it with TestObject.of(spec)."
              .formatted(objectUnderTest.name()));
    }
    ObjectGraph graph = graph(null, Modelling.CURRENT);
    Reached from = reached(graph, state, ObjectWork.NONE);
    Move move = graph.moveOf(call);
    CallResult result = graph.attempts(from, move).get(0).result();
    CallResult again = graph.results.attempt(from.sequence(), move, new Choices());
    if (!result.matches(again)) {
      throw ObjectFindings.differentResults(from.sequence(), call, result, again);
    }
    return switch (result.status()) {
      case ACCEPTED -> Next.to((S) Objects.requireNonNull(result.state()));
      case REFUSED, DIVERGED -> (Next<S>) Handler.REFUSED;
      case STOPPED ->
          throw new SpecException(
              "No store can follow "
                  + Text.of(call)
                  + ": "
                  + ((Occurrence.Unmodelled) result.effects().occurrences().get(0)).reason()
                  + ".");
      case DIRTY, FAILED, UNREADABLE ->
          throw ObjectFindings.about(from.sequence().view(), call, result, false);
    };
  }
}
