package dev.statecheck.checker;

import static dev.statecheck.checker.Results.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.model.Feature;
import java.util.List;
import org.junit.jupiter.api.Test;

class ScopeTest {
  @SuppressWarnings("ImmutableEnumChecker") // That is what the scope must mention.
  enum Lamp {
    ON;
    int switched;
  }

  enum Act {
    GO
  }

  record Room(List<Lamp> lamps) {}

  interface Port {
    void read(byte[] into);

    void write(String text);
  }

  @Test
  void itNamesChangesInPlaceThatAreNotFollowed() {
    var room =
        Feature.builder("room", Room.class, Act.class, Port.class)
            .initial(new Room(List.of(Lamp.ON)))
            .in(
                Room.class,
                any ->
                    any.effect(
                            (state, port) -> {
                              port.read(new byte[1]);
                              port.write("");
                            })
                        .on(Act.GO, new Room(List.of())))
            .build();

    assertThat(text(Spec.of(room)))
        .contains(
            "read(…) writes nothing into its arguments",
            "the fields of Lamp's constants never change")
        .doesNotContain("write(…) writes nothing", "fields of Act");
  }
}
