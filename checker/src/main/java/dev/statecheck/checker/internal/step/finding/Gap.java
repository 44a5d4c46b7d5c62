package dev.statecheck.checker.internal.step.finding;

import dev.statecheck.checker.internal.spec.watch.Overrun;
import dev.statecheck.model.internal.Location;

/** Why part of a graph was not explored, and what to do about it. */
public record Gap(String reason, String help, Location location) {
  public static Gap of(Overrun overrun) {
    return new Gap(overrun.reason(), overrun.help(), overrun.location());
  }
}
