package dev.statecheck.cli.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ShardTest {
  @Property(seed = "1", tries = 200)
  void eachSpecIsInOneShardAndTheSharesAreEven(
      @ForAll Set<String> names, @ForAll @IntRange(min = 1, max = 12) int count) {
    List<String> picked = new ArrayList<>();
    IntSummaryStatistics sizes = new IntSummaryStatistics();
    for (int number = 1; number <= count; number++) {
      List<String> share = new Shard(number, count).pick(List.copyOf(names));
      picked.addAll(share);
      sizes.accept(share.size());
    }

    assertThat(picked).containsExactlyInAnyOrderElementsOf(names);
    assertThat(sizes.getMax() - sizes.getMin()).isLessThanOrEqualTo(1);
  }
}
