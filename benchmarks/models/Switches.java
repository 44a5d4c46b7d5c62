import dev.statecheck.checker.Fields;
import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** A mutable object with a state for each setting of up to 15 switches. */
public class Switches {
  static final int COUNT = Integer.parseInt(System.getenv().getOrDefault("SWITCHES", "15"));

  static final class Panel {
    boolean a, b, c, d, e, f, g, h, i, j, k, l, m, n, o;

    void flip(int which) {
      switch (which) {
        case 0 -> a = !a;
        case 1 -> b = !b;
        case 2 -> c = !c;
        case 3 -> d = !d;
        case 4 -> e = !e;
        case 5 -> f = !f;
        case 6 -> g = !g;
        case 7 -> h = !h;
        case 8 -> i = !i;
        case 9 -> j = !j;
        case 10 -> k = !k;
        case 11 -> l = !l;
        case 12 -> m = !m;
        case 13 -> n = !n;
        default -> o = !o;
      }
    }
  }

  @Statecheck
  Spec<Fields<Panel>, Void> spec() {
    return Spec.ofObject("switches", Panel::new)
        .call("flip", IntStream.range(0, COUNT).boxed().toList(), Panel::flip)
        .readingFields();
  }

  /** The baseline: a plain search that replays the calls, and looks for no hidden state. */
  public static void main(String[] arguments) {
    Set<List<Boolean>> seen = new HashSet<>();
    ArrayDeque<List<Integer>> waiting = new ArrayDeque<>(List.of(List.of()));
    while (!waiting.isEmpty()) {
      List<Integer> calls = waiting.remove();
      Panel p = new Panel();
      calls.forEach(p::flip);
      if (seen.add(
          List.of(p.a, p.b, p.c, p.d, p.e, p.f, p.g, p.h, p.i, p.j, p.k, p.l, p.m, p.n, p.o))) {
        for (int which = 0; which < COUNT; which++) {
          List<Integer> longer = new ArrayList<>(calls);
          longer.add(which);
          waiting.add(longer);
        }
      }
    }
    System.out.println(seen.size());
  }
}
