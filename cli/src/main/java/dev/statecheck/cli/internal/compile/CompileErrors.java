package dev.statecheck.cli.internal.compile;

import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.cli.internal.command.CommandContext;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;

/** Words javac's errors. */
final class CompileErrors {
  private static final int MAX_SHOWN = 10;

  private CompileErrors() {}

  static String describe(List<Diagnostic<? extends JavaFileObject>> all, CommandContext context)
      throws IOException {
    List<Diagnostic<? extends JavaFileObject>> errors =
        all.stream().filter(one -> one.getKind() == Diagnostic.Kind.ERROR).toList();
    StringBuilder text = new StringBuilder("The source does not compile.\n");
    for (Diagnostic<? extends JavaFileObject> error :
        errors.subList(0, Math.min(errors.size(), MAX_SHOWN))) {
      JavaFileObject source = error.getSource();
      if (source != null) {
        text.append(context.display(Path.of(source.toUri())));
        text.append(':').append(error.getLineNumber()).append(": ");
      }
      text.append(error.getMessage(Locale.ROOT)).append('\n');
      if (source != null && error.getLineNumber() > 0) {
        String code = source.getCharContent(true).toString();
        code.lines()
            .skip(error.getLineNumber() - 1)
            .findFirst()
            .ifPresent(line -> text.append("    ").append(line.strip()).append('\n'));
      }
    }
    if (errors.size() > MAX_SHOWN) {
      text.append("… and ").append(Text.count(errors.size() - MAX_SHOWN, "more error"));
      text.append('\n');
    }
    boolean unresolved =
        errors.stream()
            .map(error -> String.valueOf(error.getCode()))
            .anyMatch(code -> code.contains("doesnt.exist") || code.contains("cant.resolve"));
    return text.append(
            unresolved
                ? "Fix it; if it needs other code, name those files too, or give jars with --classpath."
                : "Fix it, and run this again.")
        .toString();
  }
}
