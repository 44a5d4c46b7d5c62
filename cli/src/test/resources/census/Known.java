import dev.statecheck.checker.*;
import java.util.List;
import org.jspecify.annotations.Nullable;

final class Known {
  static final class Player {
    boolean playing;
    boolean paused;
    boolean stopped = true;

    void set(boolean allowed, int mode) {
      if (!allowed) throw new IllegalStateException();
      playing = mode == 0;
      paused = mode == 1;
      stopped = mode == 2;
    }
  }

  @Statecheck
  Spec<?, ?> player() {
    return Spec.ofObject("player", Player::new)
        .call("play", p -> p.set(!p.playing, 0))
        .call("pause", p -> p.set(p.playing, 1))
        .call("stop", p -> p.set(!p.stopped, 2))
        .refusedWith(IllegalStateException.class)
        .readingFields();
  }

  record Form(boolean idle, boolean submitting, boolean failed, boolean succeeded) {}

  enum Step { SUBMIT, FAIL, SUCCEED }

  @Statecheck
  Spec<?, ?> form() {
    return Spec.ofReducer("form", Form.class, new Form(true, false, false, false), Step.class,
            (f, step) -> (step == Step.SUBMIT ? f.idle() || f.failed() : f.submitting())
                ? new Form(false, step == Step.SUBMIT, step == Step.FAIL, step == Step.SUCCEED)
                : f)
        .terminal(Form::succeeded);
  }

  record Toggle(boolean loggedIn, boolean on, @Nullable String error, boolean loading, boolean hasError) {}

  @Statecheck
  Spec<?, ?> toggle() {
    List<Toggle> round = List.of(
        new Toggle(false, false, null, false, false),
        new Toggle(true, false, null, false, false),
        new Toggle(true, false, null, true, false),
        new Toggle(true, false, "no", false, true),
        new Toggle(true, true, null, false, false));
    return Spec.ofReducer("toggle", Toggle.class, round.get(0), Boolean.class,
        (t, go) -> go ? round.get((round.indexOf(t) + 1) % 5) : t);
  }

  record Range(boolean low, boolean high) {
    Range {
      if (low && high) throw new IllegalArgumentException();
    }
  }

  @Statecheck
  Spec<?, ?> guarded() {
    return Spec.ofReducer("guarded", Range.class, new Range(true, false), Boolean.class,
        (range, up) -> new Range(!up, up));
  }

  enum Phase { START, MIDDLE, END, LOST }

  enum Size { SMALL, BIG }

  record Mixed(Phase phase, boolean done, boolean warned, Size size) {}

  @Statecheck
  Spec<?, ?> mixed() {
    List<Mixed> round = List.of(
        new Mixed(Phase.START, false, false, Size.SMALL),
        new Mixed(Phase.MIDDLE, false, false, Size.SMALL),
        new Mixed(Phase.MIDDLE, false, false, Size.BIG),
        new Mixed(Phase.MIDDLE, false, true, Size.BIG),
        new Mixed(Phase.END, true, true, Size.BIG),
        new Mixed(Phase.END, true, true, Size.SMALL));
    return Spec.ofReducer("mixed", Mixed.class, round.get(0), Step.class,
        (mixed, step) -> round.get((round.indexOf(mixed) + 1) % 6));
  }

  record Panel(List<Boolean> lit) {}

  @Statecheck
  Spec<?, ?> panel() {
    return Spec.ofReducer("panel", Panel.class, panel(0), Boolean.class,
        (panel, go) -> go ? panel((panel.lit().indexOf(true) + 1) % 64) : panel);
  }

  static Panel panel(int on) {
    return new Panel(java.util.stream.IntStream.range(0, 64).mapToObj(i -> i == on).toList());
  }
}
