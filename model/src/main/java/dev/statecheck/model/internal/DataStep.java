package dev.statecheck.model.internal;

import dev.statecheck.model.Addressed;
import dev.statecheck.model.Command;
import dev.statecheck.model.Next;
import dev.statecheck.model.States;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One step of the step function that runs no effect, but lists those that it would run. */
public final class DataStep extends Router {
  private final SavedData data;
  private final SavedData before;
  private final Instant now;
  private final @Nullable DataFeature[] features;

  private final List<Job> started = new ArrayList<>();

  /** The id of the latest command that an earlier step, or this one, has started. */
  private long lastCommand;

  private boolean handled;

  /** Takes over {@code data}, and delivers the messages that a store left in flight. */
  public DataStep(SavedData data, Instant now) {
    super(data.wiring);
    wiring.requireNoPeersIfAlone();
    this.data = data;
    this.now = Objects.requireNonNull(now, "the time is null");
    this.features = new DataFeature[data.states.length];
    this.before = data.copy();
    this.lastCommand = data.nextId - 1;
    for (Instance instance : wiring.instances()) {
      Object state = data.stateOf(instance);
      features[instance.index()] = state == null ? null : new DataFeature(instance, state);
    }
    List.copyOf(data.messages).forEach(m -> send(m.from(), m.to(), m.action()));
    settle();
    handled = false;
  }

  public static DataStep first(Wiring wiring, Object state, Instant now) {
    Objects.requireNonNull(now, "the time is null");
    DataStep step = new DataStep(SavedData.entering(wiring, state, now), now);
    step.enter();
    step.handled = true;
    return step;
  }

  public SavedData data() {
    return data;
  }

  public boolean handled() {
    return handled;
  }

  public List<Job> started() {
    return started;
  }

  public List<Job> stopped() {
    List<Job> stopped = new ArrayList<>();
    for (Job job : before.unfinished()) {
      if (job.isStateEffect() && !data.isCurrent(job)) {
        stopped.add(job.with(Objects.requireNonNull(before.stateOf(job.instance()))));
      }
    }
    Collections.reverse(stopped);
    return stopped;
  }

  /** Takes a public action or an event. */
  public DataStep take(Object input) {
    if (wiring.composed() && input instanceof Addressed addressed) {
      deliver(wiring.receiverOf(addressed), addressed.action());
    } else if (!wiring.composed() && wiring.instances().get(0).definition().isPublic(input)) {
      deliver(0, input);
    } else {
      deliver(subscribersOf(input), input);
    }
    return this;
  }

  private int[] subscribersOf(Object event) {
    Kind kind = Kind.ofValue(event);
    if (wiring.shared().stream().anyMatch(source -> source.eventType().isInstance(event))) {
      return wiring.receiversOf(kind);
    }
    int[] own =
        wiring.instances().stream()
            .filter(instance -> instance.definition().hasRole(kind, ActionRole.EVENT))
            .mapToInt(Instance::index)
            .toArray();
    if (own.length == 0) {
      throw new IllegalArgumentException(
          "%s is neither a public action nor an event of '%s'.%s"
              .formatted(
                  kind,
                  wiring.name(),
                  wiring.composed() ? " Address an action with Peer.action(…)." : ""));
    }
    if (own.length > 1) {
      throw new IllegalArgumentException(
          "Several features of '%s' subscribe to %s, each to its own source, so it is unclear whose this is. Make it a public action, or let the composition subscribe."
              .formatted(wiring.name(), kind));
    }
    return own;
  }

  /** Takes what a run of earlier work has to tell. */
  public DataStep take(WorkScope.Output output) {
    Job job = output.job();
    Instance instance = job.instance();
    if (instance.index() >= features.length
        || !wiring.instances().get(instance.index()).label().equals(instance.label())) {
      throw new IllegalArgumentException(
          "This answer is for '%s', not for '%s'.".formatted(instance.label(), wiring.name()));
    }
    // A command may run twice, but once it has finished, what it awaited has been answered.
    boolean counts =
        data.isCurrent(job) && !(job.isCommand() && output.awaited() && !data.has(job.id()));
    if (output.last()) {
      data.jobs.removeIf(saved -> saved.isCommand() && saved.id() == job.id());
    }
    List<Object> actions = output.actions();
    if (counts && !actions.isEmpty()) {
      DataFeature feature = Objects.requireNonNull(features[instance.index()]);
      actions.subList(1, actions.size()).forEach(feature::enqueue);
      deliver(instance.index(), actions.get(0));
    } else if (!counts && output.onLate() != null) {
      started.add(onLate(job, output.onLate()));
    }
    return this;
  }

