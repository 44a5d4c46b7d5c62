package dev.statecheck.checker.internal.tools.table;

import dev.statecheck.checker.internal.value.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A row that was added ({@code before} is null), removed ({@code after} is null) or changed. */
public record RowChange(@Nullable Row before, @Nullable Row after) {
  /** Which of the three it is. */
  public enum Type {
    ADDED("+"),
    REMOVED("-"),
    CHANGED("~");

    private final String sign;

    Type(String sign) {
      this.sign = sign;
    }

    public String sign() {
      return sign;
    }
  }

  public Type type() {
    return before == null ? Type.ADDED : after == null ? Type.REMOVED : Type.CHANGED;
  }

  /** The row as it is now or, if it was removed, as it was. */
  public Row row() {
    return after != null ? after : Objects.requireNonNull(before);
  }

  /** Whether the same input now leads somewhere else. */
  public boolean redirects() {
    return before != null && after != null && !before.to().equals(after.to());
  }

  /**
   * Whether it only follows from a call or timer that another row begins differently, or is of
   * closing the store.
   */
  public boolean isEcho() {
    if (row().input().equals(Row.CLOSE)) {
      return true;
    }
    boolean follows = type() == Type.CHANGED ? !redirects() : row().to().equals(Row.NO_ACTION);
    return follows
        && extent().isEmpty()
        && Stream.concat(lost().stream(), gained().stream())
            .allMatch(note -> note.startsWith("from ") || note.startsWith("cancels "));
  }

  /** The notes that went. If they only moved, all that there were. */
  public List<String> lost() {
    return only(before, after);
  }

  /** The notes that came. If they only moved, all that there are. */
  public List<String> gained() {
    return only(after, before);
  }

  private static List<String> only(@Nullable Row own, @Nullable Row other) {
    if (own == null || other == null) {
      return own == null ? List.of() : own.notes();
    }
    List<String> left = new ArrayList<>(own.notes());
    other.notes().forEach(left::remove);
    boolean moved =
        left.isEmpty()
            && own.notes().size() == other.notes().size()
            && !own.notes().equals(other.notes());
    return moved ? own.notes() : left;
  }

  /** What is known of the rows behind a summary; empty if neither side is one. */
  public String extent() {
    if (before == null || after == null) {
      return row().isSummary() ? Text.count(row().count(), "transition") : "";
    } else if (!before.isSummary() && !after.isSummary()) {
      return "";
    }
    return before.count() == after.count()
        ? "some of these " + Text.count(after.count(), "transition") + " differ"
        : Text.count(after.count(), "transition") + " instead of " + Text.number(before.count());
  }

  /** A headline, then indented details. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>(List.of(type().sign() + " " + row().headline()));
    if (before != null && redirects()) {
      lines.add("    led to " + before.to());
    }
    if (!extent().isEmpty()) {
      lines.add("    " + extent());
    }
    boolean both = type() == Type.CHANGED;
    lost().forEach(note -> lines.add((both ? "    - " : "    ") + note));
    gained().forEach(note -> lines.add((both ? "    + " : "    ") + note));
    return lines;
  }
}
