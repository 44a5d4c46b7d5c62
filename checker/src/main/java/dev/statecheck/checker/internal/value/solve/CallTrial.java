package dev.statecheck.checker.internal.value.solve;

import dev.statecheck.checker.internal.value.Place;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One call of the user's code outside any step, such as of a constructor.
 *
 * @param wheres for each argument, as in {@link Place}
 */
public record CallTrial(
    List<String> wheres, List<@Nullable Object> arguments, Consumer<List<@Nullable Object>> call)
    implements Trial {
  @Override
  public List<Given> given() {
    return IntStream.range(0, wheres.size())
        .mapToObj(i -> new Given(wheres.get(i), arguments.get(i), 0, false, false))
        .toList();
  }

  @Override
  public void run(List<@Nullable Object> values, ComparisonLog log) {
    call.accept(values);
  }
}
