package dev.statecheck.checker.internal.tools.change;

import dev.statecheck.checker.internal.value.Text;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Our words around the user's, which stay apart so that each output can escape them. */
public final class Sentence {
  private static final int MAX_LISTED = 4;

  private record Stretch(String text, boolean users) {}

  private final List<Stretch> words = new ArrayList<>();

  Sentence() {}

  /** Begins with the feature's name, if it has one. */
  static Sentence about(String feature) {
    return feature.isEmpty() ? new Sentence() : new Sentence().say("In ").quote(feature).say(", ");
  }

  Sentence say(String text) {
    words.add(new Stretch(text, false));
    return this;
  }

  Sentence quote(String text) {
    words.add(new Stretch(text, true));
    return this;
  }

  /** Such as "a, b and c". Of a long list, the first few and how many more there are. */
  Sentence list(Collection<String> texts, String conjunction) {
    List<String> shown =
        texts.stream().limit(texts.size() > MAX_LISTED ? MAX_LISTED - 1 : MAX_LISTED).toList();
    for (int i = 0; i < shown.size(); i++) {
      say(i == 0 ? "" : i == texts.size() - 1 ? " " + conjunction + " " : ", ").quote(shown.get(i));
    }
    int more = texts.size() - shown.size();
    return more == 0 ? this : say(" " + conjunction + " " + Text.number(more) + " more");
  }

  /** With each of the user's texts as {@code quoting} gives it. */
  public String text(UnaryOperator<String> quoting) {
    return words.stream()
        .map(one -> one.users ? quoting.apply(one.text) : one.text)
        .collect(Collectors.joining());
  }

  @Override
  public String toString() {
    return text(UnaryOperator.identity());
  }
}
