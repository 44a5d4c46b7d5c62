package dev.statecheck.checker.internal.search.codec;

import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.ValueKeys;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the members of the sets, or the entries of the maps, in one field. Each worker has its
 * own, and all give the same numbers.
 */
final class Members {
  private static final int CACHE_SIZE = 512;

  /** A set's member is a key without a value. */
  record Member(@Nullable Object key, @Nullable Object value, int keyHash) {}

  private final ValueCodes<Member> codes;

  // A handler's new set mostly has the very objects of the old one, and those need no key.
  private final @Nullable Member[] cached = new Member[CACHE_SIZE];
  private final int[] cachedCodes = new int[CACHE_SIZE];

  Members(ValueCodes<Member> codes) {
    this.codes = codes;
  }

  static ValueCodes<Member> newCodes(ValueKeys keys) {
    return new ValueCodes<>(
        member -> List.of(keys.of(member.key), keys.of(member.value)),
        member -> List.of(Identity.of(member.key), Identity.of(member.value)));
  }

  Members copy() {
    return new Members(codes);
  }

  int code(@Nullable Object key, @Nullable Object value) {
    int place = place(key, value);
    for (int way = place; way < place + 2; way++) {
      Member known = cached[way];
      if (known != null && known.key == key && known.value == value) {
        return cachedCodes[way];
      }
    }
    return codes.code(new Member(key, value, Objects.hashCode(key)));
  }

  @SuppressWarnings("ReferenceEquality") // The cache goes by identity.
  Member member(int code) {
    Member member = codes.value(code);
    int place = place(member.key, member.value);
    if (cached[place] != member && cached[place + 1] != member) {
      cached[place + 1] = cached[place];
      cachedCodes[place + 1] = cachedCodes[place];
      cached[place] = member;
      cachedCodes[place] = code;
    }
    return member;
  }

  /** The first of the two places in which it may be cached. */
  private static int place(@Nullable Object key, @Nullable Object value) {
    return (System.identityHashCode(key) + 31 * System.identityHashCode(value)) & (CACHE_SIZE - 2);
  }

  int firstEqual(int code) {
    return codes.firstEqual(code);
  }

  boolean hasTwins() {
    return codes.hasTwins();
  }
}
