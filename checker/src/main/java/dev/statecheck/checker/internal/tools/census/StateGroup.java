package dev.statecheck.checker.internal.tools.census;

import java.util.BitSet;
import java.util.List;

/**
 * The states that answer the deciding questions alike: one record of the explicit version.
 *
 * @param hint words to name it by; may be empty
 * @param meaning its answers, for a comment
 * @param rows its states
 * @param varying the parts that differ among them
 */
record StateGroup(String hint, String meaning, BitSet rows, List<StatePart> varying) {}
