import dev.statecheck.checker.*;
import java.util.*;
import java.util.concurrent.atomic.AtomicInteger;

/** A mutable object, read by its fields and through a function. */
public class Safe {
  static class Bolt { boolean shut; }
  public record View(boolean shut, int items, int tries) {}

  private final Object lock = new Object();
  private final Bolt bolt = new Bolt();
  private final List<String> items = new ArrayList<>();
  private final AtomicInteger tries = new AtomicInteger();
  private Date shutAt;

  void put(String item) {
    require(!bolt.shut && items.isEmpty());
    items.add(item);
  }

  void shut() {
    require(!bolt.shut);
    bolt.shut = true;
    shutAt = new Date(86_400_000);
  }

  void open(int code) {
    require(bolt.shut);
    if (code == 42) {
      bolt.shut = false;
      shutAt = null;
      tries.set(0);
      items.clear();
    } else {
      tries.set(1);
    }
  }

  private static void require(boolean allowed) {
    if (!allowed) {
      throw new IllegalStateException();
    }
  }

  static ObjectSpec<Safe> calls(String name) {
    return Spec.ofObject(name, Safe::new)
        .call("put", List.of("gold", "will"), Safe::put)
        .call("shut", Safe::shut)
        .call("open", List.of(7, 42), Safe::open)
        .refusedWith(IllegalStateException.class);
  }

  @Statecheck
  Spec<Fields<Safe>, Void> fields() {
    return calls("safe").readingFields();
  }

  @Statecheck
  Spec<View, Void> observed() {
    return calls("safe-observed")
        .observing(View.class, safe -> new View(safe.bolt.shut, safe.items.size(), safe.tries.get()));
  }
}
