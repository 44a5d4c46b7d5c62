package dev.statecheck.samples.sandbox;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;

/** The real environment: one file, read and written on another thread. */
public final class FileStorage implements Storage {
  private final Path file;

  public FileStorage(Path file) {
    this.file = file;
  }

  @Override
  public CompletableFuture<String> load() {
    return CompletableFuture.supplyAsync(
        () -> {
          try {
            return Files.exists(file) ? Files.readString(file) : "";
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  @Override
  public CompletableFuture<Void> save(String text) {
    return CompletableFuture.runAsync(
        () -> {
          try {
            Files.writeString(file, text);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }
}
