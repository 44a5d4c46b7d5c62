package dev.statecheck.cli.internal.init;

import dev.statecheck.cli.internal.command.BadInput;
import dev.statecheck.cli.internal.command.JarText;
import java.nio.file.Path;
import java.util.Locale;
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
    return JarText.read(Starter.class, NAME + suffix + ".java");
  }
}
