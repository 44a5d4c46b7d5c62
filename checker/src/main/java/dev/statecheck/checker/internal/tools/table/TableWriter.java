package dev.statecheck.checker.internal.tools.table;

/** A table as the text of its file. docs/approved-behaviour.md describes the format. */
public final class TableWriter {
  static final int VERSION = 2;
  static final String TITLE = "statecheck behaviour table, version ";
  static final String SPEC = "spec ";
  static final String FEATURE = "feature ";
  static final String STATE = "in ";
  static final String INPUT = "on ";
  static final String ARROW = " -> ";

  /** An arrow ends an input, so within one it is written as a Java string would have it. */
  static final String ESCAPED_ARROW = "-\\u003e";

  static final String SUMMARY = "stands for ";
  static final String DIGEST = " transitions, digest ";
  static final String SECTION = "section ";
  static final String AS_VERSION_1 = "digest in version 1 ";
  static final String FINGERPRINT = "fingerprint ";

  private TableWriter() {}

  public static String write(BehaviourTable table) {
    StringBuilder out = new StringBuilder();
    out.append(TITLE).append(table.version()).append('\n');
    out.append("# Review this file, but do not edit it: `statecheck approve` writes it.\n");
    out.append(SPEC).append(table.spec()).append('\n');
    table.header().forEach(line -> out.append(line).append('\n'));
    Row previous = null;
    for (Row row : table.rows()) {
      if (row.isSection()) {
        continue;
      }
      boolean newFeature = previous == null || !previous.feature().equals(row.feature());
      if (newFeature && !row.feature().isEmpty()) {
        out.append('\n').append(FEATURE).append(row.feature()).append('\n');
      }
      if (previous == null || newFeature || !previous.from().equals(row.from())) {
        out.append('\n').append(row.isStart() ? "" : STATE + row.from() + "\n");
      }
      out.append(
          row.isStart() ? Row.START : "  " + INPUT + row.input().replace("->", ESCAPED_ARROW));
      out.append(ARROW).append(row.to()).append('\n');
      if (row.isSummary()) {
        out.append("      ").append(SUMMARY).append(row.summarised());
        out.append(DIGEST).append(Digest.hex(row.digest())).append('\n');
      }
      for (String note : row.notes()) {
        out.append("      ").append(note).append('\n');
      }
      previous = row;
    }
    for (Row row : table.rows()) {
      if (row.isSection() && !row.input().isEmpty()) {
        out.append('\n').append(SECTION).append(row.input()).append('\n');
        row.notes().forEach(line -> out.append("  ").append(line).append('\n'));
      }
    }
    out.append('\n');
    table
        .asVersion1()
        .ifPresent(digest -> out.append(AS_VERSION_1).append(Digest.hex(digest)).append('\n'));
    return out.append(FINGERPRINT).append(Digest.hex(table.fingerprint())).append('\n').toString();
  }
}
