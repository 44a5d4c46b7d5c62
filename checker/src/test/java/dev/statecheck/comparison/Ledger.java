package dev.statecheck.comparison;

import dev.statecheck.comparison.Vocabulary.Tone;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A reducer's state with a field of every kind that the checker packs in a way of its own. */
record Ledger(
    Flags flags,
    int count,
    long balance,
    String text,
    List<@Nullable Entry> entries,
    Map<String, Integer> stock,
    Set<Tone> tones,
    @Nullable Entry held,
    Chain chain) {
  record Flags(boolean open, @Nullable Boolean checked, @Nullable Tone tone) {}

  record Entry(@Nullable Integer amount, List<Tone> tags) {}

  sealed interface Chain {}

  enum End implements Chain {
    END
  }

  record Knot(Optional<Tone> tone, Chain rest) implements Chain {}

  static final Ledger EMPTY =
      new Ledger(
          new Flags(false, null, null), 0, 0, "", List.of(), Map.of(), Set.of(), null, End.END);

  /** Each keeps its field within a few values, and can also refuse. */
  enum Edit {
    TOGGLE,
    CHECK,
    COUNT,
    SWING,
    TYPE,
    APPEND,
    DROP,
    SWAP,
    STOCK,
    TONE,
    HOLD,
    TIE,
    UNTIE,
    COPY
  }

  Ledger with(Edit edit) {
    Tone tone = flags.open() ? Tone.HIGH : Tone.LOW;
    Flags nextFlags =
        switch (edit) {
          case TOGGLE -> new Flags(!flags.open(), flags.checked(), flags.tone());
          case CHECK ->
              new Flags(
                  flags.open(),
                  after(flags.checked(), null, false, true),
                  flags.tone() == null ? tone : null);
          default -> flags;
        };
    Chain nextChain = chain;
    if (edit == Edit.TIE && length(chain) < 3) {
      nextChain = new Knot(flags.open() ? Optional.of(tone) : Optional.empty(), chain);
    } else if (edit == Edit.UNTIE && chain instanceof Knot knot) {
      nextChain = knot.rest();
    }
    Ledger next =
        new Ledger(
            nextFlags,
            edit == Edit.COUNT ? after(count, 0, 1, 70_000, -1, Integer.MAX_VALUE) : count,
            edit == Edit.SWING ? after(balance, 0L, 1L << 30, 1L << 32, Long.MIN_VALUE) : balance,
            edit == Edit.TYPE ? after(text, "", "Aa", "BB") : text,
            entries(edit, tone),
            edit == Edit.STOCK ? stocked() : stock,
            edit == Edit.TONE
                ? (tones.contains(tone)
                    ? Set.of()
                    : EnumSet.of(tone, tones.stream().findAny().orElse(tone)))
                : tones,
            edit == Edit.HOLD ? (held == null ? new Entry(count, List.of(tone)) : null) : held,
            nextChain);
    return edit == Edit.COPY || !next.equals(this) ? next : this;
  }

  private List<@Nullable Entry> entries(Edit edit, Tone tone) {
    List<@Nullable Entry> next = new ArrayList<>(entries);
    if (edit == Edit.APPEND && next.size() < 4) {
      next.add(flags.open() ? held : new Entry(null, Collections.nCopies(next.size(), tone)));
    } else if (edit == Edit.DROP && !next.isEmpty()) {
      next.remove(next.size() - 1);
    } else if (edit == Edit.SWAP) {
      Collections.reverse(next);
    } else if (edit != Edit.COPY) {
      return entries;
    }
    return next;
  }

  /** "Aa" and "BB" have one hash code. */
  private Map<String, Integer> stocked() {
    Map<String, Integer> next = new LinkedHashMap<>(stock);
    next.merge(flags.open() ? "Aa" : "BB", 1, (old, one) -> old == 2 ? null : old + one);
    return next;
  }

  /** The state, and all else that code can tell of it. */
  Object exactly() {
    return List.of(
        this, entries.getClass(), stock.getClass(), List.copyOf(stock.keySet()), tones.getClass());
  }

  /** A number that depends on every field, and is the same in every JVM. */
  int digest(int salt) {
    return Math.floorMod(
        new Random(
                Objects.hash(
                    salt,
                    flags.toString(),
                    count,
                    balance,
                    text,
                    entries.toString(),
                    stock,
                    tones.size(),
                    String.valueOf(held),
                    chain.toString()))
            .nextInt(),
        1_000);
  }

  private static int length(Chain chain) {
    return chain instanceof Knot knot ? 1 + length(knot.rest()) : 0;
  }

  @SafeVarargs
  private static <T> T after(T value, T... cycle) {
    for (int i = 0; ; i++) {
      if (Objects.equals(cycle[i], value)) {
        return cycle[(i + 1) % cycle.length];
      }
    }
  }
}
