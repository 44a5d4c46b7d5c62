package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.Operation;
import dev.statecheck.checker.Query;
import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.JavaType;
import dev.statecheck.checker.internal.value.ListedValues;
import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.checker.internal.value.generated.GeneratedRecords;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Location;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Collects the calls that a spec tries on an object, and makes a type of actions from them. */
@SuppressWarnings({"unchecked", "NullAway"}) // Each gets only its own object, and listed values.
public final class ObjectCalls {
  /**
   * The actions, and how to perform one.
   *
   * @param bind makes an action ready to be performed
   * @param listValues tells a spec the values listed for the calls
   * @param assumptions what the verdict says of them
   */
  public record Calls(
      Class<?> type,
      Function<Object, BoundCall> bind,
      Consumer<ListedValues> listValues,
      List<String> assumptions) {}

  /** {@code values} is null if they are derived from the type. */
  private record CallParameter(String name, Class<?> type, @Nullable List<?> values) {
    boolean isA(Class<?> wanted) {
      return values == null
          ? wanted.isAssignableFrom(JavaType.boxed(type))
          : values.stream().allMatch(value -> value == null || wanted.isInstance(value));
    }
  }

  private record NamedCall(
      List<CallParameter> parameters, Query.With<Object, @Nullable Object[]> invoke) {}

  /** The name under which the conditions of {@link #actions} are kept. */
  private static final String ACTIONS = "actions(…)";

  private final Map<String, NamedCall> methods = new LinkedHashMap<>();
  private final Map<String, Location> declared = new HashMap<>();
  private final Set<String> compared = new HashSet<>();
  private final Map<String, BiPredicate<Object, Object>> conditions = new LinkedHashMap<>();
  private @Nullable Class<?> ownType;
  private Query.@Nullable With<Object, Object> own;
  private @Nullable String last;

  public void add(String name, Operation<?> method) {
    var erased = (Operation<Object>) Objects.requireNonNull(method, "the method is null");
    add(name, new NamedCall(List.of(), asQuery((target, none) -> erased.apply(target))));
  }

  public void add(String name, List<?> values, Operation.With<?, ?> method) {
    add(name, listed(name, "value", values), asQuery(method));
  }

  public void add(String name, Class<?> type, Operation.With<?, ?> method) {
    add(name, new CallParameter("value", type, null), asQuery(method));
  }

  public void add(String name, List<?> firsts, List<?> seconds, Operation.WithTwo<?, ?, ?> method) {
    var erased = (Operation.WithTwo<Object, Object, Object>) method;
    Objects.requireNonNull(method, "the method is null");
    addPairs(
        name,
        firsts,
        seconds,
        (target, first, second) -> {
          erased.apply(target, first, second);
          return null;
        });
  }

  public void addCompared(String name, Query<?> method) {
    var erased = (Query<Object>) Objects.requireNonNull(method, "the method is null");
    add(name, new NamedCall(List.of(), (target, none) -> erased.apply(target)));
    compared.add(name);
  }

  public void addCompared(String name, List<?> values, Query.With<?, ?> method) {
    add(
        name,
        listed(name, "value", values),
        (Query.With<Object, Object>) Objects.requireNonNull(method, "the method is null"));
    compared.add(name);
  }

  public void addCompared(
      String name, List<?> firsts, List<?> seconds, Query.WithTwo<?, ?, ?> method) {
    addPairs(
        name,
        firsts,
        seconds,
        (Query.WithTwo<Object, Object, Object>)
            Objects.requireNonNull(method, "the method is null"));
    compared.add(name);
  }

  private static <A> Query.With<Object, A> asQuery(Operation.With<?, ?> method) {
    var erased = (Operation.With<Object, A>) Objects.requireNonNull(method, "the method is null");
    return (target, argument) -> {
      erased.apply(target, argument);
      return null;
    };
  }

  private void addPairs(
      String name, List<?> firsts, List<?> seconds, Query.WithTwo<Object, Object, Object> method) {
    add(
        name,
        new NamedCall(
            List.of(listed(name, "first", firsts), listed(name, "second", seconds)),
            (target, arguments) -> method.apply(target, arguments[0], arguments[1])));
  }

  private void add(String name, CallParameter parameter, Query.With<Object, Object> method) {
    add(name, new NamedCall(List.of(parameter), (target, given) -> method.apply(target, given[0])));
  }

  private void add(String name, NamedCall method) {
    if (!name.matches("[\\p{L}_$][\\p{L}\\p{N}_$]*")) {
      throw new SpecException(
          "call(%s, …): name it as a method is named, such as \"addTopping\"."
              .formatted(Text.of(name)));
    }
    if (methods.putIfAbsent(name, method) != null) {
      throw new SpecException(
          "Two calls are named \"%s\". Findings go by name, so rename one.".formatted(name));
    }
    declared.put(name, Location.ofCaller());
    last = name;
  }

  public void actions(Class<?> type, Operation.With<?, ?> perform) {
    if (own != null) {
      throw new SpecException(
          "actions(…) is given twice. Give it once, with a sealed interface over both types.");
    }
    own = asQuery(Objects.requireNonNull(perform, "the operation is null"));
    ownType = type;
    declared.put(ACTIONS, Location.ofCaller());
    last = ACTIONS;
  }

  public void onlyWhen(Predicate<?> condition) {
    var erased = (Predicate<Object>) Objects.requireNonNull(condition, "the condition is null");
    conditions.merge(last(), (target, call) -> erased.test(target), BiPredicate::and);
  }

