package dev.statecheck.junit.internal.live;

import dev.statecheck.model.internal.Site;

/** One run of an effect in the live store. */
final class LiveEffect {
  final int part;
  final Site site;
  boolean alive = true;

  LiveEffect(int part, Site site) {
    this.part = part;
    this.site = site;
  }
}
