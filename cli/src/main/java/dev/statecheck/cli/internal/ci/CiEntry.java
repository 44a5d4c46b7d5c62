package dev.statecheck.cli.internal.ci;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One thing that a CI server should show. No text holds a control character but {@code \n}.
 *
 * @param rule a rule's id, {@link #INCOMPLETE}, {@link #NOT_CHECKED} or {@link #WARNING}
 * @param identity what stays the same when the code moves or the trace changes
 * @param headline one line that stands alone
 * @param advice the lines under the headline, without the trace
 * @param text the entry as the terminal shows it, with the trace
 * @param accepted why it does not fail the gate, for an accepted finding
 */
record CiEntry(
    EntryKind kind,
    String rule,
    List<String> identity,
    String headline,
    List<String> advice,
    String text,
    RepositoryLine place,
    List<FlowStep> trace,
    @Nullable String accepted) {

  static final String INCOMPLETE = "incomplete";
  static final String NOT_CHECKED = "not-checked";
  static final String WARNING = "warning";

  /** The worst first. */
  enum EntryKind {
    ERROR,
    FINDING,
    INCOMPLETE_SPEC,
    WARNING,
    ACCEPTED;

    boolean failsTheGate() {
      return this == ERROR || this == FINDING || this == INCOMPLETE_SPEC;
    }
  }

  record FlowStep(String text, RepositoryLine place) {}

  /** Lets a server follow the entry from one commit to the next. */
  String fingerprint() {
    byte[] key = (rule + "\0" + String.join("\0", identity)).getBytes(UTF_8);
    return UUID.nameUUIDFromBytes(key).toString().replace("-", "");
  }
}
