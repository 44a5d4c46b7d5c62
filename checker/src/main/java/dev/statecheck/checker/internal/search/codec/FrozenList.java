package dev.statecheck.checker.internal.search.codec;

import dev.statecheck.checker.internal.spec.watch.CheckerThread;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.RandomAccess;
import java.util.Spliterator;
import org.jspecify.annotations.Nullable;

/** A decoded list. The real one may have been mutable, so an attempt to change it is noted. */
final class FrozenList extends AbstractList<@Nullable Object> implements RandomAccess {
  private final @Nullable Object[] elements;

  FrozenList(@Nullable Object[] elements) {
    this.elements = elements;
  }

  @Override
  public @Nullable Object get(int index) {
    return elements[index];
  }

  @Override
  public int size() {
    return elements.length;
  }

  @Override
  public @Nullable Object[] toArray() {
    return elements.clone();
  }

  @Override
  public Iterator<@Nullable Object> iterator() {
    return new Iterator<>() {
      private int next;

      @Override
      public boolean hasNext() {
        return next < elements.length;
      }

      @Override
      public @Nullable Object next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return elements[next++];
      }

      @Override
      public void remove() {
        throw refusal();
      }
    };
  }

  @Override
  public Spliterator<@Nullable Object> spliterator() {
    return Arrays.spliterator(elements);
  }

  @Override
  public @Nullable Object set(int index, @Nullable Object element) {
    throw refusal();
  }

  @Override
  public void add(int index, @Nullable Object element) {
    throw refusal();
  }

  @Override
  public @Nullable Object remove(int index) {
    throw refusal();
  }

  private static RuntimeException refusal() {
    CheckerThread.note("changes a list of its state in place");
    return new UnsupportedOperationException();
  }
}
