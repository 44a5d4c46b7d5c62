package dev.statecheck.checker;

import static dev.statecheck.model.Next.to;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.model.Feature;
import java.util.HashSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Only what is read is varied, once an input has many combinations. */
class WideInputsTest {
  record Order(
      String id,
      String name,
      String street,
      String city,
      int floor,
      int rooms,
      long cents,
      boolean express,
      boolean pickUp,
      List<String> notes) {}

  record Label(String name, String street, String city, int floor, int rooms, long cents) {}

  record Small(String id, String name, int floor) {}

  record Flags(int a, int b, int c, int d, boolean e, boolean f) {}

  record Desk(@Nullable Object held) {}

  record Ranges(int a, int b, int c, int d, int e, int f) {}

  private static <A> Spec<Desk, Void> keeping(Class<A> type, Function<A, Object> kept) {
    return Spec.ofReducer(
        "desk", Desk.class, new Desk(null), type, (desk, action) -> new Desk(kept.apply(action)));
  }

  private static Result check(Spec<?, ?> spec) {
    return Checker.standard().check(spec);
  }

  @Test
  void aSmallInputKeepsEveryCombination() {
    assertThat(check(keeping(Small.class, small -> small)).states()).isEqualTo(1 + 2 * 2 * 3);
  }

  @Test
  void aFieldThatNoCodeReadsTakesOneValue() {
    Result result = check(keeping(Order.class, order -> order.pickUp() ? order : "shipped"));
    assertThat(result.verdict()).isEqualTo(Verdict.VERIFIED);
    assertThat(result.states()).isEqualTo(4);
    assertThat(result.toString())
        .contains(
            "Order: one value of name, street, city, floor, rooms, cents, express, notes, which no code reads");
  }

  @Test
  void aFieldThatOnlyAConditionReadsIsVaried() {
    assertThat(
            check(
                    keeping(Order.class, order -> order)
                        .invariant(
                            "cheap",
                            desk ->
                                !(desk.held() instanceof Order order
                                    && !order.express()
                                    && order.cents() > 9_000)))
                .toString())
        .contains("breaks \"cheap\"");
  }

  @Test
  void aRecordsOwnMethodsReadEveryField() {
    for (Function<Flags, Object> look :
        List.<Function<Flags, Object>>of(
            flags -> flags.hashCode() == 0,
            flags -> ("" + flags).isEmpty(),
            flags -> new HashSet<>(List.of(flags)).size(),
            flags -> flags.equals(null))) {
      assertThat(check(keeping(Flags.class, look).terminal(desk -> true)).toString())
          .contains("verified")
          .doesNotContain("no code reads");
    }
    assertThat(check(keeping(Flags.class, flags -> flags)).toString()).contains("no code reads");
    assertThat(
            check(
                    keeping(Flags.class, flags -> flags.toString().contains("e=false"))
                        .invariant("set", desk -> !Boolean.TRUE.equals(desk.held())))
                .toString())
        .contains("breaks \"set\"")
        .doesNotContain("no code reads");
  }

  @Test
  void fieldsThatArePassedOnVaryTogetherAndStillDiffer() {
    Spec<Desk, Void> spec =
        keeping(
            Order.class,
            order ->
                new Label(
                    order.name(),
                    order.street(),
                    order.city(),
                    order.floor(),
                    order.rooms(),
                    order.cents()));
    List<Label> labels =
        Results.statesOf(spec).stream().skip(1).map(desk -> (Label) ((Desk) desk).held()).toList();
    assertThat(labels)
        .anyMatch(label -> !label.name().equals(label.street()))
        .anyMatch(label -> !label.name().equals(label.city()))
        .anyMatch(label -> !label.street().equals(label.city()))
        .anyMatch(label -> label.floor() != label.rooms());
    Result result = check(spec);
    assertThat(result.states()).isLessThan(10);
    assertThat(result.toString())
        .contains(
            "each value of id, name, street, city, floor, rooms, cents, but not each combination");
  }

  @Test
  void aChainOfChecksIsPassedWithoutEveryCombination() {
    Spec<Desk, Void> spec =
        keeping(
                Ranges.class,
                r ->
                    r.a > 10 && r.a < 20 && r.b > 20 && r.b < 30 && r.c > 30 && r.c < 40 && r.d > 40
                        && r.d < 50 && r.e > 50 && r.e < 60 && r.f == 66)
            .terminal(desk -> true)
            .invariant("refused", desk -> !Boolean.TRUE.equals(desk.held()));
    assertThat(check(spec).toString())
        .contains("breaks \"refused\"", "each value from the code, but not each combination");
  }

  @Test
  void checksThatDoNotGuardOneAnotherAreAllPassed() {
    Spec<Desk, Void> spec =
        keeping(
                Ranges.class,
                r ->
                    Stream.of(r.a > 10, r.b < -20, r.c > 30, r.d > 40, r.e < -50, r.f == 66)
                        .allMatch(Boolean::booleanValue))
            .terminal(desk -> true)
            .invariant("refused", desk -> !Boolean.TRUE.equals(desk.held()));
    assertThat(check(spec).toString()).contains("breaks \"refused\"");
  }

  @Test
  void aKeyOfAnEffectReadsEveryField() {
    Feature<Desk, Flags, Void> feature =
        Feature.builder("desk", Desk.class, Flags.class)
            .initial(new Desk(null))
            .in(
                Desk.class,
                in ->
                    in.keyedBy(desk -> desk)
                        .effect((desk, none) -> {})
                        .on(Flags.class, (desk, flags) -> to(new Desk(flags.e() ? null : flags))))
            .build();
    assertThat(check(Spec.of(feature)).toString()).doesNotContain("no code reads");
  }
}
