package dev.statecheck.checker.internal.environment;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.spec.CallsBack;
import dev.statecheck.checker.internal.spec.Closes;
import dev.statecheck.checker.internal.spec.ListedExceptions;
import dev.statecheck.checker.internal.spec.Modelling;
import dev.statecheck.checker.internal.spec.Replies;
import dev.statecheck.checker.internal.spec.SpecKind;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Outcome;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.value.Domains;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.JavaType;
import dev.statecheck.checker.internal.value.KotlinTypes;
import dev.statecheck.checker.internal.value.Nullability;
import dev.statecheck.checker.internal.value.Place;
import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import dev.statecheck.checker.internal.value.proxy.MethodKey;
import dev.statecheck.checker.internal.value.proxy.StandIn;
import dev.statecheck.model.internal.Site;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.time.Clock;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Works out the {@link MethodBehaviour} of each method from its signature and the spec.
 * Thread-safe.
 */
public final class Assumptions {
  private static final Outcome NULL = new Outcome.Returned(null);

  private final SpecModel spec;
  private final Domains domains;
  private final StandIn.Interceptor interceptor;

  /** Null in a test. */
  private final @Nullable Modelling search;

  private final Map<List<Object>, MethodBehaviour> known = new ConcurrentHashMap<>();
  private final Set<MethodKey> called = ConcurrentHashMap.newKeySet();
  private final Map<Site, EffectCode> code = new ConcurrentHashMap<>();
  private final Map<MethodKey, Optional<CallbackBehaviour>> callbacks = new ConcurrentHashMap<>();
  private final Map<List<Object>, List<Outcome.CalledBack>> waysBack = new ConcurrentHashMap<>();
  private @Nullable EnvironmentTypes types;

  /** Null in a search. */
  @Nullable FixedAnswers fixed;

  /** {@code interceptor} answers for the parts of the environment that stages complete with. */
  Assumptions(
      SpecModel spec,
      Domains domains,
      StandIn.Interceptor interceptor,
      @Nullable Modelling search) {
    this.search = search;
    this.spec = spec;
    this.domains = domains;
    this.interceptor = interceptor;
  }

  /** For a new run of the effect at {@code site}. */
  public EffectStages newStages(Site site) {
    return new EffectStages(codeOf(site));
  }

  public MethodBehaviour of(EnvCall call) {
    // A stage that yields a part of the environment yields one for each route.
    List<Object> key =
        yieldsPart(call.key())
            ? List.of(call.key(), call.route())
            : hasGivenResults(call.key())
                ? List.of(call.key(), Identity.exactLoosely(call.arguments()), call.identity())
                : call.key().method().getTypeParameters().length > 0
                    ? List.of(call.key(), resultType(call))
                    : List.of(call.key());
    MethodBehaviour behaviour = known.get(key);
    if (behaviour == null) {
      known.putIfAbsent(key, workOut(call));
      called.add(call.key());
      behaviour = Objects.requireNonNull(known.get(key));
    }
    return fixed == null ? behaviour : fixed.of(call.key(), behaviour);
  }

  /** What this call returns, which may be narrower than what its method does. */
  public JavaType resultType(EnvCall call) {
    return readsMethodsFully() ? ResultType.of(call, domains) : call.key().returnType();
  }

  private boolean readsMethodsFully() {
    return search == null || search.readsMethodsFully();
  }

  /** Whether the stand-in runs the body that the interface gives a method. */
  boolean runsBody(MethodKey key) {
    return (readsMethodsFully() ? MethodKey.hasBody(key.method()) : key.method().isDefault())
        && !isDescribed(key);
  }

  /** Null unless the method calls back. */
  public @Nullable CallbackBehaviour callbacksOf(MethodKey key) {
    if (spec.callsBack.isEmpty()
        && (!key.name().equals("subscribe") || (search != null && !search.deliversStreams()))) {
      return null;
    }
    return callbacks
        .computeIfAbsent(
            key, unused -> Optional.ofNullable(CallbackBehaviour.of(key, spec, this::isCallback)))
        .orElse(null);
  }

  public boolean isPart(JavaType type) {
    return !domains.hasValues(type.raw());
  }

  private boolean isCallback(Class<?> type) {
    return type.isInterface()
        ? !domains.hasValues(type)
            && !types().contains(type.getName())
            && type != Comparator.class
            && !Executor.class.isAssignableFrom(type)
            && !CompletionStage.class.isAssignableFrom(type)
        : Modifier.isAbstract(type.getModifiers())
            && !Shape.isJdks(type)
            && !Shape.of(type).isSealed()
            && !type.isEnum()
            && !type.isArray();
  }

  /** Whether a setting is all that the method lacks to call back. */
  boolean couldCallBack(MethodKey key) {
    return callbacksOf(key) == null
        && Stream.of(key.method().getParameterTypes()).anyMatch(this::isCallback);
  }