  /** Releasing a result is work too, since nothing may run here. */
  private Job onLate(Job job, Runnable release) {
    Site site = job.site().running(Body.of((trigger, environment) -> release.run()));
    Object trigger = job.value() == null ? data.state() : job.requireValue();
    return new Job(data.nextId++, job.instance(), site, trigger, null);
  }

  /** Fires the earliest timer, if it is due. */
  public DataStep fire() {
    List<Job> timers = data.timers();
    if (!timers.isEmpty() && !timers.get(0).requireDue().isAfter(now)) {
      Job timer = timers.get(0);
      data.jobs.remove(timer);
      deliver(timer.instance().index(), timer.requireValue());
    }
    return this;
  }

  @Override
  protected @Nullable Object stateOf(int instance) {
    DataFeature feature = features[instance];
    return feature == null ? null : feature.state();
  }

  @Override
  protected void startInstance(int instance, Object state) {
    DataFeature feature = new DataFeature(wiring.instances().get(instance), state);
    features[instance] = feature;
    feature.enter();
  }

  @Override
  protected void stopInstance(int instance) {
    features[instance] = null;
  }

  @Override
  protected void stepInstance(int instance, Object action) {
    data.arrived(instance, action);
    Objects.requireNonNull(features[instance]).deliver(action);
  }

  @Override
  protected boolean holds(int from, int to, Object action) {
    return false;
  }

  @Override
  protected void absent(int instance, Object action) {
    data.arrived(instance, action);
  }

  @Override
  protected void failedToStart(int child, Throwable error) {
    throw unchecked(error);
  }

  @Override
  protected void endless(int instance, Object action) {
    throw wiring.instances().get(instance).endless(action);
  }

  private static RuntimeException unchecked(Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return thrown instanceof RuntimeException e ? e : new IllegalStateException(thrown);
  }

  private States currentStates() {
    @Nullable Object[] states = new Object[features.length];
    Arrays.setAll(states, this::stateOf);
    return Access.get().snapshot(wiring, states);
  }

  /** It keeps no running effects: {@link SavedData} has them. */
  private final class DataFeature extends Stepper<Site> {
    private final Instance instance;

    DataFeature(Instance instance, Object state) {
      super(instance.definition(), state);
      this.instance = instance;
    }

    @Override
    protected void decided(Object to, List<Block> surviving, List<Command> commands) {
      data.move(instance, to, surviving, commands, now);
    }

    @Override
    protected void moved(
        Object from, Object action, Reaction reaction, List<Command> commands, boolean reenters) {
      handled = true;
      DataStep.this.moved(instance.index(), from, state());
    }

    @Override
    protected void start(Site site, Object trigger) {
      if (site.cause() instanceof Site.Cause.Entry) {
        started.add(Objects.requireNonNull(data.find(instance, site)).with(trigger));
      } else if (site.cause() instanceof Site.Cause.Move) {
        started.add(new Job(data.nextId++, instance, site, trigger, null));
      } else if (site.cause() instanceof Site.Cause.Request) {
        Job command =
            data.commands().stream()
                .filter(job -> job.id() > lastCommand)
                .findFirst()
                .orElseThrow();
        lastCommand = command.id();
        started.add(command);
      }
    }

    @Override
    protected Site siteOf(Site effect) {
      return effect;
    }

    @Override
    protected void end(Site effect) {}

    @Override
    protected @Nullable Next<?> ask(Handler handler, Object state, Object action) {
      return handler.apply(
          state, action, new DeclaredReads(definition, DataStep.this::currentStates));
    }

    @Override
    protected void send(Send message) {
      DataStep.this.send(instance.index(), message);
    }

    @Override
    protected void ignored(Object action, @Nullable Reaction reaction) {}

    @Override
    protected void dropped(Command command) {
      throw definition.nothingRuns(command);
    }

    @Override
    protected void failed(Object action, Reaction reaction, Throwable error) {
      throw unchecked(error);
    }

    @Override
    protected void endless(Object action) {
      throw instance.endless(action);
    }
  }
}
