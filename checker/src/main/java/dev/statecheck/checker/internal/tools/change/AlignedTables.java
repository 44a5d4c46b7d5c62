package dev.statecheck.checker.internal.tools.change;

import dev.statecheck.checker.internal.tools.change.NameInRow.Meaning;
import dev.statecheck.checker.internal.tools.table.BehaviourTable;
import dev.statecheck.checker.internal.tools.table.Row;
import dev.statecheck.checker.internal.tools.table.TableDiff;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Two tables in the same words: with the new names, and with only the fields that both have. */
final class AlignedTables {
  /** For each row in the shared words, the rows that it stands for, with all their fields. */
  final Map<Row, List<Row>> before = new TreeMap<>();

  final Map<Row, List<Row>> after = new TreeMap<>();

  /** For each new state, how it reads in the shared words; by feature. */
  final Map<String, Map<String, String>> sharedStates = new HashMap<>();

  private final List<Sentence> renamed = new ArrayList<>();
  private final List<Sentence> refitted = new ArrayList<>();

  AlignedTables(BehaviourTable older, BehaviourTable newer) {
    List<ParsedRow> now = newer.rows().stream().map(ParsedRow::of).toList();
    List<ParsedRow> old = older.rows().stream().map(ParsedRow::of).toList();
    old = renameFields(renameOwners(old, now), now);
    Map<NameInRow, List<String>> shared = sharedFields(old, now);
    for (ParsedRow row : old) {
      before.computeIfAbsent(only(shared, row), key -> new ArrayList<>()).add(row.row());
    }
    for (ParsedRow row : now) {
      Row source = row.source();
      Row aligned = only(shared, row);
      after.computeIfAbsent(aligned, key -> new ArrayList<>()).add(source);
      Map<String, String> states =
          sharedStates.computeIfAbsent(source.feature(), key -> new TreeMap<>());
      states.put(source.from(), aligned.from());
      states.put(source.to(), aligned.to());
    }
  }

  List<Sentence> renamings() {
    return renamed;
  }

  /** The fields that were gained, lost or moved. */
  List<Sentence> fieldChanges() {
    return refitted;
  }

  TableDiff diff() {
    return TableDiff.between(table(before), table(after));
  }

  private static BehaviourTable table(Map<Row, List<Row>> rows) {
    return new BehaviourTable(0, "", List.copyOf(rows.keySet()), 0, OptionalLong.empty());
  }

  private List<ParsedRow> renameOwners(List<ParsedRow> old, List<ParsedRow> now) {
    Map<NameInRow, String> names = Renamings.between(old, now, false);
    List<NameInRow> sorted =
        names.keySet().stream()
            .sorted(
                Comparator.comparing(NameInRow::meaning)
                    .thenComparing(NameInRow::scope)
                    .thenComparing(NameInRow::text))
            .toList();
    for (NameInRow name : sorted) {
      String text = Objects.requireNonNull(names.get(name));
      if (name.meaning() == Meaning.STATE || name.meaning() == Meaning.INPUT) {
        renamed.add(
            Sentence.about(name.scope())
                .quote(name.text())
                .say(" is renamed to ")
                .quote(text)
                .say("."));
      } else if (sorted.stream()
          .noneMatch(
              other ->
                  other.meaning().compareTo(Meaning.VALUE) > 0
                      && other.text().equals(name.text())
                      && text.equals(names.get(other)))) {
        // Tables cannot tell a method's new name from a call to another method.
        renamed.add(
            new Sentence()
                .say(name.meaning() == Meaning.CALL ? "The call " : "")
                .quote(name.text())
                .say(" is renamed to ")
                .quote(text)
                .say(", or replaced by it everywhere."));
      }
    }
    return rename(old, names);
  }

  private List<ParsedRow> renameFields(List<ParsedRow> old, List<ParsedRow> now) {
    Map<NameInRow, String> names = Renamings.between(old, now, true);
    Map<List<String>, Set<String>> owners = new LinkedHashMap<>();
    fieldsOf(old)
        .forEach(
            (owner, fields) ->
                fields
                    .keySet()
                    .forEach(
                        field -> {
                          String text = names.get(owner.field(field));
                          if (text != null) {
                            owners
                                .computeIfAbsent(
                                    List.of(owner.scope(), field, text), key -> new TreeSet<>())
                                .add(owner.text());
                          }
                        }));
    owners.forEach(
        (key, types) ->
            renamed.add(
                Sentence.about(key.get(0))
                    .say(key.get(0).isEmpty() ? "The field " : "the field ")
                    .quote(key.get(1))
                    .say(" of ")
                    .list(types, "and")
                    .say(" is renamed to ")
                    .quote(key.get(2))
                    .say(".")));
    return rename(old, names);
  }

