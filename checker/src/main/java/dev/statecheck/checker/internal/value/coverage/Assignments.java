package dev.statecheck.checker.internal.value.coverage;

import dev.statecheck.checker.internal.value.classfile.Instruction.Sort;
import dev.statecheck.checker.internal.value.classfile.ProbedClass;
import dev.statecheck.checker.internal.value.classfile.ProbedMethod;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Looks through the project for code that assigns a static field. */
final class Assignments {
  private Assignments() {}

  /** Whether any does, other than lazily or as a class is initialised. */
  static boolean exist(Field field) {
    List<ProbedMethod> methods =
        classesThatSee(field)
            .map(ProbedClass::of)
            .filter(Objects::nonNull)
            .distinct()
            .flatMap(type -> type.methods().stream())
            .toList();
    return methods.stream()
        .anyMatch(
            method ->
                StaticWrites.uses(method, Sort.WRITE_FIELD, field).stream()
                    .anyMatch(
                        write ->
                            !StaticWrites.isLazy(method, write, field)
                                && !onlyInitialises(method, methods, new HashSet<>())));
  }

  private static boolean onlyInitialises(
      ProbedMethod method, List<ProbedMethod> all, Set<ProbedMethod> seen) {
    if (method.name().equals("<clinit>") || !seen.add(method)) {
      return true;
    }
    List<ProbedMethod> callers =
        all.stream()
            .filter(
                caller ->
                    MethodFlow.where(caller, call -> call.isCall() && method.answers(call)).stream()
                        .anyMatch(call -> method.equals(caller.targetAt(call))))
            .toList();
    return !callers.isEmpty()
        && callers.stream().allMatch(caller -> onlyInitialises(caller, all, seen));
  }

  private static Stream<Class<?>> classesThatSee(Field field) {
    Class<?> owner = field.getDeclaringClass();
    Stream<Class<?>> nest = Stream.of(owner.getNestMembers());
    return Modifier.isPrivate(field.getModifiers())
        ? nest
        : Stream.concat(nest, inFolderOf(owner, field.getName()).stream());
  }

  /** The classes beside {@code owner} whose files mention it and the name. */
  private static List<Class<?>> inFolderOf(Class<?> owner, String name) {
    CodeSource source = owner.getProtectionDomain().getCodeSource();
    URL location = source == null ? null : source.getLocation();
    ProbedClass probed = ProbedClass.of(owner);
    List<Class<?>> found = new ArrayList<>();
    if (probed == null || location == null || !location.getProtocol().equals("file")) {
      return found;
    }
    try {
      Path folder = Path.of(location.toURI());
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.filter(one -> one.toString().endsWith(".class")).toList()) {
          String text = Files.readString(file, StandardCharsets.ISO_8859_1);
          if (text.contains(name) && text.contains(owner.getName().replace('.', '/'))) {
            String path = folder.relativize(file).toString().replaceFirst("\\.class$", "");
            Optional.ofNullable(probed.load(path.replace(File.separatorChar, '.')))
                .ifPresent(found::add);
          }
        }
      }
    } catch (IOException | UncheckedIOException | URISyntaxException unreadable) {
      // What the feature's own code assigns is found in any case.
    }
    return found;
  }
}