  private boolean passesResultOn(MethodKey key) {
    CallbackBehaviour behaviour = callbacksOf(key);
    return behaviour != null && behaviour.passesResultOn();
  }

  /** Whether a call of the method is unanswered until its callback is called. */
  public boolean callsBackLater(MethodKey key) {
    CallbackBehaviour behaviour = callbacksOf(key);
    return behaviour != null && behaviour.when() == CallsBack.When.LATER;
  }

  /** Whether an answer is owed to {@code task} that can still come once the store has closed. */
  public boolean isAnsweredAfterClosing(Task task) {
    return task instanceof Task.Unanswered waiting
        && (waiting.call().key().returnsStage() || callsBackLater(waiting.call().key()));
  }

  /** Whether a mutable object gives the method a task, which the stand-in executor runs later. */
  public boolean takesTask(MethodKey key) {
    return spec.kind() == SpecKind.OBJECT
        && StandInExecutors.takesTask(key)
        && callbacksOf(key) == null;
  }

  /** Whether a mutable object gets the stand-in clock from the method. */
  boolean givesClock(MethodKey key) {
    Class<?> type = key.method().getReturnType();
    return (type == Clock.class || type == InstantSource.class)
        && !domains.isListed(type)
        && !hasGivenResults(key);
  }

  /** Whether a call that ends as {@code outcome} says is unanswered. */
  public boolean leavesUnanswered(EnvCall call, Outcome outcome) {
    return outcome instanceof Outcome.Later
        || (callsBackLater(call.key()) && !(outcome instanceof Outcome.Threw));
  }

  /** Each method of the callbacks of {@code call}, with each combination of arguments. */
  List<Outcome.CalledBack> waysToCallBack(EnvCall call) {
    return fixed == null
        ? allWaysToCallBack(call)
        : fixed.ways(call.key(), allWaysToCallBack(call));
  }

  private List<Outcome.CalledBack> allWaysToCallBack(EnvCall call) {
    return waysBack.computeIfAbsent(
        List.of(call.key(), call.toString()),
        unused -> {
          CallbackBehaviour behaviour = Objects.requireNonNull(callbacksOf(call.key()));
          List<Outcome.CalledBack> ways = new ArrayList<>();
          for (int parameter : behaviour.parameters().keySet()) {
            for (Method method : behaviour.methods(parameter)) {
              String where = Place.argumentOf(method, call.key());
              List<List<@Nullable Object>> values =
                  behaviour.argumentTypes(parameter, method).stream()
                      .map(type -> callbackArguments(call, type, where))
                      .toList();
              double count = values.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
              if (count > Domains.MAX_COMBINATIONS) {
                throw new SpecException(
                    "The callback of %s has too many combinations of arguments. List fewer with .values(…)."
                        .formatted(call.key()));
              }
              for (int n = 0; n < count; n++) {
                ways.add(
                    new Outcome.CalledBack(
                        parameter, method, Arrays.asList(Domains.combination(values, n))));
              }
            }
          }
          return ways;
        });
  }

  private List<@Nullable Object> callbackArguments(EnvCall call, JavaType type, String where) {
    if (isPart(type)) {
      return Collections.singletonList(StandIn.part(call, type, interceptor));
    }
    if (Throwable.class.isAssignableFrom(type.raw()) && !domains.isListed(type.raw())) {
      Throwable usual =
          type.raw().isInstance(Domains.failure())
              ? Domains.failure()
              : make(type.raw(), call.key());
      return Collections.unmodifiableList(domains.exceptions(usual, where, type.raw()));
    }
    return domains.of(type, where);
  }

  /** Whether {@code key} is a method of what a call with a repeated callback returned. */
  boolean isOnSubscription(MethodKey key) {
    return callbacks.values().stream()
        .flatMap(Optional::stream)
        .anyMatch(
            one ->
                one.when() == CallsBack.When.REPEATEDLY
                    && Objects.equals(one.key().returnType(), key.owner())
                    && key.path().equals(one.key().path() + one.key().name() + "."));
  }

  /** Says how the methods that were called call back. */
  List<String> callbacksTried() {
    List<CallbackBehaviour> all =
        called.stream().map(this::callbacksOf).filter(Objects::nonNull).toList();
    List<String> lines =
        new ArrayList<>(all.stream().map(CallbackBehaviour::describe).distinct().sorted().toList());
    if (all.stream().anyMatch(one -> one.when() == CallsBack.When.REPEATEDLY)) {
      lines.add("no listener is called again while an action that it dispatched is still queued");
    }
    return lines;
  }

  /** Every method that has been asked about. */
  public Set<MethodKey> called() {
    return called;
  }

  public boolean isNamed(MethodKey key) {
    return spec.selections.stream().anyMatch(selection -> spec.names(selection, key));
  }

