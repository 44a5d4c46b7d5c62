package dev.statecheck.cli.internal.verify;

import static dev.statecheck.cli.UserCode.IMPORTS;
import static dev.statecheck.cli.UserCode.compile;
import static dev.statecheck.cli.UserCode.jar;
import static dev.statecheck.cli.UserCode.sound;
import static dev.statecheck.cli.UserCode.specs;
import static dev.statecheck.cli.UserCode.stuck;
import static dev.statecheck.cli.UserCode.write;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.statecheck.cli.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import java.util.IntSummaryStatistics;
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
