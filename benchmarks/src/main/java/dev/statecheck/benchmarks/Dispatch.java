package dev.statecheck.benchmarks;

import com.github.oxo42.stateless4j.StateMachine;
import com.github.oxo42.stateless4j.StateMachineConfig;
import com.spotify.mobius.Connection;
import com.spotify.mobius.Mobius;
import com.spotify.mobius.MobiusLoop;
import com.spotify.mobius.Update;
import com.spotify.mobius.runners.WorkRunners;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Store;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Flips a switch on the calling thread, and reads the new state, in each of three libraries. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class Dispatch {
  public enum Lamp {
    OFF,
    ON
  }

  public enum Press {
    FLIP
  }

  private final Store<Lamp, Press> store =
      Store.start(
          Feature.builder("lamp", Lamp.class, Press.class)
              .initial(Lamp.OFF)
              .in(Lamp.OFF, off -> off.on(Press.FLIP, Lamp.ON))
              .in(Lamp.ON, on -> on.on(Press.FLIP, Lamp.OFF))
              .build());

  private final StateMachine<Lamp, Press> machine = stateless4jMachine();
  private final MobiusLoop<Lamp, Press, Void> loop = mobiusLoop();

  @Benchmark
  public Lamp statecheck() {
    store.dispatch(Press.FLIP);
    return store.state();
  }

  @Benchmark
  public Lamp stateless4j() {
    machine.fire(Press.FLIP);
    return machine.getState();
  }

  @Benchmark
  public @Nullable Lamp mobius() {
    loop.dispatchEvent(Press.FLIP);
    return loop.getMostRecentModel();
  }

  private static StateMachine<Lamp, Press> stateless4jMachine() {
    StateMachineConfig<Lamp, Press> config = new StateMachineConfig<>();
    config.configure(Lamp.OFF).permit(Press.FLIP, Lamp.ON);
    config.configure(Lamp.ON).permit(Press.FLIP, Lamp.OFF);
    return new StateMachine<>(Lamp.OFF, config);
  }

  private static MobiusLoop<Lamp, Press, Void> mobiusLoop() {
    Update<Lamp, Press, Void> update =
        (lamp, press) -> com.spotify.mobius.Next.next(lamp == Lamp.OFF ? Lamp.ON : Lamp.OFF);
    Connection<Void> noEffects =
        new Connection<>() {
          @Override
          public void accept(Void effect) {}

          @Override
          public void dispose() {}
        };
    return Mobius.loop(update, output -> noEffects)
        .eventRunner(WorkRunners::immediate)
        .effectRunner(WorkRunners::immediate)
        .startFrom(Lamp.OFF);
  }
}
