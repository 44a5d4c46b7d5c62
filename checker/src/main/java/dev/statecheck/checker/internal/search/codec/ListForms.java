package dev.statecheck.checker.internal.search.codec;

import dev.statecheck.checker.internal.value.ValueKeys;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the forms of the lists in one field: 0 for the usual one, so that it takes no bits, then
 * each other {@link ListForm}, and then one number for each list that cannot be built again, and so
 * is kept whole. Thread-safe.
 */
final class ListForms {
  private final List<ListForm> byCode = new ArrayList<>(List.of(ListForm.values()));
  private final ListForm usual;
  private final boolean exact;
  private final ValueCodes<Object> whole;
  private volatile boolean varies;

  ListForms(List<Object> samples, ValueKeys keys, ValueCodes<Object> whole) {
    List<ListForm> seen =
        samples.stream().flatMap(list -> Stream.ofNullable(ListForm.of((List<?>) list))).toList();
    this.exact = keys.areExact();
    if (exact) {
      byCode.sort(Comparator.comparing(form -> -Collections.frequency(seen, form)));
    }
    this.usual = byCode.get(0);
    this.whole = whole;
  }

  int code(List<?> list) {
    ListForm form = ListForm.of(list);
    if (form == usual || !exact) {
      return 0;
    }
    if (!varies) {
      varies = true;
    }
    return form == null ? byCode.size() + whole.code(list) : byCode.indexOf(form);
  }

  List<?> list(int code, @Nullable Object[] elements) {
    return code < byCode.size()
        ? byCode.get(code).build(elements)
        : (List<?>) whole.value(code - byCode.size());
  }

  /** Whether the list with this code is built anew, and a handler could change it. */
  boolean isMutable(int code) {
    return code < byCode.size() && byCode.get(code).isMutable();
  }

  /** Whether any list has had another code than 0. */
  boolean varies() {
    return varies;
  }
}
