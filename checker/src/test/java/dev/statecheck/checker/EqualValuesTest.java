package dev.statecheck.checker;

import static dev.statecheck.model.Next.stay;
import static dev.statecheck.model.Next.to;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.internal.result.Exploration;
import dev.statecheck.checker.internal.result.Progress;
import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.result.Verification;
import dev.statecheck.checker.internal.spec.Limits;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.tools.plan.Plan;
import dev.statecheck.checker.internal.tools.plan.PlannedTest;
import dev.statecheck.checker.internal.tools.plan.Planner;
import dev.statecheck.checker.internal.value.CollectionForm;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.model.Command;
import dev.statecheck.model.Composition;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Peer;
import java.net.URI;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Equal values that code can tell apart are explored apart and counted once, however the search
 * runs.
 */
class EqualValuesTest {
  enum Act {
    FIRST,
    SECOND,
    USE
  }

  record Holder(Object value, int page) {}

  record Listing(List<String> items, int page) {}

  record Put(List<String> items) implements Command {}

  interface Server {
    CompletableFuture<Void> put(List<String> items);
  }

  record Saved() {}

  static final class Bean {
    int status;

    Bean(int status) {
      this.status = status;
    }
  }

  static final class Refused extends RuntimeException {
    private static final long serialVersionUID = 1;
    final transient Bean response;

    Refused(int status) {
      response = new Bean(status);
    }
  }

  private static final Peer<Listing, Act> LISTING = Peer.named("listing", Listing.class, Act.class);

  private static Arguments pair(String name, Supplier<Object> one, Supplier<Object> other) {
    return Arguments.of(name, one, other);
  }

  static Stream<Arguments> twins() {
    return Stream.of(
        pair("class", () -> List.of("a"), () -> new ArrayList<>(List.of("a"))),
        pair("toList", () -> List.of(1, 2, 3), () -> Stream.of(1, 2, 3).toList()),
        pair("empty toList", List::of, () -> Stream.empty().toList()),
        pair(
            "list view",
            () -> Collections.unmodifiableList(List.of(1)),
            () -> Collections.unmodifiableList(Arrays.asList(1))),
        pair("linked set", () -> linked(1, 2), () -> linked(2, 1)),
        pair(
            "set view",
            () -> Collections.unmodifiableSet(linked(1, 2)),
            () -> Collections.unmodifiableSet(linked(2, 1))),
        pair(
            "map view",
            () -> Collections.unmodifiableMap(keys(false, 1, 2)),
            () -> Collections.unmodifiableMap(keys(false, 2, 1))),
        pair("access order", () -> keys(false, 1), () -> keys(true, 1)),
        pair(
            "copy on write",
            () -> new CopyOnWriteArraySet<>(List.of(1, 2)),
            () -> new CopyOnWriteArraySet<>(List.of(2, 1))),
        pair("enum set", () -> EnumSet.noneOf(Act.class), () -> EnumSet.noneOf(Verdict.class)),
        pair("reversed", TreeSet::new, () -> new TreeSet<Integer>(Comparator.reverseOrder())),
        pair("lambda", () -> new TreeSet<>(modulo(2)), () -> new TreeSet<>(modulo(3))),
        pair("composed", () -> new TreeMap<>(composed(2)), () -> new TreeMap<>(composed(3))),
        pair(
            "nulls",
            () -> new TreeSet<>(Comparator.nullsFirst(modulo(2))),
            () -> new TreeSet<>(Comparator.nullsLast(modulo(2)))),
        pair(
            "sorted view",
            () -> Collections.unmodifiableSet(new TreeSet<>(modulo(2))),
            () -> Collections.unmodifiableSet(new TreeSet<>(modulo(3)))),
        pair("queue", () -> new PriorityQueue<>(modulo(2)), () -> new PriorityQueue<>(modulo(3))),
        pair("capacity", () -> new ArrayBlockingQueue<>(1), () -> new ArrayBlockingQueue<>(2)),
        pair("in a hash set", () -> Set.of(linked(1, 2), 3), () -> Set.of(linked(2, 1), 3)),
        pair(
            "error code", () -> new SQLException("no", "", 1), () -> new SQLException("no", "", 2)),
        pair("bean in an error", () -> new Refused(404), () -> new Refused(500)),
        pair("suppressed", () -> suppressing("a"), () -> suppressing("b")),
        pair("spelling", () -> URI.create("http://a"), () -> URI.create("http://A")));
  }

