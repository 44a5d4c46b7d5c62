package dev.statecheck.checker.internal.value;

/** A record that stands for a method call, and reads like one: {@code add("ham")}. */
public interface Positional {}
