package dev.statecheck.junit.internal.live;

import dev.statecheck.checker.internal.environment.EffectStages;
import dev.statecheck.model.internal.Site;
import java.util.HashSet;
import java.util.Set;

/** One run of an effect in the live store. */
final class LiveEffect {
  final int instance;
  final Site site;
  final EffectStages stages;
  boolean alive = true;
  boolean orphaned;

  /** The handles that its code has been given. */
  final Set<String> handles = new HashSet<>();

  LiveEffect(int instance, Site site, EffectStages stages) {
    this.stages = stages;
    this.instance = instance;
    this.site = site;
  }
}
