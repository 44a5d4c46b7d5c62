package dev.statecheck.checker;

import static dev.statecheck.checker.Results.assertVerified;
import static dev.statecheck.checker.Results.refusal;
import static dev.statecheck.checker.Results.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.Bench.Counter;
import dev.statecheck.checker.Bench.Light;
import java.io.InputStream;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Which values are tried. */
class ValuesTest {
  record Pair(boolean on, Light light) {}

  record Sizes(int width, int height, Integer depth) {}

  record Named(@Nullable String nickname, String name) {}

  record Boxes(Optional<Boolean> maybe, List<Boolean> list) {}

  record Groups(Set<Boolean> set, Map<Light, Boolean> map) {}

  record Stock(UUID id, BigDecimal price, Instant at, Duration length, LocalDate day) {}

  record Box<T>(T content) {}

  record Generic(Box<Light> box) {}

  record Upload(InputStream content) {}

  record Huge(int a, int b, int c, int d, int e, int f, int g, int h, int i, int j, int k) {}

  record Loop(Loop next) {}

  record Positive(int number) {
    Positive {
      if (number <= 0) {
        throw new IllegalArgumentException("not positive");
      }
    }
  }

  record Email(String address) {
    Email {
      if (!address.matches(".+@.+")) {
        throw new IllegalArgumentException("no @");
      }
    }
  }

  sealed interface Tree {}

  record Leaf() implements Tree {}

  record Branch(Tree child) implements Tree {}

  /** As some libraries have it: in the class file, but hidden from reflection. */
  static final class Library {
    @Retention(RetentionPolicy.CLASS)
    @interface Nullable {}
  }

  record Legacy(@Library.Nullable Light light) {}

  private final Set<Object> tried = new LinkedHashSet<>();

  private <A> Spec<Light, Void> taking(Class<A> actions) {
    return Spec.ofReducer(
        "values",
        Light.class,
        Light.RED,
        actions,
        (state, action) -> {
          tried.add(action);
          return state == Light.RED ? Light.GREEN : Light.RED;
        });
  }

  private <A> List<A> valuesOf(Class<A> actions, UnaryOperator<Spec<Light, Void>> settings) {
    tried.clear();
    assertVerified(settings.apply(taking(actions)));
    return tried.stream().map(actions::cast).toList();
  }

  private <A> List<A> valuesOf(Class<A> actions) {
    return valuesOf(actions, spec -> spec);
  }

  @Test
  void everyCombinationOfBooleansAndEnums() {
    assertThat(valuesOf(Pair.class))
        .containsExactly(
            new Pair(false, Light.RED),
            new Pair(false, Light.GREEN),
            new Pair(true, Light.RED),
            new Pair(true, Light.GREEN));
    assertThat(text(taking(Pair.class))).as("nothing was left out").doesNotContain("    values");
  }

  @Test
  void aFewNumbersWhichTheScopeLists() {
    assertThat(valuesOf(Sizes.class)).hasSize(27);
    assertThat(text(taking(Sizes.class))).contains("values   Integer: 0, 1, -1");
  }

  @Test
  void aFieldsValuesWinOverItsTypesAndIntegerCoversInt() {
    assertThat(
            valuesOf(
                Sizes.class,
                spec ->
                    spec.fieldValues(Sizes.class, "height", 7, 8)
                        .valuesFrom(Integer.class, List.of(2))))
        .containsExactly(new Sizes(2, 7, 2), new Sizes(2, 8, 2));
  }

  @Test
  void valuesForARecordReplaceTheDerivedOnes() {
    assertThat(
            valuesOf(
                Email.class, spec -> spec.values(Email.class, new Email("a@b"), new Email("a@b"))))
        .containsExactly(new Email("a@b"));
  }

  @Test
  void theValuesOfAnUnorderedSetAreTriedInOneOrder() {
    assertThat(valuesOf(Counter.class, spec -> spec.valuesFrom(int.class, Set.of(4, 3, 2, 1))))
        .map(Counter::count)
        .containsExactly(1, 2, 3, 4);
  }