  public void onlyWhen(Class<?> argument, BiPredicate<?, ?> condition) {
    var erased =
        (BiPredicate<Object, Object>) Objects.requireNonNull(condition, "the condition is null");
    Class<?> type = JavaType.boxed(argument);
    if (last().equals(ACTIONS) && ownType.isAssignableFrom(type)) {
      conditions.merge(
          last,
          (target, call) -> !type.isInstance(call) || erased.test(target, call),
          BiPredicate::and);
      return;
    }
    List<CallParameter> parameters =
        last.equals(ACTIONS) ? List.of() : methods.get(last).parameters;
    int index =
        IntStream.range(0, parameters.size())
            .filter(i -> parameters.get(i).isA(type))
            .findFirst()
            .orElseThrow(
                () ->
                    new SpecException(
                        "onlyWhen(%s.class, …) follows %s, which has no argument of that type. Put it straight after its call."
                            .formatted(argument.getSimpleName(), last)));
    conditions.merge(
        last, (target, call) -> erased.test(target, argumentsOf(call)[index]), BiPredicate::and);
  }

  private String last() {
    if (last == null) {
      throw new SpecException(
          "onlyWhen(…) follows no call. Put it straight after the .call(…) that it is for.");
    }
    return last;
  }

  private static @Nullable Object[] argumentsOf(Object call) {
    return Shape.of(call.getClass()).parts(call);
  }

  /** The calls so far. */
  public Calls close(String spec, boolean hasReference) {
    if (methods.isEmpty() == (own == null)) {
      throw new SpecException(
          own == null
              ? "'%s' calls nothing, so nothing would be checked. Add .call(…) for each method."
                  .formatted(spec)
              : "'%s' has both .actions(…) and .call(…). Use one or the other.".formatted(spec));
    } else if (!hasReference && !compared.isEmpty()) {
      throw new SpecException(
          "'%s' has .compare(…), but nothing to compare with. Add .reference(…).".formatted(spec));
    }
    List<String> assumptions = assumptions(hasReference);
    if (own != null) {
      Query.With<Object, Object> perform = own;
      return new Calls(
          ownType,
          call ->
              new BoundCall(
                  target -> perform.apply(target, call),
                  allows(ACTIONS, call),
                  false,
                  declared.get(ACTIONS)),
          given -> {},
          assumptions);
    }
    Map<String, List<GeneratedRecords.Component>> records = new LinkedHashMap<>();
    methods.forEach((name, method) -> records.put(name, components(method)));
    Class<?> type = GeneratedRecords.ofCalls(records);
    return new Calls(
        type,
        this::bind,
        given ->
            Shape.of(type)
                .variants()
                .forEach(record -> listValues(given, record, methods.get(record.getSimpleName()))),
        assumptions);
  }

  private BoundCall bind(Object call) {
    String name = call.getClass().getSimpleName();
    Query.With<Object, @Nullable Object[]> invoke = methods.get(name).invoke;
    @Nullable Object[] arguments = argumentsOf(call);
    return new BoundCall(
        target -> invoke.apply(target, arguments),
        allows(name, call),
        compared.contains(name),
        declared.get(name));
  }

  private Predicate<Object> allows(String name, Object call) {
    BiPredicate<Object, Object> condition = conditions.get(name);
    return condition == null ? target -> true : target -> condition.test(target, call);
  }

  private List<String> assumptions(boolean hasReference) {
    List<String> lines = new ArrayList<>();
    if (!conditions.isEmpty()) {
      lines.add("callers keep to the onlyWhen of " + String.join(", ", conditions.keySet()));
    }
    List<String> plain =
        own != null
            ? List.of(ACTIONS)
            : methods.keySet().stream().filter(name -> !compared.contains(name)).toList();
    if (hasReference && !plain.isEmpty()) {
      lines.add(
          "no result of " + String.join(", ", plain) + " needs comparing with the reference's");
    }
    return lines;
  }

  private static List<GeneratedRecords.Component> components(NamedCall method) {
    return method.parameters.stream()
        .map(p -> new GeneratedRecords.Component(p.name, p.type, null))
        .toList();
  }

  private static void listValues(ListedValues given, Class<?> record, NamedCall method) {
    for (CallParameter parameter : method.parameters) {
      if (parameter.values != null) {
        given.forField(record, parameter.name, parameter.values);
      }
    }
  }

  private static CallParameter listed(String call, String name, List<?> values) {
    if (values.isEmpty()) {
      throw new SpecException(
          "call(\"%s\", …) lists no values, so it would never be tried. List at least one."
              .formatted(call));
    }
    values.forEach(value -> requireValue(call, value));
    List<? extends Class<?>> types =
        values.stream()
            .filter(Objects::nonNull)
            .map(value -> Kind.ofValue(value).type())
            .distinct()
            .toList();
    boolean exact = types.size() == 1 && Shape.of(types.get(0)).form() == Shape.Form.LEAF;
    return new CallParameter(name, exact ? types.get(0) : Object.class, new ArrayList<>(values));
  }

  /** A mutable argument would carry what one replay did to it into the next. */
  static void requireValue(String call, @Nullable Object argument) {
    try {
      Identity.of(argument);
    } catch (SpecException e) {
      throw new SpecException(
          "The argument %s of %s is not a value, so replays cannot share it. List numbers, strings, enums or records, and make the argument from those in a lambda."
              .formatted(Text.of(argument), call),
          e);
    }
  }
}
