package dev.statecheck.checker.internal.tools.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a table small. Rows are listed, the smallest groups first, until the room is used up. A
 * group after that becomes one summary for each input, or just one. Tables are compared by content,
 * so these limits are no part of the format.
 */
final class Groups {
  /** In characters. */
  private static final int ROOM = 64_000;

  /** A group this small is listed even when there is no room: its summary would be as long. */
  private static final int ALWAYS_LISTED = 200;

  private static final int MAX_INPUTS = 40;

  /** Rows that are too many to keep: their hashes, and what they have in common. */
  private static final class PendingSummary {
    Row common;
    long[] hashes = new long[8];
    int size;

    PendingSummary(Row first) {
      common = first;
      hashes[size++] = first.digest();
    }

    void add(Row row) {
      if (size == hashes.length) {
        size = Digest.distinct(hashes, size);
        hashes = Arrays.copyOf(hashes, Math.max(hashes.length, 2 * size));
      }
      hashes[size++] = row.digest();
      common = row.digest() == common.digest() ? common : common.plus(row);
    }

    Row row() {
      size = Digest.distinct(hashes, size);
      Row c = common;
      return size == 1
          ? c
          : new Row(
              c.feature(), c.from(), c.input(), c.to(), c.notes(), size, Digest.sum(hashes, size));
    }
  }

  private static final class Group implements Comparable<Group> {
    final Map<String, PendingSummary> byInput = new HashMap<>();
    @Nullable Map<Long, Row> listed = new HashMap<>();
    int size;

    void add(Row row) {
      if (listed == null) {
        addToSummary(row);
      } else if (listed.putIfAbsent(row.digest(), row) == null) {
        size += row.size();
        if (size > ROOM) {
          summarise();
        }
      }
    }

    void summarise() {
      if (listed != null) {
        for (Row row : listed.values()) {
          addToSummary(row);
        }
        listed = null;
        size = Integer.MAX_VALUE;
      }
    }

    private void addToSummary(Row row) {
      PendingSummary summary = byInput.get(row.input());
      if (summary == null) {
        byInput.put(row.input(), new PendingSummary(row));
      } else {
        summary.add(row);
      }
    }

    List<Row> rows() {
      if (listed != null) {
        return new ArrayList<>(listed.values());
      }
      List<Row> rows = new ArrayList<>();
      for (PendingSummary summary : byInput.values()) {
        rows.add(summary.row());
      }
      int length = rows.stream().mapToInt(Row::size).sum();
      return rows.size() > MAX_INPUTS || length > ROOM / 10
          ? List.of(rows.stream().reduce(Row::plus).orElseThrow())
          : rows;
    }

    @Override
    public int compareTo(Group other) {
      return Integer.compare(size, other.size);
    }
  }

  private final Map<String, Group> groups = new TreeMap<>();

  void add(Row row) {
    String key = row.group();
    Group group = groups.get(key);
    if (group == null) {
      group = new Group();
      groups.put(key, group);
    }
    group.add(row);
  }

  /** Sorted. */
  List<Row> rows() {
    List<Group> bySize = new ArrayList<>(groups.values());
    Collections.sort(bySize);
    List<Row> rows = new ArrayList<>();
    long used = 0;
    for (Group group : bySize) {
      used += group.size;
      if (used > ROOM && group.size > ALWAYS_LISTED) {
        group.summarise();
      }
      rows.addAll(group.rows());
    }
    Collections.sort(rows);
    return List.copyOf(rows);
  }
}
