package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.Operation;
import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.ListedValues;
import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.checker.internal.value.generated.GeneratedRecords;
import dev.statecheck.model.internal.Kind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Collects the calls that a spec tries on an object, and makes a type of actions from them. */
@SuppressWarnings({"unchecked", "NullAway"}) // Each gets only its own object, and listed values.
public final class ObjectCalls {
  /** The actions, how to perform one, and how to tell a spec the values listed for them. */
  public record Calls(
      Class<?> type, Operation.With<Object, Object> perform, Consumer<ListedValues> listValues) {}

  /** {@code values} is null if they are derived from the type. */
  private record CallParameter(String name, Class<?> type, @Nullable List<?> values) {}

  private record NamedCall(
      List<CallParameter> parameters, Operation.With<Object, @Nullable Object[]> invoke) {
    void perform(Object target, Object call) throws Exception {
      invoke.apply(target, Shape.of(call.getClass()).parts(call));
    }
  }

  private final Map<String, NamedCall> methods = new LinkedHashMap<>();
  private @Nullable Calls own;

  public void add(String name, Operation<?> method) {
    var erased = (Operation<Object>) Objects.requireNonNull(method, "the method is null");
    add(name, new NamedCall(List.of(), (target, none) -> erased.apply(target)));
  }

  public void add(String name, List<?> values, Operation.With<?, ?> method) {
    add(name, listed(name, "value", values), method);
  }

  public void add(String name, Class<?> type, Operation.With<?, ?> method) {
    add(name, new CallParameter("value", type, null), method);
  }

  public void add(String name, List<?> firsts, List<?> seconds, Operation.WithTwo<?, ?, ?> method) {
    var erased = (Operation.WithTwo<Object, Object, Object>) method;
    Objects.requireNonNull(method, "the method is null");
    add(
        name,
        new NamedCall(
            List.of(listed(name, "first", firsts), listed(name, "second", seconds)),
            (target, arguments) -> erased.apply(target, arguments[0], arguments[1])));
  }

  private void add(String name, CallParameter parameter, Operation.With<?, ?> method) {
    var erased = (Operation.With<Object, Object>) method;
    Objects.requireNonNull(method, "the method is null");
    add(name, new NamedCall(List.of(parameter), (target, given) -> erased.apply(target, given[0])));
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
  }

  public void actions(Class<?> type, Operation.With<?, ?> perform) {
    if (own != null) {
      throw new SpecException(
          "actions(…) is given twice. Give it once, with a sealed interface over both types.");
    }
    Objects.requireNonNull(perform, "the operation is null");
    own = new Calls(type, (Operation.With<Object, Object>) perform, given -> {});
  }

  /** The calls so far. */
  public Calls close(String spec) {
    if (methods.isEmpty() == (own == null)) {
      throw new SpecException(
          own == null
              ? "'%s' calls nothing, so nothing would be checked. Add .call(…) for each method."
                  .formatted(spec)
              : "'%s' has both .actions(…) and .call(…). Use one or the other.".formatted(spec));
    }
    if (own != null) {
      return own;
    }
    Map<String, List<GeneratedRecords.Component>> records = new LinkedHashMap<>();
    methods.forEach((name, method) -> records.put(name, components(method)));
    Class<?> type = GeneratedRecords.ofCalls(records);
    Map<Class<?>, NamedCall> byRecord = new LinkedHashMap<>();
    for (Class<?> record : Shape.of(type).variants()) {
      byRecord.put(record, methods.get(record.getSimpleName()));
    }
    return new Calls(
        type,
        (target, call) -> byRecord.get(call.getClass()).perform(target, call),
        given -> byRecord.forEach((record, method) -> listValues(given, record, method)));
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
