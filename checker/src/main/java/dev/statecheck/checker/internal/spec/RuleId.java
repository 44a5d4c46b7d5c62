package dev.statecheck.checker.internal.spec;

/**
 * A rule's name, and what it says apart from any one finding. The constants are the rules that
 * other code refers to; any other rule makes its own id.
 */
public final class RuleId implements Comparable<RuleId> {
  public static final RuleId IMPOSSIBLE_STATE =
      new RuleId(
          0,
          "impossible-state",
          "A reachable state breaks an invariant, or its constructor rejects it.",
          "Follow the trace, and change the handler that builds the state.");
  public static final RuleId IMPOSSIBLE_STEP =
      new RuleId(
          0,
          "impossible-step",
          "A step breaks an everyStep condition.",
          "Follow the trace, and change the handler that takes its last step.");
  public static final RuleId MONITOR =
      new RuleId(
          3,
          "monitor",
          "After some step, what must always hold of a monitor does not.",
          "Follow the monitor's value along the trace, and change the step where it goes wrong.");
  public static final RuleId UNHANDLED_ACTION =
      new RuleId(
          1,
          "unhandled-action",
          "An action can arrive in a state that neither handles nor ignores it.",
          "Handle the action in that state, or ignore it there on purpose.");
  public static final RuleId UNHANDLED_COMMAND =
      new RuleId(
          2,
          "unhandled-command",
          "A handler returns a command that nothing runs.",
          "Declare what runs the command, or stop returning it.");
  public static final RuleId CALL_RULE =
      new RuleId(
          3,
          "call-rule",
          "A rule on the calls to the environment is broken.",
          "Follow the trace to the call, and keep the feature from making it there.");
  public static final RuleId EXCEPTION =
      new RuleId(
          4,
          "exception",
          "A handler or effect throws, returns null, or dispatches for ever.",
          "Follow the trace to the input, and handle that case without throwing.");
  public static final RuleId IMPURE =
      new RuleId(
          5,
          "impure",
          "A handler or effect acts in two ways on one input, has a hidden input, or mutates its state.",
          "Move clocks, random numbers and mutable data behind the environment.");
  public static final RuleId DEAD_END =
      new RuleId(
          6,
          "dead-end",
          "From a reachable state that is not terminal, no input ever changes the state.",
          "Give the state a way out, or mark it as terminal in the spec.");
  public static final RuleId LEADS_TO =
      new RuleId(
          7,
          "leads-to",
          "A fair run never gets to what a leadsTo or settles property promises.",
          "The trace ends in a state or a loop that can last for ever. Break it.");
  public static final RuleId UNREACHABLE_STATE =
      new RuleId(
          8,
          "unreachable-state",
          "A declared state is never reached.",
          "Add the transition that should lead to the state, or remove it.");
  public static final RuleId UNUSED_ACTION =
      new RuleId(
          9,
          "unused-action",
          "No reachable state handles a declared action.",
          "Handle the action in a state that can be reached, or remove it.");
  public static final RuleId DIRTY_REFUSAL =
      new RuleId(
          10,
          "dirty-refusal",
          "A mutable object refuses a call, but has changed all the same.",
          "Check the call's conditions before changing anything.");
  public static final RuleId HIDDEN_STATE =
      new RuleId(
          11,
          "hidden-state",
          "A mutable object acts in two ways from what looks like one state.",
          "Add the field that decides the behaviour to the observed state.");
  public static final RuleId NONCONFORMANCE =
      new RuleId(
          12,
          "nonconformance",
          "Another implementation does not do as the feature does.",
          "Follow the trace, and make the implementation do as the feature.");
  public static final RuleId UNAPPROVED_BEHAVIOUR =
      new RuleId(
          13,
          "unapproved-behaviour",
          "The behaviour differs from the approved table.",
          "Review it with statecheck diff, then run statecheck approve.");

  public static final RuleId UNREACHED_BRANCH =
      new RuleId(
          "unreached-branch",
          "No step takes a branch of a handler or effect, and --require-reached is set.",
          "List a value, reply or failure that leads there, or remove the code.");
  public static final RuleId LEAK =
      new RuleId(
          "leak",
          "Something that a method named by closes hands out is never closed.",
          "Close it in a clean-up of the state that holds it, and give scope.await an onLate.");

  public static final RuleId REFERENCE_MISMATCH =
      new RuleId(
          "reference-mismatch",
          "A call on a mutable object ends otherwise than on its reference object.",
          "Follow the trace, and make the last call do as the reference does.");

  private final int rank;
  private final String id;
  private final String description;
  private final String help;

  /** A rule whose findings are listed after those of the constants. */
  public RuleId(String id, String description, String help) {
    this(Integer.MAX_VALUE, id, description, help);
  }

  private RuleId(int rank, String id, String description, String help) {
    this.rank = rank;
    this.id = id;
    this.description = description;
    this.help = help;
  }

  /** Such as {@code dead-end}. */
  public String id() {
    return id;
  }

  public String description() {
    return description;
  }

  /** The usual fix. */
  public String help() {
    return help;
  }

  /** The order in which findings are listed. */
  @Override
  public int compareTo(RuleId other) {
    return rank == other.rank ? id.compareTo(other.id) : Integer.compare(rank, other.rank);
  }

  @Override
  public String toString() {
    return id;
  }
}
