package dev.statecheck.cli.internal.compile;

import dev.statecheck.model.internal.Kind;
import java.nio.file.Path;
import java.util.function.Supplier;
import javax.tools.SimpleJavaFileObject;

/** A source whose text we decode, because javac takes a byte-order mark for an error. */
final class SourceFile extends SimpleJavaFileObject {
  final String binaryName;
  private final Supplier<String> text;

  /** {@code binaryName} is what its place on the source path implies, if it was found there. */
  SourceFile(Path file, String binaryName, Supplier<String> text) {
    super(file.toUri(), Kind.SOURCE);
    this.binaryName = binaryName;
    this.text = text;
  }

  @Override
  public CharSequence getCharContent(boolean ignoreEncodingErrors) {
    return text.get();
  }

  /** As with {@code java File.java}, a public class need not be named like its file. */
  @Override
  public boolean isNameCompatible(String simpleName, Kind kind) {
    return kind == Kind.SOURCE
        && (!simpleName.endsWith("-info") || super.isNameCompatible(simpleName, kind));
  }
}
