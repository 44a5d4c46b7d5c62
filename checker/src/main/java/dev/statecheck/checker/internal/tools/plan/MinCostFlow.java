package dev.statecheck.checker.internal.tools.plan;

import java.util.Arrays;
import java.util.PriorityQueue;

/**
 * The cheapest way to carry each node's surplus to the nodes that are short, over arcs without
 * capacities. Primal-dual: Dijkstra's search sets the prices, then a blocking flow fills the arcs
 * that cost nothing at those prices.
 */
final class MinCostFlow {
  private static final int FAR = Integer.MAX_VALUE;

  // Residual arc 2n is arc n, and 2n + 1 undoes it.
  private final int[] tail;
  private final int[][] out;
  private final int[] cost;
  private final int[] flow;
  private final int[] surplus;
  private final int[] price;

  private MinCostFlow(int[] from, int[] to, int[] cost, int[] surplus) {
    this.tail = new int[2 * from.length];
    for (int arc = 0; arc < from.length; arc++) {
      tail[2 * arc] = from[arc];
      tail[2 * arc + 1] = to[arc];
    }
    this.out = Digraph.group(surplus.length, tail);
    this.cost = cost;
    this.flow = new int[from.length];
    this.surplus = surplus.clone();
    this.price = new int[surplus.length];
  }

  /** The flow on each arc. The graph must be strongly connected, and the surpluses sum to 0. */
  static int[] solve(int[] from, int[] to, int[] cost, int[] surplus) {
    MinCostFlow network = new MinCostFlow(from, to, cost, surplus);
    while (network.reprice()) {
      boolean moved = true;
      while (moved) {
        moved = network.pushBlockingFlow();
      }
    }
    return network.flow;
  }

  private int room(int arc) {
    return arc % 2 == 0 ? FAR : flow[arc / 2];
  }

  private int head(int arc) {
    return tail[arc ^ 1];
  }

  private int reducedCost(int arc) {
    return (arc % 2 == 0 ? cost[arc / 2] : -cost[arc / 2]) + price[tail[arc]] - price[head(arc)];
  }

  private boolean isFree(int arc) {
    return room(arc) > 0 && reducedCost(arc) == 0;
  }

  /** Makes every shortest way from a surplus free; false if no surplus is left. */
  private boolean reprice() {
    int[] distance = new int[price.length];
    PriorityQueue<Long> queue = new PriorityQueue<>();
    for (int node = 0; node < price.length; node++) {
      distance[node] = surplus[node] > 0 ? 0 : FAR;
      if (surplus[node] > 0) {
        queue.add((long) node);
      }
    }
    if (queue.isEmpty()) {
      return false;
    }
    while (!queue.isEmpty()) {
      long entry = queue.remove();
      int node = (int) entry;
      if (entry >>> 32 != distance[node]) {
        continue;
      }
      for (int arc : out[node]) {
        int further = distance[node] + reducedCost(arc);
        if (room(arc) > 0 && further < distance[head(arc)]) {
          distance[head(arc)] = further;
          queue.add(((long) further << 32) | head(arc));
        }
      }
    }
    for (int node = 0; node < price.length; node++) {
      if (distance[node] == FAR) {
        throw new IllegalArgumentException("Node " + node + " cannot be reached.");
      }
      price[node] += distance[node];
    }
    return true;
  }

  private boolean pushBlockingFlow() {
    int[] level = levels();
    int[] next = new int[price.length];
    int[] path = new int[price.length];
    boolean moved = false;
    for (int source = 0; source < price.length; source++) {
      int length = 0;
      while (surplus[source] > 0) {
        int node = length == 0 ? source : head(path[length - 1]);
        if (surplus[node] < 0) {
          push(source, node, path, length);
          moved = true;
          length = 0;
        } else if (next[node] < out[node].length) {
          int arc = out[node][next[node]];
          if (level[head(arc)] == level[node] + 1 && isFree(arc)) {
            path[length++] = arc;
          } else {
            next[node]++;
          }
        } else if (length > 0) {
          next[tail[path[--length]]]++;
        } else {
          break;
        }
      }
    }
    return moved;
  }

  /** How many free arcs each node is from a surplus. */
  private int[] levels() {
    int[] level = new int[price.length];
    Arrays.fill(level, -1);
    int[] queue = new int[price.length];
    int end = 0;
    for (int node = 0; node < price.length; node++) {
      if (surplus[node] > 0) {
        level[node] = 0;
        queue[end++] = node;
      }
    }
    for (int i = 0; i < end; i++) {
      for (int arc : out[queue[i]]) {
        if (level[head(arc)] < 0 && isFree(arc)) {
          level[head(arc)] = level[queue[i]] + 1;
          queue[end++] = head(arc);
        }
      }
    }
    return level;
  }

  private void push(int source, int sink, int[] path, int length) {
    int amount = Math.min(surplus[source], -surplus[sink]);
    for (int i = 0; i < length; i++) {
      amount = Math.min(amount, room(path[i]));
    }
    for (int i = 0; i < length; i++) {
      flow[path[i] / 2] += path[i] % 2 == 0 ? amount : -amount;
    }
    surplus[source] -= amount;
    surplus[sink] += amount;
  }
}
