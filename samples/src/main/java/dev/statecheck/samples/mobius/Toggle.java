package dev.statecheck.samples.mobius;

import static com.spotify.mobius.Effects.effects;
import static com.spotify.mobius.Next.next;
import static com.spotify.mobius.Next.noChange;

import com.spotify.mobius.Next;
import com.spotify.mobius.Update;
import org.jspecify.annotations.Nullable;

/** A setting that a server must agree to switch on, written for Mobius. */
public final class Toggle implements Update<Toggle.Model, Toggle.Event, Toggle.Effect> {
  public record Model(
      boolean loggedIn, boolean on, @Nullable String error, boolean loading, boolean hasError) {}

  public enum Event {
    LOG_IN,
    LOG_OUT,
    PRESS,
    SAVED,
    SAVE_FAILED
  }

  public enum Effect {
    SAVE
  }

  public static final Model LOGGED_OUT = new Model(false, false, null, false, false);
  private static final Model OFF = new Model(true, false, null, false, false);

  @Override
  public Next<Model, Effect> update(Model model, Event event) {
    if (!model.loggedIn()) {
      return event == Event.LOG_IN ? next(OFF) : noChange();
    }
    return switch (event) {
      case LOG_IN -> noChange();
      case LOG_OUT -> next(LOGGED_OUT);
      case PRESS -> press(model);
      case SAVED -> model.loading() ? next(new Model(true, true, null, false, false)) : noChange();
      case SAVE_FAILED ->
          model.loading() ? next(new Model(true, false, "Not saved", false, true)) : noChange();
    };
  }

  private static Next<Model, Effect> press(Model model) {
    if (model.loading()) {
      return noChange();
    }
    return model.on()
        ? next(OFF)
        : next(new Model(true, false, null, true, false), effects(Effect.SAVE));
  }
}
