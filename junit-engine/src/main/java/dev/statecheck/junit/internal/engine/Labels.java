package dev.statecheck.junit.internal.engine;

import java.lang.reflect.AnnotatedElement;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.DisplayName;
import org.junit.jupiter.api.Tag;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.engine.TestTag;

/**
 * The Jupiter annotations that work on specs too: {@code DisplayName}, {@code Tag}, {@code
 * Disabled}.
 */
final class Labels {
  private Labels() {}

  static String displayName(AnnotatedElement element, String otherwise) {
    return AnnotationSupport.findAnnotation(element, DisplayName.class)
        .map(name -> name.value().strip())
        .filter(name -> !name.isEmpty())
        .orElse(otherwise);
  }

  /** Every generated test is also tagged {@code statecheck}. */
  static Set<TestTag> tags(Stream<AnnotatedElement> elements) {
    Stream<String> own =
        elements
            .flatMap(
                element -> AnnotationSupport.findRepeatableAnnotations(element, Tag.class).stream())
            .map(Tag::value);
    return Stream.concat(Stream.of("statecheck"), own)
        .filter(TestTag::isValid)
        .map(TestTag::create)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  static Optional<String> whyDisabled(Stream<AnnotatedElement> elements) {
    return elements
        .flatMap(element -> AnnotationSupport.findAnnotation(element, Disabled.class).stream())
        .map(disabled -> disabled.value().isBlank() ? "it is @Disabled" : disabled.value())
        .findFirst();
  }

  /** A class and those around it. */
  static Stream<AnnotatedElement> around(Class<?> type) {
    return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getDeclaringClass)
        .map(AnnotatedElement.class::cast);
  }
}
