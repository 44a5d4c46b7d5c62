package dev.statecheck.comparison;

import dev.statecheck.checker.Verdict;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.comparison.Plan.Rules;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import org.jspecify.annotations.Nullable;

/** A random plan that is small enough for the naive search, with what that search found. */
record Sample(Family family, long seed, Plan plan, NaiveSearch expected) {
  /** How often a tidy plan is made anew in the hope of one with no finding. */
  private static final int ATTEMPTS = 4;

  /** The nodes that one worker takes at a time. */
  static final int CHUNK = 128;

  enum Family {
    SMALL(150),
    /** Compositions whose last feature has several instances. */
    TWINS(250),
    /** Graphs with a level that is wide enough for several workers. */
    WIDE(1_500);

    private final int maxNodes;

    Family(int maxNodes) {
      this.maxNodes = maxNodes;
    }

    Arbitrary<Sample> samples() {
      return Arbitraries.randomValue(random -> sample(random.nextLong()));
    }

    Sample sample(long seed) {
      Dice dice = new Dice(new Random(seed));
      boolean composed = this == TWINS || dice.percent(this == WIDE ? 70 : 50);
      boolean tidy = dice.percent(40);
      int attempts = this == SMALL && tidy && dice.percent(50) ? ATTEMPTS : 1;
      while (true) {
        Plan plan = RandomPlans.make(dice, composed, tidy, this == TWINS);
        NaiveSearch search = search(plan);
        if (search != null
            && (--attempts == 0 || (search.findings.isEmpty() && search.endless == null))) {
          return new Sample(this, seed, plan, search);
        }
      }
    }

    /** Null for a plan that the checker would refuse, or that does not belong to the family. */
    private @Nullable NaiveSearch search(Plan plan) {
      if (!plan.isWithinBound(plan.initialStates()) || (this != SMALL && plan.hasImpurity())) {
        return null;
      }
      try {
        NaiveSearch search = new NaiveSearch(plan, maxNodes);
        boolean fits =
            search.endless == null
                ? this != WIDE || search.widestLevel() > CHUNK
                : this == SMALL && search.endless.length() > 0;
        return fits ? search : null;
      } catch (NaiveSearch.TooLarge e) {
        return null;
      }
    }
  }

  Verdict verdict() {
    if (!expected.findings.isEmpty() || expected.endless != null) {
      return Verdict.VIOLATED;
    }
    return expected.incomplete ? Verdict.INCOMPLETE : Verdict.VERIFIED;
  }

  Sample withoutLeadsTo() {
    Rules all = plan.rules();
    Rules rest =
        new Rules(
            all.bound(),
            all.invariant(),
            all.ownInvariant(),
            all.reachable(),
            all.terminal(),
            all.ownTerminals(),
            List.of(),
            List.of(),
            all.callRules());
    Plan simpler = new Plan(plan.composed(), plan.features(), plan.surroundings(), rest);
    return new Sample(family, seed, simpler, new NaiveSearch(simpler, family.maxNodes));
  }

  SpecModel spec() {
    return SpecModel.of(new RealSpecs(plan).spec());
  }

  @Override
  public String toString() {
    return "Sample.Family." + family + ".sample(" + seed + "L): " + plan;
  }
}
