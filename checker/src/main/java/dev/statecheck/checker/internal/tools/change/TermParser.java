package dev.statecheck.checker.internal.tools.change;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Takes a row's text apart. What it cannot read stays one token, in which nothing is renamed. */
final class TermParser {
  /** Tells what a word outside all brackets names; null if it is one of the table's own. */
  interface Naming {
    @Nullable NameInRow of(String before, String word, char next);
  }

  private static final int MAX_DEPTH = 40;

  /** Literals that begin like names, durations among them. */
  private static final Pattern LITERAL = Pattern.compile("true|false|null|PT?\\d.*");

  private final String text;
  private final Naming naming;
  private int at;

  private TermParser(String text, Naming naming) {
    this.text = text;
    this.naming = naming;
  }

  static Term parse(String text, Naming naming) {
    Term term = new TermParser(text, naming).term(0);
    return term.toString().equals(text)
        ? term
        : new Term(List.of(new Term.Token(text, null, null)));
  }

  private Term term(int depth) {
    List<Term.Token> tokens = new ArrayList<>();
    int open = 0;
    while (at < text.length()
        && !(depth > 0 && open == 0 && (peek() == ')' || text.startsWith(", ", at)))) {
      int start = at;
      char first = peek();
      if (Character.isJavaIdentifierStart(first)) {
        tokens.add(named(depth));
        continue;
      } else if (first == '"' || first == '\'') {
        skipQuoted(first);
      } else if (Character.isDigit(first)) {
        skipWord(true);
      } else {
        open += "([{".indexOf(first) >= 0 ? 1 : ")]}".indexOf(first) >= 0 ? -1 : 0;
        at += Character.charCount(text.codePointAt(at));
      }
      tokens.add(new Term.Token(text.substring(start, at), null, null));
    }
    return new Term(tokens);
  }

  private Term.Token named(int depth) {
    int start = at;
    // A type may be qualified, but the steps of api.search() are names of their own.
    skipWord(!Character.isLowerCase(peek()));
    String word = text.substring(start, at);
    NameInRow name =
        LITERAL.matcher(word).matches()
            ? null
            : depth == 0
                ? naming.of(text.substring(0, start), word, peek())
                : new NameInRow(NameInRow.Meaning.VALUE, "", word);
    if (peek() != '(' || depth == MAX_DEPTH) {
      return new Term.Token(word, name, null);
    }
    List<Term.Operand> operands = new ArrayList<>();
    at++;
    while (at < text.length() && peek() != ')') {
      at += operands.isEmpty() ? 0 : ", ".length();
      operands.add(new Term.Operand(field(), term(depth + 1)));
    }
    at = Math.min(at + 1, text.length());
    return new Term.Token(word, name, operands);
  }

  private String field() {
    int start = at;
    skipWord(false);
    if (at > start && peek() == '=') {
      return text.substring(start, at++);
    }
    at = start;
    return "";
  }

  private void skipWord(boolean withDots) {
    while (at < text.length()
        && (Character.isJavaIdentifierPart(peek()) || (withDots && peek() == '.'))) {
      at++;
    }
  }

  private void skipQuoted(char quote) {
    at++;
    while (at < text.length() && peek() != quote) {
      at += peek() == '\\' ? 2 : 1;
    }
    at = Math.min(at + 1, text.length());
  }

  private char peek() {
    return at < text.length() ? text.charAt(at) : ' ';
  }
}
