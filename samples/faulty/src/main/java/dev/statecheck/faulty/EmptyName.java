package dev.statecheck.faulty;

import static dev.statecheck.model.Next.to;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.model.Feature;
import dev.statecheck.samples.field.NameField.Change;

/** The name field capitalises the first letter, and an empty text has none. */
final class EmptyName {
  record Name(String text) {}

  @Statecheck
  Spec<Name, Void> spec() {
    return Spec.of(
            Feature.builder("empty-name", Name.class, Change.class)
                .initial(new Name(""))
                .in(
                    Name.class,
                    name ->
                        name.on(Change.class, (state, change) -> to(capitalised(change.text()))))
                .build())
        .values(String.class, "", "ada", "bob");
  }

  private static Name capitalised(String text) {
    return new Name(Character.toUpperCase(text.charAt(0)) + text.substring(1));
  }
}
