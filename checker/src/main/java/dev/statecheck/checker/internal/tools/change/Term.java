package dev.statecheck.checker.internal.tools.change;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A state, an input or a note of a row, taken apart. {@link #toString} gives its text back. */
record Term(List<Token> tokens) {
  static final String VARIES = "…";

  /**
   * A word, a literal or a sign, with what follows it in brackets.
   *
   * @param name null unless the word is the user's
   * @param arguments null without brackets
   */
  record Token(String text, @Nullable NameInRow name, @Nullable List<Operand> arguments) {
    List<Operand> operands() {
      return arguments == null ? List.of() : arguments;
    }

    List<String> fields() {
      return operands().stream().map(Operand::field).filter(field -> !field.isEmpty()).toList();
    }

    /** Its own name, then those of its fields. */
    List<NameInRow> names() {
      NameInRow own = name;
      return own == null
          ? List.of()
          : Stream.concat(Stream.of(own), fields().stream().map(own::field)).toList();
    }

    Token renamed(Function<NameInRow, String> newName) {
      NameInRow own = name;
      if (own == null) {
        return this;
      }
      String word = newName.apply(own);
      List<Operand> renamed =
          operands().stream()
              .map(
                  one ->
                      one.field.isEmpty()
                          ? one
                          : new Operand(newName.apply(own.field(one.field)), one.value))
              .toList();
      return new Token(word, own.withText(word), arguments == null ? null : renamed);
    }

    @Override
    public String toString() {
      return arguments == null
          ? text
          : arguments.stream()
              .map(Operand::toString)
              .collect(Collectors.joining(", ", text + "(", ")"));
    }
  }

  /** A field and its value, or an argument, whose {@code field} is empty. */
  record Operand(String field, Term value) {
    @Override
    public String toString() {
      return field.isEmpty() ? value.toString() : field + "=" + value;
    }
  }

  static Term of(String text) {
    return TermParser.parse(
        text, (before, word, next) -> new NameInRow(NameInRow.Meaning.VALUE, "", word));
  }

  /** Changes each token, the innermost first. */
  Term map(UnaryOperator<Token> change) {
    List<Token> changed = new ArrayList<>();
    for (Token token : tokens) {
      List<Operand> inner =
          token.operands().stream()
              .map(one -> new Operand(one.field, one.value.map(change)))
              .toList();
      changed.add(
          change.apply(token.arguments == null ? token : new Token(token.text, token.name, inner)));
    }
    return new Term(changed);
  }

  /** Its tokens at every depth. */
  Stream<Token> all() {
    return tokens.stream()
        .flatMap(
            token ->
                Stream.concat(
                    Stream.of(token), token.operands().stream().flatMap(one -> one.value.all())));
  }

  /**
   * The innermost fields' values by path, such as {@code cart.size}. Without fields, the path is
   * empty.
   */
  Map<String, String> leaves() {
    Map<String, String> leaves = new LinkedHashMap<>();
    if (tokens.size() != 1 || tokens.get(0).fields().isEmpty()) {
      leaves.put("", toString());
      return leaves;
    }
    for (Operand operand : tokens.get(0).operands()) {
      operand
          .value
          .leaves()
          .forEach(
              (path, value) ->
                  leaves.put(path.isEmpty() ? operand.field : operand.field + "." + path, value));
    }
    return leaves;
  }

  /** What the texts share, with {@link #VARIES} wherever they differ. */
  static String common(List<String> texts) {
    return shared(texts.stream().distinct().map(Term::of).toList());
  }

  private static String shared(List<Term> terms) {
    StringBuilder text = new StringBuilder();
    int shortest = terms.stream().mapToInt(term -> term.tokens.size()).min().orElse(0);
    for (int i = 0; i < shortest; i++) {
      int index = i;
      List<Token> column = terms.stream().map(term -> term.tokens.get(index)).toList();
      if (column.stream().map(Token::text).distinct().count() > 1) {
        return text + VARIES;
      }
      text.append(sharedToken(column));
    }
    return terms.stream().allMatch(term -> term.tokens.size() == shortest)
        ? text.toString()
        : text + VARIES;
  }

  private static String sharedToken(List<Token> column) {
    Token first = column.get(0);
    if (column.stream().allMatch(first::equals)) {
      return first.toString();
    } else if (column.stream()
        .anyMatch(
            other ->
                other.operands().size() != first.operands().size()
                    || !other.fields().equals(first.fields()))) {
      return first.text + "(" + VARIES + ")";
    }
    List<String> known = new ArrayList<>();
    for (int i = 0; i < first.operands().size(); i++) {
      int index = i;
      String value =
          shared(column.stream().map(token -> token.operands().get(index).value).toList());
      String field = first.operands().get(i).field;
      if (field.isEmpty() || !value.equals(VARIES)) {
        known.add(field.isEmpty() ? value : field + "=" + value);
      }
    }
    if (known.size() < first.operands().size()) {
      known.add(VARIES);
    }
    return first.text + "(" + String.join(", ", known) + ")";
  }

  @Override
  public String toString() {
    return tokens.stream().map(Token::toString).collect(Collectors.joining());
  }
}
