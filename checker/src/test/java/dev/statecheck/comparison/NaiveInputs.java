package dev.statecheck.comparison;

import dev.statecheck.comparison.NaivePost.Fate;
import dev.statecheck.comparison.Plan.Link;
import dev.statecheck.comparison.Situation.Completion;
import dev.statecheck.comparison.Situation.ForReply;
import dev.statecheck.comparison.Situation.ForStage;
import dev.statecheck.comparison.Situation.Lane;
import dev.statecheck.comparison.Situation.Part;
import dev.statecheck.comparison.Situation.Run;
import dev.statecheck.comparison.Situation.Wait;
import dev.statecheck.comparison.Vocabulary.Broadcast;
import dev.statecheck.comparison.Vocabulary.Mail;
import dev.statecheck.comparison.Vocabulary.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lists what can happen next in a situation. */
final class NaiveInputs {
  /** {@code unasked} is the public action or free event, if that is what it brings to the part. */
  record Input(int part, @Nullable Object unasked, Consumer<NaivePost> apply) {}

  private final Plan plan;
  private final List<Input> inputs = new ArrayList<>();

  private NaiveInputs(Plan plan) {
    this.plan = plan;
  }

  static List<Input> of(Plan plan, Situation situation) {
    NaiveInputs all = new NaiveInputs(plan);
    for (int index = 0; index < situation.parts().size(); index++) {
      all.addPart(index, situation);
    }
    if (plan.surroundings().isFree(Broadcast.ALARM)) {
      all.inputs.add(new Input(-1, Broadcast.ALARM, post -> post.broadcast(Broadcast.ALARM)));
    }
    situation.lanes().forEach(all::addLane);
    return all.inputs;
  }

  private void addPart(int index, Situation situation) {
    Part part = situation.parts().get(index);
    if (part.state() != null) {
      Stream.concat(
              Vocabulary.PRESSES.stream(),
              Stream.of(Signal.values()).filter(plan.surroundings()::isFree))
          .forEach(
              action -> inputs.add(new Input(index, action, post -> post.give(index, action))));
    }
    for (Run run : part.distinctRuns()) {
      for (Wait wait : run.waits()) {
        for (Object answer : answers(wait)) {
          if (!situation.isBehind(index, run, wait) || bringsNoAction(run, wait, answer)) {
            inputs.add(new Input(index, null, post -> post.answer(index, run, wait, answer)));
          }
        }
      }
    }
  }

  private static boolean bringsNoAction(Run run, Wait wait, Object answer) {
    return wait instanceof ForStage stage
        && (stage.await() == null
            || !run.alive()
            || (stage.await().chained() && answer == Completion.TRUE));
  }

  private List<?> answers(Wait wait) {
    if (wait instanceof ForReply) {
      return plan.surroundings().replies();
    } else if (wait instanceof ForStage) {
      return List.of(Completion.values());
    }
    return List.of("due");
  }

  private void addLane(List<Integer> ends, Lane lane) {
    Link link = plan.link(ends.get(0), ends.get(1));
    for (Mail mail :
        lane.messages().stream().distinct().limit(link.reorders() ? Long.MAX_VALUE : 1).toList()) {
      for (Fate fate : Fate.values()) {
        if ((fate != Fate.LOST || lane.lost() < link.losses())
            && (fate != Fate.DUPLICATED || lane.duplicated() < link.duplicates())) {
          inputs.add(new Input(ends.get(1), null, post -> post.release(ends, mail, fate)));
        }
      }
    }
  }
}
