package dev.statecheck.checker;

import static dev.statecheck.checker.Results.assertVerified;
import static dev.statecheck.checker.Results.refusal;
import static dev.statecheck.checker.Results.text;
import static dev.statecheck.model.Next.to;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.Bench.Light;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.model.Feature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Currency;
import java.util.Date;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Beans, value classes, exceptions and generic types get values with nothing listed. */
@SuppressWarnings({"NullAway.Init", "ArrayRecordComponent", "JavaUtilDate"}) // As users write them.
class EverydayTypesTest {
  record Upload(URI from, Currency currency, Locale locale, Path to, Date at, byte[] bytes) {}

  static class Entity {
    private boolean stored;

    public boolean isStored() {
      return stored;
    }
  }

  static class Row extends Entity {
    private Light light;
    private List<Boolean> marks;

    public Light getLight() {
      return light;
    }

    public void setLight(Light light) {
      this.light = light;
    }

    public List<Boolean> getMarks() {
      return marks;
    }
  }

  record Received(Row row) {}

  /** Its constructor takes its fields in another order. */
  static final class Range {
    private final long high;
    private final long low;

    private Range(long low, long high) {
      this.high = high;
      this.low = low;
    }

    static Range of(long low, long high) {
      if (low >= high) {
        throw new IllegalArgumentException("empty");
      }
      return new Range(low, high);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Range range && range.low == low && range.high == high;
    }

    @Override
    public int hashCode() {
      return Objects.hash(low, high);
    }
  }

  static final class Mailer {
    private final String host;

    Mailer(String host) {
      this.host = host;
    }

    String send() {
      return host;
    }
  }

  record Mail(Mailer mailer) {}

  static final class Refused extends Exception {
    private static final long serialVersionUID = 1;
    final boolean lasting;

    Refused(String message, boolean lasting) {
      super(message);
      this.lasting = lasting;
    }
  }

  record Failed(Refused refused, IOException broken, UncheckedIOException wrapped) {}

  record Box<T>(T content) {}

  record Boxed(Box<Box<Box<Boolean>>> box) {}

  sealed interface Reply<T> {}

  record Page<E>(E first) implements Reply<List<E>> {}

  record Replied(Reply<List<Light>> reply) {}

  interface Repository<T> {
    <S extends T> S save(S entity);

    <S extends T> List<S> saveAll(Iterable<S> entities);

    <V> V setting(Class<V> type);
  }

  interface Rows extends Repository<Entity> {}

  private final Set<String> seen = new LinkedHashSet<>();

  private <A> Spec<Light, Void> taking(Class<A> actions) {
    return Spec.ofReducer(
        "types",
        Light.class,
        Light.RED,
        actions,
        (state, action) -> {
          seen.add(Text.of(action));
          return state == Light.RED ? Light.GREEN : Light.RED;
        });
  }

  private static Spec<Light, Rows> running(Consumer<Rows> effect) {
    return Spec.of(
            Feature.builder("rows", Light.class, Light.class, Rows.class)
                .initial(Light.RED)
                .in(Light.RED, in -> in.on(Light.class, Light.GREEN))
                .in(
                    Light.GREEN,
                    in ->
                        in.effect((green, rows) -> effect.accept(rows)).on(Light.class, Light.RED))
                .build())
        .fieldValues(Row.class, "marks", List.of());
  }

  @Test
  void theJdksTypesHaveSeveralValuesEach() {
    assertVerified(taking(Upload.class));
    assertThat(seen).hasSize(2 * 2 * 2 * 2 * 2 * 5);
  }

  @Test
  void aBeanHasEachCombinationOfItsOwnAndInheritedProperties() {
    assertVerified(taking(Received.class).fieldValues(Row.class, "marks", List.of()));
    assertThat(seen)
        .containsExactly(
            "Received(row=Row(light=RED, marks=[], stored=false))",
            "Received(row=Row(light=RED, marks=[], stored=true))",
            "Received(row=Row(light=GREEN, marks=[], stored=false))",
            "Received(row=Row(light=GREEN, marks=[], stored=true))");
  }

  @Test
  void aValueClassIsBuiltByItsFactoryWithEachValueInItsField() {
    assertVerified(taking(Range.class).fieldValues(Range.class, "low", 0L));
    assertThat(seen).containsExactly("Range(low=0, high=1)");
  }

  @Test
  void aClassThatHidesItsFieldsIsNotMadeUp() {
    assertThat(refusal(() -> taking(Mail.class)))
        .startsWith("Mail.mailer has no values to try: it needs Mailer");
  }

  @Test
  void anExceptionHasAMessageAndEachValueOfItsFields() {
    assertVerified(
        Spec.ofReducer(
            "errors",
            Light.class,
            Light.RED,
            Failed.class,
            (state, failed) -> {
              seen.add(
                  failed.refused().lasting
                      + " "
                      + failed.refused().getMessage()
                      + " "
                      + failed.broken().getMessage()
                      + " "
                      + failed.wrapped().getMessage());
              return state == Light.RED ? Light.GREEN : Light.RED;
            }));
    assertThat(seen).allMatch(text -> text.matches("\\w+ failed failed .*failed")).hasSize(2);
  }

  @Test
  void typeArgumentsAreFollowedToAnyDepth() {
    assertVerified(taking(Boxed.class));
    assertVerified(taking(Replied.class));
    assertThat(seen)
        .contains(
            "Boxed(box=Box(content=Box(content=Box(content=true))))",
            "Replied(reply=Page(first=GREEN))");
  }

  @Test
  void aTypeParameterThatCanBeAnythingIsAString() {
    assertVerified(taking(Box.class));
    assertThat(seen).contains("Box(content=\"a\")");
  }

  @Test
  void aGenericMethodGivesTheClassThatItsCallPasses() {
    assertVerified(running(rows -> seen.add("saved " + rows.save(new Row()).getLight())));
    assertVerified(
        running(
            rows ->
                rows.saveAll(List.of(new Row()))
                    .forEach(row -> seen.add("all " + row.getLight()))));
    assertVerified(running(rows -> seen.add(rows.setting(Light.class).name())));
    assertThat(seen)
        .containsExactlyInAnyOrder(
            "saved RED", "saved GREEN", "all RED", "all GREEN", "RED", "GREEN");
  }

  @Test
  void anEffectMayChangeTheBeansThatItGetsAndNoOtherRunSeesThat() {
    assertVerified(
        running(
            rows -> {
              Row saved = rows.save(new Row());
              seen.add(saved.getMarks().toString());

              saved.getMarks().add(true);
            }));
    assertThat(seen).containsExactly("[]");
  }

  @Test
  void aHandlerThatChangesABeanIsImpure() {
    Feature<Light, Received, Void> feature =
        Feature.builder("rows", Light.class, Received.class)
            .initial(Light.RED)
            .in(Light.GREEN, in -> in.on(Received.class, Light.RED))
            .in(
                Light.RED,
                in ->
                    in.on(
                        Received.class,
                        (red, received) -> {
                          received.row().setLight(Light.GREEN);
                          return to(Light.GREEN);
                        }))
            .build();
    assertThat(text(Spec.of(feature))).contains("changes 'row' in place", "[impure]");
  }
}
