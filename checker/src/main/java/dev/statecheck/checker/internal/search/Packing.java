package dev.statecheck.checker.internal.search;

import java.util.Arrays;

/** How a vector's slots, each just wide enough, lie in a few words. */
final class Packing {
  private static final int MAX_BITS = 31;

  final int words;
  private final int[] needed;
  private final int[] bits;
  private final int[] word;
  private final int[] shift;

  /** Bits that are left over go to the narrowest slots, which puts off the next widening. */
  Packing(int[] needed) {
    this.needed = needed;
    bits = needed.clone();
    word = new int[bits.length];
    shift = new int[bits.length];
    words = place();
    for (int level = 0; level < MAX_BITS; level++) {
      for (int slot = 0; slot < bits.length; slot++) {
        if (bits[slot] == level) {
          bits[slot]++;
          bits[slot] -= place() > words ? 1 : 0;
        }
      }
    }
    place();
  }

  /** Puts each slot in the first word that has room, and returns the number of words. */
  private int place() {
    int[] used = new int[bits.length + 1];
    int last = 0;
    for (int slot = 0; slot < bits.length; slot++) {
      word[slot] = 0;
      while (used[word[slot]] + bits[slot] > Long.SIZE) {
        word[slot]++;
      }
      shift[slot] = used[word[slot]];
      used[word[slot]] += bits[slot];
      last = Math.max(last, word[slot]);
    }
    return last + 1;
  }

  int width() {
    return bits.length;
  }

  /** A packing that has room for {@code vector}, and for the largest values in {@code seen}. */
  Packing widened(int[] seen, int[] vector) {
    int[] wider = new int[bits.length];
    for (int slot = 0; slot < wider.length; slot++) {
      int wanted = Integer.SIZE - Integer.numberOfLeadingZeros(seen[slot] | vector[slot]);
      wider[slot] = Math.max(needed[slot], wanted);
    }
    // Neighbours that were as wide as a slot that has outgrown its bits tend to be its like.
    for (int slot = 0; slot < wider.length; slot++) {
      for (int other = 0;
          other < wider.length && wider[slot] == bits[slot] + 1 && needed[slot] > 0;
          other++) {
        wider[other] =
            needed[other] == needed[slot] ? Math.max(wider[other], wider[slot]) : wider[other];
      }
    }
    return new Packing(wider);
  }

  /** Returns false if a value does not fit. */
  boolean pack(int[] vector, long[] into, int at) {
    int overflow = 0;
    if (words == 1) {
      long packed = 0;
      for (int slot = 0; slot < bits.length; slot++) {
        overflow |= vector[slot] >>> bits[slot];
        packed |= (long) vector[slot] << shift[slot];
      }
      into[at] = packed;
    } else {
      Arrays.fill(into, at, at + words, 0);
      for (int slot = 0; slot < bits.length; slot++) {
        overflow |= vector[slot] >>> bits[slot];
        into[at + word[slot]] |= (long) vector[slot] << shift[slot];
      }
    }
    return overflow == 0;
  }

  void unpack(long[] from, int at, int[] vector) {
    for (int slot = 0; slot < bits.length; slot++) {
      vector[slot] = (int) ((from[at + word[slot]] >>> shift[slot]) & ((1L << bits[slot]) - 1));
    }
  }

  boolean isSame(long[] one, int at, long[] other, int otherAt) {
    return one[at] == other[otherAt]
        && (words == 1 || Arrays.equals(one, at, at + words, other, otherAt, otherAt + words));
  }

  int hash(long[] from, int at) {
    long hash = 0;
    for (int i = 0; i < words; i++) {
      hash = (hash ^ from[at + i]) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 29;
    }
    return (int) ((hash * 0xBF58476D1CE4E5B9L) >>> 32);
  }
}
