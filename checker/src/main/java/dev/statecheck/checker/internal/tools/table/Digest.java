package dev.statecheck.checker.internal.tools.table;

import java.util.Arrays;
import java.util.HexFormat;

/**
 * The 64-bit hash in tables. It is part of the format, so it must never change. It guards against
 * accidents only, and spares each run the start-up of the JDK's security providers.
 */
final class Digest {
  private Digest() {}

  static long of(String text) {
    long hash = 0xcbf29ce484222325L;
    for (int i = 0; i < text.length(); i++) {
      hash = (hash ^ text.charAt(i)) * 0x9e3779b97f4a7c15L;
      hash ^= hash >>> 32;
    }
    return then(hash, text.length());
  }

  /** The hash of a sequence, with one more element. */
  static long then(long hash, long next) {
    return mix(mix(hash + 0x9e3779b97f4a7c15L) + next);
  }

  /** SplitMix64's finaliser. */
  private static long mix(long value) {
    long mixed = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
    return mixed ^ (mixed >>> 31);
  }

  /** Moves the distinct ones of the first {@code size} hashes to the front, and counts them. */
  static int distinct(long[] hashes, int size) {
    Arrays.sort(hashes, 0, size);
    int kept = 0;
    for (int i = 0; i < size; i++) {
      if (kept == 0 || hashes[i] != hashes[kept - 1]) {
        hashes[kept++] = hashes[i];
      }
    }
    return kept;
  }

  /** The hash of a set. That of a union of disjoint sets is the sum of theirs. */
  static long sum(long[] hashes, int size) {
    long sum = 0;
    for (int i = 0; i < size; i++) {
      sum += hashes[i];
    }
    return sum;
  }

  static String hex(long hash) {
    return HexFormat.of().toHexDigits(hash);
  }
}
