package dev.statecheck.cli.internal.gate;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.tools.accepted.AcceptedFinding;
import dev.statecheck.checker.internal.tools.accepted.AcceptedFindings;
import dev.statecheck.checker.internal.tools.files.AtomicFile;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.cli.internal.command.BadInput;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.command.Problem;
import dev.statecheck.cli.internal.compile.SourceText;
import dev.statecheck.cli.internal.layout.ModuleLayout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** One module's accepted findings over the course of a run. */
final class AcceptedFile {
  private final Path file;
  private final CommandContext context;
  private final AcceptedFindings original;
  private final List<AcceptedFinding> stale = new ArrayList<>();
  private final List<AcceptedFinding> orphans = new ArrayList<>();
  private AcceptedFindings current;

  /** Throws if the file is damaged. A missing one is empty. */
  AcceptedFile(ModuleLayout layout, CommandContext context) {
    this.file = of(layout);
    this.context = context;
    String name = context.display(file);
    this.original =
        Files.exists(file)
            ? AcceptedFindings.parse(SourceText.read(file, name), name)
            : AcceptedFindings.EMPTY;
    this.current = original;
  }

  static Path of(ModuleLayout layout) {
    return layout.resources().resolve(AcceptedFindings.RESOURCE);
  }

  void accept(SpecReport report, String reason) {
    current = current.accepting(report, reason);
  }

  SpecReport apply(SpecReport report) {
    stale.addAll(current.stale(report));
    return current.apply(report);
  }

  /** {@code specs} are all of the module's. */
  void findOrphans(Set<String> specs) {
    orphans.addAll(current.orphans(specs));
  }

  List<Problem> warnings() {
    List<Problem> warnings = new ArrayList<>();
    stale.forEach(entry -> warnings.add(warning(entry, "it is not found any more")));
    orphans.forEach(entry -> warnings.add(warning(entry, "there is no such spec")));
    return warnings;
  }

  /** Writes the file without the entries that no longer apply, unless that changes nothing. */
  void save() {
    int added = current.entries().size() - original.entries().size();
    int removed = stale.size() + orphans.size();
    if (added == 0 && removed == 0) {
      return;
    }
    try {
      AtomicFile.write(
          Files.exists(file) ? file.toRealPath() : file,
          current.without(stale).without(orphans).text().getBytes(UTF_8));
    } catch (IOException e) {
      throw BadInput.cannot("write " + context.display(file), e);
    }
    context.note(
        "wrote %s: %s added, %s removed; review and commit it"
            .formatted(context.display(file), Text.count(added, "finding"), Text.number(removed)));
  }

  private Problem warning(AcceptedFinding entry, String why) {
    return new Problem(
        "The accepted finding '%s' no longer applies: %s. Delete its line, so that it cannot come back unseen."
            .formatted(entry.key(), why),
        file,
        entry.line());
  }
}
