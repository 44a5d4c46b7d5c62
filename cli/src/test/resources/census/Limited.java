import dev.statecheck.checker.*;
import java.nio.file.Path;

final class Limited {
  record Clicks(int count, boolean overflowed) {}

  enum Click { CLICK }

  static Spec<Clicks, Void> clicks(String name) {
    return Spec.ofReducer(name, Clicks.class, new Clicks(0, false), Click.class,
        (clicks, click) -> new Clicks(clicks.count() + 1, clicks.count() >= 1_000));
  }

  @Statecheck
  Spec<?, ?> endless() {
    return clicks("endless");
  }

  @Statecheck
  Spec<?, ?> bounded() {
    return clicks("bounded").bound("a few", clicks -> clicks.count() <= 3);
  }

  @Statecheck
  Spec<?, ?> scrambled() {
    return Spec.ofReducer("scrambled", Integer.class, 1, Click.class, (n, click) -> n * 2 % 101);
  }

  @Statecheck
  Spec<?, ?> unwritable() {
    return Spec.ofReducer("unwritable", Path.class, Path.of("a"), Path.class, (old, path) -> path)
        .values(Path.class, Path.of("a"), Path.of("b"));
  }
}