  @Test
  void nullOnlyForANullableField() {
    assertThat(valuesOf(Named.class, spec -> spec.values(String.class, "x")))
        .containsExactly(new Named("x", "x"), new Named(null, "x"));
    assertThat(valuesOf(Legacy.class))
        .map(Legacy::light)
        .containsExactly(Light.RED, Light.GREEN, null);
  }

  @Test
  void containersAreEmptyOrHoldOneOrTwo() {
    assertThat(valuesOf(Boxes.class))
        .map(Boxes::maybe)
        .containsOnly(Optional.empty(), Optional.of(false), Optional.of(true));
    assertThat(valuesOf(Boxes.class))
        .map(Boxes::list)
        .containsOnly(List.of(), List.of(false), List.of(true), List.of(false, true));
    assertThat(valuesOf(Groups.class)).map(groups -> groups.set().size()).containsOnly(0, 1, 2);
    assertThat(valuesOf(Groups.class))
        .map(Groups::map)
        .contains(
            Map.of(), Map.of(Light.GREEN, true), Map.of(Light.RED, false, Light.GREEN, false));
  }

  @Test
  void commonTypesOfTheJdkHaveSeveralValuesEach() {
    assertThat(valuesOf(Stock.class)).hasSize(2 * 3 * 2 * 2 * 2);
  }

  @Test
  void typeArgumentsAreFollowed() {
    assertThat(valuesOf(Generic.class))
        .map(generic -> generic.box().content())
        .containsExactly(Light.RED, Light.GREEN);
  }

  @Test
  void aRecursiveTypeGoesToASmallDepth() {
    assertThat(valuesOf(Tree.class))
        .containsExactly(new Leaf(), new Branch(new Leaf()), new Branch(new Branch(new Leaf())));
    assertThat(text(taking(Tree.class))).contains("Branch: nested up to 2 deep");
  }

  @Test
  void whatAConstructorRejectsIsLeftOutAndTheScopeSaysSo() {
    assertThat(valuesOf(Positive.class)).containsExactly(new Positive(1));
    assertThat(text(taking(Positive.class)))
        .contains("Positive: the 1 of 3 combinations that its constructor accepts");
  }

  @Test
  void aTypeWithNoValuesIsRefusedWithTheLineToAdd() {
    assertThat(refusal(() -> taking(Upload.class)))
        .isEqualTo(
            "Upload.content has no values to try: it needs InputStream, which the checker cannot make values of. Add to the spec: .values(InputStream.class, …)");
    assertThat(refusal(() -> taking(Email.class)))
        .isEqualTo(
            "Email has no values to try: it needs Email, which rejects every derived value with IllegalArgumentException(\"no @\"). Add to the spec: .values(Email.class, …)");
    assertThat(refusal(() -> taking(Loop.class)))
        .contains("cannot be built without containing itself");
  }

  @Test
  void tooManyCombinationsAreRefused() {
    assertThat(refusal(() -> taking(Huge.class).values(Integer.class, 0, 1, 2)))
        .isEqualTo(
            "Huge has 177,147 combinations of field values, and the limit is 100,000. List the ones that matter with .values(Huge.class, …), or narrow a field with .fieldValues(Huge.class, \"a\", …).");
  }

  @Test
  void listsOfValuesThatCannotBeRightAreRefused() {
    assertThat(refusal(() -> taking(Sizes.class).values(Integer.class)))
        .isEqualTo(
            "values(Integer.class) lists no values, so nothing would be tried. List at least one.");
    assertThat(refusal(() -> taking(Sizes.class).fieldValues(Sizes.class, "with", 1)))
        .isEqualTo(
            "fieldValues(Sizes.class, \"with\") names no field. The fields are: width, height, depth.");
    assertThat(refusal(() -> taking(Sizes.class).fieldValues(Sizes.class, "width", 1L)))
        .isEqualTo("fieldValues(Sizes.class, \"width\") lists 1, which is not of type int.");
  }
}
