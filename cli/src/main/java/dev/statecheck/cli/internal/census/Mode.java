package dev.statecheck.cli.internal.census;

import java.util.BitSet;
import java.util.List;

/**
 * The states that answer the telling traits alike: one record of the explicit version.
 *
 * @param hint words to name it by; may be empty
 * @param meaning its answers, for a comment
 * @param rows its states
 * @param varying the columns that differ among them
 */
record Mode(String hint, String meaning, BitSet rows, List<Column> varying) {}
