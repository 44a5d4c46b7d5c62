package dev.statecheck.checker.internal.value;

/** A record that reads as a phrase, such as {@code search("cat") answers []}. */
public interface Worded {
  String text();
}
