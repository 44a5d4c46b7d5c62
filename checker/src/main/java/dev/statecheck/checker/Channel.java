package dev.statecheck.checker;

/**
 * How messages between two features may be held up or go wrong, for {@link Spec#channel}. Each
 * sender and receiver pair has a channel, and bounds, of its own.
 */
public final class Channel {
  final int capacity;
  final boolean reorders;
  final int losses;
  final int duplicates;

  private Channel(int capacity, boolean reorders, int losses, int duplicates) {
    this.capacity = capacity;
    this.reorders = reorders;
    this.losses = losses;
    this.duplicates = duplicates;
  }

  /**
   * Delivers each message in some later step, in order. A step that would put more than {@code
   * capacity} messages in flight is cut, as by any bound.
   */
  public static Channel delaying(int capacity) {
    return new Channel(atLeastOne(capacity, "delaying"), false, 0, 0);
  }

  /** Also delivers in any order. */
  public Channel reordering() {
    return new Channel(capacity, true, losses, duplicates);
  }

  /** Also loses up to {@code count} messages in a run. */
  public Channel losing(int count) {
    return new Channel(capacity, reorders, atLeastOne(count, "losing"), duplicates);
  }

  /** Also delivers up to {@code count} extra copies in a run. */
  public Channel duplicating(int count) {
    return new Channel(capacity, reorders, losses, atLeastOne(count, "duplicating"));
  }

  private static int atLeastOne(int count, String method) {
    if (count < 1) {
      throw new SpecException(method + "(" + count + "): give a number of 1 or more.");
    }
    return count;
  }
}
