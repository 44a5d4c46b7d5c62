package dev.statecheck.checker.internal.search.storage;

import dev.statecheck.checker.internal.spec.watch.CheckerThread;
import dev.statecheck.checker.internal.spec.watch.Watchdog;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** Consecutive nodes that the workers expand side by side, a chunk at a time. */
final class Batch {
  /** No chunk is smaller than a full batch divided by this. */
  private static final int MAX_CHUNKS = 128;

  /** Larger chunks hold more of their own duplicates; more of them share the work more evenly. */
  private static final int CHUNKS_PER_WORKER = 8;

  private final int minChunk;
  private final Watchdog watchdog;
  private final List<Chunk> chunks = new ArrayList<>();
  private final AtomicInteger nextChunk = new AtomicInteger();
  private Packing packing;

  /** A copy of the nodes, so that the table can change while they are expanded. */
  private long[] keys = new long[0];

  private int first;
  private int end;
  private int chunkSize;
  private int count;
  private volatile boolean tableIsStill;

  Batch(VectorTable nodes, int fullSize, Watchdog watchdog) {
    this.minChunk = Math.max(1, fullSize / MAX_CHUNKS);
    this.packing = nodes.packing();
    this.watchdog = watchdog;
  }

  /** Takes the nodes from {@code from} up to {@code to}. No worker may be running. */
  void load(int from, int to, int workers, VectorTable nodes, VectorTable states) {
    first = from;
    end = to;
    packing = nodes.packing();
    if (keys.length < (to - from) * packing.words) {
      keys = new long[2 * (to - from) * packing.words];
    }
    for (int node = Math.max(0, from); node < to; node++) {
      nodes.copyKey(node, keys, (node - from) * packing.words);
    }
    chunkSize = Math.max(minChunk, (to - from - 1) / (CHUNKS_PER_WORKER * workers) + 1);
    count = (to - from - 1) / chunkSize + 1;
    while (chunks.size() < count) {
      chunks.add(new Chunk(nodes, states));
    }
    for (int i = 0; i < count; i++) {
      chunks.get(i).clear(nodes, states);
    }
    nextChunk.set(0);
    tableIsStill = false;
  }

  int end() {
    return end;
  }

  List<Chunk> chunks() {
    return chunks.subList(0, count);
  }

  boolean isShared() {
    return count > 1;
  }

  boolean hasError() {
    for (int i = 0; i < count; i++) {
      if (chunks.get(i).error != null) {
        return true;
      }
    }
    return false;
  }

  /** Says that nothing more will be added to the tables until the workers are done. */
  void allowLookUps() {
    tableIsStill = true;
  }

  /** Expands chunks until none is left. It does not throw. */
  void work(Expander expander) {
    int[] vector = new int[packing.width()];
    ArrayDeque<Chunk> toLookUp = new ArrayDeque<>(4);
    for (int i = nextChunk.getAndIncrement(); i < count; i = nextChunk.getAndIncrement()) {
      Chunk chunk = chunks.get(i);
      try {
        expand(expander, first + i * chunkSize, vector, chunk);
        // Looking up only spares the one thread that adds; what is left, that thread does itself.
        toLookUp.push(chunk);
        while (tableIsStill && !toLookUp.isEmpty()) {
          toLookUp.pop().lookUp();
        }
      } catch (RuntimeException | Error e) {
        chunk.error = e;
      }
    }
  }

  private void expand(Expander expander, int from, int[] vector, Chunk chunk) {
    chunk.open();
    for (int node = from;
        node < Math.min(end, from + chunkSize) && watchdog.halt() == null;
        node++) {
      if (node != Expander.ROOT) {
        packing.unpack(keys, (node - first) * packing.words, vector);
      }
      chunk.begin(node);
      expander.expand(node, vector, chunk);
      chunk.expanded++;
      CheckerThread.tick();
    }
  }
}