  private static Set<Integer> linked(Integer... members) {
    return new LinkedHashSet<>(List.of(members));
  }

  private static Map<Integer, Integer> keys(boolean accessOrder, int... keys) {
    Map<Integer, Integer> map = new LinkedHashMap<>(4, 1, accessOrder);
    IntStream.of(keys).forEach(key -> map.put(key, 0));
    return map;
  }

  private static Comparator<Integer> modulo(int n) {
    return (one, other) -> one % n - other % n;
  }

  private static Comparator<Integer> composed(int n) {
    return Comparator.<Integer>comparingInt(one -> one % n)
        .reversed()
        .thenComparing(Comparator.naturalOrder());
  }

  private static Throwable suppressing(String message) {
    Throwable error = new IllegalStateException();
    error.addSuppressed(new IllegalStateException(message, error));
    return error;
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("twins")
  void twinsAreExploredApartAndCountOnce(
      String name, Supplier<Object> one, Supplier<Object> other) {
    Supplier<Spec<?, ?>> spec =
        () ->
            Spec.ofReducer(
                "twins",
                Holder.class,
                new Holder(one.get(), 0),
                Act.class,
                (holder, act) ->
                    switch (act) {
                      case FIRST -> new Holder(one.get(), holder.page());
                      case SECOND -> new Holder(other.get(), holder.page());
                      case USE -> new Holder(holder.value(), (holder.page() + 1) % 20);
                    });

    SpecReport report = sameEveryWay(spec);

    assertThat(report.findings()).isEmpty();
    assertThat(counts(report)).containsExactly(20L, 20L, 60L);
    assertThat(nodes(spec)).isEqualTo(40);
  }

  @SuppressWarnings("JdkObsolete") // Users have them.
  static Stream<List<String>> lists() {
    List<String> abc = List.of("a", "b", "c");
    return Stream.of(
        abc,
        List.of("a"),
        List.of(),
        abc.stream().toList(),
        new ArrayList<>(abc),
        new LinkedList<>(abc),
        Arrays.asList("a"),
        Collections.unmodifiableList(abc),
        Collections.unmodifiableList(new ArrayList<>(abc)),
        Collections.nCopies(2, "a"),
        abc.subList(0, 2),
        Collections.emptyList());
  }

  @ParameterizedTest
  @MethodSource("lists")
  void aPackedStateHasTheListThatTheHandlerMade(List<String> list) {
    SpecReport report =
        sameEveryWay(
            () ->
                Spec.ofReducer(
                        "kept",
                        Listing.class,
                        new Listing(list, 0),
                        Act.class,
                        (listing, act) -> new Listing(listing.items(), (listing.page() + 1) % 40))
                    .invariant(
                        "alike",
                        listing ->
                            listing.items().getClass() == list.getClass()
                                && CollectionForm.rejectsNull(listing.items())
                                    == CollectionForm.rejectsNull(list)));

    assertThat(report.findings()).isEmpty();
    assertThat(report.configurations()).isEqualTo(40);
  }

  record Stock(Set<Act> acts, Map<Act, List<Integer>> counts, int page) {}

  record Numbers(Set<Integer> members) {}

  static Stream<Stock> stocks() {
    Set<Act> acts = Set.of(Act.FIRST, Act.USE);
    Map<Act, List<Integer>> counts = Map.of(Act.FIRST, List.of(1), Act.USE, new ArrayList<>());
    return Stream.of(
        new Stock(acts, counts, 0),
        new Stock(Set.of(), Map.of(Act.USE, List.of()), 0),
        new Stock(new HashSet<>(acts), new HashMap<>(counts), 0),
        new Stock(new TreeSet<>(acts), new TreeMap<>(counts), 0),
        new Stock(EnumSet.noneOf(Act.class), new EnumMap<>(counts), 0),
        new Stock(
            Collections.unmodifiableSet(new HashSet<>(acts)),
            Collections.unmodifiableMap(new HashMap<>(counts)),
            0),
        new Stock(Collections.unmodifiableSet(acts), Collections.emptyMap(), 0),
        new Stock(new TreeSet<>(Comparator.reverseOrder()), new LinkedHashMap<>(counts), 0));
  }

  @ParameterizedTest
  @MethodSource("stocks")
  void aPackedStateHasTheSetAndTheMapThatTheHandlerMade(Stock made) {
    Stock usual = new Stock(new HashSet<>(), new HashMap<>(), 0);
    SpecReport report =
        sameEveryWay(
            () ->
                Spec.ofReducer(
                        "kept",
                        Stock.class,
                        usual,
                        Act.class,
                        (stock, act) -> {
                          Stock from =
                              stock.page() == 39 ? usual : stock.page() == 29 ? made : stock;
                          return new Stock(from.acts(), from.counts(), (stock.page() + 1) % 40);
                        })
                    .invariant(
                        "alike",
                        stock ->
                            stock.page() < 30
                                || Identity.exact(stock)
                                    .equals(
                                        Identity.exact(
                                            new Stock(made.acts(), made.counts(), stock.page())))));

    assertThat(report.findings()).isEmpty();
    assertThat(report.configurations()).isEqualTo(40);
  }

  /** Equal sets of three classes, with far more members than the first states have. */
  @Test
  void packedSetsCountOnceWhateverTheirClassAndMembers() {
    SpecReport report =
        sameEveryWay(
            () ->
                Spec.ofReducer(
                    "window",
                    Numbers.class,
                    new Numbers(Set.of(0, 1)),
                    Act.class,
                    (numbers, act) -> {
                      int low = (Collections.min(numbers.members()) + 1) % 300;
                      Set<Integer> next = linked(low, low + 1);
                      return new Numbers(
                          act == Act.FIRST
                              ? new HashSet<>(next)
                              : act == Act.USE && low > 200 ? next : Set.copyOf(next));
                    }));

    assertThat(report.findings()).isEmpty();
    assertThat(report.states()).isEqualTo(300);
  }

  @Test
  void aChangeToAPackedSetIsFound() {
    SpecReport report =
        sameEveryWay(
            () ->
                Spec.ofReducer(
                    "changed",
                    Stock.class,
                    new Stock(new HashSet<>(), Map.of(), 0),
                    Act.class,
                    (stock, act) -> {
                      if (stock.page() == 21) {
                        stock.acts().add(Act.USE);
                      }
                      return new Stock(new HashSet<>(), Map.of(), (stock.page() + 1) % 40);
                    }));

    assertThat(report.findings()).extracting(FindingData::rule).contains(RuleId.IMPURE);
  }

  @Test
  void aChangeToAPackedListIsFoundThoughALaterHandlerUndoesIt() {
    SpecReport report =
        sameEveryWay(
            () ->
                Spec.ofReducer(
                    "undone",
                    Listing.class,
                    new Listing(new ArrayList<>(), 0),
                    Act.class,
                    (listing, act) -> {
                      if (act == Act.USE) {
                        return new Listing(listing.items(), (listing.page() + 1) % 40);
                      }
                      if (listing.page() == 21 && act == Act.FIRST) {
                        listing.items().add("a");
                      } else if (listing.page() == 21) {
                        listing.items().remove("a");
                      }
                      return new Listing(new ArrayList<>(), listing.page());
                    }));

    assertThat(report.findings()).extracting(FindingData::rule).contains(RuleId.IMPURE);
  }

  @Test
  void aChangeOfClassIsNoWayOutOfADeadEnd() {
    SpecReport report =
        sameEveryWay(
            () ->
                Spec.ofReducer(
                    "stuck",
                    Listing.class,
                    new Listing(List.of(), 0),
                    Act.class,
                    (listing, act) ->
                        new Listing(
                            act == Act.FIRST ? List.of() : new ArrayList<>(),
                            Math.min(21, listing.page() + 1))));

    assertThat(report.findings()).extracting(FindingData::rule).containsExactly(RuleId.DEAD_END);
  }

  private static Feature<Listing, Act, Server> saving(
      Supplier<List<String>> second, Consumer<List<String>> use) {
    return Feature.builder("listing", Listing.class, Act.class, Server.class)
        .initial(new Listing(List.of(), 0))
        .privateActions(Saved.class)
        .in(
            Listing.class,
            any ->
                any.on(Act.FIRST, (listing, act) -> to(new Listing(List.of(), 1 - listing.page())))
                    .on(Act.SECOND, (listing, act) -> to(new Listing(second.get(), listing.page())))
                    .on(Act.USE, (listing, act) -> stay(new Put(listing.items())))
                    .on(Saved.class, (listing, saved) -> stay()))
        .onCommand(
            Put.class,
            (put, server, scope) -> {
              use.accept(put.items());
              scope.await(server.put(put.items()), done -> new Saved(), error -> new Saved());
            })
        .build();
  }

  @Test
  void anEffectGetsItsOwnTrigger() {
    SpecReport report =
        sameEveryWay(
            () ->
                Spec.of(
                    saving(
                        ArrayList::new,
                        items -> {
                          if (items instanceof ArrayList) {
                            throw new IllegalStateException();
                          }
                        })));

    assertThat(report.findings()).extracting(FindingData::rule).containsExactly(RuleId.EXCEPTION);
  }

  @Test
  void twinsThatActAlikeChangeNeitherTheCountsNorThePlan() {
    Supplier<Spec<?, ?>> oneForm = () -> Spec.of(saving(List::of, items -> {}));
    Supplier<Spec<?, ?>> twoForms = () -> Spec.of(saving(ArrayList::new, items -> {}));

    assertCountsAlike(oneForm, twoForms);
    assertThat(tests(twoForms.get())).isEqualTo(tests(oneForm.get()));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void twinsCountOnceInAComposition(boolean symmetric) {
    Function<Supplier<List<String>>, Spec<?, ?>> pair =
        second -> {
          Feature<Listing, Act, Server> feature = saving(second, items -> {});
          Spec<?, ?> spec =
              Spec.of(
                      Composition.builder("pair", Server.class)
                          .addInstances(feature, 2, (server, i) -> server, i -> feature.initial())
                          .build())
                  .maxUnanswered(1);
          return symmetric ? spec.symmetric(LISTING) : spec;
        };

    assertCountsAlike(() -> pair.apply(List::of), () -> pair.apply(ArrayList::new));
  }

  private static void assertCountsAlike(
      Supplier<Spec<?, ?>> oneForm, Supplier<Spec<?, ?>> twoForms) {
    SpecReport one = sameEveryWay(oneForm);
    SpecReport two = sameEveryWay(twoForms);
    assertThat(nodes(twoForms)).isGreaterThan(nodes(oneForm));
    assertThat(counts(two)).isEqualTo(counts(one));
  }

  @Test
  void aComparatorThatWrapsTheLastOneEndsInAnAssumption() {
    SpecReport report =
        sameEveryWay(
            () ->
                Spec.ofReducer(
                    "flips",
                    Holder.class,
                    new Holder(new TreeSet<>(modulo(2)), 0),
                    Act.class,
                    (holder, act) -> {
                      @SuppressWarnings("unchecked")
                      Comparator<? super Integer> last =
                          ((TreeSet<Integer>) holder.value()).comparator();
                      return new Holder(
                          new TreeSet<Integer>((one, other) -> last.compare(other, one)),
                          1 - holder.page());
                    }));

    assertThat(report.findings()).isEmpty();
    assertThat(report.gaps()).isEmpty();
    assertThat(report.scope().assumptions()).singleElement().asString().contains("comparator");
  }

  @Test
  void aSearchThatTwinsFillSaysSo() {
    Spec<?, ?> spec =
        Spec.ofReducer(
            "rotates",
            Holder.class,
            new Holder(linked(1, 2, 3, 4, 5), 0),
            Act.class,
            (holder, act) -> {
              List<?> order = new ArrayList<>((Set<?>) holder.value());
              Collections.rotate(order, 1);
              return new Holder(new LinkedHashSet<>(order), 0);
            });

    assertThat(Checker.standard().maxStates(4).check(spec).toString())
        .contains("incomplete: 1 state", "most configurations equal another one");
  }

  @Test
  void anOrderFromHashCodesIsAnAssumptionWhereThereIsOne() {
    Function<Object, List<String>> assumed =
        value ->
            run(
                    Spec.ofReducer(
                        "held",
                        Holder.class,
                        new Holder(value, 0),
                        Act.class,
                        (holder, act) -> new Holder(value, 1 - holder.page())),
                    Limits.standard())
                .report()
                .scope()
                .assumptions();

    assertThat(
            List.of(
                Set.of(1, 2),
                Map.of(1, 1, 2, 2),
                new HashSet<>(linked(1, 2)),
                Collections.unmodifiableMap(new HashMap<>(keys(false, 1, 2))),
                Collections.unmodifiableSet(Set.of(1, 2))))
        .allSatisfy(
            value ->
                assertThat(assumed.apply(value))
                    .containsExactly(
                        "no code depends on the order of a HashSet, a HashMap, Set.of or Map.of"));
    assertThat(
            List.of(
                Set.of(1),
                linked(1, 2),
                new TreeSet<>(linked(1, 2)),
                Collections.unmodifiableSet(EnumSet.allOf(Act.class))))
        .allSatisfy(value -> assertThat(assumed.apply(value)).isEmpty());
  }

  /** The two members share a bucket, so the set keeps the order in which they came. */
  @Test
  void whichOfTwoHashSetsIsKeptDoesNotDependOnTheWorkers() {
    Supplier<Spec<?, ?>> spec =
        () ->
            Spec.ofReducer(
                    "buckets",
                    Holder.class,
                    new Holder("", 1),
                    Act.class,
                    (holder, act) -> {
                      int page = holder.page();
                      if (holder.value() instanceof Set<?> set) {
                        return new Holder(set.iterator().next(), 0);
                      }
                      if (page < 512) {
                        return page == 0 || act == Act.USE
                            ? holder
                            : new Holder("", 2 * page + (act == Act.FIRST ? 0 : 1));
                      }
                      int low = page % 61;
                      return new Holder(
                          new HashSet<>(
                              page / 61 % 2 == 0 ? linked(low, low + 64) : linked(low + 64, low)),
                          page);
                    })
                .terminal(holder -> holder.page() == 0);

    assertThat(
            IntStream.of(1, 4, 4, 4)
                .mapToObj(
                    workers ->
                        counts(
                            run(
                                    spec.get(),
                                    new Limits(10_000, Duration.ofMinutes(5), workers)
                                        .withFullSteps(6)
                                        .withBatchSize(1024))
                                .report()))
                .distinct())
        .hasSize(1);
  }

  @Test
  void anObjectIsExploredInEachOrderThatItShows() {
    Spec<Holder, Void> spec =
        Spec.ofObject("line", LinkedHashSet<Integer>::new)
            .call("ann", line -> line.add(1))
            .call("bob", line -> line.add(2))
            .call("clear", LinkedHashSet::clear)
            .observing(Holder.class, line -> new Holder(new LinkedHashSet<>(line), 0))
            .invariant("Bob is not ahead", holder -> !holder.value().toString().equals("[2, 1]"));

    assertThat(run(spec, Limits.standard()).report().findings())
        .extracting(FindingData::rule)
        .containsExactly(RuleId.IMPOSSIBLE_STATE);
  }

  /** The report, which must not depend on packing, the workers or the batches. */
  private static SpecReport sameEveryWay(Supplier<Spec<?, ?>> spec) {
    SpecReport full = run(spec.get(), Limits.standard()).report();
    for (int workers : new int[] {1, 3}) {
      SpecReport packed =
          run(
                  spec.get(),
                  new Limits(10_000, Duration.ofMinutes(5), workers)
                      .withFullSteps(6)
                      .withBatchSize(2))
              .report();
      assertThat(counts(packed)).isEqualTo(counts(full));
      assertThat(packed.findings().stream().map(FindingData::key))
          .isEqualTo(full.findings().stream().map(FindingData::key).toList());
    }
    return full;
  }

  /** How many configurations a packed search explores apart. */
  private static int nodes(Supplier<Spec<?, ?>> spec) {
    return run(spec.get(), Limits.standard().withFullSteps(6)).graph().orElseThrow().size();
  }

  private static List<Long> counts(SpecReport report) {
    return List.of(report.states(), report.configurations(), report.transitions());
  }

  private static List<String> tests(Spec<?, ?> spec) {
    Plan plan = Planner.plan(run(spec, Limits.standard()).graph().orElseThrow());
    for (PlannedTest test : plan.tests()) {
      for (int i = 1; i < test.path().size(); i++) {
        assertThat(test.path().get(i).source()).isEqualTo(test.path().get(i - 1).target());
      }
    }
    return Stream.concat(Stream.of(plan.summary()), plan.tests().stream().map(PlannedTest::name))
        .toList();
  }

  private static Exploration run(Spec<?, ?> spec, Limits limits) {
    return Verification.run(SpecModel.of(spec), limits, Progress.NONE);
  }
}
