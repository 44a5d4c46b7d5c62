package dev.statecheck.cli.internal.verify;

import dev.statecheck.cli.internal.command.BadInput;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** One of {@code count} even shares of the specs; {@code number} starts at 1. */
record Shard(int number, int count) {
  static final Shard ALL = new Shard(1, 1);

  static Shard parse(String text) {
    Matcher parts = Pattern.compile("(\\d{1,9})/(\\d{1,9})").matcher(text);
    if (parts.matches()) {
      Shard shard = new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
      if (shard.number >= 1 && shard.number <= shard.count) {
        return shard;
      }
    }
    throw new BadInput("--shard takes i/n with i from 1 to n, such as 2/4, not '" + text + "'.");
  }

  /**
   * Assigns the names to the shards in turn, starting at a hash of the first. Otherwise a build
   * that is checked module by module would give every module's first spec to shard 1.
   */
  List<String> pick(List<String> names) {
    List<String> sorted = names.stream().sorted().toList();
    long start = sorted.isEmpty() ? 0 : sorted.get(0).hashCode();
    return IntStream.range(0, sorted.size())
        .filter(i -> Math.floorMod(start + i, count) == number - 1)
        .mapToObj(sorted::get)
        .toList();
  }
}
