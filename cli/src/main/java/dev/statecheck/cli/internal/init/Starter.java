package dev.statecheck.cli.internal.init;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.statecheck.cli.internal.command.BadInput;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.lang.model.SourceVersion;

/** The first feature and spec, under the user's names. */
record Starter(String packageName, String name) {
  static final String NAME = "Loader";

  private static final Pattern NAMES = Pattern.compile("\\bexample\\b|Loader|\"loader\"");

  Starter {
    if (!SourceVersion.isName(packageName) || packageName.matches("java(\\..*)?")) {
      throw new BadInput(
          "'" + packageName + "' cannot be a Java package. Give one such as com.example.shop.");
    }
    if (!SourceVersion.isIdentifier(name) || !Character.isUpperCase(name.codePointAt(0))) {
      throw new BadInput("'" + name + "' is no name for a class. Give one such as OrderList.");
    }
    String code = (template("") + template("Test")).replaceAll("/\\*\\*.*|//.*", "");
    if (!name.equals(NAME)
        && Pattern.compile("\\b" + Pattern.quote(name) + "\\b").matcher(code).find()) {
      throw new BadInput("The first feature uses the name " + name + " itself. Pick another.");
    }
  }

  Path file(Path root, String suffix) {
    return root.resolve(packageName.replace('.', '/')).resolve(name + suffix + ".java");
  }

  String feature() {
    return rename(template(""));
  }

  String spec() {
    return rename(template("Test"));
  }

  private String rename(String template) {
    String feature = name.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", "-").toLowerCase(Locale.ROOT);
    return NAMES
        .matcher(template)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    switch (found.group()) {
                      case "example" -> packageName;
                      case NAME -> name;
                      default -> '"' + feature + '"';
                    }));
  }

  private static String template(String suffix) {
    try (InputStream in = Starter.class.getResourceAsStream(NAME + suffix + ".java")) {
      return new String(Objects.requireNonNull(in, "no template in the jar").readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
