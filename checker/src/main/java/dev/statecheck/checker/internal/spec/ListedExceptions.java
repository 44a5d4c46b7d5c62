package dev.statecheck.checker.internal.spec;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.model.internal.KotlinClass;
import java.util.List;
import java.util.stream.Stream;

/** The exceptions that a spec lists for a method, or for the stage that it returns. */
public record ListedExceptions(NamedMethod method, List<Throwable> errors) {
  public static ListedExceptions ofStage(NamedMethod method, Throwable first, Throwable[] more) {
    if (!method.key().returnsStage()) {
      throw new SpecException(
          "failsWith at %s names %s, which returns no CompletionStage. Use mayThrow instead."
              .formatted(method.location(), method.key()));
    }
    return new ListedExceptions(method, Stream.concat(Stream.of(first), Stream.of(more)).toList());
  }

  public static ListedExceptions ofCall(NamedMethod method, Throwable first, Throwable[] more) {
    List<Throwable> errors = Stream.concat(Stream.of(first), Stream.of(more)).toList();
    for (Throwable error : errors) {
      boolean unchecked = error instanceof RuntimeException || error instanceof Error;
      if (!unchecked
          && Stream.of(method.key().method().getExceptionTypes())
              .noneMatch(t -> t.isInstance(error))) {
        throw new SpecException(
            "mayThrow at %s lists %s, a checked exception that %s does not declare.%s"
                .formatted(
                    method.location(),
                    Text.of(error),
                    method.key(),
                    KotlinClass.of(method.key().owner().raw()).isPresent()
                        ? " Give it @Throws(" + error.getClass().getSimpleName() + "::class)."
                        : ""));
      }
    }
    return new ListedExceptions(method, errors);
  }
}
