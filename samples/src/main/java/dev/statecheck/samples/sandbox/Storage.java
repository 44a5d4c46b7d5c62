package dev.statecheck.samples.sandbox;

import java.util.concurrent.CompletableFuture;

/** Where a sandbox's text is kept. */
public interface Storage {
  CompletableFuture<String> load();

  CompletableFuture<Void> save(String text);
}
