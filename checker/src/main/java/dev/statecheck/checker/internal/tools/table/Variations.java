package dev.statecheck.checker.internal.tools.table;

import dev.statecheck.checker.internal.value.Description;
import dev.statecheck.checker.internal.value.Text;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TimeZone;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What differs from run to run within beans and the like, such as the time or a random id. The
 * checker lets that pass, so a table leaves it out, and names it in its header.
 */
public final class Variations {
  private static final String LEAVES_OUT = "leaves out ";
  private static final String LOCAL_ZONE = ", if it is the machine's or ";

  private final Set<String> allowed;
  private final Set<String> used = new TreeSet<>();
  private final Map<String, Set<Long>> seen = new HashMap<>();
  private final Set<String> ofHereAndNow = new TreeSet<>();
  private final List<String> today =
      Stream.of(ZoneId.systemDefault(), ZoneOffset.UTC)
          .map(zone -> LocalDate.now(zone).toString())
          .toList();

  /** {@code allowed} names what to leave out, as {@link #in} does. */
  Variations(Collection<String> allowed) {
    this.allowed = Set.copyOf(allowed);
  }

  /** What a table leaves out. */
  public static List<String> in(BehaviourTable table) {
    return table.header().stream()
        .filter(line -> line.startsWith(LEAVES_OUT))
        .map(line -> line.substring(LEAVES_OUT.length()))
        .toList();
  }

  /** Notes what stands at a position, and says whether to leave it out. */
  boolean leavesOut(Position position, Description value) {
    String where = position.toString();
    seen.computeIfAbsent(where, unused -> new HashSet<>()).add(Digest.of(withoutParts(value)));
    if (today.stream().anyMatch(value.text()::contains)) {
      ofHereAndNow.add(where);
    }
    return use(allowed.stream().filter(where::equals));
  }

  /** As {@link #leavesOut}, for a calendar's zone, which is the machine's unless it was set. */
  boolean leavesOutZone(Position position, Description zone) {
    String prefix = position + LOCAL_ZONE;
    boolean local = zone.text().equals(Text.of(TimeZone.getDefault().getID()));
    if (local) {
      ofHereAndNow.add(prefix + zone.text());
    }
    return use(
        allowed.stream()
            .filter(line -> local ? line.startsWith(prefix) : line.equals(prefix + zone.text())));
  }

  private boolean use(Stream<String> lines) {
    List<String> found = lines.toList();
    used.addAll(found);
    return !found.isEmpty();
  }

  /** Each part has a position of its own, which for a map is named by its key. */
  private static String withoutParts(Description value) {
    Stream<String> keys =
        IntStream.range(0, value.sort() == Description.Sort.MAP ? value.parts().size() / 2 : 0)
            .mapToObj(i -> Text.of(value.parts().get(2 * i).value(), true));
    return value.name() + value.text() + value.parts().size() + keys.sorted().toList();
  }

  /** Whether the table holds any bean or the like. */
  public boolean arePossible() {
    return !seen.isEmpty();
  }

  /** What differed in another run, and what no run today on this machine would show to differ. */
  public Set<String> against(Variations other) {
    Set<String> found = new TreeSet<>(ofHereAndNow);
    seen.forEach(
        (where, hashes) -> {
          if (!other.seen.getOrDefault(where, hashes).equals(hashes)) {
            found.add(where);
          }
        });
    return found;
  }

  List<String> header() {
    return used.stream().map(LEAVES_OUT::concat).toList();
  }
}
