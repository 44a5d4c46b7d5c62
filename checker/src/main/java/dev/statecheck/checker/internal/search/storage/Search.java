package dev.statecheck.checker.internal.search.storage;

import dev.statecheck.checker.internal.rules.EdgeLog;
import dev.statecheck.checker.internal.spec.watch.Watchdog;
import dev.statecheck.checker.internal.value.Ints;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Breadth-first search. Workers expand a batch of nodes side by side, while one thread adds to the
 * table, in order, what the batch before it found. So every node gets the number and the parent
 * that a plain search on one thread would give it.
 */
public final class Search {
  private final int maxNodes;
  private final int batchSize;
  private final Watchdog watchdog;
  private final EdgeLog log;
  private final Ints parents = new Ints();
  private final Ints levelStarts = new Ints();
  private VectorTable nodes;
  private VectorTable states;
  private int head = Expander.ROOT;
  private boolean full;

  /** The batch being expanded, and the one before it. */
  private Batch batch;

  private Batch previous;
  private volatile int found;

  public Search(int width, int maxNodes, int batchSize, boolean labelled, Watchdog watchdog) {
    this.maxNodes = maxNodes;
    this.batchSize = batchSize;
    this.watchdog = watchdog;
    this.log = new EdgeLog(labelled);
    this.nodes = new VectorTable(width);
    this.states = new VectorTable(width);
    this.batch = new Batch(nodes, batchSize, watchdog);
    this.previous = new Batch(nodes, batchSize, watchdog);
  }

  public VectorTable nodes() {
    return nodes;
  }

  /** The vectors given to {@link Chunk#state}. */
  public VectorTable states() {
    return states;
  }

  /** A new copy of a node. */
  public int[] vector(int node) {
    int[] vector = new int[nodes.width()];
    nodes.read(node, vector);
    return vector;
  }

  public EdgeLog log() {
    return log;
  }

  /** How many nodes there are so far; any thread may ask. */
  public int found() {
    return found;
  }

  /** How many nodes have been expanded. */
  public int expanded() {
    return Math.max(0, head);
  }

  /** Whether a node was left out for lack of room. */
  public boolean isFull() {
    return full;
  }

  public boolean isFinished() {
    return head == nodes.size() && !full;
  }

  /**
   * The node from which {@code node} was first reached; {@link Expander#ROOT} for an initial one.
   */
  public int parent(int node) {
    return parents.get(node);
  }

  /** The number of steps from the start; -1 for {@link Expander#ROOT}. */
  public synchronized int depth(int node) {
    int low = 0;
    int high = levelStarts.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (levelStarts.get(middle) <= node) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low - 1;
  }

  /** Writes every vector anew, keeping its number. {@code convert} must be one to one. */
  public void recode(int width, UnaryOperator<int[]> convert) {
    VectorTable newNodes = recoded(nodes, width, convert);
    states = recoded(states, width, convert);
    nodes = newNodes;
  }

  private static VectorTable recoded(VectorTable table, int width, UnaryOperator<int[]> convert) {
    VectorTable recoded = new VectorTable(width);
    int[] vector = new int[table.width()];
    for (int id = 0; id < table.size(); id++) {
      table.read(id, vector);
      recoded.add(convert.apply(vector));
    }
    return recoded;
  }

  /**
   * Goes on until the graph or the room ends, the watchdog halts it, or at least {@code until}
   * nodes have been expanded. Throws what the expander of the earliest failing node threw.
   *
   * @param expanders one for each worker
   */
  public void run(List<? extends Expander> expanders, int until) {
    WorkerPool pool =
        new WorkerPool(expanders.size(), worker -> batch.work(expanders.get(worker)), watchdog);
    try {
      boolean unmerged = false;
      while (true) {
        int from = unmerged ? batch.end() : head;
        int to = (int) Math.min(Math.min(nodes.size(), until), (long) from + batchSize);
        boolean goesOn = from < to && !full && watchdog.halt() == null;
        // Only a whole batch is worth starting before the last one's nodes are there to join it.
        if (unmerged && (!goesOn || to - from < batchSize || batch.hasError())) {
          merge(batch);
          unmerged = false;
        } else if (goesOn) {
          expand(from, to, expanders.size(), pool, unmerged);
          unmerged = true;
        } else {
          return;
        }
      }
    } finally {
      pool.stop();
    }
  }

  private void expand(int from, int to, int workers, WorkerPool pool, boolean mergeMeanwhile) {
    Batch last = batch;
    batch = previous;
    previous = last;
    batch.load(from, to, workers, nodes, states);
    pool.run(
        batch.isShared(),
        () -> {
          if (mergeMeanwhile) {
            merge(last);
          }
          batch.allowLookUps();
        });
  }

  private void merge(Batch expanded) {
    for (Chunk chunk : expanded.chunks()) {
      if (chunk.error instanceof RuntimeException unchecked) {
        throw unchecked;
      } else if (chunk.error instanceof Error error) {
        throw error;
      } else if (watchdog.halt() == null) {
        merge(chunk);
      }
    }
  }

  private void merge(Chunk chunk) {
    full |= !chunk.successors.addMissing(maxNodes, successor -> reached(chunk.source(successor)));
    chunk.states.addMissing(Integer.MAX_VALUE, state -> {});
    chunk.writeTo(log);
    head += chunk.expanded;
    found = nodes.size();
  }

  private void reached(int parent) {
    if (parents.size() == 0 || parent >= levelStarts.get(levelStarts.size() - 1)) {
      synchronized (this) {
        levelStarts.add(parents.size());
      }
    }
    parents.add(parent);
  }
}
