package dev.statecheck.junit.internal.suite;

import org.opentest4j.TestAbortedException;

/**
 * One generated test. {@code type} and {@code id} name it in every JVM.
 *
 * @param body throws to fail, or a {@link TestAbortedException} to be skipped
 */
public record Check(String type, String id, String name, Runnable body) {}
