package dev.statecheck.cli.internal.ci;

/** Cuts the middle out of a text, since a finding starts with the fault and ends with the fix. */
final class Shortened {
  private Shortened() {}

  static String to(int most, String text, String gap) {
    if (text.length() <= most) {
      return text;
    }
    int head = (most - gap.length()) / 2;
    int tail = text.length() - head;
    return text.substring(0, Character.isLowSurrogate(text.charAt(head)) ? head - 1 : head)
        + gap
        + text.substring(Character.isLowSurrogate(text.charAt(tail)) ? tail + 1 : tail);
  }
}
