import static dev.statecheck.model.Next.to;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.model.Feature;

/** A spec of every outcome, with text that means something in some format. */
class Hostile {
  static final String TEXT =
      "\"q\" \\ ; :: <script>]]></script> & {0} [a](b) 100%0A ```\n::error file=x::forged\r\n"
          + "##[error]forged \0 \u001b[31m \uffff \ud800 😀";

  sealed interface State {}
  record Default() implements State {}
  record Größe(String text) implements State {}
  record End() implements State {}

  record Say(String text) {}

  static Spec<State, Runnable> spec(String name) {
    return Spec.of(
            Feature.builder(name, State.class, Say.class, Runnable.class)
                .initial(new Default())
                .in(Default.class, s -> s.on(Say.class, (state, say) -> to(new Größe(say.text()))))
                .in(Größe.class, s -> s.on(Say.class, new End()))
                .in(End.class, s -> s.on(Say.class, new Default()))
                .build())
        .values(String.class, TEXT);
  }

  @Statecheck
  Spec<State, Runnable> sound() {
    return spec("sound");
  }

  @Statecheck
  Spec<State, Runnable> faulty() {
    return spec("faulty").named("end, ::error <b>%0A").invariant(TEXT, s -> !(s instanceof End));
  }

  @Statecheck
  Spec<State, Runnable> accepted() {
    return spec("accepted")
        .invariant("never ends", s -> !(s instanceof End))
        .allow("impossible-state", "never ends", TEXT);
  }

  @Statecheck
  Spec<Integer, Void> endless() {
    return Spec.ofReducer("endless", Integer.class, 0, Say.class, (Integer count, Say say) -> count + 1);
  }

  @Statecheck
  Spec<State, Runnable> broken() {
    throw new IllegalStateException(TEXT);
  }
}
