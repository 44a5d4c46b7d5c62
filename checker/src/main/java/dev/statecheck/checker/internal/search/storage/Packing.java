package dev.statecheck.checker.internal.search.storage;

import java.util.Arrays;

/** How a vector's slots, each just wide enough, lie in a few words. */
final class Packing {
  private static final int MAX_BITS = 31;

  final int words;
  private final int[] needed;
  private final int[] bits;

  /** For each word, the slot after its last. */
  private final int[] ends;

  private final int[] shift;

  /** Bits that are left over go to the narrowest slots, which puts off the next widening. */
  Packing(int[] needed) {
    this.needed = needed;
    bits = needed.clone();
    ends = new int[bits.length];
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

  /** Fills one word after another with the slots, and returns the number of words. */
  private int place() {
    int word = 0;
    int used = 0;
    for (int slot = 0; slot < bits.length; slot++) {
      if (used + bits[slot] > Long.SIZE) {
        word++;
        used = 0;
      }
      shift[slot] = used;
      used += bits[slot];
      ends[word] = slot + 1;
    }
    return word + 1;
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
      if (needed[slot] > 0 && wider[slot] == bits[slot] + 1) {
        for (int other = 0; other < wider.length; other++) {
          if (needed[other] == needed[slot]) {
            wider[other] = Math.max(wider[other], wider[slot]);
          }
        }
      }
    }
    return new Packing(wider);
  }

  /** Returns false if a value does not fit. */
  boolean pack(int[] vector, long[] into, int at) {
    int overflow = 0;
    for (int word = 0, slot = 0; word < words; word++) {
      long packed = 0;
      for (int end = ends[word]; slot < end; slot++) {
        overflow |= vector[slot] >>> bits[slot];
        packed |= (long) vector[slot] << shift[slot];
      }
      into[at + word] = packed;
    }
    return overflow == 0;
  }

  /** The words that have all bits of each slot set that is not 0 in {@code slots}. */
  long[] mask(int[] slots) {
    int[] widest = new int[bits.length];
    Arrays.setAll(widest, slot -> slots[slot] == 0 ? 0 : (int) ((1L << bits[slot]) - 1));
    long[] mask = new long[words];
    pack(widest, mask, 0);
    return mask;
  }

  void unpack(long[] from, int at, int[] vector) {
    for (int word = 0, slot = 0; word < words; word++) {
      long packed = from[at + word];
      for (int end = ends[word]; slot < end; slot++) {
        vector[slot] = (int) ((packed >>> shift[slot]) & ((1L << bits[slot]) - 1));
      }
    }
  }

  boolean isSame(long[] one, int at, long[] other, int otherAt) {
    long difference = one[at] ^ other[otherAt];
    for (int word = 1; word < words; word++) {
      difference |= one[at + word] ^ other[otherAt + word];
    }
    return difference == 0;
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
