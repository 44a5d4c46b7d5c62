package dev.statecheck.checker.internal.value;

import java.lang.reflect.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that could be read of an object at one moment, as a tree that never changes. Traces and
 * tables are worded from it.
 *
 * @param type for one of the JDK's objects, its public type
 * @param text a literal, an exception's quoted message, or the elements of a primitive array
 * @param parts a map has each key and then its value
 * @param source the object itself if it is not a value, such as a bean; otherwise null
 * @param holdsObjects whether it, or any part of it, has a {@code source}
 */
public record Description(
    Sort sort,
    Class<?> type,
    String text,
    List<Part> parts,
    @Nullable Object source,
    boolean holdsObjects) {

  /** What is described. */
  public enum Sort {
    LITERAL,
    /** A class literal, whose {@code type} is that class. */
    CLASS,
    /** A record, a bean, or one of the JDK's holders such as a date. */
    FIELDS,
    EXCEPTION,
    LIST,
    ARRAY,
    /** A collection with no order of its own, such as the values of a hash map. */
    BAG,
    SET,
    MAP,
    OPTIONAL,
    /** Its parts follow one another, as a key, a colon and a value do. */
    PHRASE,
    /** Only its type is known. */
    OPAQUE
  }

  /**
   * A field or an element.
   *
   * @param name empty if it has none
   * @param declared a field's type; null for an element, or where only one type is possible
   */
  public record Part(String name, @Nullable Type declared, Description value) {}

  /** The {@link #text} of a set or map that keeps the order in which it was filled. */
  public static final String LINKED = "linked";

  /** The {@link #text} of one that is in its elements' natural order. */
  public static final String NATURAL = "natural";

  /** The {@link #text} of one that is in a comparator's order. */
  public static final String COMPARED = "compared";

  public static Description of(@Nullable Object value) {
    return new DescriptionReader().read(value);
  }

  /** Text that is shown as it is, with no type's name. */
  public static Description words(String text) {
    return of(Sort.LITERAL, Void.class, text, List.of(), null);
  }

  static Description of(
      Sort sort, Class<?> type, String text, List<Part> parts, @Nullable Object source) {
    boolean holdsObjects = source != null;
    for (Part part : parts) {
      holdsObjects |= part.value.holdsObjects;
    }
    return new Description(sort, type, text, parts, source, holdsObjects);
  }

  /** Its type's simple name; "lambda" for any function. */
  public String name() {
    return sort == Sort.OPAQUE && Shape.isFunction(type) ? "lambda" : namedType().getSimpleName();
  }

  /** Its type or, if that has no name, what it extends. */
  public Class<?> namedType() {
    return type.isAnonymousClass() ? type.getSuperclass() : type;
  }
}
