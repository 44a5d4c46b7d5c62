package dev.statecheck.checker.internal.search.codec;

import dev.statecheck.checker.internal.value.CollectionForm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The kinds of list that can be built again from their elements, so that no code can tell. */
enum ListForm {
  ARRAY_LIST,
  LIST_OF,
  STREAM_TO_LIST,
  UNMODIFIABLE,
  ARRAYS_AS_LIST,
  LINKED_LIST;

  private static final Class<?> SHORT_LIST = List.of(1).getClass();
  private static final Class<?> ANY_LENGTH_LIST = Stream.empty().toList().getClass();
  private static final Class<?> VIEW = Collections.unmodifiableList(new ArrayList<>()).getClass();
  private static final Class<?> ARRAY_VIEW = Arrays.asList().getClass();

  /** Null for any other list. */
  static @Nullable ListForm of(List<?> list) {
    Class<?> type = list.getClass();
    if (type == ArrayList.class) {
      return ARRAY_LIST;
    } else if (type == SHORT_LIST) {
      return LIST_OF;
    } else if (type == ANY_LENGTH_LIST) {
      return CollectionForm.rejectsNull(list) ? LIST_OF : STREAM_TO_LIST;
    } else if (type == VIEW) {
      return CollectionForm.rejectsNull(list) ? null : UNMODIFIABLE;
    } else if (type == ARRAY_VIEW) {
      return ARRAYS_AS_LIST;
    }
    return type == LinkedList.class ? LINKED_LIST : null;
  }

  /** The list never changes {@code elements}. */
  @SuppressWarnings({
    "JdkObsolete",
    "NullAway"
  }) // It is what the handler made, and List.of held no null.
  List<?> build(@Nullable Object[] elements) {
    return switch (this) {
      case ARRAY_LIST -> new ArrayList<>(Arrays.asList(elements));
      case LIST_OF -> List.of(elements);
      case STREAM_TO_LIST -> Arrays.stream(elements).toList();
      case UNMODIFIABLE -> Collections.unmodifiableList(Arrays.asList(elements));
      case ARRAYS_AS_LIST -> Arrays.asList(elements.clone());
      case LINKED_LIST -> new LinkedList<>(Arrays.asList(elements));
    };
  }

  boolean isMutable() {
    return this == ARRAY_LIST || this == ARRAYS_AS_LIST || this == LINKED_LIST;
  }
}