  /** Whether the spec says how the method answers, so that no default body stands for it. */
  boolean isDescribed(MethodKey key) {
    return repliesOf(key) != null
        || (key.name().equals("close")
            && spec.closes.stream().anyMatch(rule -> rule.handleType().equals(key.owner())))
        || spec.callsBack.stream().anyMatch(setting -> spec.names(setting.method(), key))
        || !listed(spec.failures, key).isEmpty()
        || !listed(spec.throwing, key).isEmpty();
  }

  /** Returns a default method that makes calls of its own, unless a rule names it. */
  MethodKey requireUnnamed(MethodKey key) {
    if (isNamed(key)) {
      throw new SpecException(
          "A rule names "
              + key
              + ", a default method that only calls others. Name the methods that it calls instead.");
    }
    return key;
  }

  /** Whether the method returns a part of the environment, which gets a stand-in too. */
  public boolean isFollowed(MethodKey key) {
    return !key.returnsStage()
        && !domains.hasValues(key.returnType().raw())
        && !passesResultOn(key)
        && !hasGivenResults(key);
  }

  /** The events that answer a void method. */
  public @Nullable Replies repliesTo(MethodKey key) {
    return key.returnsNothing() ? repliesOf(key) : null;
  }

  /** Whether the spec gives the results of each call, so that no others are tried. */
  public boolean hasGivenResults(MethodKey key) {
    return !spec.replies.isEmpty() && !key.returnsNothing() && repliesOf(key) != null;
  }

  private @Nullable Replies repliesOf(MethodKey key) {
    return spec.replies.stream().filter(r -> r.method().key().equals(key)).findFirst().orElse(null);
  }

  /** How a call ends when it does not throw; null if it needs a value. */
  public @Nullable Outcome usualOutcome(MethodKey key) {
    if (key.returnsStage() || repliesTo(key) != null) {
      return Outcome.LATER;
    }
    return key.returnsNothing() || isFollowed(key) || passesResultOn(key) ? Outcome.DONE : null;
  }

  /** Whether the method's stage completes with a part of the environment. */
  public boolean yieldsPart(MethodKey key) {
    return key.returnsStage()
        && !domains.hasValues(key.returnType().argument(0).raw())
        && !hasGivenResults(key);
  }

  @Nullable Closes closesOf(MethodKey key) {
    return spec.closesOf(key);
  }

  private boolean numbersHandles(MethodKey key) {
    return search != null && closesOf(key) != null;
  }

  /** A handle under each name. Which name is free depends on more than an effect knows. */
  private List<Outcome> handles(EnvCall call) {
    Closes rule = Objects.requireNonNull(closesOf(call.key()));
    return IntStream.rangeClosed(1, Handles.MAX_HELD)
        .<Outcome>mapToObj(
            number ->
                new Outcome.Returned(
                    StandIn.handle(call, rule.handleType(), rule.nameOf(number), interceptor)))
        .toList();
  }

  private MethodBehaviour workOut(EnvCall call) {
    MethodKey key = call.key();
    Outcome usual = usualOutcome(key);
    List<Outcome> outcomes =
        new ArrayList<>(
            usual == null
                ? results(call, resultType(call))
                : numbersHandles(key) && !key.returnsStage() ? handles(call) : List.of(usual));
    List<Outcome> completions = new ArrayList<>();
    List<MethodBehaviour.Variant> variants = new ArrayList<>();
    boolean given = hasGivenResults(key);
    boolean nullable =
        !passesResultOn(key)
            && Nullability.ofResult(key.method())
            && (!given || key.returnsStage());
    if (key.returnsStage()) {

      JavaType result = resultType(call).argument(0);
      completions.addAll(
          numbersHandles(key)
              ? handles(call)
              : yieldsPart(key)
                  ? List.of(new Outcome.Returned(StandIn.part(call, result, interceptor)))
                  : results(call, result));
      if (!given && Nullability.ofResultArgument(key.method()) && !completions.contains(NULL)) {
        completions.add(NULL);
      }
      List<Throwable> failures = listed(spec.failures, key);
      Throwable usualFailure = Domains.failure();
      for (Throwable failure :
          failures.isEmpty()
              ? domains.exceptions(usualFailure, Place.failureOf(key), Throwable.class)
              : failures) {
        for (Throwable variant : variantsOf(failure, failure.equals(usualFailure))) {
          variants.add(new MethodBehaviour.Variant(completions.size(), new Outcome.Threw(variant)));
        }
        completions.add(new Outcome.Threw(failure));
      }
    }
    if (nullable && !key.method().getReturnType().isPrimitive() && !outcomes.contains(NULL)) {
      outcomes.add(NULL);
    }
    exceptions(key).forEach(error -> outcomes.add(new Outcome.Threw(error)));
    return new MethodBehaviour(
        outcomes, completions, variants, repliesTo(key), isFollowed(key), isNamed(key));
  }

