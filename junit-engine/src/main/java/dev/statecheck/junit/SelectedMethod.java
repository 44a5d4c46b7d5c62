package dev.statecheck.junit;

import dev.statecheck.checker.Calling;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.value.JavaType;
import dev.statecheck.checker.internal.value.proxy.MethodKey;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The method of the environment that a test names, with its path such as {@code api.signIn}. */
record SelectedMethod(String path, Predicate<MethodKey> test) {
  static SelectedMethod calledBy(Calling<?> lambda, SpecModel spec) {
    // Selected on a spec of its own, because naming a method changes how the real one treats it.
    MethodKey named = SpecModel.byDefault(spec.feature).select(lambda).key();
    return new SelectedMethod(
        pathOf(named), key -> key.isSameMethod(named) && key.path().equals(named.path()));
  }

  static SelectedMethod at(String path, SpecModel spec) {
    List<JavaType> owners = List.of(JavaType.of(spec.wiring.environmentType()));
    for (String name : path.split("\\.", -1)) {
      List<MethodKey> methods =
          owners.stream()
              .filter(owner -> owner.raw().isInterface())
              .flatMap(
                  owner ->
                      Stream.of(owner.raw().getMethods()).map(m -> new MethodKey(owner, m, "")))
              .toList();
      owners =
          methods.stream()
              .filter(key -> key.name().equals(name))
              .map(key -> key.returnsStage() ? key.returnType().argument(0) : key.returnType())
              .toList();
      if (owners.isEmpty()) {
        throw new IllegalArgumentException(
            "The environment has no method \"%s\". In place of \"%s\" there are: %s."
                .formatted(
                    path,
                    name,
                    methods.stream().map(MethodKey::name).sorted().distinct().toList()));
      }
    }
    return new SelectedMethod(path, key -> pathOf(key).equals(path));
  }

  private static String pathOf(MethodKey key) {
    return key.path() + key.name();
  }
}
