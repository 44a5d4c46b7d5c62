package dev.statecheck.junit.internal.live;

import dev.statecheck.model.internal.Site;

/** One run of an effect in the live store. */
final class LiveEffect {
  final int instance;
  final Site site;
  boolean alive = true;

  LiveEffect(int instance, Site site) {
    this.instance = instance;
    this.site = site;
  }
}
