package dev.statecheck.comparison;

import dev.statecheck.model.Command;
import dev.statecheck.model.Events;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The Java types that every random feature is made of. */
final class Vocabulary {
  private Vocabulary() {}

  sealed interface Phase {
    Cargo cargo();
  }

  record Idle(Cargo cargo) implements Phase {}

  sealed interface Busy extends Phase {}

  record Left(Cargo cargo) implements Busy {}

  record Right(Cargo cargo) implements Busy {}

  record Done(Cargo cargo) implements Phase {
    Done {
      Objects.requireNonNull(cargo, "no cargo");
    }
  }

  enum Tone {
    LOW,
    HIGH
  }

  record Item(String name, int weight) {}

  /** A number from 0 to 2, spelt out in as many kinds of value as a state can hold. */
  record Cargo(Tone tone, List<Item> items, Map<String, Boolean> marks, @Nullable Item spare) {
    private static final List<Cargo> ALL = List.of(of(0, false), of(1, false), of(2, false));

    /** Equal cargoes come in collections of different classes, depending on {@code mutable}. */
    static Cargo of(int number, boolean mutable) {
      List<Item> items = Collections.nCopies(number, new Item("n".repeat(number), -number));
      Map<String, Boolean> marks = number == 1 ? Map.of() : Map.of("a", true, "b", number == 0);
      return new Cargo(
          number == 0 ? Tone.LOW : Tone.HIGH,
          mutable ? new ArrayList<>(items) : List.copyOf(items),
          mutable ? new HashMap<>(marks) : marks,
          number == 2 ? new Item("", 1 << 20) : null);
    }

    int number() {
      if (!equals(ALL.get(items.size()))) {
        throw new AssertionError("no handler made " + this);
      }
      return items.size();
    }
  }

  sealed interface Press {}

  record Tap() implements Press {}

  record Put(boolean on) implements Press {}

  enum Inner {
    TICK,
    TOCK
  }

  enum Signal {
    YES,
    NO,
    NEWS
  }

  enum Mail {
    PING,
    PONG
  }

  enum Broadcast {
    ALARM
  }

  enum Job implements Command {
    FIRST,
    SECOND,
    ORPHAN
  }

  interface Port {
    void log();

    void ask();

    CompletableFuture<Boolean> fetch();

    boolean flip();

    void risk() throws IOException;

    Events<Signal> signals();
  }

  interface World {
    Port port(int part);

    Events<Broadcast> broadcasts();
  }

  static final List<Press> PRESSES = List.of(new Tap(), new Put(false), new Put(true));

  static String nameOf(Object action) {
    return action instanceof Enum<?> constant ? constant.name() : action.getClass().getSimpleName();
  }

  /** A pattern is a class of actions or one enum constant. */
  static boolean matches(Object pattern, Object action) {
    return pattern instanceof Class<?> type ? type.isInstance(action) : pattern.equals(action);
  }
}
