package dev.statecheck.libraries;

import static dev.statecheck.libraries.Checked.check;
import static dev.statecheck.libraries.Checked.findings;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.Fields;
import dev.statecheck.checker.Result;
import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.ListIterator;
import java.util.NoSuchElementException;
import org.apache.commons.collections.list.TreeList;
import org.junit.jupiter.api.Test;

/** A {@code TreeList} is a {@code List}, so its iterator does as that of an {@code ArrayList}. */
class TreeListTest {
  static final List<Integer> ITEMS = List.of(1, 2, 3, 4);

  static final class Cursor {
    final List<?> list;
    final ListIterator<?> iterator;

    Cursor(List<?> list) {
      this.list = list;
      this.iterator = list.listIterator();
    }
  }

  static Spec<Fields<Cursor>, Void> spec() {
    return Spec.ofObject("tree-list", () -> new Cursor(new TreeList(ITEMS)))
        .reference(() -> new Cursor(new ArrayList<>(ITEMS)))
        .compare("next", cursor -> cursor.iterator.next())
        .compare("previous", cursor -> cursor.iterator.previous())
        .compare("nextIndex", cursor -> cursor.iterator.nextIndex())
        .compare("items", cursor -> List.copyOf(cursor.list))
        .call("remove", cursor -> cursor.iterator.remove())
        .refusedWith(NoSuchElementException.class)
        .refusedWith(IllegalStateException.class)
        .readingInto("org.apache.commons.collections")
        .readingFields()
        .terminal(state -> state.object().list.isEmpty());
  }

  @Test
  void theIteratorDepartsAfterARemovalUntilTheFix() {
    Result result = check(spec());

    if (Checked.FIXED_RELEASES) {
      assertThat(result.verdict()).as("%s", result).isEqualTo(Verdict.VERIFIED);
    } else {
      assertThat(findings(result))
          .first()
          .asString()
          .isEqualTo(
              "previous() returns 3, but the reference returns 1 [next(), next(), remove(), previous()]");
    }
  }

  @Test
  void aPlainProgramAgrees() {
    ListIterator<?> iterator = new TreeList(ITEMS).listIterator();
    iterator.next();
    iterator.next();
    iterator.remove();

    assertThat(iterator.previous()).isEqualTo(Checked.FIXED_RELEASES ? 1 : 3);
  }
}