  private static List<ParsedRow> rename(List<ParsedRow> rows, Map<NameInRow, String> names) {
    return names.isEmpty()
        ? rows
        : rows.stream()
            .map(row -> row.renamed(name -> names.getOrDefault(name, name.text())))
            .toList();
  }

  /** The fields that both tables have, of each type whose fields changed. */
  private Map<NameInRow, List<String>> sharedFields(List<ParsedRow> old, List<ParsedRow> now) {
    record FieldChange(String feature, boolean gained, String field) {}
    Map<NameInRow, Map<String, Set<String>>> older = fieldsOf(old);
    Map<NameInRow, List<String>> shared = new HashMap<>();
    Map<FieldChange, Set<String>> owners = new LinkedHashMap<>();
    Map<FieldChange, Set<String>> values = new HashMap<>();
    Set<String> reordered = new TreeSet<>();
    fieldsOf(now)
        .forEach(
            (owner, fields) -> {
              Map<String, Set<String>> was = older.get(owner);
              if (was == null || List.copyOf(was.keySet()).equals(List.copyOf(fields.keySet()))) {
                return;
              }
              List<String> both = fields.keySet().stream().filter(was::containsKey).toList();
              shared.put(owner, both);
              if (!both.equals(was.keySet().stream().filter(fields::containsKey).toList())) {
                reordered.add(owner.text());
              }
              for (boolean gained : List.of(false, true)) {
                (gained ? fields : was)
                    .forEach(
                        (field, seen) -> {
                          if (!both.contains(field)) {
                            FieldChange change = new FieldChange(owner.scope(), gained, field);
                            owners
                                .computeIfAbsent(change, key -> new TreeSet<>())
                                .add(owner.text());
                            values.computeIfAbsent(change, key -> new TreeSet<>()).addAll(seen);
                          }
                        });
              }
            });
    boolean allListed =
        Stream.concat(old.stream(), now.stream()).noneMatch(row -> row.source().isSummary());
    owners.forEach(
        (change, types) -> {
          Set<String> seen = values.getOrDefault(change, Set.of());
          Sentence sentence =
              Sentence.about(change.feature)
                  .list(types, "and")
                  .say(
                      (change.gained ? " gain" : " lose")
                          + (types.size() == 1 ? "s" : "")
                          + " the field ")
                  .quote(change.field);
          if (allListed) {
            sentence
                .say(
                    (change.gained ? ", which is " : ", which was ")
                        + (seen.size() == 1 ? "always " : ""))
                .list(seen, "or");
          }
          refitted.add(sentence.say("."));
        });
    if (!reordered.isEmpty()) {
      refitted.add(
          new Sentence()
              .say("The fields of ")
              .list(reordered, "and")
              .say(" are in another order."));
    }
    return shared;
  }

  /** The values of each type's fields. A type is left out if it is seen with different fields. */
  private static Map<NameInRow, Map<String, Set<String>>> fieldsOf(List<ParsedRow> rows) {
    Map<NameInRow, Map<String, Set<String>>> types = new LinkedHashMap<>();
    Set<NameInRow> unclear = new HashSet<>();
    for (Term.Token token : rows.stream().flatMap(ParsedRow::tokens).toList()) {
      NameInRow name = token.name();
      if (name != null && showsFields(token)) {
        Map<String, Set<String>> fields = types.get(name);
        if (fields == null) {
          fields = new LinkedHashMap<>();
          types.put(name, fields);
        } else if (!List.copyOf(fields.keySet()).equals(token.fields())) {
          unclear.add(name);
        }
        for (Term.Operand operand : token.operands()) {
          fields
              .computeIfAbsent(operand.field(), key -> new HashSet<>())
              .add(operand.value().toString());
        }
      }
    }
    types.keySet().removeAll(unclear);
    return types;
  }

  /** Not so a call, or a value in a summary. */
  private static boolean showsFields(Term.Token token) {
    return token.arguments() == null
        || (!token.fields().isEmpty() && token.fields().size() == token.operands().size());
  }

  private static Row only(Map<NameInRow, List<String>> shared, ParsedRow row) {
    return row.map(
            token -> {
              List<String> fields = shared.get(token.name());
              if (fields == null || !showsFields(token)) {
                return token;
              }
              List<Term.Operand> kept =
                  token.operands().stream()
                      .filter(operand -> fields.contains(operand.field()))
                      .sorted(Comparator.comparing(operand -> fields.indexOf(operand.field())))
                      .toList();
              return new Term.Token(token.text(), token.name(), kept.isEmpty() ? null : kept);
            })
        .row();
  }
}
