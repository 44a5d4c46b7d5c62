import static dev.statecheck.model.Next.to;

import dev.statecheck.checker.*;
import dev.statecheck.model.*;
import java.math.BigDecimal;
import java.time.*;
import java.util.*;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.*;

final class Awkward {
  /** Its flags and calls are named like keywords, and like types that the output needs. */
  static final class Words {
    boolean state = true, action, string, list, isDefault, object, größe, $, feature;
    int hashCode;

    void only(int n) {
      state = n == 0; action = n == 1; string = n == 2; list = n == 3; isDefault = n == 4;
      object = n == 5; größe = n == 6; $ = n == 7; feature = n == 8;
    }
  }

  @Statecheck
  Spec<?, ?> names() {
    return Spec.ofObject("9 \"names\" \\u000a */", Words::new)
        .call("class", List.of(0, 1, 2, 3, 4, 5, 6, 7, 8), Words::only)
        .call("state", words -> words.hashCode = 1 - words.hashCode)
        .call("State", words -> words.only(0))
        .call("_", words -> words.only(1))
        .readingFields();
  }

  private enum Size { S, M }

  private sealed interface Item {}
  private record Box<T>(T content, Size size) implements Item {}
  private record Bag() implements Item {}
  private enum Gift implements Item { CARD }

  static final class Shelf {
    final AtomicBoolean open = new AtomicBoolean();
    final EnumSet<Size> sizes = EnumSet.noneOf(Size.class);
    Object held;
    Optional<Item> item = Optional.empty();
    Size size = Size.S;
  }

  @Statecheck
  Spec<?, ?> literals() {
    return Spec.ofObject("literals", Shelf::new)
        .call("hold",
            Arrays.<Object>asList(null, "a\n\"\\u0022 ##[x] é", '\'', 1L, (byte) -1, 0.5f, Double.NaN,
                new BigDecimal("1.50"), LocalDate.of(2020, 1, 2), Duration.ofSeconds(1), DayOfWeek.MONDAY,
                new UUID(0, 1), Map.of("k", List.of(Size.M)), Set.of(1, 2), new int[] {1}),
            (shelf, value) -> shelf.held = value)
        .readingFields();
  }

  @Statecheck
  Spec<?, ?> types() {
    return Spec.ofObject("types", Shelf::new)
        .call("put", List.<Item>of(new Box<>("x", Size.S), new Box<>("y", Size.M), new Bag(), Gift.CARD),
            (shelf, item) -> shelf.item = Optional.of(item))
        .call("take", shelf -> shelf.item = Optional.empty())
        .call("flip", shelf -> shelf.open.set(!shelf.open.get()))
        .call("resize", Size.class, (shelf, size) -> shelf.size = size)
        .readingFields();
  }

  @Statecheck
  Spec<?, ?> sets() {
    return Spec.ofObject("sets", Shelf::new)
        .call("add", Size.class, (shelf, size) -> shelf.sizes.add(size))
        .call("clear", shelf -> shelf.sizes.clear())
        .readingFieldsExcept("held", "item", "open", "size");
  }

  @Statecheck
  Spec<?, ?> bare() {
    return Spec.ofReducer("bare", Integer.class, 0, String.class, (n, word) -> word.isEmpty() ? 0 : n + 1)
        .bound("small", n -> n <= 30);
  }

  sealed interface Chain {}
  record End() implements Chain {}
  record Link(Chain next) implements Chain {}

  @Statecheck
  Spec<?, ?> recursive() {
    Chain two = new Link(new Link(new End()));
    return Spec.ofReducer("recursive", Chain.class, new End(), Boolean.class,
        (chain, push) -> push ? (chain.equals(two) ? chain : new Link(chain)) : new End());
  }

  sealed interface Loading {}
  record Idle() implements Loading {}
  record Busy() implements Loading {}
  record Loaded(List<String> items) implements Loading {}
  record Failed(Throwable cause) implements Loading {}

  enum Ask { FETCH }

  record Got(List<String> items) {}
  record Broke(Throwable cause) {}

  interface Backend {
    CompletableFuture<List<String>> fetch();
  }

  static final Feature<Loading, Ask, Backend> LOADER =
      Feature.builder("effects", Loading.class, Ask.class, Backend.class)
          .initial(new Idle())
          .privateActions(Got.class, Broke.class)
          .in(Loading.class, any -> any.on(Ask.FETCH, new Busy()))
          .in(Busy.class, busy -> busy
              .effect((state, backend, scope) -> scope.await(backend.fetch(), Got::new, Broke::new))
              .on(Got.class, (state, got) -> to(new Loaded(got.items())))
              .on(Broke.class, (state, broke) -> to(new Failed(broke.cause()))))
          .build();

  @Statecheck
  Spec<?, ?> effects() {
    return Spec.of(LOADER);
  }

  enum Light { OFF, ON }

  @Statecheck
  Spec<?, ?> composed() {
    Feature<Light, Ask, Void> lamp =
        Feature.builder("lamp", Light.class, Ask.class)
            .initial(Light.OFF)
            .in(Light.OFF, off -> off.on(Ask.FETCH, Light.ON))
            .in(Light.ON, on -> on.on(Ask.FETCH, Light.OFF))
            .build();
    return Spec.of(Composition.builder("composed", Backend.class)
        .addInstances(lamp, 2)
        .add(LOADER, backend -> backend)
        .build());
  }
}