  /** A stage that depends on another wraps its failure, and many real failures have no message. */
  private static List<Throwable> variantsOf(Throwable failure, boolean isDefault) {
    if (failure instanceof CompletionException) {
      return List.of();
    }
    Throwable wordless = new RuntimeException();
    return isDefault
        ? List.of(wordless, new CompletionException(failure), new CompletionException(wordless))
        : List.of(new CompletionException(failure));
  }

  /** Says how the stages of the methods that were called fail, one line for all that fail alike. */
  List<String> failuresTried() {
    Map<String, List<String>> methods = new TreeMap<>();
    for (MethodKey key : called) {
      if (key.returnsStage() && !takesTask(key)) {
        List<Throwable> listed = listed(spec.failures, key);
        String failures =
            listed.isEmpty()
                ? Text.of(Domains.failure()) + " or one with no message"
                : listed.stream().map(Text::of).collect(Collectors.joining(" or "));
        methods.computeIfAbsent(failures, unused -> new ArrayList<>()).add(key.toString());
      }
    }
    List<String> lines = new ArrayList<>();
    methods.forEach(
        (failures, keys) ->
            lines.add(
                String.join(", ", new TreeSet<>(keys))
                    + " can fail with "
                    + failures
                    + ", bare or in a CompletionException"));
    return lines;
  }

  synchronized EnvironmentTypes types() {
    if (types == null) {
      types = new EnvironmentTypes(spec, domains);
    }
    return types;
  }

  EffectCode codeOf(Site site) {
    return code.computeIfAbsent(site, unused -> new EffectCode(site, this::types));
  }

  /** The code of each effect that has run. */
  Collection<EffectCode> code() {
    return code.values();
  }

  private List<Outcome> results(EnvCall call, JavaType type) {
    MethodKey key = call.key();
    Replies given = repliesOf(key);
    if (given != null) {
      Set<Object> seen = new HashSet<>();
      return given.resultsFor(call).stream()
          .filter(result -> seen.add(Identity.exactLoosely(result)))
          .<Outcome>map(Outcome.Returned::new)
          .toList();
    }
    Class<?> valueClass = readsMethodsFully() ? KotlinTypes.unboxedIn(key.method()) : null;
    return domains
        .of(valueClass == null ? type : JavaType.of(valueClass), Place.resultOf(key))
        .stream()
        .map(value -> KotlinTypes.unbox(valueClass, value))
        .<Outcome>map(Outcome.Returned::new)
        .toList();
  }

  private List<Throwable> listed(List<ListedExceptions> settings, MethodKey key) {
    return settings.stream()
        .filter(setting -> spec.names(setting.method(), key))
        .flatMap(setting -> setting.errors().stream())
        .toList();
  }

  /** What an executor may throw as it is given a task. */
  List<Throwable> rejections(MethodKey key) {
    called.add(key);
    return listed(spec.throwing, key);
  }

  private List<Throwable> exceptions(MethodKey key) {
    List<Throwable> listed = listed(spec.throwing, key);
    List<Throwable> all = new ArrayList<>();
    for (Type declared : key.method().getGenericExceptionTypes()) {
      Class<?> type = key.owner().resolve(declared).raw();
      boolean covered =
          listed.stream()
              .anyMatch(
                  e ->
                      e.getClass() == type
                          || (Modifier.isAbstract(type.getModifiers()) && type.isInstance(e)));
      if (!covered) {
        all.addAll(domains.exceptions(make(type, key), Place.thrownBy(key), type));
      }
    }
    all.addAll(listed);
    return all;
  }

  private static Throwable make(Class<?> type, MethodKey key) {
    List<Constructor<?>> constructors = new ArrayList<>(List.of(type.getDeclaredConstructors()));
    constructors.sort(
        Comparator.comparing(
                (Constructor<?> c) -> !List.of(c.getParameterTypes()).equals(List.of(String.class)))
            .thenComparing(Constructor::getParameterCount)
            .thenComparing(Constructor::toString));
    for (Constructor<?> constructor : constructors) {
      Object[] arguments =
          Stream.of(constructor.getParameterTypes())
              .map(parameter -> parameter == String.class ? "failed" : StandIn.zero(parameter))
              .toArray();
      try {
        if (constructor.trySetAccessible()) {
          return (Throwable) constructor.newInstance(arguments);
        }
      } catch (ReflectiveOperationException e) {
        // Another constructor may do.
      }
    }
    throw new SpecException(
        "%s declares %s, and the checker cannot make one. Add to the spec: .mayThrow(env -> env.%1$s, new %2$s(…))"
            .formatted(key, type.getSimpleName()));
  }
}
