package dev.statecheck.checker.internal.tools.change;

import dev.statecheck.checker.internal.tools.change.NameInRow.Meaning;
import dev.statecheck.checker.internal.tools.table.TableText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds new names. One counts only if the old name is gone, the new one was not there, and most of
 * the places where either stands are places of the other.
 */
final class Renamings {
  private static final int MAX_CANDIDATES = 400;

  /** Each round settles at least one name. Rounds times rows stay below this. */
  private static final int MAX_WORK = 100_000;

  /** Where a name stands: between which kinds of state and input, and among which data. */
  private record Places(Set<String> rough, Set<String> exact) {}

  private record Pairing(NameInRow old, NameInRow now, double score) {}

  private final List<ParsedRow> before;
  private final List<ParsedRow> after;
  private final boolean ofFields;
  private final Map<NameInRow, String> found = new LinkedHashMap<>();

  private Renamings(List<ParsedRow> before, List<ParsedRow> after, boolean ofFields) {
    this.before = before;
    this.after = after;
    this.ofFields = ofFields;
  }

  /** The new text of each old name. Look for fields once their owners have their new names. */
  static Map<NameInRow, String> between(
      List<ParsedRow> before, List<ParsedRow> after, boolean ofFields) {
    Renamings renamings = new Renamings(before, after, ofFields);
    renamings.guess();
    renamings.dropUnfounded();
    return renamings.found;
  }

  /** Names that are not settled yet read alike, so that several can change at once. */
  private void guess() {
    Set<NameInRow> gone = names(before);
    Set<NameInRow> come = names(after);
    Set<NameInRow> both = new HashSet<>(gone);
    both.retainAll(come);
    gone.removeAll(both);
    come.removeAll(both);
    if (Math.max(gone.size(), come.size()) > MAX_CANDIDATES) {
      return;
    }
    for (int work = 0;
        work < MAX_WORK && !gone.isEmpty() && !come.isEmpty();
        work += before.size()) {
      Map<NameInRow, Places> old =
          places(
              before,
              gone,
              name -> gone.contains(name) ? "_" : found.getOrDefault(name, name.text()));
      Map<NameInRow, Places> now =
          places(after, come, name -> come.contains(name) ? "_" : name.text());
      List<Pairing> matches = new ArrayList<>();
      for (NameInRow a : gone) {
        for (NameInRow b : come) {
          double score =
              a.withText(b.text()).equals(b) ? score(a.meaning(), old.get(a), now.get(b)) : 0;
          if (score > 0) {
            matches.add(new Pairing(a, b, score));
          }
        }
      }
      if (matches.isEmpty()) {
        return;
      }
      for (Pairing match : clearest(matches)) {
        found.put(match.old, match.now.text());
        gone.remove(match.old);
        come.remove(match.now);
      }
    }
  }

  /** Those that beat every rival for either name; failing that, one of the best. */
  private static List<Pairing> clearest(List<Pairing> matches) {
    matches.sort(Comparator.comparingDouble(match -> -match.score));
    Map<NameInRow, List<Pairing>> rivals = new HashMap<>();
    for (Pairing match : matches) {
      rivals.computeIfAbsent(match.old, key -> new ArrayList<>()).add(match);
      rivals.computeIfAbsent(match.now, key -> new ArrayList<>()).add(match);
    }
    List<Pairing> clear =
        matches.stream()
            .filter(
                match ->
                    Stream.of(match.old, match.now)
                        .flatMap(name -> rivals.getOrDefault(name, List.of()).stream())
                        .allMatch(rival -> rival.equals(match) || rival.score < match.score))
            .toList();
    return clear.isEmpty() ? matches.subList(0, 1) : clear;
  }

  /** A guess may have rested on a neighbour that was not renamed after all. */
  private void dropUnfounded() {
    boolean dropped = true;
    while (dropped && !found.isEmpty()) {
      Set<NameInRow> come = new HashSet<>();
      found.forEach((name, text) -> come.add(name.withText(text)));
      Map<NameInRow, Places> old =
          places(before, found.keySet(), name -> found.getOrDefault(name, name.text()));
      Map<NameInRow, Places> now = places(after, come, NameInRow::text);
      dropped =
          found
              .entrySet()
              .removeIf(
                  one ->
                      score(
                              one.getKey().meaning(),
                              old.get(one.getKey()),
                              now.get(one.getKey().withText(one.getValue())))
                          == 0);
    }
  }

  /** 0 unless the one explains the other. A state or an input may change its data as well. */
  private static double score(Meaning meaning, @Nullable Places old, @Nullable Places now) {
    if (old == null || now == null) {
      return 0;
    }
    double rough = shared(old.rough, now.rough);
    rough /= old.rough.size() + now.rough.size() - rough;
    double exact = shared(old.exact, now.exact) / Math.min(old.exact.size(), now.exact.size());
    return rough > 0.5 && (exact > 0.5 || meaning == Meaning.STATE || meaning == Meaning.INPUT)
        ? rough + exact
        : 0;
  }

  private static double shared(Set<String> a, Set<String> b) {
    return (double) a.stream().filter(b::contains).count();
  }

  private Set<NameInRow> names(List<ParsedRow> rows) {
    return rows.stream()
        .flatMap(ParsedRow::tokens)
        .flatMap(token -> token.names().stream())
        .filter(name -> (name.meaning() == Meaning.FIELD) == ofFields)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private Map<NameInRow, Places> places(
      List<ParsedRow> rows, Set<NameInRow> wanted, Function<NameInRow, String> wording) {
    Map<NameInRow, Places> places = new HashMap<>();
    for (ParsedRow row : rows) {
      if (row.tokens().flatMap(token -> token.names().stream()).noneMatch(wanted::contains)) {
        continue;
      }
      List<String> texts =
          row
              .renamed(
                  name -> name.meaning() == Meaning.FIELD && !ofFields ? "" : wording.apply(name))
              .terms()
              .stream()
              .map(Term::toString)
              .toList();
      List<String> head = texts.subList(0, ParsedRow.FIRST_NOTE);
      String kinds = row.source().feature() + head.stream().map(TableText::kind).toList();
      for (int i = 0; i < texts.size(); i++) {
        boolean inNote = i >= ParsedRow.FIRST_NOTE;
        List<NameInRow> names =
            row.terms()
                .get(i)
                .all()
                .flatMap(token -> token.names().stream())
                .filter(name -> ofFields || name.meaning() != Meaning.FIELD)
                .toList();
        for (int n = 0; n < names.size(); n++) {
          NameInRow name = names.get(n);
          // A state or an input is known by its own rows, not by the timers that mention it.
          boolean mention =
              inNote && (name.meaning() == Meaning.STATE || name.meaning() == Meaning.INPUT);
          if (wanted.contains(name) && !mention) {
            Places own =
                places.computeIfAbsent(name, key -> new Places(new HashSet<>(), new HashSet<>()));
            own.rough.add(kinds + Math.min(i, ParsedRow.FIRST_NOTE));
            own.exact.add((inNote ? kinds + texts.get(i) : head.toString() + i) + " " + n);
          }
        }
      }
    }
    return places;
  }
}
