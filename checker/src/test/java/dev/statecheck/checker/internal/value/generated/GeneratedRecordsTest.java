package dev.statecheck.checker.internal.value.generated;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.statecheck.checker.SpecException;
import java.lang.reflect.RecordComponent;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GeneratedRecordsTest {
  private enum Secret {
    KEPT
  }

  private static Class<?> generate(List<Class<?>> types) {
    return GeneratedRecords.ofFields(
        "Größe",
        IntStream.range(0, types.size())
            .mapToObj(i -> new GeneratedRecords.Component("f" + i, types.get(i), null))
            .toList(),
        UnaryOperator.identity());
  }

  @Test
  void generatesARecordOfAnyTypes() throws ReflectiveOperationException {
    Class<?> type =
        generate(
            List.of(
                long.class,
                boolean.class,
                double.class,
                char.class,
                float.class,
                byte.class,
                Secret.class,
                Secret[].class,
                Object.class));
    Object[] values = {1L, true, 2.0, 'c', 3f, (byte) 4, Secret.KEPT, new Secret[0], null};
    Object record = GeneratedRecords.make(type, values);

    RecordComponent[] components = type.getRecordComponents();
    assertThat(components).hasSameSizeAs(values);
    for (int i = 0; i < values.length; i++) {
      assertThat(components[i].getAccessor().invoke(record)).isEqualTo(values[i]);
    }
    assertThat(record)
        .isEqualTo(GeneratedRecords.make(type, values))
        .hasSameHashCodeAs(GeneratedRecords.make(type, values))
        .hasToString("Größe(f0=1, f1=true, f2=2.0, f3='c', f4=3.0, f5=4, f6=KEPT, f7=[], f8=null)");
    values[0] = 2L;
    assertThat(record).isNotEqualTo(GeneratedRecords.make(type, values));
  }

  @Test
  void takesAsManyFieldsAsTheJvmDoes() {
    Class<?> widest = generate(Collections.nCopies(127, long.class));

    assertThat(GeneratedRecords.make(widest, Collections.nCopies(127, 7L).toArray()).toString())
        .endsWith("f126=7)");
    assertThatThrownBy(() -> generate(Collections.nCopies(255, int.class)))
        .isInstanceOf(SpecException.class)
        .hasMessageContaining("too many fields");
  }

  @Test
  void callsAreASealedFamily() {
    Class<?> calls = GeneratedRecords.ofCalls(Map.of("bake", List.of()));

    assertThat(GeneratedRecords.make(calls.getPermittedSubclasses()[0], new Object[0]))
        .isInstanceOf(calls)
        .hasToString("bake()");
  }
}
