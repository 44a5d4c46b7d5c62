package dev.statecheck.checker.internal.tools.change;

import dev.statecheck.checker.internal.tools.change.NameInRow.Meaning;
import dev.statecheck.checker.internal.tools.table.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A row whose names can be found and changed.
 *
 * @param terms its state, input and target, then its notes
 */
record ParsedRow(Row source, List<Term> terms) {
  static final int FIRST_NOTE = 3;

  private static final Pattern BEFORE_OWN_INPUT =
      Pattern.compile("(cleans up: )?(queues|goes on with|\\w+ a timer of .* for) ");
  private static final Pattern BEFORE_MESSAGE = Pattern.compile("sends ([^\\s\\[(#]+)\\S* ");
  private static final Pattern BEFORE_PEER_STATE =
      Pattern.compile("when (?:.* and )?([^\\s\\[(#]+)\\S* is ");

  static ParsedRow of(Row row) {
    List<Term> terms = new ArrayList<>();
    terms.add(value(row.from(), Meaning.STATE, row));
    terms.add(
        row.to().equals(Row.NO_ACTION) || row.isStart() || row.isSection()
            ? note(row.input(), row)
            : value(row.input(), Meaning.INPUT, row));
    terms.add(value(row.to(), Meaning.STATE, row));
    row.notes().forEach(note -> terms.add(note(note, row)));
    return new ParsedRow(row, terms);
  }

  private static Term value(String text, Meaning meaning, Row row) {
    return TermParser.parse(
        text,
        (before, word, next) ->
            text.startsWith("(")
                ? null
                : before.isEmpty()
                    ? new NameInRow(meaning, row.feature(), word)
                    : new NameInRow(Meaning.VALUE, "", word));
  }

  private static Term note(String text, Row row) {
    return TermParser.parse(
        text, (before, word, next) -> nameInNote(row.feature(), before, word, next));
  }

  private static @Nullable NameInRow nameInNote(
      String feature, String before, String word, char next) {
    if (BEFORE_OWN_INPUT.matcher(before).matches()) {
      return new NameInRow(Meaning.INPUT, feature, word);
    } else if (Character.isLowerCase(word.charAt(0))) {
      return next == '(' || next == '.' ? new NameInRow(Meaning.CALL, "", word) : null;
    }
    Matcher message = BEFORE_MESSAGE.matcher(before);
    Matcher peer = BEFORE_PEER_STATE.matcher(before);
    if (!feature.isEmpty() && message.matches()) {
      return new NameInRow(Meaning.INPUT, message.group(1), word);
    }
    return !feature.isEmpty() && peer.matches()
        ? new NameInRow(Meaning.STATE, peer.group(1), word)
        : new NameInRow(Meaning.VALUE, "", word);
  }

  ParsedRow map(UnaryOperator<Term.Token> change) {
    return new ParsedRow(source, terms.stream().map(term -> term.map(change)).toList());
  }

  ParsedRow renamed(Function<NameInRow, String> newName) {
    return map(token -> token.renamed(newName));
  }

  Stream<Term.Token> tokens() {
    return terms.stream().flatMap(Term::all);
  }

  /** The row as it reads now. A summary keeps its digest, which no renaming can follow. */
  Row row() {
    List<String> texts = terms.stream().map(Term::toString).toList();
    List<String> notes = texts.subList(FIRST_NOTE, texts.size());
    return source.isSummary()
        ? new Row(
            source.feature(),
            texts.get(0),
            texts.get(1),
            texts.get(2),
            notes.stream().sorted().toList(),
            source.summarised(),
            source.digest())
        : Row.listed(source.feature(), texts.get(0), texts.get(1), texts.get(2), notes);
  }
}
