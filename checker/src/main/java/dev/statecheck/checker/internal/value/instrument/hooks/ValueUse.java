package dev.statecheck.checker.internal.value.instrument.hooks;

import dev.statecheck.model.internal.Location;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * An instruction of the project's that looks at a value. Instrumented code names it by its number.
 */
public abstract sealed class ValueUse {
  private static volatile ValueUse[] all = new ValueUse[1024];
  private static int count;

  /** Depends on the order in which classes were loaded, so nothing may be sorted by it. */
  public final int number;

  private ValueUse() {
    number = register(this);
  }

  private static synchronized int register(ValueUse use) {
    ValueUse[] known = count < all.length ? all : Arrays.copyOf(all, 2 * count);
    known[count] = use;
    all = known;
    return count++;
  }

  static ValueUse numbered(int number) {
    return all[number];
  }

  /** A class as an instruction names it, which may not be loaded yet. */
  public record NamedType(String name, WeakReference<ClassLoader> loader) {
    public Optional<Class<?>> load() {
      try {
        return Optional.of(Class.forName(name, false, loader.get()));
      } catch (ClassNotFoundException | LinkageError absent) {
        return Optional.empty();
      }
    }
  }

  /** A comparison. The instructions that follow it can still tell more about it. */
  public static final class Compare extends ValueUse {
    public final Location location;

    /** What a lone operand is compared with, such as the cases of a switch. */
    public final List<Object> constants = new ArrayList<>(0);

    public Relation relation;

    public Compare(Relation relation, Location location) {
      this.relation = relation;
      this.location = location;
    }
  }

  /** The reading of a field. */
  public static final class FieldRead extends ValueUse {
    /**
     * In place of a name, for a record's own {@code equals}, {@code hashCode} or {@code toString}.
     */
    public static final String EVERY_FIELD = "*";

    /** Such as {@code com.example.Order.total}. */
    public final String field;

    /** Whether it is in one of those three methods, which the checker itself also calls. */
    public final boolean inObjectMethod;

    public FieldRead(String owner, String name, boolean inObjectMethod) {
      this.field = owner + "." + name;
      this.inObjectMethod = inObjectMethod;
    }
  }
}
