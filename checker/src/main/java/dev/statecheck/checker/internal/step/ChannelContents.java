package dev.statecheck.checker.internal.step;

import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is in one channel, and how many faults it has had. Compared by {@link Identity#exact}. */
public final class ChannelContents {
  public static final ChannelContents EMPTY = new ChannelContents(List.of(), 0, 0);

  private final List<Object> messages;
  private final int lost;
  private final int duplicated;
  private final Object key;

  private ChannelContents(List<Object> messages, int lost, int duplicated) {
    this.messages = messages;
    this.lost = lost;
    this.duplicated = duplicated;
    this.key = Identity.exact(List.of(messages, lost, duplicated));
  }

  /** The same for contents whose messages are equal. */
  public Object keyByEquals() {
    return Identity.of(List.of(messages, lost, duplicated));
  }

  /** Oldest first; sorted instead if the channel reorders. */
  public List<Object> messages() {
    return messages;
  }

  public int lost() {
    return lost;
  }

  public int duplicated() {
    return duplicated;
  }

  public ChannelContents adding(Object message, boolean reorders) {
    List<Object> more = new ArrayList<>(messages);
    more.add(message);
    if (reorders) {
      more.sort(Comparator.comparing(Text::of));
    }
    return new ChannelContents(List.copyOf(more), lost, duplicated);
  }

  public ChannelContents after(int position, Input.Fate fate) {
    if (fate == Input.Fate.DUPLICATED) {
      return new ChannelContents(messages, lost, duplicated + 1);
    }
    List<Object> fewer = new ArrayList<>(messages);
    fewer.remove(position);
    return new ChannelContents(
        List.copyOf(fewer), lost + (fate == Input.Fate.LOST ? 1 : 0), duplicated);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ChannelContents contents && key.equals(contents.key);
  }

  @Override
  public int hashCode() {
    return key.hashCode();
  }
}
