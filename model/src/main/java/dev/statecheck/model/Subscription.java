package dev.statecheck.model;

/** Ends a subscription, a listener or a timer. Closing twice is harmless. */
@FunctionalInterface
public interface Subscription extends AutoCloseable {
  @Override
  void close();
}
