package dev.statecheck.judge;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class LiveStoreJudgeTest {
  private static final int QUICK_BATCH = 500;
  private static final int PROGRESS_EVERY = 1_000;

  private final int features = Integer.getInteger("judge.features", QUICK_BATCH);
  private final long firstSeed = Long.getLong("judge.seed", 1);
  private final int maxDisagreements = Integer.getInteger("judge.disagreements", 1);

  @Test
  void theCheckerAndTheLiveStoreAgreeOnRandomFeatures() {
    Tally tally = new Tally();
    List<String> disagreements = new ArrayList<>();
    for (int i = 0; i < features && disagreements.size() < maxDisagreements; i++) {
      long seed = firstSeed + i;
      Judgement judgement = judge(seed);
      tally.add(judgement);
      if (!judgement.disagreements.isEmpty()) {
        disagreements.add("Seed " + seed + ": " + judgement);
        System.out.println(
            "Seed "
                + seed
                + " disagrees: "
                + judgement.disagreements.get(0).lines().findFirst().orElse(""));
      }
      if ((i + 1) % PROGRESS_EVERY == 0 && i + 1 < features) {
        System.out.println(tally);
      }
    }
    System.out.println(tally + "; " + disagreements.size() + " disagree");
    if (!disagreements.isEmpty()) {
      throw new AssertionError(String.join("\n\n", disagreements));
    }
    if (features >= QUICK_BATCH) {
      tally.requireCoverage();
    }
  }

  private Judgement judge(long seed) {
    try {
      return new Judgement(seed, features <= QUICK_BATCH);
    } catch (RuntimeException error) {
      throw new AssertionError("Seed " + seed + ":\n" + RandomRecipes.of(seed), error);
    }
  }
}
